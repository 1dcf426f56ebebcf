"""Spans for a graph's own nodes, and their packing for the query kernel."""

from typing import NamedTuple

import numpy as np

from ..dag.arrays import Ints, inverse
from ..dag.cycles import Condensation
from ..dag.spans import Spans, find_spans
from . import labels_cy

_LABEL_INTS = 8
_POSITION = 4
_CACHE_LINE = 64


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


class Packed(NamedTuple):
    """The arrays behind ``Label`` and its lists in core_cy.pxd, and the ranks past the fourth."""

    labels: Ints
    lists: Ints
    later_ranks: Ints

    @staticmethod
    def of(ranks: Ints, spans: Spans) -> "Packed":
        listed = spans.count[spans.count > 1]
        labels, lists = (
            _empty_labels(len(ranks)),
            np.empty((2 + len(listed) + int(listed.sum()), 2), np.int32),
        )
        complete = spans.complete.view(np.uint8)
        labels_cy.pack(ranks, spans.position, spans.first, spans.count, complete, spans.bounds, labels, lists)
        return Packed(labels, lists, ranks[:, _POSITION:].copy())

    def by_position(self) -> Ints:
        return inverse(self.labels[:, _POSITION])

    def aligned(self) -> "Packed":
        """Unpickling puts an array anywhere."""
        labels = _empty_labels(len(self.labels))
        labels[:] = self.labels
        return self._replace(labels=labels)


def _empty_labels(count: int) -> Ints:
    room = np.empty(count * _LABEL_INTS + _CACHE_LINE, np.int32)
    skip = -room.ctypes.data % _CACHE_LINE // room.itemsize
    return room[skip : skip + count * _LABEL_INTS].reshape(count, _LABEL_INTS)
