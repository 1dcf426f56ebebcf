"""Finding the nodes that are an end of some fip."""

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Bools, Ints, Longs
from ...dag.spans import find_spans
from . import bitsets
from .counting import weight_below, weight_spanned


class Census:
    """Counts each node's fips, in any drawing of one DAG: the nodes beyond it, less those with a path."""

    def __init__(self, dag: Dag) -> None:
        self._dags = dag, dag.reversed()
        spans = [find_spans(way) for way in self._dags]
        self._complete = [way.complete for way in spans]
        self._reached: Longs = np.maximum([weight_spanned(way) - 1 for way in spans], 0)

    def fips(self, ranks: Ints) -> Longs:
        """The fips that start at each node, and that end there. Too high where spans are incomplete."""
        beyond: Longs = np.stack([weight_below(_mirrored(ranks)), weight_below(ranks)])
        return beyond - self._reached

    def involved(self, ranks: Ints) -> Bools:
        """Exactly the nodes that are in a fip."""
        suspected = self.fips(ranks) > 0
        involved: Bools = np.logical_or(*(suspected & self._complete))
        for dag, drawing, suspects in zip(self._dags, (ranks, _mirrored(ranks)), suspected, strict=True):
            # Shuffled, so that the partners of the first blocks settle most of the other suspects.
            sources = np.random.default_rng(0).permutation(np.flatnonzero(suspects & ~involved))
            if len(sources):
                _try_sources(dag, drawing, sources.astype(np.int32), involved)
        return involved


def involved_weight(dag: Dag, ranks: Ints, weights: Longs | None = None) -> int:
    """The number of nodes that are in a fip, or their weight."""
    involved = Census(dag).involved(ranks)
    return int(involved.sum() if weights is None else weights[involved].sum())


def _mirrored(ranks: Ints) -> Ints:
    return np.int32(len(ranks) - 1) - ranks


def _try_sources(dag: Dag, ranks: Ints, sources: Ints, involved: Bools) -> None:
    """Mark both ends of these sources' fips. A source that is marked meanwhile is skipped."""
    finder = bitsets.FipFinder(dag, ranks)
    while len(sources):
        block, sources = sources[: bitsets.BLOCK], sources[bitsets.BLOCK :]
        table = finder.table(block)
        involved |= table.any(axis=1)
        involved[bitsets.sources_in(table, block)] = True
        sources = sources[~involved[sources]]
