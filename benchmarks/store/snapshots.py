"""The stored index's size, and the time to build it, load it, refresh it and ask it from Python."""

import argparse
from collections.abc import Iterator
from functools import partial

import numpy as np

import weakdom_index as wd

from ..common.tables import print_table
from ..common.timing import best_times, timed
from .database import KINDS, Client, attached, parameters
from .workloads import Ordinary, apply, hierarchy

LOOKUPS, WRITES = 2_000, 100


def python_overhead(client: Client, stored: wd.StoredGraph, nodes: int) -> Iterator[float]:
    """Beside the bare driver with a prepared statement, and with none, as a pooler requires."""
    pairs = np.random.default_rng(0).integers(nodes, size=(LOOKUPS, 2)).tolist()
    bare = partial(client.each, stored.sql.statements()["reaches"], parameters(pairs))

    def unprepared() -> None:
        client.prepare(False)
        bare()
        client.prepare(True)

    jobs = {
        "ours": lambda: [stored.reaches(*pair) for pair in pairs],
        "prepared": bare,
        "unprepared": unprepared,
    }
    times = best_times(jobs, 5)
    yield from (
        1e6 * times["ours"] / LOOKUPS,
        times["ours"] / times["prepared"],
        times["ours"] / times["unprepared"],
    )


def measure(kind: str, nodes: int) -> Iterator[object]:
    graph = hierarchy(nodes, 0.2)
    edges = np.array(graph.edges)
    in_memory, _ = timed(partial(wd.Index.build, edges, effort="fast"))
    with attached(kind, graph) as (_, client, stored, edge_bytes):
        before = client.used_bytes()
        building, _ = timed(partial(stored.build, effort="fast"))
        yield from (kind, nodes, (client.used_bytes() - before) / edge_bytes, building)
        loading, snapshot = timed(stored.load)
        overhead = list(python_overhead(client, stored, nodes))
        changes = Ordinary(graph)
        for _ in range(WRITES):
            apply(client, "link", changes.change())
        refreshing, refreshed = timed(snapshot.refresh)
        assert refreshed.count_descendants(0) == stored.count_descendants(0)
        yield from (loading, loading / in_memory, refreshing / loading, *overhead)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--nodes", nargs="+", type=int, default=[300_000, 1_000_000])
    arguments = parser.parse_args()
    heads = ["index / edges", "build, s", "load, s", "load / build in memory", "refresh / load"]
    heads += ["reaches, µs", "x prepared", "x unprepared"]
    rows = (list(measure(kind, nodes)) for kind in arguments.databases for nodes in arguments.nodes)
    print_table(["database", "nodes", *heads], rows)
