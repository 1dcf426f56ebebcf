"""Carrying a drawing over to a changed graph."""

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, inverse
from .starts import follow


def carry_over(dag: Dag, previous: Ints) -> Ints:
    """Topological ranks that keep close to ``previous``, in which a new node's row is -1.

    A new node goes straight after its last parent, or else straight before its first child.
    """
    is_new = previous[:, 0] < 0
    new_roots = is_new & (np.diff(dag.up.start) == 0)
    isolated = new_roots & (np.diff(dag.down.start) == 0)
    rows = []
    for dimension, old in enumerate(previous.T):
        ranks = follow(dag, _ranking(old))
        if new_roots.any():
            # Isolated nodes go first in one dimension and last, in reverse, in the next.
            late = new_roots if dimension % 2 else new_roots & ~isolated
            wish = np.where(late, 2 * len(ranks) - ranks.astype(np.int64), ranks)
            ranks = follow(dag, _ranking(wish), backward=True)
        rows.append(ranks)
    return np.stack(rows, axis=1)


def _ranking(values: Ints) -> Ints:
    return inverse(np.argsort(values, kind="stable").astype(np.int32))
