"""First drawings: depth-first orders, each paired with a greedy order of the opposite priority."""

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ..fips.counting import dominated_pairs
from . import orders_cy

_ROUNDS = 3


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


def draw_forest(dag: Dag, dimensions: int, upside_down: bool) -> Ints:
    """Ranks with no fip, where no node has two parents or, if ``upside_down``, two children."""
    forest = dag.reversed() if upside_down else dag
    first = depth_first(forest)
    second = follow(forest, mirror(first))
    ranks = np.column_stack([(first, second)[dimension % 2] for dimension in range(dimensions)])
    return mirror(ranks) if upside_down else ranks


def first_drawings(
    dag: Dag, weights: Longs | None, dimensions: int, rng: np.random.Generator, choosy: bool
) -> list[Ints]:
    """Drawings, as rows of ranks, that take the opposed pairs in different orders. The best comes first."""
    firsts = [depth_first(dag), mirror(depth_first(dag.reversed()))]
    while 2 * len(firsts) < dimensions:
        firsts.append(follow(dag, rng.permutation(dag.node_count).astype(np.int32)))
    if not choosy and dimensions % 2 == 0 and dimensions > 2:
        # All pairs are used, so none needs counting.
        seconds = [follow(dag, mirror(first), turn % 2 == 1) for turn, first in enumerate(firsts)]
        return [np.stack([row for pair in zip(firsts, seconds, strict=True) for row in pair])]
    rounds = _ROUNDS if choosy else 1
    pairs = [_opposed_pair(dag, weights, first, turn % 2 == 1, rounds) for turn, first in enumerate(firsts)]
    ranked = [rows for _, rows in sorted(pairs, key=lambda pair: pair[0])]
    orderings = [ranked, ranked[::-1]] if choosy and dimensions < 4 else [ranked]
    return [np.concatenate(ordering)[:dimensions] for ordering in orderings]


def _opposed_pair(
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
