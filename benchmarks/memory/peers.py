"""In-memory queries beside pyreachability's indexes and networkx. All must agree on every answer."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from statistics import geometric_mean
from typing import Any

import networkx as nx
import numpy as np
import pyreachability
from pyreachability import catalog

import weakdom_index as wd
from weakdom_index.dag.arrays import Ints
from weakdom_index.index.index import DEFAULT_DIMENSIONS

from ..common import pairs as workloads
from ..common.graphs import dag_of, folder_parser, read_folder
from ..common.tables import figure, print_table
from ..common.timing import best_times, in_new_process, timed

PEERS = ("feline", "grail", "bfl", "oreach", "preach", "ferrari", "pll")
PROBE = 2_000
SINGLE_CALLS = 10_000
NETWORKX_PAIRS = 60
LARGE_SUBTREE = 1_000
ROUNDS = 21
STILL_IN_THE_RACE = 3  # times the best peer's time on the probe


@dataclass
class Results:
    """Rows for each table, and the ratios that the summary takes its means from."""

    rows: dict[str, list[list[object]]] = field(default_factory=lambda: defaultdict(list))
    ratios: dict[str, dict[str, float]] = field(default_factory=lambda: defaultdict(dict))


def peer_graph(graph: wd.Graph) -> Any:
    dag = dag_of(graph)
    return pyreachability.Graph.from_edges(*dag.down.pairs(), num_nodes=dag.node_count)


def build_peer(name: str, theirs: Any) -> Any:
    peer = catalog.get(name)()
    peer.build(theirs)
    return peer


def call_each(query: Callable[[int, int], bool], ends: list[list[int]]) -> list[bool]:
    return [query(source, target) for source, target in zip(*ends, strict=True)]


def just_call(query: Callable[[int, int], bool], ends: list[list[int]]) -> None:
    """Keeps no answers, since a growing list would cost more than our call."""
    for source, target in zip(*ends, strict=True):
        query(source, target)


def just_loop(ends: list[list[int]]) -> None:
    for _source, _target in zip(*ends, strict=True):
        pass


def race(index: wd.Index, peers: dict[str, Any], pairs: Ints) -> Iterator[tuple[float, str, float]]:
    """Our nanoseconds a pair, the best peer, and its own: in a batch, then for a call less its loop."""
    ours = partial(index.reaches_many, *pairs.T.copy(), threads=1)
    answers = ours()
    probes = {name: partial(peer.query_batch, pairs[:PROBE]) for name, peer in peers.items()}
    assert all(np.array_equal(probe(), answers[:PROBE]) for probe in probes.values())
    probed = best_times(probes, 2)
    close = {name: peers[name] for name in peers if probed[name] < STILL_IN_THE_RACE * min(probed.values())}
    few = pairs[:SINGLE_CALLS].T.tolist()
    batches = {name: partial(peer.query_batch, pairs) for name, peer in close.items()}
    queries = {"ours": index.reaches, **{name: peer.query for name, peer in close.items()}}
    assert all(np.array_equal(batch(), answers) for batch in batches.values())
    assert all(np.array_equal(call_each(query, few), answers[:SINGLE_CALLS]) for query in queries.values())
    singles = {name: partial(just_call, query, few) for name, query in queries.items()}
    singles["loop"] = partial(just_loop, few)
    for jobs, count in ({"ours": ours, **batches}, len(pairs)), (singles, len(few[0])):
        times = best_times(jobs, ROUNDS)
        best = min(close, key=times.__getitem__)
        loop = times.get("loop", 0)
        yield 1e9 * (times["ours"] - loop) / count, best, 1e9 * (times[best] - loop) / count


def steps(index: wd.Index, pairs: Ints) -> list[float]:
    """The percentage decided by dominance, by spans and by search."""
    taken = [index.explain(source, target).step for source, target in pairs[:SINGLE_CALLS].tolist()]
    return [100 * taken.count(step) / len(taken) for step in ("dominance", "spans", "search")]


def measure(name: str, graph: wd.Graph, count: int, dimensions: int, results: Results) -> Results:
    build = partial(wd.Index.build, graph, dimensions)
    balanced, index = timed(build)
    fast = best_times({"fast": partial(build, "fast")}, 3)["fast"]
    theirs = peer_graph(graph)
    peers = {name: build_peer(name, theirs) for name in PEERS}
    pll = best_times({"pll": partial(build_peer, "pll", theirs)}, 2)["pll"]
    sets = {
        "uniform": workloads.uniform(graph, count),
        "reachable": workloads.reachable(graph, count),
        "fips": workloads.fips(index, count),
    }
    cells: dict[str, list[object]] = {"batch": [name], "single": [name], "steps": [name]}
    for workload, pairs in sets.items():
        if len(pairs) == 0:
            for row in cells.values():
                row.append("")
            continue
        for mode, (ours, peer, best) in zip(("batch", "single"), race(index, peers, pairs), strict=True):
            cells[mode].append(f"{figure(ours)} / {figure(best)} {peer}")
            results.ratios[f"{mode}, {workload}: times the best peer's speed"][name] = best / ours
        cells["steps"].append(" / ".join(f"{share:.3g}" for share in steps(index, pairs)))
    for table, row in cells.items():
        results.rows[table].append(row)

    oracle = nx.DiGraph(graph.edges)
    oracle.add_nodes_from(graph.nodes)
    few = sets["uniform"][:NETWORKX_PAIRS].T.tolist()
    seconds, answers = timed(partial(call_each, partial(nx.has_path, oracle), few))
    assert answers == call_each(index.reaches, few)
    payback = [round(cost * NETWORKX_PAIRS / seconds) for cost in (fast, balanced)]
    top = max(set(sets["reachable"][:PROBE, 0].tolist()), key=index.count_descendants)
    assert index.descendants(top) == nx.descendants(oracle, top)
    listing = best_times(
        {"ours": lambda: index.descendants(top), "nx": lambda: nx.descendants(oracle, top)}, 3
    )
    size, speed = index.label_bytes / len(index), listing["nx"] / listing["ours"]
    row = [name, size, 1e3 * fast, 1e3 * pll, 1e3 * balanced, *payback, index.count_descendants(top), speed]
    results.rows["build"].append(row)
    results.ratios["label bytes a node"][name] = size
    results.ratios["fast build: times pll's time"][name] = fast / pll
    if index.count_descendants(top) >= LARGE_SUBTREE:
        results.ratios["large subtree: times networkx's speed"][name] = speed
    return results


def summary(results: Results) -> Iterator[list[object]]:
    for measure, by_graph in sorted(results.ratios.items()):
        ends = (pick(by_graph, key=by_graph.__getitem__) for pick in (min, max))
        yield [
            measure,
            geometric_mean(by_graph.values()),
            *(f"{figure(by_graph[end])} {end}" for end in ends),
        ]


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--pairs", type=int, default=200_000, help="the size of a batch")
    parser.add_argument("--dimensions", type=int, default=DEFAULT_DIMENSIONS)
    arguments = parser.parse_args()
    results = Results()
    for name, graph in read_folder(arguments.folder, arguments.only):
        results = in_new_process(measure, name, graph, arguments.pairs, arguments.dimensions, results)
    for table, unit in ("batch", "ns"), ("single", "ns"), ("steps", "% by dominance / spans / search"):
        print_table([f"{table}, {unit}", "uniform", "reachable", "fips"], results.rows[table])
    builds = ["fast, ms", "pll, ms", "balanced, ms", "fast pays after", "balanced pays after"]
    print_table(["graph", "bytes a node", *builds, "descendants", "x networkx"], results.rows["build"])
    print_table(["over the folder", "geometric mean", "least", "most"], summary(results))
