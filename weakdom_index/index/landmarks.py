"""Labels for dense graphs: a bit for each node and landmark, set if a path joins the two.

The tests are those of O'Reach's supportive vertices (Hanauer, Schulz and Trummer, SEA 2021). Here the bits
are in a topological order, so one row serves both ways: the landmarks before a node can only reach it, and
it can only reach those after it.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..dag.adjacency import Dag
from ..dag.arrays import CACHE_LINE, Bools, Ints, aligned_empty
from ..dag.cycles import Condensation
from ..threads import map_threads, usable_cores
from . import labels_cy

LINE_BITS = 8 * CACHE_LINE
LINE_WORDS = CACHE_LINE // 8
MOST_LANDMARKS = 1 << 24

_IN_A_SLICE = 64


class Landmarks(NamedTuple):
    """``masks`` has a row of whole cache lines for each node, or no rows at all.

    ``places[u]`` is twice the number of landmarks before u, plus 1 if u is one.
    """

    masks: NDArray[np.uint64]
    places: Ints


NO_LANDMARKS = Landmarks(np.empty((0, 0), np.uint64), np.empty(0, np.int32))


def find_landmarks(condensation: Condensation, ranks: Ints, count: int, threads: int | None) -> Landmarks:
    """Label a graph with up to ``count`` landmarks. ``ranks`` are its condensation's."""
    dag = condensation.dag
    count = min(count, dag.node_count, MOST_LANDMARKS)
    order = np.argsort(ranks.sum(axis=1), kind="stable").astype(np.int32)
    chosen = _choose(dag, order, count)
    places = np.empty(dag.node_count, np.int32)
    places[order] = 2 * np.cumsum(chosen, dtype=np.int32) - chosen
    lines = -(-count // LINE_BITS)
    masks = aligned_empty((dag.node_count, lines * LINE_WORDS), np.uint64)

    def fill(words: tuple[int, int]) -> None:
        labels_cy.fill_masks(*dag.down, *dag.up, order, places, masks, *words)

    cuts = LINE_WORDS * np.linspace(0, lines, min(threads or usable_cores(), lines) + 1).astype(int)
    map_threads(fill, list(pairwise(cuts.tolist())), threads)
    if condensation.component is not None:
        shared, masks = masks, aligned_empty((len(condensation.component), masks.shape[1]), np.uint64)
        shared.take(condensation.component, 0, masks, "clip")
    return Landmarks(masks, condensation.spread(places))


def _choose(dag: Dag, order: Ints, count: int) -> Bools:
    """Which nodes of the order are landmarks: in each slice, those that most paths of two edges pass."""
    paths = np.diff(dag.up.start).astype(np.float64) * np.diff(dag.down.start)
    # Ties are broken at random, or in a regular graph all of a slice's landmarks would lie side by side.
    score = paths[order] + np.random.default_rng(0).random(len(order))
    chosen = np.zeros(len(order), np.bool_)
    for first in range(0, count, _IN_A_SLICE):
        last = min(first + _IN_A_SLICE, count)
        start, end = first * len(order) // count, last * len(order) // count
        chosen[start + np.argpartition(score[start:end], first - last)[first - last :]] = True
    return chosen
