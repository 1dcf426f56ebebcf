"""Exact answers for small quotients, from python-sat's Glucose."""

import signal
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ..budget import Budget, GaveUp, TooLarge
from ..options import Options
from .cores import Cores
from .encoding import Encoding

MOST_NODES = 1000
MOST_CLAUSES = 10_000_000

_SOLVER = "glucose4"
_SLICE = 200_000
_HURRIED_CONFLICTS = 50
# What the Python around the solver costs, in propagations.
_CLAUSE_WORK = 5
_CALL_WORK = 100


class _Oracle:
    """A solver that searches in slices, between which a budget, a deadline or Ctrl-C can stop it."""

    def __init__(self, solver: Any, budget: Budget, last_variable: int) -> None:
        self.last_variable = last_variable
        self._solver = solver
        self._budget = budget
        self._propagations = 0

    def add(self, clauses: list[list[int]]) -> None:
        self._budget.spend(len(clauses) * _CLAUSE_WORK)
        self._solver.append_formula(clauses)

    def load(self, batches: Iterable[Ints]) -> None:
        for clauses in batches:
            self.add(clauses.tolist())

    def core(self) -> list[int]:
        return self._solver.get_core() or []

    def model(self) -> list[int]:
        return self._solver.get_model() or []

    def solve(self, assumptions: list[int], hurried: bool = False) -> bool | None:
        self._budget.spend(_CALL_WORK + len(assumptions))
        while True:
            self._solver.conf_budget(_HURRIED_CONFLICTS if hurried else -1)
            self._solver.prop_budget(_SLICE)
            # In this mode the solver releases the GIL and leaves Python's signal handler in place.
            answer: bool | None = self._solver.solve_limited(assumptions, expect_interrupt=True)
            before, self._propagations = self._propagations, self._solver.accum_stats()["propagations"]
            self._budget.work -= self._propagations - before
            if self._propagations // _SLICE > before // _SLICE:
                self._budget.tick()
            if answer is not None or hurried:
                return answer
            self._budget.spend(0)


@contextmanager
def _ordinary_interrupts() -> Iterator[None]:
    """The counter builder catches Ctrl-C in C, raises its own error, and leaves the signal unusable."""
    import pycard  # type: ignore[import-not-found]

    try:
        yield
    except pycard.error as error:
        if "keyboard interrupt" not in str(error):
            raise
        signal.signal(signal.SIGINT, signal.getsignal(signal.SIGINT) or signal.default_int_handler)
        if hasattr(signal, "pthread_sigmask"):
            signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
        raise KeyboardInterrupt from None


@contextmanager
def _drawings(dag: Dag, dimensions: int, budget: Budget) -> Iterator[tuple[Encoding, _Oracle]]:
    """A solver whose models are the drawings of a DAG, once it is given the cycle clauses too."""
    from pysat.solvers import Solver

    if dag.node_count > MOST_NODES:
        raise TooLarge
    if dag.node_count**2 * _CLAUSE_WORK > budget.work:
        raise GaveUp
    encoding = Encoding(dag, dimensions)
    if encoding.clause_count > MOST_CLAUSES:
        raise TooLarge
    # A formula that takes much of the budget to load would not be solved with the rest.
    if 10 * encoding.clause_count * _CLAUSE_WORK > budget.work:
        raise GaveUp
    with Solver(name=_SOLVER) as solver:
        oracle = _Oracle(solver, budget, encoding.variable_count)
        oracle.load([*encoding.edge_clauses(), encoding.symmetry_clauses()])
        yield encoding, oracle


def find_faithful(dag: Dag, dimensions: int, budget: Budget) -> Ints | None:
    """Ranks with no fip, or None if there are none. Ids must be topological. Raises GaveUp."""
    with _drawings(dag, dimensions, budget) as (encoding, oracle):
        oracle.load([encoding.fip_clauses()[2]])
        return _drawing_by(lambda: bool(oracle.solve([])), encoding, oracle)


def minimise(
    dag: Dag, weights: Longs, options: Options, budget: Budget, known_cost: int | None = None
) -> tuple[Ints | None, int]:
    """Ranks of the least cost, and that cost. Ids must be topological.

    The ranks are None, and the cost is a lower bound, if the budget runs out or the bound reaches
    ``known_cost``. Raises GaveUp if the search cannot even start.
    """
    with _drawings(dag, options.dimensions, budget) as (encoding, oracle), _ordinary_interrupts():
        cores = Cores(oracle, _wishes(encoding, oracle, weights, options.objective))
        try:
            return _drawing_by(lambda: cores.tighten(known_cost), encoding, oracle), cores.bound
        except GaveUp:
            return None, cores.bound


def _drawing_by(solve: Callable[[], bool], encoding: Encoding, oracle: _Oracle) -> Ints | None:
    """The cycle clauses are most of the formula and seldom refute anything, so they wait for a model."""
    if not solve():
        return None
    ranks = encoding.ranks(oracle.model())
    if ranks is not None:
        return ranks
    oracle.load(encoding.cycle_clauses())
    return encoding.ranks(oracle.model()) if solve() else None


def _wishes(encoding: Encoding, oracle: _Oracle, weights: Longs, objective: str) -> dict[int, int]:
    """Literals and their costs: that an ordered pair is no fip, or that a node is in none."""
    lows, highs, clauses = encoding.fip_clauses()
    by_node = objective == "nodes"
    costs = weights if by_node else weights[lows] * weights[highs]
    wishes = oracle.last_variable + 1 + np.arange(len(costs), dtype=np.int32)
    oracle.last_variable += len(costs)
    owners = (wishes[lows], wishes[highs]) if by_node else (wishes,)
    oracle.load(np.column_stack([clauses, -owner]) for owner in owners)
    # Cores are to be made of pairs with few conflicts, which spares the others for further cores.
    order = np.arange(len(costs)) if by_node else encoding.conflicts[lows, highs].argsort(kind="stable")
    order = order[costs[order] > 0]
    return dict(zip(wishes[order].tolist(), costs[order].tolist(), strict=True))
