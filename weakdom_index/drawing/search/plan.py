"""How a search spends its effort: starts, a race of short descents, a long descent, then sifting."""

from dataclasses import dataclass
from functools import cache
from itertools import cycle, islice, product

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ...threads import map_threads
from ..budget import is_past, part_way
from ..fips.counting import count_fips
from ..options import Options
from .carry import carry_over
from .clearing import clear_nodes, sheltered_drawings
from .descent import Gait, descend
from .schedule import Schedule, step_work
from .sifting import sift
from .starts import first_drawings
from .state import SAMPLE, State


@dataclass(frozen=True)
class Allowance:
    """A fixed amount of work, shared by all of a graph's searches, and a number of steps for each search.

    A small graph cannot use all that, and stops after ``most_sweeps`` steps in each dimension. It may
    then be sifted from hot some more times, as ``reheats`` says.
    """

    fixed: int
    steps: int
    most_sweeps: int
    reheats: int = 0

    def work(self, dag: Dag, dimensions: int, share: float) -> float:
        most_steps = dimensions * self.most_sweeps * min(1, dag.node_count / 1000)
        return min(share * self.fixed + self.steps * step_work(dag), most_steps * step_work(dag))


ALLOWANCES = {
    "fast": Allowance(0, 0, 0),
    "balanced": Allowance(24_000_000, 150, 2_000),
    "thorough": Allowance(160_000_000, 1_000, 40_000, 12),
    "exact": Allowance(24_000_000, 150, 2_000, 12),
}

# The race picks among these. The first is also for graphs that are too large for a race.
_PLANE_GAITS = [Gait((0.8, 0.001), (4, 1), 8), Gait((0.8, 0.001), (4, 2), 4), Gait((0.8, 0.001), (2, 1), 16)]
_SPACE_GAITS = [Gait((0.6, 0.002), (16, 12), 24), Gait((0.6, 0.003), (16, 12), 8)]

_POLISHING_SHARE = 0.3
_MOST_REHEATED = 200
_REHEAT_WORK_PER_NODE = 10_000
_REHEAT_TEMPERATURE = (6.0, 0.2)
_RACE_SHARE = 0.3
_RUNNER_SWEEPS = 80
_MOST_RUNNER_WORK = 10_000_000  # a runner cannot be interrupted
_PLANE_SIFTING_SHARE = 0.15
_SPACE_SIFTING_SHARE = 0.5
_LEAST_SIFTING_SWEEP = 40  # work for each node and dimension


def search(
    dag: Dag,
    weights: Longs | None,
    options: Options,
    *,
    share: float = 1.0,
    deadline: float | None = None,
    start: Ints | None = None,
) -> Ints:
    """Ranks, of shape (nodes, dimensions), that do well by the objective.

    ``share`` is this DAG's part of the effort's fixed work. ``start`` is as ``carry_over`` takes it.
    """
    work = ALLOWANCES[options.effort].work(dag, options.dimensions, share)
    rng = np.random.default_rng(options.seed)
    stakes = np.ones(dag.node_count, np.int64) if weights is None else weights
    weights = None if weights is None else np.maximum(weights, 1)
    if start is None:
        drawings = first_drawings(dag, weights, options.dimensions, rng, choosy=work > 0)
    else:
        drawings = [np.ascontiguousarray(carry_over(dag, start).T)]
    if is_past(deadline) or (work == 0 and options.objective == "fips"):
        return np.ascontiguousarray(drawings[0].T)

    def states(rows: list[Ints]) -> list[State]:
        return [State(dag, np.maximum(stakes, 1), ranks, rng, options.threads) for ranks in rows]

    if start is not None:
        work *= _POLISHING_SHARE
    if options.objective == "fips":
        best = _improve(states(drawings), work, options, deadline, polishing=start is not None)
        return _reheat(best, round(share * ALLOWANCES[options.effort].reheats), deadline).ranks()
    if start is None:
        firsts, drawings = drawings, [drawings[0].copy()]
        if options.dimensions > 2:
            drawings += sheltered_drawings(dag, drawings[0])
        if work:
            drawings.append(_improve(states(firsts), work, options, part_way(deadline, 0.4)).ranks().T.copy())
    return clear_nodes(states(drawings), stakes, work, deadline, options.progress)


def _improve(
    starts: list[State], work: float, options: Options, deadline: float | None, polishing: bool = False
) -> State:
    best = starts[0]
    dimensions, count = best.rows.shape
    cost = cache(State.cost)  # each state is costed only once it is finished
    floor = _cost_without_fips(best, cost(best))
    in_plane = dimensions == 2
    gaits = _PLANE_GAITS if in_plane else _SPACE_GAITS
    sifting = work * (_PLANE_SIFTING_SHARE if in_plane else _SPACE_SIFTING_SHARE)
    if sifting < _LEAST_SIFTING_SWEEP * count * dimensions:
        sifting = 0
    gait = gaits[0]
    runner_work = _RUNNER_SWEEPS * dimensions * step_work(best.dag)
    runners = int(_RACE_SHARE * work / runner_work) // 2 * 2
    if runners and not polishing and runner_work <= _MOST_RUNNER_WORK and cost(best) > floor:
        options.progress("trying starts", 0, 0)
        entries = list(islice(cycle(product(starts, gaits)), runners))
        winner, gait = _race(entries, runner_work, options, part_way(deadline, _RACE_SHARE))
        best = min(best, winner, key=cost)
        work -= runners * runner_work
    if cost(best) > floor:
        state = best.branch(options.threads)
        ends = part_way(deadline, 1 - sifting / work)
        descend(state, gait, Schedule(work - sifting, ends, "descending", options.progress))
        best = min(best, state, key=cost)
    if sifting and cost(best) > floor:
        state = best.branch(options.threads)
        sift(state, _temperature(count, in_plane), Schedule(sifting, deadline, "sifting", options.progress))
        best = min(best, state, key=cost)
    return best


def _reheat(best: State, times: int, deadline: float | None) -> State:
    """On a small graph, many short anneals find better basins than one long one."""
    if best.dag.node_count <= _MOST_REHEATED:
        for _ in range(times):
            state = best.branch(1)
            sift(state, _REHEAT_TEMPERATURE, Schedule(_REHEAT_WORK_PER_NODE * best.dag.node_count, deadline))
            best = min(best, state, key=State.cost)
    return best


def _temperature(count: int, in_plane: bool) -> tuple[float, float]:
    """In fips, at the start and the end. In the plane a move passes many fips, the more in a larger graph."""
    heat = min(0.7 + count / 200, 30) if in_plane else min(0.7 + count / 500, 3)
    return heat, max(heat / 30, 0.1)


def _race(
    entries: list[tuple[State, Gait]], work: float, options: Options, deadline: float | None
) -> tuple[State, Gait]:
    """A short descent from each start. Which basin a descent falls into matters more than its length."""

    def run(entry: tuple[State, Gait]) -> int:
        descend(*entry, Schedule(work, deadline))
        return entry[0].cost()

    entries = [(start.branch(1), gait) for start, gait in entries]
    return entries[int(np.argmin(map_threads(run, entries, options.threads)))]


def _cost_without_fips(state: State, cost: int) -> int:
    """The cost at which a search can stop, or 0 where costs are sampled."""
    if state.dag.node_count > SAMPLE:
        return 0
    fips = count_fips(state.dag, state.ranks(), state.weights)
    return cost - fips.value if fips.exact else 0
