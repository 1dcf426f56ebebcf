"""Drawings with no fip in two dimensions, from a transitive orientation of the incomparable pairs."""

import numpy as np
from numpy.typing import NDArray

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, inverse
from ..budget import TooLarge, check_time
from . import plane_cy

_MOST_NODES = 150_000
_STEPS = 1 << 24


def comparable_pairs(dag: Dag, first: int, count: int) -> NDArray[np.uint64]:
    """The symmetric, reflexive bit matrix of paths among ``count`` consecutive topological ids."""
    matrix = np.zeros((count, (count + 63) // 64), np.uint64)
    plane_cy.fill_comparable(*dag.down, first, matrix)
    return matrix


def draw_in_plane(dag: Dag, deadline: float | None = None) -> Ints | None:
    """Two columns of ranks with no fip, in quadratic time. Ids must be topological.

    For a prime DAG, None proves that its dimension is above 2. Raises GaveUp.
    """
    count = dag.node_count
    if count > _MOST_NODES:
        raise TooLarge
    matrix = comparable_pairs(dag, 0, count)
    order = np.arange(count, dtype=np.int32)
    # The first round ends on a source of the orientation, if there is one; from there the second finds it.
    for _ in range(2):
        order = order[::-1].copy()
        partition = plane_cy.Partition(matrix, order)
        while not partition.refine(_STEPS):
            check_time(deadline)
    position, ranks = inverse(order), np.empty((count, 2), np.int32)
    rows = _STEPS // count + 1
    for first in range(0, count, rows):
        if first:
            check_time(deadline)
        plane_cy.rank_rows(matrix, position, first, min(first + rows, count), ranks)
    # A tournament is a linear order just when its in-degrees all differ.
    return ranks if all(np.bincount(column).max() == 1 for column in ranks.T) else None
