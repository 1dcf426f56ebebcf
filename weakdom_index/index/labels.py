"""Spans for a graph's own nodes, and their packing for the query kernel."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..dag.arrays import Ints, aligned_empty, inverse
from ..dag.cycles import Condensation
from ..dag.graph import Graph
from ..dag.spans import Spans, find_spans
from ..drawing.drawing import Drawing, parts_of
from . import labels_cy

LABEL_INTS = 8
LABEL_RANKS = 4
_POSITION = 4


def node_spans(condensation: Condensation, budget: float, upward: bool = False) -> Spans:
    """Spans of descendants, or of ancestors. The nodes of a cycle take adjacent positions and share spans."""
    dag, component, sizes = condensation.dag, condensation.component, condensation.sizes()
    spans = find_spans(dag.reversed() if upward else dag, budget, sizes)
    if component is None:
        return spans
    position = np.empty(len(component), np.int32)
    position[np.argsort(spans.position[component], kind="stable")] = np.arange(len(component))
    return Spans(
        position, spans.first[component], spans.count[component], spans.complete[component], spans.bounds
    )


class Deferred(NamedTuple):
    """Stands in for a drawing that no query needs, until someone asks for it."""

    graph: Graph
    make: Callable[[], Drawing]


class Packed(NamedTuple):
    """The arrays behind ``Label`` and its lists in core_cy.pxd, and the ranks past the fourth."""

    labels: Ints
    lists: Ints
    later_ranks: Ints
    dimensions: int

    @staticmethod
    def of(ranks: Ints, spans: Spans) -> "Packed":
        listed = spans.count[spans.count > 1]
        labels, lists = (
            aligned_empty((len(ranks), LABEL_INTS), np.int32),
            np.empty((2 + len(listed) + int(listed.sum()), 2), np.int32),
        )
        complete = spans.complete.view(np.uint8)
        labels_cy.pack(ranks, spans.position, spans.first, spans.count, complete, spans.bounds, labels, lists)
        return Packed(labels, lists, ranks[:, LABEL_RANKS:].copy(), ranks.shape[1])

    @property
    def nbytes(self) -> int:
        return self.labels.nbytes + self.lists.nbytes + self.later_ranks.nbytes

    def by_position(self) -> Ints:
        return inverse(self.labels[:, _POSITION])

    def aligned(self) -> "Packed":
        """Unpickling puts an array anywhere."""
        labels = aligned_empty(self.labels.shape, np.int32)
        labels[:] = self.labels
        return self._replace(labels=labels)


def labels_for(drawing: Drawing, span_budget: float, threads: int | None = None) -> Packed:
    parts = parts_of(drawing)
    return Packed.of(parts.node_ranks(), node_spans(parts.condensation, span_budget))
