"""Drawings as Boolean formulas: one variable for each dimension and incomparable pair."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints
from .plane import comparable_pairs

_TRIPLES_AT_ONCE = 1 << 17


class Encoding:
    """The drawings of a DAG with topological ids."""

    def __init__(self, dag: Dag, dimensions: int) -> None:
        count = dag.node_count
        bits = comparable_pairs(dag, 0, count).astype("<u8").view(np.uint8)
        self._apart = np.unpackbits(bits, axis=1, count=count, bitorder="little") == 0
        self._later = np.triu(self._apart)
        self._sources, self._targets = dag.down.pairs()
        self._dimensions = dimensions
        self._pairs = int(self._later.sum())
        numbers = np.zeros((count, count), np.int32)
        numbers[self._later] = np.arange(1, self._pairs + 1)
        # In dimension 0, the literal _before[u, v] says that u comes before v.
        self._before = numbers - numbers.T
        self.variable_count = dimensions * self._pairs

    @cached_property
    def clause_count(self) -> int:
        later = self._later.astype(np.float32)
        antichains = int(((later @ later) * later).sum(dtype=np.float64))
        beside_edges = int((self._apart[self._sources] & self._apart[self._targets]).sum())
        return self._dimensions * (2 * antichains + beside_edges)

    @cached_property
    def conflicts(self) -> Ints:
        """For each pair (u, v), the number of incomparable pairs that no order can reverse along with it."""
        paths = np.triu(~self._apart).astype(np.float32)
        counts: Ints = (paths @ self._apart.astype(np.float32) @ paths).astype(np.int32)
        return counts

    def symmetry_clauses(self) -> Ints:
        """Dimensions are interchangeable, so those that keep the most contested pair in order come first."""
        if self._pairs == 0:
            return np.empty((0, 2), np.int32)
        contested = (self.conflicts[self._later].astype(np.int64) * self.conflicts.T[self._later]).argmax()
        kept = 1 + int(contested) + self._pairs * np.arange(self._dimensions, dtype=np.int32)
        return np.column_stack([kept[:-1], -kept[1:]])

    def edge_clauses(self) -> Iterator[Ints]:
        """Batches of clauses that say no node is after an edge's target and before its source."""
        before = self._before
        edge, other = np.nonzero(self._apart[self._sources] & self._apart[self._targets])
        beside = np.column_stack([before[self._sources[edge], other], before[other, self._targets[edge]]])
        for dimension in range(self._dimensions):
            yield self._shifted(beside, dimension)

    def cycle_clauses(self) -> Iterator[Ints]:
        """Batches of clauses that say no three incomparable nodes form a cycle."""
        before, later = self._before, self._later
        rows = _TRIPLES_AT_ONCE // later.size + 1
        for first in range(0, len(later), rows):
            slab = later[first : first + rows]
            low, middle, high = np.nonzero(slab[:, :, None] & slab[:, None, :] & later)
            low += first
            cycles = np.column_stack([before[low, middle], before[middle, high], before[high, low]])
            for dimension in range(self._dimensions):
                yield self._shifted(np.concatenate([cycles, -cycles]), dimension)

    def fip_clauses(self) -> tuple[Ints, Ints, Ints]:
        """Each ordered incomparable pair, as two columns, and a clause that says it is no fip."""
        lows, highs = np.array(np.nonzero(self._apart), np.int32)
        reverse = self._before[highs, lows]
        clauses = [self._shifted(reverse, dimension) for dimension in range(self._dimensions)]
        return lows, highs, np.column_stack(clauses)

    def ranks(self, model: list[int]) -> Ints | None:
        """None if some dimension has a cycle."""
        truth = np.zeros(self.variable_count, np.bool_)
        literals = np.array(model, np.int64)
        truth[literals[(literals > 0) & (literals <= self.variable_count)] - 1] = True
        ancestors = np.triu(~self._apart, 1).sum(axis=0)
        lows, highs = np.nonzero(self._later)
        columns = [
            ancestors + np.bincount(np.where(in_order, highs, lows), minlength=len(ancestors))
            for in_order in truth.reshape(self._dimensions, self._pairs)
        ]
        # A tournament is a linear order just when its in-degrees all differ.
        is_drawing = all(np.bincount(column).max() == 1 for column in columns)
        return np.column_stack(columns).astype(np.int32) if is_drawing else None

    def _shifted(self, literals: Ints, dimension: int) -> Ints:
        shift = np.int32(dimension * self._pairs)
        return np.where(literals > 0, literals + shift, literals - shift)
