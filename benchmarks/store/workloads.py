"""Graphs, and the writes that they get in ordinary use."""

import random
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import weakdom_index as wd

from ..common.graphs import citation_dag, dag_of, numbered, random_dag, read_folder
from .database import Client, parameters

INSERT = "INSERT INTO {} VALUES (:source, :target)"
DELETE = "DELETE FROM {} WHERE parent = :source AND child = :target"

Edge = tuple[int, int]
Write = tuple[str, Edge]


def hierarchy(nodes: int, second_parents: float = 0.0) -> wd.Graph:
    """Each node's parents are uniform among the older nodes."""
    rng = np.random.default_rng(0)
    children = np.arange(1, nodes)
    children = np.concatenate([children, children[rng.random(nodes - 1) < second_parents]])
    return numbered(nodes, np.column_stack([rng.integers(children), children]))


def graphs(folder: Path, names: list[str], nodes: int = 200_000) -> Iterator[tuple[str, wd.Graph]]:
    for name in names:
        if name in ("tree", "near-tree"):
            yield name, hierarchy(nodes, 0.2 * (name == "near-tree"))
        elif name == "random":
            yield name, random_dag(nodes // 50, nodes // 10)
        elif name == "citation":
            yield name, citation_dag(nodes // 2, 4 * nodes)
        else:
            yield from read_folder(folder, [name])


class Ordinary:
    """85% new leaves, 10% deleted leaves and 5% moves.

    A move goes to an earlier node, and so closes no cycle.
    """

    def __init__(self, graph: wd.Graph) -> None:
        self.start = graph.edges
        self.order = dag_of(graph).order.tolist()
        self.parents: dict[int, set[int]] = {node: set() for node in self.order}
        self.children = dict.fromkeys(self.order, 0)
        self.rng = random.Random(0)
        for edge in self.start:
            self._write(INSERT, edge)

    def _write(self, statement: str, edge: Edge) -> Write:
        source, target = edge
        (self.parents[target].add if statement == INSERT else self.parents[target].remove)(source)
        self.children[source] += 1 if statement == INSERT else -1
        return statement, edge

    def change(self) -> list[Write]:
        kind = self.rng.random()
        while True:
            node = self.order[place := self.rng.randrange(1, len(self.order))]
            if kind < 0.85 and (self.parents[node] or self.children[node]):
                self.order.append(new := len(self.order))
                self.parents[new], self.children[new] = set(), 0
                return [self._write(INSERT, (node, new))]
            if 0.85 <= kind < 0.95 and self.parents[node] and not self.children[node]:
                return [self._write(DELETE, (parent, node)) for parent in sorted(self.parents[node])]
            parent = self.order[self.rng.randrange(place)]
            if kind >= 0.95 and self.parents[node] and parent not in self.parents[node]:
                return [
                    self._write(DELETE, (min(self.parents[node]), node)),
                    self._write(INSERT, (parent, node)),
                ]


class Appended:
    """A history of which the newest fifth is held back, and then added a commit at a time."""

    def __init__(self, graph: wd.Graph) -> None:
        dag = dag_of(graph)
        order, (first, parents) = dag.order.tolist(), dag.up
        commits = [
            [(parent, node) for parent in parents[first[node] : first[node + 1]].tolist()] for node in order
        ]
        kept = len(order) * 4 // 5
        self.start = [edge for commit in commits[:kept] for edge in commit]
        self._rest = iter(commits[kept:])

    def change(self) -> list[Write]:
        return [(INSERT, edge) for edge in next(self._rest)]


def apply(client: Client, table: str, writes: list[Write]) -> None:
    for statement, edge in writes:
        client.each(statement.format(table), parameters([edge]))


def make_changes(client: Client, changes: Ordinary | Appended, count: int, *tables: str) -> None:
    """Make the same changes to each table, a row at a time, in one transaction."""
    writes = [write for _ in range(count) for write in changes.change()]
    with client.transaction():
        for table in tables:
            apply(client, table, writes)
