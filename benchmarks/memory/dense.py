"""Queries on generated dense graphs, beside pyreachability's indexes. All must agree on every answer."""

import argparse
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import weakdom_index as wd
from weakdom_index.dag.arrays import Ints

from ..common import pairs as workloads
from ..common.graphs import citation_dag, random_dag
from ..common.tables import figure, print_table
from ..common.timing import best_times, in_new_process
from .peers import PEERS, build_peer, peer_graph

FAMILIES = {"citation": (citation_dag, 8), "random": (random_dag, 10)}
PAIRS, SLOW_PAIRS = 20_000, 500
ROUNDS = 3


def race(index: wd.Index, peers: dict[str, Any], pairs: Ints) -> list[object]:
    """Nanoseconds a pair: ours, pll's, and the best other peer's, which answers fewer pairs."""
    asked = dict.fromkeys(peers, pairs[:SLOW_PAIRS]) | {"ours": pairs, "pll": pairs}
    jobs = {name: partial(peer.query_batch, asked[name]) for name, peer in peers.items()}
    ours = partial(index.reaches_many, *pairs.T.copy(), threads=1)
    answers = ours()
    assert all(np.array_equal(job(), answers[: len(asked[name])]) for name, job in jobs.items())
    seconds = best_times({"ours": ours, **jobs}, ROUNDS)
    times = {name: 1e9 * seconds[name] / len(asked[name]) for name in seconds}
    best = min(set(peers) - {"pll"}, key=times.__getitem__)
    searched = sum(index.explain(*pair).step == "search" for pair in pairs.tolist())
    return [times["ours"], times.get("pll", ""), f"{figure(times[best])} {best}", 100 * searched / len(pairs)]


def compare(name: str, graph: wd.Graph, index: wd.Index, peers: dict[str, Any]) -> list[list[object]]:
    sizes = [
        index.label_bytes // len(index),
        peers["pll"].index_size_bytes // len(index) if "pll" in peers else "",
    ]
    sets = {"uniform": workloads.uniform(graph, PAIRS), "reachable": workloads.often_reachable(index, PAIRS)}
    return [[name, workload, *race(index, peers, pairs), *sizes] for workload, pairs in sets.items()]


def measure(family: str, nodes: int, with_pll: bool) -> list[list[object]]:
    make, edges_per_node = FAMILIES[family]
    graph = make(nodes, edges_per_node * nodes)
    theirs = peer_graph(graph)
    peers = {name: build_peer(name, theirs) for name in PEERS if with_pll or name != "pll"}
    return compare(f"{family}, {nodes:,}", graph, wd.Index.build(graph), peers)


def rows(sizes: list[int], pll_up_to: int) -> Iterator[list[object]]:
    for family in FAMILIES:
        for nodes in sizes:
            yield from in_new_process(measure, family, nodes, nodes <= pll_up_to)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, nargs="+", default=[20_000, 100_000, 1_000_000])
    parser.add_argument("--pll-up-to", type=int, default=100_000, help="its build takes minutes at this size")
    arguments = parser.parse_args()
    heads = ["graph", "pairs", "ns", "pll, ns", "best other, ns", "% searched", "bytes a node", "pll's bytes"]
    print_table(heads, rows(arguments.nodes, arguments.pll_up_to), 2)
