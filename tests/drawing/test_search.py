"""The local search, on graphs that are too large for a proof."""

import time

import networkx as nx
import numpy as np
import pytest

import weakdom_index as wd
from benchmarks.drawing.feline import feline_ranks
from weakdom_index.drawing import primes
from weakdom_index.drawing.fips.counting import count_fips
from weakdom_index.drawing.options import EFFORTS, Options
from weakdom_index.drawing.search import carry_over, plan, search
from weakdom_index.drawing.search.descent import Gait, descend
from weakdom_index.drawing.search.schedule import Schedule, step_work
from weakdom_index.drawing.search.sifting import Sifter, sift
from weakdom_index.drawing.search.starts import first_drawings
from weakdom_index.drawing.search.state import SAMPLE, State, fip_gauge

from .. import families
from . import oracles


def assert_topological(dag, ranks):
    assert (np.sort(ranks, axis=0) == np.arange(dag.node_count)[:, None]).all()
    sources, targets = dag.down.pairs()
    assert (ranks[sources] < ranks[targets]).all()


def dominated_weight(ranks, weights):
    return int(weights @ (ranks[:, None] < ranks[None]).all(axis=2) @ weights)


def first_state(dag, dimensions, weights=None, threads=None):
    rng = np.random.default_rng(0)
    rows = first_drawings(dag, weights, dimensions, rng, choosy=False)[0]
    return State(dag, np.ones(dag.node_count, np.int64) if weights is None else weights, rows, rng, threads)


@pytest.mark.parametrize("dimensions", [2, 3, 4, 5, 8, 11])
@pytest.mark.parametrize("effort", ["fast", "balanced"])
def test_every_dimension_is_a_topological_order(dimensions, effort):
    for seed, count in enumerate([2, 3, 7, 64, 65, 130]):
        dag = families.as_dag(families.random_dag(count, 4 / (count + 3), seed))
        weights = np.random.default_rng(seed).integers(1, 10 ** (seed + 1), count) if seed % 2 else None
        assert_topological(dag, search(dag, weights, Options(dimensions, effort, seed)))


@pytest.mark.parametrize(("size", "attained"), [(5, 77), (6, 439), (7, 2229)])
def test_boolean_lattices_come_near_the_best_known(size, attained):
    assert wd.draw(families.boolean_lattice(size)).fips <= 1.1 * attained


def test_small_graphs_come_near_their_proved_minimum():
    found = least = 0
    for seed in range(5):
        graph = families.random_dag(22, 0.2, seed)
        dag = families.as_dag(graph)
        found += count_fips(dag, search(dag, None, Options(2, "thorough"))).value
        least += wd.draw(graph, effort="exact").fips
    assert 0 < least <= found <= 1.05 * least


def test_more_effort_and_more_dimensions_leave_fewer_fips_than_feline():
    graph = families.sparse_dag(400, 900, 0)
    dag = families.as_dag(graph)
    feline = count_fips(dag, feline_ranks(dag)).value
    fast, balanced, spacious = wd.draw(graph, 2, "fast"), wd.draw(graph, 2), wd.draw(graph, 4)
    assert 3 * spacious.fips < balanced.fips < min(fast.fips, feline / 2)
    assert balanced.fips == len(oracles.fips_of(graph, balanced))


@pytest.mark.parametrize(("count", "dimensions"), [(150, 3), (300, 3), (150, 4), (200, 4)])
def test_a_planted_order_is_drawn_with_no_fip(count, dimensions):
    graph = families.planted_order(count, dimensions, 0)
    assert oracles.fips_of(graph, wd.draw(graph, dimensions)) == set()


def test_a_near_tree_keeps_a_small_share_of_its_first_fips():
    dag = families.as_dag(families.near_tree(3000, 0.03, 0))
    first, found = (search(dag, None, Options(4, effort), share=0.1) for effort in ("fast", "balanced"))
    assert count_fips(dag, found).value < 0.1 * count_fips(dag, first).value


@pytest.mark.parametrize("objective", ["fips", "nodes"])
@pytest.mark.parametrize("dimensions", [2, 4])
@pytest.mark.parametrize("search_is_poor", [False, True])
def test_more_effort_never_draws_worse(monkeypatch, search_is_poor, dimensions, objective):
    def poor_search(dag, weights, options, **more):
        ranks = search(dag, weights, options, **more)
        return ranks if options.effort == "fast" else ranks[:, [0] * dimensions]

    # With equal and scant work, a higher effort that began afresh would lose half of the time.
    for effort in "balanced", "thorough":
        monkeypatch.setitem(plan.ALLOWANCES, effort, plan.Allowance(0, 8, 1000, 0))
        monkeypatch.setitem(primes.LIMITS, effort, primes.LIMITS["fast"])
    if search_is_poor:
        monkeypatch.setattr(primes, "search", poor_search)
    for seed in range(4):
        graph = families.with_shortcuts(families.sparse_dag(80, 160, seed), 0.1, seed)
        drawings = [wd.draw(graph, dimensions, effort, objective=objective) for effort in EFFORTS[:3]]
        found = [oracles.fips_of(graph, drawing) for drawing in drawings]
        costs = [len(fips if objective == "fips" else set().union(*fips)) for fips in found]
        assert costs == sorted(costs, reverse=True)
        assert [drawing.fips for drawing in drawings] == list(map(len, found))


def test_the_gauge_gives_the_fips_of_a_state_either_way_up():
    graph = families.sparse_dag(100, 250, 8)
    first = first_state(families.as_dag(graph), 3)
    gauge, state = fip_gauge(first), first
    paths = nx.transitive_closure_dag(graph).number_of_edges()
    for _ in range(6):
        state = state.branch()
        sift(state, 0, 5, Schedule(1))
        assert gauge(state) == dominated_weight(state.ranks(), first.weights) - paths


def test_heavy_nodes_get_fewer_fips():
    dag = families.as_dag(families.sparse_dag(300, 700, 1))
    weights = np.where(np.arange(300) % 20 == 0, 100, 1)
    aware, blind = (search(dag, given, Options()) for given in (weights, None))
    assert count_fips(dag, aware, weights).value < 0.6 * count_fips(dag, blind, weights).value


@pytest.mark.parametrize("dimensions", [2, 3])
def test_threads_do_not_change_the_result_but_seeds_do(dimensions):
    dag = families.as_dag(families.sparse_dag(1600, 3000, 2))
    one, four, other = (
        search(dag, None, Options(dimensions, seed=seed, threads=threads), share=0.15)
        for seed, threads in [(0, 1), (0, 4), (1, 4)]
    )
    assert np.array_equal(one, four)
    assert not np.array_equal(one, other)


@pytest.mark.parametrize("dimensions", [2, 3, 5])
def test_cold_sifting_never_adds_weight(dimensions):
    dag = families.as_dag(families.sparse_dag(200, 500, 3))
    weights = np.random.default_rng(0).integers(1, 50, 200)
    state = first_state(dag, dimensions, weights)
    sifter, costs = Sifter(state, additive=False), []
    for turn in range(12):
        costs.append(dominated_weight(state.ranks(), weights))
        sifter.sweep(turn % dimensions, weights.astype(np.int16), 0)
    assert costs == sorted(costs, reverse=True)
    assert costs[-1] < costs[0]


def test_both_methods_improve_a_graph_too_large_for_short_ranks():
    count = SAMPLE + 3000
    dag = families.as_dag(families.sparse_dag(count, 2 * count, 4))
    state = first_state(dag, 2)
    gauge = fip_gauge(state)
    fips, sampled = [count_fips(dag, state.ranks()).value], [gauge(state.branch())]
    for improve in (
        lambda: descend(state, Gait((0.5, 0.05), (4, 1), 8), Schedule(20 * step_work(dag))),
        lambda: sift(state, 0, 0.1, Schedule(1)),
    ):
        improve()
        assert_topological(dag, state.ranks())
        fips.append(count_fips(dag, state.ranks()).value)
        sampled.append(gauge(state.branch()))
    assert fips[0] > fips[1] > fips[2]
    assert sampled[0] > sampled[1] > sampled[2]
    assert sampled == pytest.approx(fips, rel=0.1)


def test_a_deadline_that_has_passed_still_gives_a_drawing():
    dag = families.as_dag(families.sparse_dag(500, 1200, 5))
    assert_topological(dag, search(dag, None, Options(3, "thorough"), deadline=time.monotonic() - 1))


def test_progress_is_reported_and_can_interrupt():
    phases = []

    def progress(phase, done, total):
        phases.append(phase)
        assert 0 <= done <= total
        if phase == "sifting":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        wd.draw(families.sparse_dag(300, 700, 6), progress=progress)
    assert phases.count("descending") > 10


def test_carrying_over_keeps_a_valid_drawing_and_mends_a_broken_one():
    graph = families.sparse_dag(200, 400, 7)
    ranks = search(families.as_dag(graph), None, Options(3, "fast"))
    assert np.array_equal(carry_over(families.as_dag(graph), ranks), ranks)
    late, early = next(
        (u, v) for u, v in nx.non_edges(graph) if ranks[u, 0] > ranks[v, 0] and not nx.has_path(graph, v, u)
    )
    graph.add_edges_from([(late, early), (200, 0), (1, 201)])
    graph.add_node(202)
    dag = families.as_dag(graph)
    assert_topological(dag, carry_over(dag, np.concatenate([ranks, np.full((3, 3), -1, np.int32)])))
