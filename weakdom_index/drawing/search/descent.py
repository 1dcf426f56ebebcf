"""Gradient descent with a shrinking window, which settles the drawing from coarse to fine."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...dag.arrays import Ints, inverse
from ...threads import map_threads
from . import descent_cy
from .schedule import Schedule, between, step_work
from .state import State

_LEAST_WINDOW = 1.5


class Gait(NamedTuple):
    """``window`` is a share of the total weight and ``step`` a multiple of it, each at the start and the end.

    Fewer ``samples`` give a noisier gradient, which dense graphs need to get out of local minima.
    """

    window: tuple[float, float]
    step: tuple[float, float]
    samples: int


def descend(state: State, gait: Gait, schedule: Schedule) -> None:
    """Step in two dimensions at a time. Neither sees the other's move, so threads change nothing."""
    dimensions, count = state.rows.shape
    weights = (state.weights * (count / state.weights.sum())).astype(np.float32)
    waiting: list[int] = []
    for fraction in schedule:
        waiting = waiting or state.rng.permutation(dimensions).tolist()
        moving, waiting = waiting[:2], waiting[2:]
        state.toss()
        window = max(count * between(gait.window, fraction), _LEAST_WINDOW)
        step = window * between(gait.step, fraction)
        job = partial(_step, state, weights, window, step, gait.samples)
        turns = [(dimension, state.rng.random()) for dimension in moving]
        state.rows[moving] = map_threads(job, turns, state.threads)
        schedule.spend(len(moving) * step_work(state.dag))


def _step(
    state: State,
    weights: NDArray[np.float32],
    window: float,
    step: float,
    samples: int,
    turn: tuple[int, float],
) -> Ints:
    dimension, phase = turn
    ranks: Ints = state.rows[dimension].copy()
    order = inverse(ranks)
    here, wish = np.empty((2, len(ranks)), np.float32)
    descent_cy.aim(
        state.rows, dimension, order, weights, 2 * window / samples, phase, samples, step, here, wish
    )
    descent_cy.restore_edges(*state.dag.up, order, weights, here, step, wish, ranks)
    return ranks
