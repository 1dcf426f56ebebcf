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

_PADDING = 64
_NOISE_LENGTH = 4096 + _PADDING
_NOISE_UNIT = 256
_HEAVIEST = 2**15 - 1
_LONGEST_STRETCH = 8192
_KERNEL_WORK_PER_UNIT = 4


def sift(state: State, temperature: tuple[float, float], schedule: Schedule) -> None:
    """Cut one order after another into stretches, whose moves cannot affect each other, and sift each."""
    dimensions, count = state.rows.shape
    weights = np.maximum(1, state.weights * min(1, _HEAVIEST / state.weights.max())).astype(np.int16)
    gumbel = -_NOISE_UNIT * state.rng.gumbel(size=_NOISE_LENGTH)
    length = min(_LONGEST_STRETCH, count // 2 + 1)
    for fraction, dimension in zip(schedule, cycle(range(dimensions))):
        state.toss()
        order = inverse(state.rows[dimension])
        noise = (gumbel * between(temperature, fraction)).astype(np.int64)
        cuts = [0, *range(1 + int(state.rng.integers(length)), count, length), count]
        stretches = [(order[low:high], int(state.rng.integers(2**63))) for low, high in pairwise(cuts)]
        stretches.sort(key=lambda stretch: -len(stretch[0]))
        job = partial(_sift_stretch, state, dimension, weights, noise)
        ranks = state.rows[dimension]
        for nodes, work in map_threads(job, stretches, state.threads):
            ranks[nodes] = ranks[nodes].min() + np.arange(len(nodes))
            schedule.spend(CALL_WORK + len(nodes) + work / _KERNEL_WORK_PER_UNIT)


def _sift_stretch(
    state: State, dimension: int, weights: NDArray[np.int16], noise: Longs, stretch: tuple[Ints, int]
) -> tuple[Ints, int]:
    """The stretch in its new order, and the work that took."""
    nodes, seed = stretch
    count = len(nodes)
    others = np.delete(state.rows[:, nodes], dimension, axis=0)
    table = np.zeros((len(others) + 2, count + _PADDING), np.int16)
    table[0, :count] = np.arange(count)
    table[1, :count] = weights[nodes]
    if state.dag.node_count <= _HEAVIEST:
        table[2:, :count] = others
    else:
        np.put_along_axis(table[2:], others.argsort(), table[:1, :count], axis=1)
    turns = np.random.default_rng(seed).permutation(count).astype(np.int32)
    work = sifting_cy.sift(*state.dag.down, state.rows[dimension], nodes, table, turns, noise, seed)
    return nodes[table[0, :count]], work
