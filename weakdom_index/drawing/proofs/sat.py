"""Exact answers for small quotients, from python-sat's Glucose and RC2."""

import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ..budget import Budget, GaveUp, TooLarge
from ..options import Options
from .encoding import Encoding

MOST_NODES = 1000
MOST_CLAUSES = 10_000_000

_SOLVER = "glucose4"
_SLICE = 200_000
# What the Python around the solver costs, in propagations.
_CLAUSE_WORK = 5
_CALL_WORK = 100


class _Oracle:
    """A solver that searches in slices, between which a budget, a deadline or Ctrl-C can stop it."""

    def __init__(self, solver: Any, budget: Budget) -> None:
        self._solver = solver
        self._budget = budget
        self._propagations = 0
        self._impatient = False
        self.is_enough: Callable[[], bool] = lambda: False

    def __getattr__(self, name: str) -> Any:
        return getattr(self._solver, name)

    def conf_budget(self, budget: int = -1) -> None:
        """RC2 sets a budget for the calls that it can do without; those get a single slice."""
        self._impatient = budget > 0

    def solve(self, assumptions: Sequence[int] = ()) -> bool | None:
        self._impatient = False
        return self.solve_limited(assumptions)

    def solve_limited(self, assumptions: Sequence[int] = (), expect_interrupt: bool = True) -> bool | None:
        if self.is_enough():
            raise GaveUp
        self._budget.spend(_CALL_WORK + len(assumptions))
        while True:
            self._solver.prop_budget(_SLICE)
            # In this mode the solver releases the GIL and leaves Python's signal handler in place.
            answer: bool | None = self._solver.solve_limited(assumptions, expect_interrupt=True)
            before, self._propagations = self._propagations, self._solver.accum_stats()["propagations"]
            self._budget.work -= self._propagations - before
            if self._propagations // _SLICE > before // _SLICE:
                self._budget.tick()
            if answer is not None or self._impatient:
                return answer
            self._budget.spend(0)


@contextmanager
def _ordinary_interrupts() -> Iterator[None]:
    """RC2's counter builder catches Ctrl-C in C, raises its own error, and leaves the signal unusable."""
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
    """A solver whose models are the drawings of a DAG."""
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
        for clauses in encoding.order_clauses():
            budget.spend(len(clauses) * _CLAUSE_WORK)
            solver.append_formula(clauses.tolist())
        yield encoding, _Oracle(solver, budget)


def find_faithful(dag: Dag, dimensions: int, budget: Budget) -> Ints | None:
    """Ranks with no fip, or None if there are none. Ids must be topological. Raises GaveUp."""
    with _drawings(dag, dimensions, budget) as (encoding, oracle):
        oracle.append_formula(encoding.fip_clauses()[2].tolist())
        return encoding.ranks(oracle.get_model()) if oracle.solve() else None


def minimise(
    dag: Dag, weights: Longs, options: Options, budget: Budget, known_cost: int | None = None
) -> tuple[Ints | None, int]:
    """Ranks of the least cost, and that cost. Ids must be topological.

    The ranks are None, and the cost is a lower bound, if the budget runs out or the bound reaches
    ``known_cost``. Raises GaveUp if the search cannot even start.
    """
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    with _drawings(dag, options.dimensions, budget) as (encoding, oracle):
        lows, highs, clauses = encoding.fip_clauses()
        costs = weights if options.objective == "nodes" else weights[lows] * weights[highs]
        selectors = encoding.variable_count + 1 + np.arange(len(costs))
        for owners in (lows, highs) if options.objective == "nodes" else (slice(None),):
            oracle.append_formula(np.column_stack([clauses, -selectors[owners]]).tolist())
        formula = WCNF()
        formula.nv = encoding.variable_count + len(selectors)
        formula.soft = selectors[costs > 0, None].tolist()
        formula.wght = costs[costs > 0].tolist()
        algorithm = RC2Stratified if len(set(formula.wght)) > 1 else RC2
        with algorithm(formula, solver=_SOLVER, exhaust=True, minz=True) as maxsat, _ordinary_interrupts():
            # Soft clauses of one literal put nothing into RC2's own solver, so ours can take its place.
            maxsat.oracle.delete()
            maxsat.oracle = oracle
            oracle.is_enough = lambda: maxsat.cost == known_cost
            try:
                model = maxsat.compute()
            except GaveUp:
                return None, maxsat.cost
            return encoding.ranks(model), maxsat.cost
