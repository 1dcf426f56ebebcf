"""How a packing spends its work: over windows, blocks of terminals, and kinds of obstruction."""

from collections.abc import Callable, Iterator
from functools import partial
from math import inf

import numpy as np
from numpy.typing import NDArray

from ...dag.adjacency import Dag, Digraph
from ...dag.arrays import Ints, Longs, inverse
from ..budget import check_time
from ..search.starts import depth_first
from . import ledger_cy, obstructions_cy

_WINDOW = 1 << 16
_BLOCK_PAIRS = 1 << 26  # at half a byte each
_LEDGER_SLOTS = 1 << 24  # at 8 bytes each
_PAIRS_PER_STEP = 16  # in setting up a block
_BATCHES = 48
_LONGEST_BATCH = 1 << 21
_SHORTEST_BATCH = 4_000
_PICKS_PER_TERMINAL = 4
_PATIENCE = (400, 6_000)
_IDLE_ROUNDS = 3

Tactic = Callable[[int], int]
"""Packs for about so many steps, and returns the cost that this forces."""


def forced_cost(dag: Dag, weights: Longs, dimensions: int, work: int, objective: str = "fips") -> int:
    """A cost that no drawing goes below, found in about ``work`` steps."""
    return sum(_pack(dag, weights, dimensions, work, objective))


def forces_a_fip(dag: Dag, dimensions: int, work: int, deadline: float | None) -> bool:
    """True is a proof, and False says nothing. Raises GaveUp at the deadline."""
    for cost in _pack(dag, np.ones(dag.node_count, np.int64), dimensions, work, "fips"):
        if cost:
            return True
        check_time(deadline)
    return False


def _pack(dag: Dag, weights: Longs, dimensions: int, work: int, objective: str) -> Iterator[int]:
    """Yield the cost of one batch of obstructions after another, a window of a depth-first order at a time.

    No path leaves a window and comes back, so its own edges give the order that it induces.
    """
    ranks = depth_first(dag)
    sources, targets = dag.down.pairs()
    start, children = Digraph.of_edges(dag.node_count, ranks[sources], ranks[targets]).down
    weights = weights[inverse(ranks)]
    windows = -(-dag.node_count // _WINDOW)
    for window in range(windows):
        first, end = (dag.node_count * edge // windows for edge in (window, window + 1))
        sources = np.repeat(np.arange(end - first, dtype=np.int32), np.diff(start[first : end + 1]))
        targets = children[start[first] : start[end]] - np.int32(first)
        inside = targets < end - first
        if inside.any():
            part = Digraph.of_edges(end - first, sources[inside], targets[inside])
            yield from _pack_window(part, weights[first:end], dimensions, work // windows, objective)


def _pack_window(part: Digraph, weights: Longs, dimensions: int, work: int, objective: str) -> Iterator[int]:
    count = part.node_count
    # Rows may take a quarter of the work. Blocks that this leaves no room for are skipped, evenly.
    affordable = max(64, work * _PAIRS_PER_STEP // (4 * count))
    blocks = -(-count // min(_BLOCK_PAIRS // count, affordable))
    taken = min(blocks, max(1, affordable * blocks // count))
    ledger = ledger_cy.Ledger(weights, objective == "nodes", _LEDGER_SLOTS)
    finder = obstructions_cy.Finder(ledger, *_by_state(part))
    for turn in range(taken):
        block = (2 * turn + 1) * blocks // (2 * taken)
        first, end = (count * edge // blocks for edge in (block, block + 1))
        if weights[first:end].any():
            ledger.begin_block(first, _rows(part, first, end))
            tactics = _tactics(finder, _picks(first, weights[first:end]), dimensions)
            yield from _follow_the_best(tactics, work // taken - count * (end - first) // _PAIRS_PER_STEP)


def _by_state(part: Digraph) -> tuple[Ints, Ints]:
    """Adjacency arrays in which list 2u has u's children, and list 2u + 1 its parents."""
    sources, targets = part.down.pairs()
    states = np.concatenate([2 * sources, 2 * targets + 1])
    return Digraph.of_edges(2 * part.node_count, states, np.concatenate([targets, sources])).down


def _rows(part: Digraph, first: int, end: int) -> NDArray[np.uint64]:
    rows = np.empty((end - first, 4, (part.node_count + 63) // 64), np.uint64)
    ledger_cy.mark_reached(*part.up, False, first, rows[:, 0])
    ledger_cy.mark_reached(*part.down, True, first, rows[:, 1])
    np.bitwise_or(rows[:, 0], rows[:, 1], out=rows[:, 2])
    np.invert(rows[:, 2], out=rows[:, 2])
    rows[:, 2, -1] &= np.uint64(2**64 - 1 >> -part.node_count % 64)
    rows[:, 3] = rows[:, 2]
    return rows


def _picks(first: int, weights: Longs) -> Ints:
    """The terminals from ``first`` on, each once and then again in proportion to its weight."""
    shares = weights * ((_PICKS_PER_TERMINAL - 1) * len(weights) / weights.sum())
    return np.repeat(first + np.arange(len(weights), dtype=np.int32), 1 + shares.round().astype(np.int64))


def _tactics(finder: obstructions_cy.Finder, picks: Ints, dimensions: int) -> list[Tactic]:
    """Standard examples go first, as they force the most for the pairs that they use up."""
    tactics: list[Tactic] = [partial(finder.pack_standard_examples, picks, dimensions=dimensions)]
    if dimensions == 2:
        spreads = [
            len(picks) >> shift for shift in range(0, 16, 2) if shift == 0 or len(picks) >> shift >= 64
        ]
        for spread in reversed(spreads):
            tactics += [
                partial(finder.pack_triples, picks, spread=spread, patience=steps) for steps in _PATIENCE
            ]
    return tactics


def _follow_the_best(tactics: list[Tactic], work: int) -> Iterator[int]:
    """Try each tactic, and then always the one whose last batches paid best. Stop when none pays."""
    batch = min(max(work // _BATCHES, _SHORTEST_BATCH), _LONGEST_BATCH)
    promise, idle = [inf] * len(tactics), 0
    for _ in range(max(work // batch, min(len(tactics), 3))):
        best = promise.index(max(promise))
        cost = tactics[best](batch)
        promise[best] = cost + 0.5 if promise[best] == inf else (promise[best] + cost) / 2
        yield cost
        idle = 0 if cost else idle + 1
        if idle > _IDLE_ROUNDS * len(tactics) + _BATCHES // 4:
            return
