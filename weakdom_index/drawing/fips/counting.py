"""Counting and listing fips.

Every reachable pair is dominated, so fips = dominated pairs - reachable pairs, and neither term needs the
pairs to be visited. ``ranks`` is a C-contiguous (n, d) array whose columns are topological orders' ranks.
With ``weights``, a pair counts as the product of its nodes' weights.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs, inverse
from ...dag.spans import Spans, find_spans
from . import bitsets, counting_cy

# What an exact count may cost: a fixed allowance, and more for each node or edge. A step handles one node
# in one dimension; a visit merges one row of bits into another, usually far away in memory.
_STEPS, _STEPS_PER_NODE = 500_000_000, 1000
_VISITS, _VISITS_PER_ITEM = 200_000_000, 32

_LEAF_NODES = 32
_TRIAL_BLOCKS = 16
_SAMPLED_SOURCES = 16 * bitsets.BLOCK
_SAMPLE_VISITS = 100_000_000
_STUDENT_T = 1.98  # two-sided 95%, for the sample's 128 batches of 64 sources
_SEED = 0


class FipCount(NamedTuple):
    """A number of fips. Unless ``exact``, it is an estimate, and ``low`` to ``high`` is its 95% interval."""

    value: int
    exact: bool
    low: int
    high: int


NO_FIPS = FipCount(0, True, 0, 0)


def count_fips(dag: Dag, ranks: Ints, weights: Longs | None = None) -> FipCount:
    """Count exactly if near-linear work allows it, and otherwise estimate. The result is repeatable."""
    reachable = _reachable_pairs(dag, weights) if _is_countable(*ranks.shape) else None
    if reachable is None:
        return estimate_fips(dag, ranks, weights)
    fips = dominated_pairs(ranks, weights) - reachable
    return FipCount(fips, True, fips, fips)


def has_fewer_fips(dag: Dag, ranks: Ints, other: Ints, weights: Longs | None) -> bool:
    """Two drawings of a graph have the same reachable pairs, so those need no counting."""
    if _is_countable(*ranks.shape):
        return dominated_pairs(ranks, weights) < dominated_pairs(other, weights)
    return estimate_fips(dag, ranks, weights).value < estimate_fips(dag, other, weights).value


def iter_fips(dag: Dag, ranks: Ints) -> Iterator[tuple[int, int]]:
    """Every fip once, as (source, target). Each block of sources costs one pass over the graph."""
    for table, block in bitsets.fip_tables(dag, ranks, np.arange(dag.node_count, dtype=np.int32)):
        for sources, targets in bitsets.pairs(table, block):
            yield from zip(sources.tolist(), targets.tolist(), strict=True)


def sample_fips(dag: Dag, ranks: Ints, limit: int) -> tuple[Ints, bool]:
    """Up to ``limit`` fips of random sources, as rows, and whether they are all the fips. Work is bounded."""
    rng = np.random.default_rng(_SEED)
    affordable = bitsets.BLOCK * max(1, _SAMPLE_VISITS // (dag.node_count + dag.edge_count + 1))
    sources = rng.permutation(dag.node_count)[:affordable].astype(np.int32)
    found = np.empty((0, 2), np.int32)
    for table, block in bitsets.fip_tables(dag, ranks, sources):
        found = np.concatenate([found, bitsets.pick_pairs(table, block, limit + 1 - len(found), rng)])
        if len(found) > limit:
            return found[:limit], False
    return found, len(sources) == dag.node_count


def dominated_pairs(ranks: Ints, weights: Longs | None = None) -> int:
    """The exact number of pairs whose first node is below the second in every dimension."""
    return int(_or_ones(weights, len(ranks)) @ weight_below(ranks, weights))


def weight_below(ranks: Ints, weights: Longs | None = None) -> Longs:
    """For each node, the weight of the nodes that are below it in every dimension."""
    count, dimensions = ranks.shape
    weight, totals = _or_ones(weights, count), np.zeros(count, np.int64)
    if count < 2:
        return totals
    if dimensions == 1:
        order = inverse(ranks[:, 0])
        totals[order[1:]] = np.cumsum(weight[order[:-1]])
    elif dimensions == 2:
        counting_cy.count_in_plane(ranks, weight, totals)
    elif _bitset_steps(count, dimensions) < _halving_steps(count, dimensions):
        _weigh_by_bitsets(ranks, weights, totals)
    else:
        counting_cy.count_by_halving(ranks, weight, inverse(ranks[:, -1]), totals)
    return totals


def weight_spanned(spans: Spans, weights: Longs | None = None) -> Longs:
    """The weight in each node's spans: if they are complete, its own and its descendants'."""
    count = len(spans.position)
    before, totals = np.zeros(count + 1, np.int64), np.zeros(count, np.int64)
    before[spans.position + 1] = _or_ones(weights, count)
    counting_cy.weigh_spans(spans.first, spans.count, spans.bounds, np.cumsum(before), totals)
    return totals


def _or_ones(weights: Longs | None, count: int) -> Longs:
    return np.ones(count, np.int64) if weights is None else np.ascontiguousarray(weights, np.int64)


def _is_countable(count: int, dimensions: int) -> bool:
    steps = min(_halving_steps(count, dimensions), _bitset_steps(count, dimensions))
    return steps <= _STEPS + _STEPS_PER_NODE * count


def _halving_steps(count: int, dimensions: int) -> float:
    """The work on independent orders, where half of the nodes at each cut go on to the next dimension."""
    depth = (count // _LEAF_NODES).bit_length()
    return count * sum(
        (math.comb(depth, settled + 1) + dimensions * math.comb(depth, settled)) / 2**settled
        for settled in range(min(dimensions - 1, depth + 1))
    )


def _bitset_steps(count: int, dimensions: int) -> float:
    return count * math.ceil(count / bitsets.BLOCK) * (dimensions + 2)


def _weigh_by_bitsets(ranks: Ints, weights: Longs | None, totals: Longs) -> None:
    dominance = bitsets.Dominance(ranks)
    order = dominance.orders[0]
    table = np.empty((len(order), bitsets.WORDS), np.uint64)
    for block in bitsets.blocks(order):
        table.fill(np.iinfo(np.uint64).max)
        dominance.keep(table, block)
        bitsets.weigh(table, block, order[ranks[block[0], 0] :], weights, totals)


def _reachable_pairs(dag: Dag, weights: Longs | None) -> int | None:
    """The pairs joined by a path, or None if counting them would cost too much."""
    spans, weight = find_spans(dag), _or_ones(weights, dag.node_count)
    # A pair is put down to its source if that has complete spans, and otherwise to its target.
    totals = np.where(spans.complete, weight_spanned(spans, weight) - weight, 0)
    # Neighbours in the spans' numbering share most descendants, so their blocks are cheap.
    numbered = inverse(spans.position)
    blocks = bitsets.blocks(numbered[~spans.complete[numbered]])
    if not blocks:
        return int(weight @ totals)
    closure, cost = bitsets.Closure(dag), np.diff(dag.down.start) + 1
    allowed = _VISITS + _VISITS_PER_ITEM * (dag.node_count + dag.edge_count)
    visits = 0
    # In shuffled order the first blocks foretell the cost of all, so a hopeless count ends early.
    for done, turn in enumerate(np.random.default_rng(_SEED).permutation(len(blocks)), start=1):
        block = blocks[turn]
        reached = closure.mark(block)
        visits += int(cost[reached].sum()) + dag.node_count // bitsets.BLOCK
        if visits * len(blocks) > allowed * max(done, min(_TRIAL_BLOCKS, len(blocks))):
            return None
        bitsets.weigh(closure.table, block, reached, weights, totals)
    return int(weight @ totals)


def estimate_fips(dag: Dag, ranks: Ints, weights: Longs | None) -> FipCount:
    """Draw sources in proportion to their weight, and count the fips of each exactly."""
    weight = _or_ones(weights, dag.node_count)
    whole = float(weight.sum())
    drawn = np.random.default_rng(_SEED).choice(dag.node_count, _SAMPLED_SOURCES, p=weight / whole)
    # Each word of a row belongs to 64 independent draws, so each column of words gives an estimate.
    batches = (whole / 64) * np.concatenate(
        [
            np.einsum("n,nw->w", weight, np.bitwise_count(table), dtype=np.float64)
            for table, _ in bitsets.fip_tables(dag, ranks, drawn.astype(np.int32))
        ]
    )
    mean = float(batches.mean())
    margin = _STUDENT_T * float(batches.std(ddof=1)) / math.sqrt(len(batches))
    # The spread says nothing of sources so rare that the sample missed them all. With 97.5% confidence
    # they hold at most this share of the weight, and at worst each has a fip with every node.
    missed = -math.log(0.025) / _SAMPLED_SOURCES
    low, high = max(0.0, mean - margin), mean + margin + missed * whole**2
    return FipCount(round(mean), False, math.floor(low), math.ceil(high))
