"""The choice of a graph's labels, and their packing for the query kernels."""

from collections.abc import Callable
from math import sqrt
from typing import NamedTuple

import numpy as np

from ..dag.arrays import CACHE_LINE, Bools, Ints, aligned, aligned_empty, inverse
from ..dag.cycles import Condensation
from ..dag.graph import Graph
from ..dag.spans import MOST_SPANS, Spans, find_spans
from ..drawing.drawing import Drawing, parts_of
from . import labels_cy
from .landmarks import LINE_BITS, NO_LANDMARKS, Landmarks, find_landmarks

LABEL_INTS = 8
LABEL_RANKS = 4
POSITION = 4
_SPAN_BYTES = 8
_SHORT_LIST = 8  # with its head, fits a cache line
# With 2 to 8% of nodes incomplete, spans answer uniform pairs in 0.6 to 0.8 times the time of landmarks.
# With 20% they take 1.4 to 2.4 times as long.
_MOST_INCOMPLETE = 0.1


def node_spans(
    condensation: Condensation, budget: float, upward: bool = False, may_give_up: bool = False
) -> Spans:
    """Spans of descendants, or of ancestors. The nodes of a cycle take adjacent positions and share spans."""
    dag, component, sizes = condensation.dag, condensation.component, condensation.sizes()
    spans = find_spans(dag.reversed() if upward else dag, budget, sizes, may_give_up)
    if component is None:
        return spans
    position = np.empty(len(component), np.int32)
    position[np.argsort(spans.position[component], kind="stable")] = np.arange(len(component))
    return Spans(
        position, spans.first[component], spans.count[component], spans.complete[component], spans.bounds
    )


class Deferred(NamedTuple):
    """Stands in for a drawing that no query needs, until someone asks for it.

    With ``relabel``, the drawing will not be the one that the index's labels come from, and this labels it.
    """

    graph: Graph
    make: Callable[[], Drawing]
    relabel: Callable[[Drawing], "Packed"] | None = None


class Packed(NamedTuple):
    """The arrays behind ``Label`` and its lists in core_cy.pxd, and what a label has no room for."""

    labels: Ints
    lists: Ints
    later_ranks: Ints
    dimensions: int
    landmarks: Landmarks = NO_LANDMARKS
    touched: int = 0  # the nodes whose labels a patch has taken

    @staticmethod
    def of(ranks: Ints, spans: Spans, listed: Bools | None = None) -> "Packed":
        """A node that is not ``listed`` keeps only its longest span. By default none loses any."""
        listed = spans.count > 1 if listed is None else listed
        labels = aligned_empty((len(ranks), LABEL_INTS), np.int32)
        lists = np.empty((2 + np.count_nonzero(listed) + int(spans.count.sum(where=listed)), 2), np.int32)
        arrays = spans.position, spans.first, spans.count, spans.complete.view(np.uint8), spans.bounds
        labels_cy.pack(ranks, *arrays, listed.view(np.uint8), labels, lists)
        return Packed(labels, lists, ranks[:, LABEL_RANKS:].copy(), ranks.shape[1])

    @property
    def nbytes(self) -> int:
        return sum(array.nbytes for array in (self.labels, self.lists, self.later_ranks, *self.landmarks))

    def by_position(self) -> Ints:
        return inverse(self.labels[:, POSITION])

    def aligned(self) -> "Packed":
        """Unpickling puts an array anywhere."""
        landmarks = self.landmarks._replace(masks=aligned(self.landmarks.masks))
        return self._replace(labels=aligned(self.labels), landmarks=landmarks)


def labels_for(drawing: Drawing, span_budget: float, threads: int | None = None) -> Packed:
    """Spans if the budget holds nearly all of them, and otherwise landmarks."""
    _, condensation, layout = parts_of(drawing)
    ranks = condensation.spread(layout.ranks)
    room = _room(len(ranks), len(ranks) + condensation.dag.edge_count, span_budget)
    masks_fit = room >= CACHE_LINE * len(ranks)
    spans = node_spans(condensation, span_budget, may_give_up=masks_fit)
    if np.count_nonzero(~spans.complete) <= _MOST_INCOMPLETE * len(ranks) or not masks_fit:
        return Packed.of(ranks, spans)
    packed = Packed.of(ranks, spans, spans.complete & (spans.count > 1) & (spans.count < _SHORT_LIST))
    lines = max(int(room - packed.lists.nbytes) // (CACHE_LINE * len(ranks)), 1)
    del spans  # as large as the masks will be
    return packed._replace(landmarks=find_landmarks(condensation, layout.ranks, lines * LINE_BITS, threads))


def _room(nodes: int, items: int, span_budget: float) -> float:
    """The bytes that labels with landmarks may take: from a quarter of the budget to all of it.

    A search meets about the root of the number of nodes, so a small graph has less to gain from long labels.
    """
    whole = _SPAN_BYTES * items
    wanted = max(nodes * max(sqrt(nodes) / 6, 16), whole / 4)
    return min(span_budget * min(wanted, whole), _SPAN_BYTES * MOST_SPANS)
