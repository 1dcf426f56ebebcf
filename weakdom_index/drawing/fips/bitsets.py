"""Dominance and reachability from a block of sources at once.

A table has a row for each node. Bit i of a row stands for the pair of the block's source i and that node.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs, inverse
from . import bitsets_cy

Table = NDArray[np.uint64]

WORDS: int = bitsets_cy.row_words()
BLOCK = 64 * WORDS
"""The most sources that one table can hold."""


def blocks(sources: Ints) -> list[Ints]:
    return [sources[first : first + BLOCK] for first in range(0, len(sources), BLOCK)]


def weigh(table: Table, sources: Ints, targets: Ints, weights: Longs | None, totals: Longs) -> None:
    """Add to each target's total the weight of the sources in its row."""
    if weights is None:
        bitsets_cy.count_sources(table, targets, totals)
    else:
        bitsets_cy.weigh_sources(table, sources, targets, weights, totals)


def pairs(table: Table, sources: Ints) -> Iterator[tuple[Ints, Ints]]:
    """The sources and the targets of a table's pairs, in batches of bounded size."""
    for targets in blocks(np.flatnonzero(table.any(axis=1)).astype(np.int32)):
        row, bit = np.nonzero(_unpack(table[targets]))
        yield sources[bit], targets[row]


def sources_in(table: Table, sources: Ints) -> Ints:
    """The sources that have a pair."""
    return sources[np.flatnonzero(_unpack(np.bitwise_or.reduce(table, keepdims=True)))]


def pick_pairs(table: Table, sources: Ints, limit: int, rng: np.random.Generator) -> Ints:
    """Up to ``limit`` of a table's pairs, chosen uniformly, as rows of (source, target)."""
    ends = np.cumsum(np.bitwise_count(table).sum(axis=1, dtype=np.int64))
    picks = rng.choice(ends[-1], min(limit, int(ends[-1])), replace=False)
    targets = np.searchsorted(ends, picks, side="right")
    passed = np.cumsum(_unpack(table[targets]), axis=1, dtype=np.int64)
    bits = np.argmax(passed > passed[:, -1:] - (ends[targets] - picks)[:, None], axis=1)
    return np.column_stack([sources[bits], targets]).astype(np.int32)


def _unpack(rows: Table) -> NDArray[np.uint8]:
    return np.unpackbits(rows.astype("<u8", copy=False).view(np.uint8), axis=1, bitorder="little")


class Dominance:
    """Finds the nodes that lie above sources in every dimension."""

    def __init__(self, ranks: Ints) -> None:
        self._ranks = ranks
        self.orders = [inverse(column) for column in ranks.T]

    def keep(self, table: Table, sources: Ints) -> None:
        """Clear the pairs that are not dominated."""
        for dimension, order in enumerate(self.orders):
            source_ranks = self._ranks[sources, dimension]
            bitsets_cy.keep_dominated(order, source_ranks, np.argsort(source_ranks), table)


class Closure:
    """Finds the nodes that sources reach by one edge or more, in time linear in what is found."""

    def __init__(self, dag: Dag) -> None:
        self._dag = dag
        self._place = inverse(dag.order)
        self._rows = np.empty(dag.node_count, np.int32)
        self._written = 0
        self.table: Table = np.zeros((dag.node_count, WORDS), np.uint64)

    def mark(self, sources: Ints) -> Ints:
        """Fill ``table`` and list the rows written. Both last until the next call."""
        self.table[self._rows[: self._written]] = 0
        self._written = bitsets_cy.mark_reached(
            *self._dag.down, self._dag.order, self._place, sources, self.table, self._rows
        )
        return self._rows[: self._written]


class FipFinder:
    """Finds the fips that start at sources."""

    def __init__(self, dag: Dag, ranks: Ints) -> None:
        self._dominance, self._closure = Dominance(ranks), Closure(dag)
        self._table = np.empty_like(self._closure.table)

    def table(self, sources: Ints) -> Table:
        """It lasts until the next call."""
        self._closure.mark(sources)
        np.invert(self._closure.table, out=self._table)
        self._dominance.keep(self._table, sources)
        return self._table


def fip_tables(dag: Dag, ranks: Ints, sources: Ints) -> Iterator[tuple[Table, Ints]]:
    """Each block of the sources, after the table of its fips. A table lasts until the next is asked for."""
    finder = FipFinder(dag, ranks)
    return ((finder.table(block), block) for block in blocks(sources))
