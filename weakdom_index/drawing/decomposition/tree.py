"""The path-based modular decomposition tree, in flat arrays."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...dag.adjacency import Adjacency, Dag, Digraph
from ...dag.arrays import MAX_COUNT, Ints, Longs
from ...errors import InputError
from . import hammocks_cy, tree_cy
from .reduction import guess_series_parallel, reduce_edges

KINDS = ("leaf", "series", "parallel", "prime")
LEAF, SERIES, PARALLEL, PRIME = range(4)


@dataclass(frozen=True, eq=False)
class Tree:
    """Modules are numbered from the root, 0, so that siblings are consecutive and in a topological order.

    The children of module t are ``first_child[t]`` up to ``first_child[t + 1]``. ``node`` holds each
    leaf's node, and -1 for other modules. ``links`` has the edges between the children of prime modules.
    Unless the tree is ``complete``, a module marked prime may have further modules in it.
    """

    kind: NDArray[np.uint8]
    first_child: Ints
    node: Ints
    links: Digraph
    complete: bool

    @property
    def k(self) -> int:
        return int(np.diff(self.first_child).max())

    @cached_property
    def size(self) -> Longs:
        """The number of nodes in each module."""
        return self._add_up((self.node >= 0).astype(np.int64))

    def primes(self) -> Ints:
        return np.flatnonzero(self.kind == PRIME).astype(np.int32)

    def weigh(self, weights: Longs | None) -> Longs:
        """The total weight of each module."""
        if weights is None:
            return self.size
        totals = np.zeros(len(self.node), np.int64)
        totals[self.node >= 0] = weights[self.node[self.node >= 0]]
        return self._add_up(totals)

    def _add_up(self, totals: Longs) -> Longs:
        tree_cy.add_up(self.first_child, totals)
        return totals

    def plain_sequence(self) -> Ints:
        return np.arange(len(self.kind), dtype=np.int32)

    def offsets(self, sequence: Ints, mirrored: bool = False) -> Ints:
        """Each module's first rank, when siblings are laid out in the order that ``sequence`` lists them."""
        offset = np.empty(len(self.kind), np.int32)
        tree_cy.find_offsets(self.first_child, self.kind, self.size, sequence, mirrored, offset)
        return offset

    def lift(self, ranks: Ints) -> Ints:
        """For each module, the row of a node in the middle of it. A row of -1 is the last resort."""
        offset, leaves = self.offsets(self.plain_sequence()), np.flatnonzero(self.node >= 0)
        order = np.empty(len(leaves), np.int32)
        order[offset[leaves]] = self.node[leaves]
        known = ranks[order, 0] >= 0
        before = np.concatenate([[0], np.cumsum(known)])
        low, high = before[offset], before[offset + self.size]
        rows = np.concatenate([ranks[order[known]], np.full((1, ranks.shape[1]), -1, np.int32)])
        return rows[np.where(low < high, (low + high) // 2, -1)]

    def expand(self, sequences: Ints) -> Ints:
        """The nodes' ranks, given a sequence for each dimension.

        Every other dimension takes the children of parallel modules backwards, so none dominates another.
        """
        leaves = np.flatnonzero(self.node >= 0)
        leaf_of = np.empty_like(leaves)
        leaf_of[self.node[leaves]] = leaves
        ranks = np.empty((len(leaves), len(sequences)), np.int32)
        for dimension, sequence in enumerate(sequences):
            ranks[:, dimension] = self.offsets(sequence, dimension % 2 == 1)[leaf_of]
        return ranks


def decompose(dag: Dag, work: int | None = None, deadline: float | None = None) -> Tree:
    """The tree of a DAG. It is complete if the DAG is series-parallel, or its reduction fits the limits."""
    if 6 * dag.node_count + 2 * dag.edge_count > MAX_COUNT:
        raise InputError(
            f"6 * nodes + 2 * edges must be at most {MAX_COUNT:,} for a drawing; split the graph"
        )
    none = np.empty(0, np.int32)
    if dag.node_count == 0:
        kind, first_child = np.array([PARALLEL], np.uint8), np.ones(2, np.int32)
        return Tree(kind, first_child, np.array([-1], np.int32), Digraph.of_edges(1, none, none), True)

    up, complete = reduce_edges(dag, work, deadline)
    if not complete and (guess := guess_series_parallel(up)) is not None:
        tree = _tree_of(dag, guess, True)
        if PRIME not in tree.kind and _implies_edges(tree, dag):
            return tree
    return _tree_of(dag, up, complete)


def _implies_edges(tree: Tree, dag: Dag) -> bool:
    """Whether every edge is a path of a series-parallel tree, whose drawing has no fip."""
    sources, targets = dag.down.pairs()
    ranks = tree.expand(np.tile(tree.plain_sequence(), (2, 1)))
    return bool((ranks[sources] < ranks[targets]).all())


def _tree_of(dag: Dag, up: Adjacency, complete: bool) -> Tree:
    """``up`` is as ``reduce_edges`` returns it."""
    kind, owner = _find_pieces(up)
    piece_of, first_child = np.empty(2 * dag.node_count, np.int32), np.empty(2 * dag.node_count, np.int32)
    count = tree_cy.number_modules(owner, dag.node_count, piece_of, first_child)
    kind, first_child = kind[piece_of[:count]], first_child[: count + 1]
    leaf = np.where(kind == LEAF, piece_of[:count], np.int32(-1))

    sources, targets = np.empty_like(up.neighbours), np.empty_like(up.neighbours)
    written = tree_cy.link_siblings(first_child, kind, leaf, *up, sources, targets)
    links = Digraph.of_edges(count, sources[:written], targets[:written])
    node = np.where(leaf >= 0, dag.order[leaf], leaf)
    return Tree(kind, first_child, node, links, complete or written == 0)


def _find_pieces(up: Adjacency) -> tuple[NDArray[np.uint8], Ints]:
    """Each piece's kind and the piece above it. The nodes come first; pieces not above one are unused."""
    count = len(up.start) - 1
    # There are fewer hammocks than junctions, of which each node brings two, and fewer bundles than nodes.
    tail, head = np.empty(3 * count, np.int32), np.empty(3 * count, np.int32)
    kind, owner = np.full(4 * count, LEAF, np.uint8), np.empty(4 * count, np.int32)
    hammocks_cy.find_twins(*up.transposed(), False, tail[:count])
    hammocks_cy.find_twins(*up, True, head[:count])
    tail[:count] *= 2
    head[:count] = 2 * head[:count] + 1
    pieces = hammocks_cy.contract(*up, tail, head, kind, owner)
    total = hammocks_cy.bundle(tail[:pieces], head[:pieces], 2 * count, kind, owner)
    hammocks_cy.flatten(kind[:total], owner[:total], pieces)
    return kind[:total], owner[:total]
