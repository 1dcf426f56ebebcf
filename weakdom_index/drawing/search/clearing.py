"""The search for the nodes objective, which clears nodes of all their fips at the expense of others.

``stakes`` is what it costs that each node is in a fip.
"""

from itertools import cycle

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Bools, Ints, Longs, inverse
from ...progress import Progress
from ...threads import map_threads
from ..budget import part_way
from ..fips.involved import Census
from . import orders_cy
from .schedule import CALL_WORK, Schedule, between
from .sifting import HEAVIEST, Sifter
from .starts import draw_forest
from .state import State

_RACE_SHARE = 0.4
_MEAN_PRICE = 100
_FEW_FIPS = 3
_CONCAVITY = 0.75
_CENSUS_WORK = 4  # for each node and dimension
# Temperatures are in mean stakes. A start is hot only if there are sweeps enough to cool it.
_COLD, _HOTTEST, _HEAT_PER_SWEEP = 0.02, 4.0, 0.003


def sheltered_drawings(dag: Dag, rows: Ints) -> list[Ints]:
    """Two drawings, made from these rows of three or more, that keep trees at the bottom or the top clear."""
    top = np.int32(dag.node_count - 1)
    return [_shelter(dag, rows), top - _shelter(dag.reversed(), top - rows)]


def _shelter(dag: Dag, rows: Ints) -> Ints:
    """The nodes with one path from a root form a forest. Its subtrees that lead nowhere else get no fip.

    Two orders draw the forest before all other nodes, and a third puts those subtrees last.
    """
    tangled = _closed(dag, np.diff(dag.up.start) > 1)
    exposed = _closed(dag.reversed(), tangled)
    sources, targets = dag.down.pairs()
    kept = ~tangled[targets]
    forest = draw_forest(Dag.of_edges(dag.node_count, sources[kept], targets[kept]), 2, upside_down=False)
    wishes = rows.astype(np.int64)
    wishes[:2] = np.where(tangled, wishes[:2] + dag.node_count, forest.T)
    wishes[2, ~exposed] += dag.node_count
    return np.stack([inverse(wish.argsort().astype(np.int32)) for wish in wishes])


def _closed(dag: Dag, chosen: Bools) -> Bools:
    """Some nodes and their descendants."""
    marks = chosen.astype(np.int32)
    orders_cy.raise_to_neighbours(*dag.up, dag.order, marks)
    return marks > 0


def clear_nodes(
    starts: list[State], stakes: Longs, work: float, deadline: float | None, progress: Progress
) -> Ints:
    """Race short anneals from the starts, which must be the right way up, and then anneal the winner."""
    census, threads = Census(starts[0].dag), starts[0].threads
    race_ends = part_way(deadline, _RACE_SHARE)

    def run(start: State) -> tuple[int, Ints]:
        return _anneal(start, census, stakes, Schedule(work * _RACE_SHARE / len(starts), race_ends))

    if len(starts) > 1:
        progress("trying starts", 0, 0)
        results = map_threads(run, [start.branch(1) for start in starts], threads)
        starts[0].rows = np.ascontiguousarray(min(results, key=lambda result: result[0])[1].T)
        work *= 1 - _RACE_SHARE
    return _anneal(starts[0], census, stakes, Schedule(work, deadline, "clearing nodes", progress))[1]


def _anneal(state: State, census: Census, stakes: Longs, schedule: Schedule) -> tuple[int, Ints]:
    """Sift with a price on a node's fips that is the higher the fewer it has. Returns the best met."""
    dimensions, count = state.rows.shape
    sifter = Sifter(state, additive=True)
    best = state.ranks()
    fips = census.fips(best).sum(axis=0)
    least = int(stakes[fips > 0].sum())
    full_prices = stakes * (_MEAN_PRICE / max(stakes.mean(), 1))
    prices, heat = None, _COLD
    for fraction, dimension in zip(schedule, cycle(range(dimensions))):
        if least == 0:
            break
        wanted = full_prices / (1 + fips / _FEW_FIPS) ** _CONCAVITY
        prices = wanted if prices is None else (prices + wanted) / 2
        temperature = _MEAN_PRICE * between((heat, _COLD), fraction)
        work = sifter.sweep(dimension, np.minimum(prices, HEAVIEST).astype(np.int16), temperature)
        work += CALL_WORK + _CENSUS_WORK * count * dimensions
        if not schedule.spent:
            heat = min(max(_HEAT_PER_SWEEP * schedule.work / work, _COLD), _HOTTEST)
        schedule.spend(work)
        ranks = state.ranks()
        fips = census.fips(ranks).sum(axis=0)
        if (cost := int(stakes[fips > 0].sum())) < least:
            best, least = ranks, cost
    return least, best
