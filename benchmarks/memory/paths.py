"""Lowest common ancestors, depths and the nodes between two, in memory beside networkx. All must agree."""

from collections.abc import Callable, Iterator
from functools import partial

import networkx as nx
import numpy as np

import weakdom_index as wd

from ..common import pairs as workloads
from ..common.graphs import folder_parser, read_folder
from ..common.tables import print_table
from ..common.timing import best_times

PAIRS = 20
ROUNDS = 2
DRAWS = 100_000


def lowest_common_ancestors(graph: nx.DiGraph, left: int, right: int) -> set[int]:
    """networkx's own function gives just one of them, and is slower, as it first looks for a cycle."""
    common = (nx.ancestors(graph, left) | {left}) & (nx.ancestors(graph, right) | {right})
    return {node for node in common if common.isdisjoint(graph.succ[node])}


def between(graph: nx.DiGraph, source: int, target: int) -> set[int]:
    return (nx.descendants(graph, source) & nx.ancestors(graph, target)) | {source, target}


def ask_each(question: Callable[[int, int], object], pairs: list[list[int]]) -> list[object]:
    return [question(*pair) for pair in pairs]


def rows(name: str, graph: wd.Graph) -> Iterator[list[object]]:
    index = wd.Index.build(graph)
    oracle = nx.DiGraph(graph.edges)
    oracle.add_nodes_from(graph.nodes)
    uniform, reachable = workloads.uniform(graph, DRAWS), workloads.reachable(graph, PAIRS)
    unrelated = uniform[~(index.reaches_many(*uniform.T) | index.reaches_many(*np.fliplr(uniform).T))]
    lowest = (lambda *pair: index.lowest_common_ancestors(pair), partial(lowest_common_ancestors, oracle))
    depths = (
        lambda source, _: index.descendant_depths(source, include_self=True),
        lambda source, _: nx.single_source_shortest_path_length(oracle, source),
    )
    for question, pairs, (ours, theirs) in [
        ("lowest_common_ancestors, uniform pairs", uniform, lowest),
        ("lowest_common_ancestors, neither reaches the other", unrelated, lowest),
        ("between", reachable, (index.between, partial(between, oracle))),
        ("distance", reachable, (index.distance, partial(nx.shortest_path_length, oracle))),
        ("descendant_depths", reachable, depths),
    ]:
        few = pairs[:PAIRS].tolist()
        jobs = {"ours": partial(ask_each, ours, few), "networkx": partial(ask_each, theirs, few)}
        assert jobs["ours"]() == jobs["networkx"]()
        times = {who: 1e6 * seconds / len(few) for who, seconds in best_times(jobs, ROUNDS).items()}
        yield [name, question, times["ours"], times["networkx"], times["networkx"] / times["ours"]]


def main() -> None:
    arguments = folder_parser(__doc__).parse_args()
    graphs = read_folder(arguments.folder, arguments.only or ["git-commits", "go-full"])
    heads = ["graph", "question", "µs", "networkx, µs", "times networkx's speed"]
    print_table(heads, (row for name, graph in graphs for row in rows(name, graph)), 2)
