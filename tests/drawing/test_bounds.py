import random
from itertools import islice

import numpy as np
import pytest

from tests import families
from tests.drawing.oracles import COSTS, brute_force, fips_of
from tests.drawing.test_minimum import has_few_orders, random_weights
from weakdom_index.drawing import draw
from weakdom_index.drawing.bounds import packing
from weakdom_index.drawing.layout import Layout


def forced_cost(graph, dimensions, weights=None, objective="fips", work=50_000):
    weight = np.array([(weights or {}).get(node, 1) for node in range(len(graph))], np.int64)
    return packing.forced_cost(families.as_dag(graph), weight, dimensions, work, objective)


def two_layers(side, density, seed):
    rng = random.Random(seed)
    edges = [(low, side + high) for low in range(side) for high in range(side) if rng.random() < density]
    return families.digraph(2 * side, edges)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("objective", ["fips", "nodes"])
def test_packing_never_exceeds_brute_force(objective, weighted):
    graphs = (families.random_dag(7, 0.35, seed) for seed in range(10_000))
    forcing = (graph for graph in graphs if forced_cost(graph, 2, work=0) and has_few_orders(graph, 150))
    checked = 0
    for checked, graph in enumerate(islice(forcing, 8), 1):
        weights = random_weights(graph, checked) if weighted else None
        assert 0 < forced_cost(graph, 2, weights, objective) <= brute_force(graph, 2, weights, objective)
    assert checked == 8


@pytest.mark.parametrize("objective", ["fips", "nodes"])
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("dimensions", [2, 3])
def test_packing_never_exceeds_the_minimum(monkeypatch, dimensions, weighted, objective):
    bounds = least = 0
    for seed in range(60):
        graph = two_layers(6, 0.75, seed) if seed % 2 else families.random_dag(14, 0.25, seed)
        weights = {node: 1 + (node * seed) % 5 * 7 ** (seed % 7) for node in graph} if weighted else None
        drawing = draw(graph, dimensions, "exact", weights=weights, objective=objective)
        minimum = COSTS[objective](fips_of(graph, drawing), weights)
        for terminals in 14, 5:
            monkeypatch.setattr(packing, "_BLOCK_PAIRS", 14 * terminals)
            bound = forced_cost(graph, dimensions, weights, objective)
            assert bound <= minimum
            bounds, least = bounds + (bound > 0), least + (minimum > 0)
    assert bounds >= least / 3 > 0


def test_just_the_three_posets_of_six_points_and_dimension_three_have_a_bound():
    assert sorted(forced_cost(poset, 2) for poset in families.posets(6))[-4:] == [0, 1, 1, 1]


def test_a_pair_is_not_charged_again_in_a_later_block(monkeypatch):
    # Three arms of a spider have one fip between them, and obstructions at every distance from the centre.
    arms = families.digraph(19, [(0, 1), (0, 7), (0, 13)])
    for first in 1, 7, 13:
        arms.add_edges_from((first + high, first + low) for low, high in families.fence(6).edges)
    minimum = draw(arms, effort="exact").fips
    for terminals in range(3, 20):
        monkeypatch.setattr(packing, "_BLOCK_PAIRS", 19 * terminals)
        assert forced_cost(arms, 2, work=500_000) <= minimum
    assert forced_cost(arms, 2, work=500_000) > 0


def test_bound_follows_the_weights():
    graph = families.standard_example(7)
    assert forced_cost(graph, 2, {0: 10**4, 7: 10**4}) == 5
    graph = families.sparse_dag(60, 130, 0)
    light, heavy = (forced_cost(graph, 2, dict.fromkeys(graph, weight), work=10**6) for weight in (1, 1000))
    assert heavy == pytest.approx(light * 1000**2, rel=0.1)


def test_a_full_ledger_ends_the_packing(monkeypatch):
    graph = families.sparse_dag(600, 2500, 0)
    weights = dict.fromkeys(graph, 3) | dict.fromkeys(range(300), 2)
    roomy = forced_cost(graph, 2, weights, work=2 * 10**7)
    monkeypatch.setattr(packing, "_LEDGER_SLOTS", 0)
    assert 0 < forced_cost(graph, 2, weights, work=2 * 10**7) < roomy


def test_thorough_bound_is_near_the_count():
    graph = families.sparse_dag(150, 350, 0)
    balanced, thorough = (draw(graph, effort=effort) for effort in ("balanced", "thorough"))
    assert balanced.lower_bound < thorough.lower_bound < thorough.fips < 4 * thorough.lower_bound


@pytest.mark.parametrize("count", [30, 64, 200])
def test_packing_finds_nothing_in_an_order_of_dimension_two(count):
    assert not any(forced_cost(families.random_plane_order(count, seed), 2) for seed in range(10))


@pytest.mark.parametrize("dimensions", [2, 3, 8])
def test_packing_is_tight_on_a_standard_example(dimensions):
    assert forced_cost(families.standard_example(20), dimensions) == 20 - dimensions


def test_bounds_of_windows_add_up(monkeypatch):
    monkeypatch.setattr(packing, "_WINDOW", 12)
    graph = families.substitute(families.chain(5), [families.standard_example(6)] * 5)
    assert forced_cost(graph, 2) == 5 * 4


@pytest.mark.parametrize("effort", ["fast", "balanced"])
def test_unproved_drawing_has_a_real_bound(effort):
    graph = families.sparse_dag(300, 700, 0)
    drawing = draw(graph, effort=effort)
    assert 50 < drawing.lower_bound < drawing.fips == len(fips_of(graph, drawing))
    assert not drawing.optimal


def test_wrapped_ranks_get_a_count_and_a_bound_on_first_use():
    dag = families.as_dag(families.standard_example(5))
    layout = Layout.of_ranks(dag, np.tile(np.arange(10)[:, None], 2))
    assert (layout.fips.value, layout.lower_bound, layout.optimal, layout.k) == (25, 3, False, None)
