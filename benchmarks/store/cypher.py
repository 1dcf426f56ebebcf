"""Lookups and listings beside the path queries of Ladybug, an embedded graph database.

Both are asked from Python. Ladybug gets the quickest of several queries, and all cores.
"""

import argparse
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from itertools import count
from tempfile import TemporaryDirectory
from typing import Any

import ladybug
import networkx as nx
import numpy as np
import pyarrow as pa

import weakdom_index as wd

from ..common import pairs as workloads
from ..common.graphs import numbered
from ..common.tables import print_table
from ..common.timing import best_times
from .database import KINDS, sandbox
from .workloads import hierarchy

ASKED, ROUNDS = 10, 3
RECENT = 100
FEW = 20
EVERY_EDGE = "MATCH (a:Node)-[:Edge]->(b:Node) RETURN a.id AS source, b.id AS target"
NEW_LEAF = "MATCH (a:Node {id: $source}) CREATE (a)-[:Edge]->(:Node {id: $target})"

# SHORTEST visits each node once. Without it every path is followed, which on a deep graph never ends.
_PATH = "[:Edge* SHORTEST 1..DEPTH]"
_DOWN = f"MATCH (a:Node {{id: $source}})-{_PATH}->(b:Node)"
_UP = f"MATCH (b:Node {{id: $target}})<-{_PATH}-(a:Node)"
LOOKUPS = {
    "both ends": f"{_DOWN} WHERE b.id = $target RETURN count(*) > 0",
    "down": f"{_DOWN} WITH b.id AS id WHERE id = $target RETURN count(*) > 0",
    "up": f"{_UP} WITH a.id AS id WHERE id = $source RETURN count(*) > 0",
}
DESCENDANTS, ANCESTORS = f"{_DOWN} RETURN b.id", f"{_UP} RETURN a.id"

Ask = Callable[..., object]


def lineage(nodes: int) -> wd.Graph:
    """Each node is made from two recent ones."""
    targets = np.repeat(np.arange(1, nodes), 2)
    sources = np.maximum(targets - np.random.default_rng(0).integers(1, RECENT, len(targets)), 0)
    return numbered(nodes, np.column_stack([sources, targets]))


class Rival:
    """A graph in Ladybug."""

    def __init__(self, folder: str, graph: wd.Graph) -> None:
        self._database = ladybug.Database(f"{folder}/graph.lbug")
        self._connection = ladybug.Connection(self._database)
        self.run = self._connection.execute
        self.depth = nx.dag_longest_path_length(nx.DiGraph(graph.edges))
        sources, targets = np.array(graph.edges).T
        self.run("CREATE NODE TABLE Node (id INT64 PRIMARY KEY); CREATE REL TABLE Edge (FROM Node TO Node)")
        self.run("COPY Node FROM $rows", {"rows": pa.table({"id": graph.nodes})})
        self.run("COPY Edge FROM $rows", {"rows": pa.table({"source": sources, "target": targets})})
        self.run(f"CALL var_length_extend_max_depth = {self.depth + 1}")

    def _ask(self, query: str, **ends: int) -> Any:
        return self.run(query.replace("DEPTH", str(self.depth + 1)), ends)

    def lookup(self, query: str, source: int, target: int) -> bool:
        return bool(self._ask(query, source=source, target=target).get_next()[0])

    def listing(self, query: str, end: str, node: int) -> set[int]:
        return set(self._ask(query, **{end: node}).get_as_arrow().column(0).to_numpy().tolist())

    def close(self) -> None:
        self._connection.close()
        self._database.close()


def compared(ours: Mapping[str, Ask], theirs: Mapping[str, Ask], asked: Sequence[Sequence[int]]) -> list[Any]:
    """Milliseconds for a question in the database, in a snapshot and in Ladybug, and the ratios."""
    jobs = {name: lambda ask=ask: [ask(*each) for each in asked] for name, ask in {**ours, **theirs}.items()}
    first, *others = (job() for job in jobs.values())
    assert all(answers == first for answers in others), "the answers differ"
    times = {name: 1e3 * seconds / len(asked) for name, seconds in best_times(jobs, ROUNDS).items()}
    best = min(times[name] for name in theirs)
    return [times["stored"], times["snapshot"], best, times["stored"] / best, times["snapshot"] / best]


def questions(graph: wd.Graph, stored: wd.StoredGraph, rival: Rival) -> Iterator[list[Any]]:
    snapshot = stored.load()

    def ours(method: str) -> dict[str, Ask]:
        return {"stored": getattr(stored, method), "snapshot": getattr(snapshot, method)}

    lookups = {name: partial(rival.lookup, query) for name, query in LOOKUPS.items()}
    for name, draw in ("uniform", workloads.uniform), ("reachable", workloads.reachable):
        pairs = [pair for pair in draw(graph, ASKED).tolist() if pair[0] != pair[1]]
        yield [f"a lookup of a {name} pair", *compared(ours("reaches"), lookups, pairs)]
    for method, query, end in ("descendants", DESCENDANTS, "source"), ("ancestors", ANCESTORS, "target"):
        size = {node: getattr(snapshot, f"count_{method}")(node) for node in graph.nodes}
        for wanted in FEW, max(size.values()):
            nodes = sorted(size, key=lambda node: abs(size[node] - wanted))[:ASKED]
            theirs = {"listing": partial(rival.listing, query, end)}
            case = f"{sum(map(size.__getitem__, nodes)) // ASKED:,} {method}"
            yield [case, *compared(ours(method), theirs, [[node] for node in nodes])]


def after_a_write(nodes: int, stored: wd.StoredGraph, rival: Rival) -> list[Any]:
    """A graph database answers at once. We must first read all its edges again."""
    leaves = count(nodes)

    def write() -> int:
        rival.run(NEW_LEAF, {"source": nodes - 1, "target": (leaf := next(leaves))})
        return leaf

    def ours() -> None:
        leaf = write()
        stored.sync(rival.run(EVERY_EDGE).get_as_arrow())
        assert stored.reaches(0, leaf)

    def theirs() -> None:
        assert rival.lookup(LOOKUPS["up"], 0, write())

    times = best_times({"ours": ours, "theirs": theirs}, ROUNDS)
    case = "a write to Ladybug, our sync, and a lookup"
    return [case, 1e3 * times["ours"], "", 1e3 * times["theirs"], times["ours"] / times["theirs"], ""]


def measure(kind: str, name: str, graph: wd.Graph) -> Iterator[list[Any]]:
    with TemporaryDirectory() as folder, closing(Rival(folder, graph)) as rival, sandbox(kind) as db:
        stored = db.store.create("g", rival.run(EVERY_EDGE).get_as_arrow(), build={"effort": "fast"})
        heads = [kind, f"{name}, {rival.depth:,} deep"]
        yield from ([*heads, *row] for row in questions(graph, stored, rival))
        yield [*heads, *after_a_write(len(graph.nodes), stored, rival)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--nodes", type=int, default=100_000, help="the size of each graph (default: 100000)")
    arguments = parser.parse_args()
    graphs = {"lineage": lineage(arguments.nodes), "near-tree": hierarchy(arguments.nodes, 0.2)}
    rows = (row for kind in arguments.databases for each in graphs.items() for row in measure(kind, *each))
    heads = ["stored, ms", "snapshot, ms", "Ladybug, ms", "stored / Ladybug", "snapshot / Ladybug"]
    print_table(["database", "graph", "case", *heads], rows, 3)
