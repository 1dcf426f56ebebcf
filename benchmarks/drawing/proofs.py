"""How far proofs reach."""

import argparse
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, combinations_with_replacement, count
from statistics import median
from time import perf_counter

import networkx as nx

from tests import families
from weakdom_index.drawing import dominance_drawing, draw, modular_decomposition

from ..common.tables import figure, print_table
from ..common.timing import timed

Prover = Callable[[nx.DiGraph, int, float], bool]

EDGES_PER_NODE = 2


def random_primes(size: int, wanted: int) -> Iterator[nx.DiGraph]:
    """Prime quotients of sparse random DAGs, of a dimension above 2."""
    density = min(0.4, 2 * EDGES_PER_NODE / size)
    for seed in count():
        # The quotient of a random DAG is prime, but a little smaller than the DAG.
        graph = families.random_dag(size + seed % (size // 2), density, seed)
        for module in modular_decomposition(graph).walk():
            if module.kind == "prime" and len(module.children) == size:
                members = [child.nodes[0] for child in module.children]
                quotient = nx.transitive_reduction(nx.transitive_closure_dag(graph).subgraph(members))
                if dominance_drawing(quotient, 2) is None:
                    yield quotient
                    wanted -= 1
                    if wanted == 0:
                        return


def by_solver(graph: nx.DiGraph, dimensions: int, seconds: float) -> bool:
    return draw(graph, dimensions, "exact", time_limit=seconds).optimal


def by_brute_force(graph: nx.DiGraph, dimensions: int, seconds: float) -> bool:
    """The paper's method, helped by trying only topological orders, as bit sets, and each choice once."""
    deadline = perf_counter() + seconds
    closure = nx.transitive_closure_dag(graph)
    bit = {pair: 1 << place for place, pair in enumerate(nx.non_edges(closure))}
    orders = []
    for order in nx.all_topological_sorts(graph):
        orders.append(sum(bit.get(pair, 0) for pair in combinations(order, 2)))
        if perf_counter() > deadline:
            return False
    fewest = len(bit)
    for choice in combinations_with_replacement(orders, dimensions - 1):
        common = choice[0]
        for pairs in choice[1:]:
            common &= pairs
        fewest = min(fewest, *((common & pairs).bit_count() for pairs in orders))
        if perf_counter() > deadline:
            return False
    return True


def largest_proved(prove: Prover, dimensions: int, seconds: float, samples: int) -> int:
    """The last size, going up by about a tenth at a time, at which most samples are proved in time."""
    largest, size = 0, 6
    while True:
        proved = sum(prove(graph, dimensions, seconds) for graph in random_primes(size, samples))
        if 2 * proved <= samples:
            return largest
        largest, size = size, size + max(1, size // 10)


def proof_times(sizes: list[int], seconds: float, samples: int) -> Iterator[list[object]]:
    """Each prime's time to a proof at d = 2, or else the bound and the count that the time allowed."""
    for size in sizes:
        results = (
            timed(partial(draw, graph, 2, "exact", time_limit=seconds))
            for graph in random_primes(size, samples)
        )
        yield [
            size,
            *(
                f"{d.fips} in {figure(t)} s" if d.optimal else f"{d.lower_bound} to {d.fips}"
                for t, d in results
            ),
        ]


def report(graph: nx.DiGraph) -> tuple[int, str]:
    drawing = draw(graph)
    return drawing.fips, "yes" if drawing.optimal else "no"


def large_graphs(scale: float, samples: int) -> Iterator[list[object]]:
    graphs = {
        "shuffled random order of dimension 2": families.random_plane_order(round(5_000 * scale), 0),
        "nest of series, parallel and small prime pieces": families.composition(
            round(100_000 * scale), 0, families.small_primes()
        ),
    }
    for name, graph in graphs.items():
        times, reports = zip(*(timed(partial(report, graph)) for _ in range(samples)), strict=True)
        yield [name, len(graph), graph.size(), *reports[0], median(times)]


def largest_primes(seconds: float, samples: int) -> Iterator[list[object]]:
    for name, prove in ("the paper's brute force", by_brute_force), ('`effort="exact"`', by_solver):
        yield [name, *(largest_proved(prove, dimensions, seconds, samples) for dimensions in (2, 3))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10, help="the time allowed for one proof")
    parser.add_argument("--samples", type=int, default=3, help="runs of each graph, and primes of each size")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the sizes of the large graphs")
    parser.add_argument("--sizes", type=int, nargs="+", help="only list the proofs of primes of these sizes")
    arguments = parser.parse_args()
    if arguments.sizes:
        heads = ["children", *(f"fips of prime {number + 1}" for number in range(arguments.samples))]
        print_table(heads, proof_times(arguments.sizes, arguments.seconds, arguments.samples))
        return
    heads = ["graph", "nodes", "edges", "fips at d = 2", "proved", "seconds"]
    print_table(heads, large_graphs(arguments.scale, arguments.samples))
    heads = [f"largest random prime node proved in {arguments.seconds:g} s", "d = 2", "d = 3"]
    print_table(heads, largest_primes(arguments.seconds, arguments.samples))
