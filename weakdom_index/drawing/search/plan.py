"""How a search spends its effort: routes race for a short while, and the winner gets most of the work."""

from itertools import cycle, islice, product
from math import inf
from typing import NamedTuple

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ..budget import is_past, part_way
from ..options import Options
from .carry import carry_over
from .clearing import clear_nodes, sheltered_drawings
from .descent import Gait, descend
from .schedule import Schedule, step_work
from .sifting import sift
from .starts import first_drawings
from .state import State, fip_gauge


class Allowance(NamedTuple):
    """A fixed amount of work, shared by all of a graph's searches, and a number of steps for each search.

    A small graph cannot use all that, and stops after ``most_sweeps`` steps in each dimension. A drawing
    that is left with few fips is then sifted some more times, as ``reheats`` says.
    """

    fixed: int
    steps: int
    most_sweeps: int
    reheats: int

    def work(self, dag: Dag, dimensions: int, share: float) -> float:
        most_steps = dimensions * self.most_sweeps * min(1, dag.node_count / 1000)
        return min(share * self.fixed + self.steps * step_work(dag), most_steps * step_work(dag))


ALLOWANCES = {
    "fast": Allowance(0, 0, 0, 0),
    "balanced": Allowance(24_000_000, 150, 2_000, 10),
    "thorough": Allowance(136_000_000, 850, 40_000, 100),
    "exact": Allowance(24_000_000, 150, 2_000, 100),
}


class Route(NamedTuple):
    """A way to spend work: a share of it on descent, and the rest on sifting. The heat is in fips."""

    gait: Gait | None = None
    descent_share: float = 0.0
    least_heat: float = 0.25


# Sifting alone leaves up to twice descent's fips in the plane, so only gaits race there.
_PLANE_GAITS = [Gait((0.8, 0.001), (4, 1), 8), Gait((0.8, 0.001), (4, 2), 4), Gait((0.8, 0.001), (2, 1), 16)]
_PLANE_ROUTES = [Route(gait, 1.0) for gait in _PLANE_GAITS]
_PLANE_RACE_SHARE, _PLANE_SIFTING_SHARE = 0.3, 0.15
# In space either route can leave under half of the other's fips, and a tenth of the work tells which.
# Descent leaves the fine scale to sifting: a last window of 0.002 gave 11% more fips.
_SPACE_ROUTES = [Route(), Route(Gait((0.6, 0.02), (16, 12), 24), 0.5)]
_SPACE_RACE_SHARE = 0.2
_RUNNER_SWEEPS = 80
_POLISHING_SHARE = 0.3
# A reheat removes a handful of fips. Ten take the planted orders drawn with none from 83% to over 90%.
_REHEAT, _FEW_FIPS = Route(least_heat=6), 1000
_REHEAT_WORK_PER_RANK, _MOST_REHEAT_WORK = 250, 1_000_000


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

    ``share`` is this DAG's part of the effort's fixed work. ``start``, as ``carry_over`` takes it, is a
    drawing to improve on.
    """
    allowance = ALLOWANCES[options.effort]
    polishing = options.polishing and start is not None
    work = allowance.work(dag, options.dimensions, share) * (_POLISHING_SHARE if polishing else 1)
    rng = np.random.default_rng(options.seed)
    stakes = np.ones(dag.node_count, np.int64) if weights is None else weights
    weights = None if weights is None else np.maximum(weights, 1)
    given = [] if start is None else [carry_over(dag, start).T]
    firsts = given if polishing else first_drawings(dag, weights, options.dimensions, rng, choosy=work > 0)
    if is_past(deadline) or (work == 0 and options.objective == "fips"):
        return np.ascontiguousarray((given or firsts)[0].T)

    def states(drawings: list[Ints]) -> list[State]:
        return [State(dag, np.maximum(stakes, 1), rows.copy(), rng, options.threads) for rows in drawings]

    if options.objective == "fips":
        runs = _Runs(states(firsts), states(given), work, options, deadline)
        return runs.improve(round(share * allowance.reheats)).ranks()
    if not polishing:
        given += [firsts[0], *(sheltered_drawings(dag, firsts[0]) if options.dimensions > 2 else [])]
        if work:
            runs = _Runs(states(firsts), [], work, options, part_way(deadline, 0.4))
            given.append(runs.improve(reheats=0).ranks().T)
    return clear_nodes(states(given), stakes, work, deadline, options.progress)


class _Runs:
    """Runs that set out from first drawings, and keep the best drawing that they are given or meet."""

    def __init__(
        self, firsts: list[State], given: list[State], work: float, options: Options, deadline: float | None
    ) -> None:
        self._firsts, self._left, self._options, self._deadline = firsts, work, options, deadline
        self._fips = fip_gauge(firsts[0])
        self._best = min([firsts[0], *given], key=self._fips)

    def improve(self, reheats: int) -> State:
        if self._options.dimensions == 2:
            sifting = _PLANE_SIFTING_SHARE * self._left
            route = self._race(_PLANE_ROUTES, 0 if self._options.polishing else _PLANE_RACE_SHARE, 0)
            self._run(self._best, route, self._left - sifting)
            self._run(self._best, Route(), sifting)
        else:
            route = self._race(_SPACE_ROUTES, _SPACE_RACE_SHARE, len(_SPACE_ROUTES))
            # A short run may have frozen in a poor basin, which only the first drawing's heat will melt.
            self._run(self._best, route, self._left, self._fips(self._firsts[0]))
        reheat_work = min(_REHEAT_WORK_PER_RANK * self._best.rows.size, _MOST_REHEAT_WORK)
        for _ in range(reheats if self._fips(self._best) <= _FEW_FIPS else 0):
            self._run(self._best, _REHEAT, reheat_work)
        return self._best

    def _race(self, routes: list[Route], share: float, least_runners: int) -> Route:
        """The route of the best short run, or the first route if there is no work for a race."""
        full_run = _RUNNER_SWEEPS * self._options.dimensions * step_work(self._best.dag)
        runners = max(int(share * self._left / full_run) // 2 * 2, least_runners)
        if not runners:
            return routes[0]
        each = min(full_run, share * self._left / runners)
        entries = islice(cycle(product(self._firsts, routes)), runners)
        return min(entries, key=lambda entry: self._run(entry[0], entry[1], each))[1]

    def _run(self, state: State, route: Route, work: float, fips: float | None = None) -> float:
        """The fips at the end of a route, unless the search is over. ``fips`` sets the heat at its start."""
        if self._fips(self._best) == 0 or is_past(self._deadline):
            return inf
        if route.gait:
            state, fips = state.branch(), None
            descend(state, route.gait, self._schedule(work * route.descent_share, "descending"))
            self._best = min(self._best, state, key=self._fips)
        if route.descent_share < 1:
            state, fips = state.branch(), fips or self._fips(state)
            sift(state, fips, route.least_heat, self._schedule(work * (1 - route.descent_share), "sifting"))
            self._best = min(self._best, state, key=self._fips)
        return self._fips(state)

    def _schedule(self, work: float, phase: str) -> Schedule:
        ends = part_way(self._deadline, work / max(self._left, work))
        self._left -= work
        return Schedule(work, ends, phase, self._options.progress)
