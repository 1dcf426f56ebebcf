"""Directed graphs over dense ids, as adjacency arrays."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from . import adjacency_cy
from .arrays import Bools, Ints


class Adjacency(NamedTuple):
    """Node u's neighbours are ``neighbours[start[u]:start[u + 1]]``, rising and without repeats."""

    start: Ints
    neighbours: Ints

    def pairs(self) -> tuple[Ints, Ints]:
        """Each edge's own end and far end."""
        nodes = np.arange(len(self.start) - 1, dtype=np.int32)
        return np.repeat(nodes, np.diff(self.start)), self.neighbours

    def transposed(self) -> "Adjacency":
        """The same edges seen from their far ends. Repeats are dropped, and any input order is sorted."""
        start, neighbours = np.zeros_like(self.start), np.empty_like(self.neighbours)
        kept = adjacency_cy.transpose(self.start, self.neighbours, start, neighbours)
        return Adjacency(start, neighbours if kept == len(neighbours) else neighbours[:kept].copy())

    def of_nodes(self, nodes: Ints) -> "Adjacency":
        """Just the rows of some nodes. Their neighbours keep their ids."""
        first = self.start[nodes]
        degree = self.start[nodes + 1] - first
        start = np.zeros(len(nodes) + 1, np.int32)
        np.cumsum(degree, out=start[1:])
        edges = np.repeat(first - start[:-1], degree) + np.arange(start[-1], dtype=np.int32)
        return Adjacency(start, self.neighbours[edges])

    def edges_at(self, nodes: Ints) -> Ints:
        """The edges of some nodes, as rows of own end and far end. The next methods take such rows."""
        rows, far = self.of_nodes(nodes).pairs()
        return np.column_stack([nodes[rows], far])

    def holds(self, edges: Ints) -> Bools:
        return self._locate(edges)[1]

    def grown(self, node_count: int) -> "Adjacency":
        return Adjacency(np.pad(self.start, (0, node_count + 1 - len(self.start)), "edge"), self.neighbours)

    def edited(self, removed: Ints, added: Ints) -> "Adjacency":
        """A copy without some edges, and then with some others, for little more than the copying costs."""
        removed, added = np.unique(removed, axis=0), np.unique(added, axis=0)
        places, found = self._locate(removed)
        fewer = Adjacency(
            self.start - self._before(removed[found]), np.delete(self.neighbours, places[found])
        )
        places, found = fewer._locate(added)
        neighbours = np.insert(fewer.neighbours, places[~found], added[~found, 1])
        return Adjacency(fewer.start + self._before(added[~found]), neighbours)

    def _before(self, edges: Ints) -> Ints:
        """For each entry of ``start``, how many of some sorted edges belong to earlier nodes."""
        runs = np.diff(edges[:, 0], prepend=-1, append=len(self.start) - 1)
        return np.repeat(np.arange(len(runs), dtype=np.int32), runs)

    def _locate(self, edges: Ints) -> tuple[Ints, Bools]:
        """Where in ``neighbours`` each edge is or would be, and whether it is."""
        places, found = np.empty(len(edges), np.int32), np.empty(len(edges), np.bool_)
        adjacency_cy.locate(*self, np.asarray(edges, np.int32), places, found.view(np.uint8))
        return places, found


@dataclass(frozen=True, eq=False)
class Digraph:
    """``down`` leads from sources to targets, and ``up`` leads back."""

    down: Adjacency
    up: Adjacency

    @staticmethod
    def of_edges(node_count: int, sources: Ints, targets: Ints) -> "Digraph":
        """Every id must lie in 0..node_count-1: the kernels do not check."""
        start, neighbours = np.zeros(node_count + 1, np.int32), np.empty(len(sources), np.int32)
        adjacency_cy.group(np.asarray(targets, np.int32), np.asarray(sources, np.int32), start, neighbours)
        down = Adjacency(start, neighbours).transposed()
        return Digraph(down, down.transposed())

    @property
    def node_count(self) -> int:
        return len(self.down.start) - 1

    @property
    def edge_count(self) -> int:
        return len(self.down.neighbours)

    def are_isolated(self) -> Bools:
        has_no_edge: Bools = (np.diff(self.down.start) == 0) & (np.diff(self.up.start) == 0)
        return has_no_edge

    def sorted_prefix(self) -> Ints:
        """A topological order of the nodes that no cycle reaches."""
        order, waiting = np.empty(self.node_count, np.int32), np.diff(self.up.start)
        return order[: adjacency_cy.sort_topologically(*self.down, waiting, order)]


@dataclass(frozen=True, eq=False)
class Dag(Digraph):
    """A digraph with no cycle; ``order`` lists its nodes in a topological order."""

    order: Ints

    @staticmethod
    def of_edges(node_count: int, sources: Ints, targets: Ints) -> "Dag":
        """For edges that are known to be acyclic."""
        digraph = Digraph.of_edges(node_count, sources, targets)
        order = digraph.sorted_prefix()
        if len(order) != node_count:
            raise AssertionError("the edges of a Dag have a cycle")
        return Dag(digraph.down, digraph.up, order)

    def reversed(self) -> "Dag":
        return Dag(self.up, self.down, self.order[::-1].copy())
