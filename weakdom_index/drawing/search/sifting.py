"""Annealed compound sifting, which removes the fips that are too few for a sampled gradient to see."""

from functools import partial
from itertools import cycle, pairwise

import numpy as np
from numpy.typing import NDArray

from ...dag.arrays import Ints, Longs, inverse
from ...threads import map_threads
from . import sifting_cy
from .schedule import CALL_WORK, Schedule, between
from .state import State

HEAVIEST = 2**15 - 1
LONGEST_STRETCH = 8192

_PADDING = 64
_NOISE_LENGTH = 4096 + _PADDING
_NOISE_UNIT = 256
_KERNEL_WORK_PER_UNIT = 4


def sift(state: State, temperature: tuple[float, float], schedule: Schedule) -> None:
    """Sweep one order after another. ``temperature`` is in fips, at the start and the end."""
    sifter = Sifter(state, min(LONGEST_STRETCH, state.dag.node_count // 2 + 1), additive=False)
    weights = np.maximum(1, state.weights * min(1, HEAVIEST / state.weights.max())).astype(np.int16)
    for fraction, dimension in zip(schedule, cycle(range(len(state.rows)))):
        schedule.spend(sifter.sweep(dimension, weights, between(temperature, fraction)))


class Sifter:
    """A fip costs the product of its ends' weights or, if ``additive``, their sum."""

    def __init__(self, state: State, stretch: int, additive: bool) -> None:
        self._state, self._stretch, self._additive = state, stretch, additive
        self._gumbel = -_NOISE_UNIT * state.rng.gumbel(size=_NOISE_LENGTH)

    def sweep(self, dimension: int, weights: NDArray[np.int16], temperature: float) -> float:
        """Sift an order in stretches, whose moves cannot affect each other. Returns the work done."""
        state, count = self._state, len(weights)
        state.toss()
        ranks = state.rows[dimension]
        order = inverse(ranks)
        noise = (self._gumbel * temperature).astype(np.int64)
        cuts = [0, *range(1 + int(state.rng.integers(self._stretch)), count, self._stretch), count]
        stretches = [(order[low:high], int(state.rng.integers(2**63))) for low, high in pairwise(cuts)]
        stretches.sort(key=lambda stretch: -len(stretch[0]))
        job = partial(_sift_stretch, state, dimension, weights, noise, self._additive)
        spent = 0.0
        for nodes, work in map_threads(job, stretches, state.threads):
            ranks[nodes] = ranks[nodes].min() + np.arange(len(nodes))
            spent += CALL_WORK + len(nodes) + work / _KERNEL_WORK_PER_UNIT
        return spent


def _sift_stretch(
    state: State,
    dimension: int,
    weights: NDArray[np.int16],
    noise: Longs,
    additive: bool,
    stretch: tuple[Ints, int],
) -> tuple[Ints, int]:
    """The stretch in its new order, and the work that took."""
    nodes, seed = stretch
    count = len(nodes)
    others = np.delete(state.rows[:, nodes], dimension, axis=0)
    table = np.zeros((len(others) + 2, count + _PADDING), np.int16)
    table[0, :count] = np.arange(count)
    table[1, :count] = weights[nodes]
    if state.dag.node_count <= HEAVIEST:
        table[2:, :count] = others
    else:
        np.put_along_axis(table[2:], others.argsort(), table[:1, :count], axis=1)
    turns = np.random.default_rng(seed).permutation(count).astype(np.int32)
    work = sifting_cy.sift(*state.dag.down, state.rows[dimension], nodes, table, turns, noise, seed, additive)
    return nodes[table[0, :count]], work
