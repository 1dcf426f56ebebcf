"""Clearing nodes of all their fips, for the nodes objective."""

from itertools import cycle

import numpy as np

from ...dag.arrays import Ints, Longs
from ..fips.involved import Census
from .schedule import Schedule, between
from .sifting import HEAVIEST, LONGEST_STRETCH, Sifter
from .state import State

_UNIT = 1000
_TEMPERATURE = (0.1, 0.01)


def clear_nodes(state: State, stakes: Longs, schedule: Schedule) -> Ints:
    """Sift with a price on each node's fips that is the higher the fewer it has left."""
    best = state.ranks()
    census, sifter = Census(state.dag), Sifter(state, LONGEST_STRETCH, additive=True)
    fips = census.fips(best).sum(axis=0)
    least = stakes[fips > 0].sum()
    for fraction, dimension in zip(schedule, cycle(range(len(state.rows)))):
        if least == 0:
            break
        prices = np.minimum(stakes / (1 + fips) * _UNIT, HEAVIEST).astype(np.int16)
        schedule.spend(4 * sifter.sweep(dimension, prices, _UNIT * between(_TEMPERATURE, fraction)))
        ranks = state.ranks()
        fips = census.fips(ranks).sum(axis=0)
        if (cost := stakes[fips > 0].sum()) < least:
            best, least = ranks, cost
    return best
