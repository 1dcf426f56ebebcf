"""Our MaxSAT loop, against python-sat's."""

import random
from math import inf

import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF
from pysat.solvers import Solver

from weakdom_index.drawing.budget import Budget
from weakdom_index.drawing.proofs import sat
from weakdom_index.drawing.proofs.cores import Cores


@pytest.mark.parametrize("heaviest", [1, 4, 1000])
def test_least_cost_of_a_random_hitting_set(heaviest):
    for seed in range(40):
        rng, variables = random.Random(seed), range(1, 19)
        clauses = [[-v for v in rng.sample(variables, rng.randint(1 + (seed > 5), 4))] for _ in range(45)]
        wishes = {variable: rng.randint(1, heaviest) for variable in variables}
        formula = WCNF()
        formula.extend(clauses)
        formula.extend([[wish] for wish in wishes], weights=list(wishes.values()))
        with RC2(formula) as reference, Solver(name="glucose4", bootstrap_with=clauses) as solver:
            reference.compute()
            cores = Cores(sat._Oracle(solver, Budget(inf, None), len(variables)), dict(wishes))
            assert cores.tighten(None)
            paid = sum(cost for wish, cost in wishes.items() if -wish in solver.get_model())
            assert cores.bound == paid == reference.cost
