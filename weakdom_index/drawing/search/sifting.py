"""Annealed compound sifting, which moves nodes by their exact cost and so sees even the rarest fip."""

from itertools import cycle, pairwise

import numpy as np
from numpy.typing import NDArray

from ...dag.arrays import Ints, Longs, inverse
from ...threads import map_threads
from . import sifting_cy
from .schedule import CALL_WORK, Schedule, between
from .state import SMALLEST_THREADED, State

HEAVIEST = 2**15 - 1

_LONGEST_STRETCH = 8192
_PADDING = 64
_NOISE_LENGTH = 4096 + _PADDING
_NOISE_UNIT = 256
_KERNEL_WORK_PER_UNIT = 4
# A slide ends once it costs so many temperatures and fips more than its best stop. With no such barrier the
# same work leaves 29% more fips, and with one of 4 and 4, 21% more.
_BARRIER_HEAT, _BARRIER_FIPS = 8, 16
# Planted orders freeze at about half of a first drawing's fips for each node, and need about 1,000 units of
# work for each rank to cool from there. Ending at 0.08 left a fip in 7 of 18 of them, and at 0.03 in 3.
_WORK_TO_MELT, _HOTTEST, _COLD = 1000, 2, 0.03


def sift(state: State, fips: float, least_heat: float, schedule: Schedule) -> None:
    """Sweep one order after another while cooling. The more ``fips`` and work, the hotter the start."""
    sifter = Sifter(state, additive=False)
    scale = min(1, HEAVIEST / state.weights.max())
    weights = np.maximum(1, state.weights * scale).astype(np.int16)
    heat = fips * scale**2 / len(weights) * min(schedule.work / state.rows.size / _WORK_TO_MELT, _HOTTEST)
    lightest_fip = float(weights.min()) ** 2
    temperatures = max(heat, least_heat * lightest_fip), _COLD * lightest_fip
    for fraction, dimension in zip(schedule, cycle(range(len(state.rows)))):
        schedule.spend(sifter.sweep(dimension, weights, between(temperatures, fraction)))


class Sifter:
    """A fip costs the product of its ends' weights or, if ``additive``, their sum."""

    def __init__(self, state: State, additive: bool) -> None:
        self._state, self._additive = state, additive
        self._gumbel = -_NOISE_UNIT * state.rng.gumbel(size=_NOISE_LENGTH)

    def sweep(self, dimension: int, weights: NDArray[np.int16], temperature: float) -> float:
        """Sift an order in stretches, whose moves cannot affect each other. Returns the work done."""
        state, count = self._state, len(weights)
        state.toss()
        ranks = state.rows[dimension]
        order = inverse(ranks)
        noise = (self._gumbel * temperature).astype(np.int64)
        fip = weights + weights.mean() if self._additive else weights * weights.mean()
        barriers = (_NOISE_UNIT * (_BARRIER_HEAT * temperature + _BARRIER_FIPS * fip)).astype(np.int64)
        length = min(_LONGEST_STRETCH, count // 2 + 1)
        cuts = range(1 + int(state.rng.integers(length)), count, length) if count >= SMALLEST_THREADED else ()
        stretches = [
            (order[low:high], state.rng.permutation(high - low), int(state.rng.integers(2**63)))
            for low, high in pairwise([0, *cuts, count])
        ]
        stretches.sort(key=lambda stretch: -len(stretch[0]))

        def sift_stretch(stretch: tuple[Ints, Longs, int]) -> tuple[Ints, int]:
            """The stretch in its new order, and the work that took."""
            nodes, turns, seed = stretch
            table = _table(state, dimension, nodes, weights)
            work = sifting_cy.sift(
                *state.dag.down, ranks, nodes, table, turns, barriers[nodes], noise, seed, self._additive
            )
            return nodes[table[0, : len(nodes)]], work

        spent = 0.0
        for nodes, work in map_threads(sift_stretch, stretches, state.threads):
            ranks[nodes] = ranks[nodes].min() + np.arange(len(nodes))
            spent += CALL_WORK + len(nodes) + work / _KERNEL_WORK_PER_UNIT
        return spent


def _table(state: State, dimension: int, nodes: Ints, weights: NDArray[np.int16]) -> NDArray[np.int16]:
    """A stretch as the kernel takes it."""
    count = len(nodes)
    others = np.delete(state.rows[:, nodes], dimension, axis=0)
    table = np.zeros((len(others) + 2, count + _PADDING), np.int16)
    table[0, :count] = np.arange(count)
    table[1, :count] = weights[nodes]
    if state.dag.node_count <= HEAVIEST:
        table[2:, :count] = others
    else:
        np.put_along_axis(table[2:], others.argsort(), table[:1, :count], axis=1)
    return table
