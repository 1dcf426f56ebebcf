"""What happens when work, time or patience runs out."""

import signal
from math import inf

import networkx as nx
import pycard
import pytest

from tests import families
from tests.drawing.oracles import checked_ranks, fips_of
from weakdom_index.drawing import draw, layout, primes
from weakdom_index.drawing.proofs import sat
from weakdom_index.drawing.search import plan
from weakdom_index.errors import InputError

HARD = families.random_dag(70, 0.07, 0)


@pytest.fixture
def little_work(monkeypatch):
    for effort in "balanced", "exact":
        monkeypatch.setitem(primes.LIMITS, effort, primes.Limits(inf, 1, 0, 0))
    monkeypatch.setitem(plan.ALLOWANCES, "exact", plan.ALLOWANCES["balanced"])


def test_hard_module_goes_to_the_search_and_is_not_called_optimal():
    drawing = draw(HARD)
    assert 0 < drawing.lower_bound < drawing.fips == len(fips_of(HARD, drawing))
    assert not drawing.optimal


@pytest.mark.parametrize("search_is_poor", [False, True])
def test_exact_effort_goes_on_where_balanced_stops(little_work, monkeypatch, search_is_poor):
    graph = families.grid(3, 3, 3)
    if search_is_poor:
        monkeypatch.setattr(primes, "search", lambda dag, *_, **__: dag.order[:, None].repeat(2, axis=1))
    assert not draw(graph).optimal
    drawing = draw(graph, effort="exact")
    assert (drawing.fips, len(fips_of(graph, drawing)), drawing.optimal) == (27, 27, True)


@pytest.mark.parametrize("time_limit", [0, 0.5])
def test_time_limit_returns_the_best_drawing_so_far(time_limit):
    drawing = draw(HARD, effort="exact", time_limit=time_limit)
    assert drawing.lower_bound < drawing.fips == len(fips_of(HARD, drawing))
    assert not drawing.optimal


@pytest.fixture
def ctrl_c():
    """A shell starts its background jobs with this signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_stops_an_exact_search(little_work, ctrl_c):
    reports = []

    def interrupt_within_the_solver(phase, done, total):
        reports.append(phase)
        if reports.count("proving") == 4:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        draw(HARD, effort="exact", progress=interrupt_within_the_solver)
    assert draw(families.chevron(), effort="exact").optimal


def test_ctrl_c_that_the_solver_library_catches_is_a_keyboard_interrupt(monkeypatch):
    def interrupted(*arguments):
        raise pycard.error("Caught keyboard interrupt")

    monkeypatch.setattr(pycard, "itot_new", interrupted)
    with pytest.raises(KeyboardInterrupt):
        draw(families.grid(3, 3, 3))


@pytest.mark.parametrize("limit", ["MOST_NODES", "MOST_CLAUSES"])
def test_exact_effort_refuses_what_it_could_never_prove_unless_time_is_limited(monkeypatch, limit):
    monkeypatch.setattr(sat, limit, 5)
    graph = families.grid(3, 3, 3)
    with pytest.raises(InputError, match="25 children is too large"):
        draw(graph, effort="exact")
    assert not draw(graph, effort="exact", time_limit=0.5).optimal


def test_many_unproved_modules_share_a_few_searches(monkeypatch):
    shares, search = [], primes.search

    def recording_search(dag, weights, options, *, share, **more):
        shares.append(share)
        return search(dag, weights, options, share=share, **more)

    monkeypatch.setattr(primes, "search", recording_search)
    graph = nx.disjoint_union_all([families.random_dag(20, 0.2, seed) for seed in range(40)])
    drawing = draw(graph, effort="fast")
    assert len(shares) < 10
    assert sum(shares) == pytest.approx(1)
    assert 20 < drawing.lower_bound <= drawing.fips == len(fips_of(graph, drawing))


def test_series_parallel_order_needs_no_work_on_its_shortcuts(monkeypatch):
    monkeypatch.setitem(layout._REDUCTION_WORK, "fast", (0, 0))
    for seed in range(20):
        graph = families.with_shortcuts(families.composition(60, seed), 0.2, seed)
        drawing = draw(graph, effort="fast")
        assert (drawing.tree_is_complete, drawing.fips, fips_of(graph, drawing)) == (True, 0, set())


def test_counts_are_true_whatever_is_left_of_the_shortcuts(monkeypatch):
    monkeypatch.setitem(layout._REDUCTION_WORK, "fast", (0, 0))
    for seed in range(300):
        graph = families.random_dag(5 + seed % 6, 0.4, seed)
        drawing = draw(graph, effort="fast")
        assert drawing.lower_bound <= draw(graph).fips <= drawing.fips == len(fips_of(graph, drawing))


def test_partial_tree_is_reported_and_claims_no_false_bound(monkeypatch):
    monkeypatch.setitem(layout._REDUCTION_WORK, "fast", (0, 0))
    for seed in range(20):
        graph = families.with_shortcuts(families.composition(60, seed, [families.fence(4)]), 0.2, seed)
        drawing = draw(graph, effort="fast")
        checked_ranks(graph, drawing)
        assert (drawing.tree_is_complete, drawing.lower_bound) == (False, 0)
        assert drawing.fips == len(fips_of(graph, drawing))
