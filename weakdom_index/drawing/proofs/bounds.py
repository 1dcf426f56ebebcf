"""Lower bounds on the fips of a prime quotient, from obstructions that share no pair."""

from collections.abc import Iterator

import numpy as np

from ...dag.adjacency import Dag, Digraph
from ...dag.arrays import Longs, inverse
from ..budget import check_time
from ..search.starts import depth_first
from . import bounds_cy
from .plane import comparable_pairs

_WINDOW = 8192
_ROUNDS = 8


def forced_cost(dag: Dag, weights: Longs, dimensions: int, work: int) -> int:
    """A cost that no drawing goes below, found in about ``work`` steps. Ids must be topological."""
    return sum(_pack(dag, weights, dimensions, work))


def forces_a_fip(dag: Dag, dimensions: int, work: int, deadline: float | None) -> bool:
    """True is a proof, and False says nothing. Raises GaveUp at the deadline."""
    for cost in _pack(dag, np.ones(dag.node_count, np.int64), dimensions, work):
        if cost:
            return True
        check_time(deadline)
    return False


def _pack(dag: Dag, weights: Longs, dimensions: int, work: int) -> Iterator[int]:
    """Yield the cost of one batch of obstructions after another, a window of ids at a time."""
    windows = -(-dag.node_count // _WINDOW)
    if windows > 1:
        # A depth-first order keeps more edges inside the windows.
        ranks = depth_first(dag)
        sources, targets = dag.down.pairs()
        dag = Dag.of_edges(dag.node_count, ranks[sources], ranks[targets])
        weights = weights[inverse(ranks)]
    steps = work // (windows * _ROUNDS) + 1
    start, children = dag.down
    for window in range(windows):
        first, end = (dag.node_count * edge // windows for edge in (window, window + 1))
        sources = np.repeat(np.arange(end - first, dtype=np.int32), np.diff(start[first : end + 1]))
        targets = children[start[first] : start[end]] - first
        sources, targets = sources[targets < end - first], targets[targets < end - first]
        if len(sources) == 0:
            continue
        ends = np.concatenate([sources, targets]), np.concatenate([targets, sources])
        both_ways = Digraph.of_edges(end - first, *ends).down
        packing = bounds_cy.Packing(*both_ways, weights[first:end], comparable_pairs(dag, first, end - first))
        # Standard examples go first, as they force the most for the pairs that they use up.
        for turn in range(_ROUNDS):
            if dimensions == 2 and turn >= _ROUNDS // 2:
                yield packing.pack_swaps(steps)
            else:
                yield packing.pack_standard_examples(dimensions, steps)
