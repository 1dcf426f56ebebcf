"""First drawings: depth-first orders, each paired with a greedy order of the opposite priority."""

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ..counting import dominated_pairs
from . import orders_cy


def depth_first(dag: Dag) -> Ints:
    ranks = np.empty(dag.node_count, np.int32)
    roots = np.flatnonzero(dag.up.start[1:] == dag.up.start[:-1]).astype(np.int32)
    orders_cy.depth_first(*dag.down, roots, ranks)
    return ranks


def follow(dag: Dag, wish: Ints, backward: bool = False) -> Ints:
    """The topological order that keeps to a permutation as far as a greedy pass from one end can."""
    ranks = np.empty(dag.node_count, np.int32)
    if not backward:
        orders_cy.greedy(*dag.down, dag.up.start, wish, ranks)
        return ranks
    orders_cy.greedy(*dag.up, dag.down.start, mirror(wish), ranks)
    return mirror(ranks)


def mirror(ranks: Ints) -> Ints:
    return np.int32(len(ranks) - 1) - ranks


def inverse(permutation: Ints) -> Ints:
    result = np.empty_like(permutation)
    result[permutation] = np.arange(len(permutation), dtype=np.int32)
    return result


def opposed_pair(
    dag: Dag, weights: Longs | None, first: Ints, backward: bool, rounds: int
) -> tuple[int, Ints]:
    """Answer each order with its opposite while that pays. Returns the cost and two rows of ranks."""
    best: tuple[int, Ints] | None = None
    for _ in range(rounds):
        second = follow(dag, mirror(first), backward)
        cost = dominated_pairs(np.stack([first, second], axis=1), weights)
        if best is not None and cost >= best[0]:
            break
        best = cost, np.stack([first, second])
        first = second
    assert best is not None
    return best
