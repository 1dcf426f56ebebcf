"""Carrying a drawing over to a changed graph."""

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints
from . import orders_cy
from .starts import follow

# A node's wish in a dimension is one of three slots at an old rank: just before it, on it, or just after.
_SLOTS = 3
_NOWHERE = -1


def carry_over(dag: Dag, previous: Ints) -> Ints:
    """Topological ranks that keep close to ``previous``, in which a new node's row is -1.

    A new node goes straight after its last parent, or else straight before its first child.
    """
    wishes = _SLOTS * np.ascontiguousarray(previous.T, np.int32) + 1
    end = _SLOTS * (int(previous.max(initial=0)) + 1)
    new = dag.order[previous[dag.order, 0] < 0]
    wishes[:, new] = _NOWHERE
    roots = _hang(dag, new, wishes)
    if len(roots):
        wishes = _mirrored(wishes, end)
        loose = _hang(dag.reversed(), roots[::-1].copy(), wishes)
        wishes = _mirrored(wishes, end)
        wishes[0::2, loose], wishes[1::2, loose] = 0, end - 1
    # Every other dimension breaks ties the other way, so that new siblings do not dominate each other.
    ties = dag.order
    # An edge that points backwards is mended from the side where cones are small: a forest's leaves.
    backward = bool(np.count_nonzero(np.diff(dag.down.start)) > np.count_nonzero(np.diff(dag.up.start)))
    ranks = np.empty(previous.shape, np.int32)
    for dimension, wish in enumerate(wishes):
        order = np.empty_like(ties)
        orders_cy.rank_by(wish, ties, end, order)
        ranks[:, dimension] = follow(dag, wish, backward)
        ties = order[::-1].copy()
    return ranks


def _hang(dag: Dag, new: Ints, wishes: Ints) -> Ints:
    """Give wishes to the new nodes that have a placed ancestor, and return the others."""
    for wish in wishes:
        orders_cy.raise_to_neighbours(*dag.up, new, wish)
    placed = wishes[0, new] != _NOWHERE
    hung = new[placed]
    leaves = hung[dag.down.start[hung] == dag.down.start[hung + 1]]
    if len(leaves) and len(wishes) > 1:
        # In one dimension a leaf waits for its parents' descendants, or it would be below them all.
        latest = wishes[1].copy()
        orders_cy.raise_to_neighbours(*dag.down, dag.order[::-1].copy(), latest)
        orders_cy.raise_to_neighbours(*dag.up, leaves, latest)
        wishes[1, leaves] = latest[leaves]
    wishes[:, hung] += _SLOTS - 1 - wishes[:, hung] % _SLOTS
    return np.compress(~placed, new)


def _mirrored(wishes: Ints, end: int) -> Ints:
    return np.where(wishes == _NOWHERE, wishes, np.int32(end - 1) - wishes)
