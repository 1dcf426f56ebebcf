"""Proved minima, against the paper's brute force and against known values."""

import random
from itertools import islice

import networkx as nx
import pytest

from tests import families
from tests.drawing.oracles import brute_force, checked_ranks, cost, fips_of
from tests.families import boolean_lattice, chain, chevron, crown, grid, incidence_order, standard_example
from weakdom_index.drawing import draw, modular_decomposition
from weakdom_index.drawing.proofs import sat

PAPER_CROWN = families.digraph(6, [(0, 3), (0, 4), (1, 3), (1, 5), (2, 4), (2, 5)])
PAPER_WEIGHTS = dict(enumerate([6, 1, 2, 9, 1, 1]))

KNOWN = {
    "4x5": (grid(4, 5), 2, 0),
    "chevron": (chevron(), 2, 1),
    **{f"S{n}-d{d}": (standard_example(n), d, n - d) for n in range(3, 7) for d in range(2, n + 1)},
    **{
        f"crown{n},{k}": (crown(n, k), 2, fips)
        for n, k, fips in [
            (3, 1, 2),
            (3, 2, 3),
            (3, 3, 4),
            (4, 1, 4),
            (4, 2, 6),
            (5, 1, 6),
            (5, 2, 9),
            (6, 1, 8),
        ]
    },
    "2x2x3": (grid(2, 2, 3), 2, 3),
    "2x2x4": (grid(2, 2, 4), 2, 6),
    "2x3x3": (grid(2, 3, 3), 2, 9),
    "2x3x4": (grid(2, 3, 4), 2, 18),
    "3x3x3": (grid(3, 3, 3), 2, 27),
    "B3": (boolean_lattice(3), 2, 1),
    "B4": (boolean_lattice(4), 2, 11),
    "B4-d3": (boolean_lattice(4), 3, 1),
    "K3": (incidence_order(3), 2, 1),
    "K4": (incidence_order(4), 2, 5),
    "K5": (incidence_order(5), 2, 13),
    "K5-d3": (incidence_order(5), 3, 1),
}


def assert_minimum(graph, dimensions, expected, weights=None, **options):
    drawing = draw(graph, dimensions, weights=weights, **options)
    assert (drawing.fips, drawing.lower_bound, drawing.optimal) == (expected, expected, True)
    assert cost(fips_of(graph, drawing), weights) == expected


def random_weights(graph, seed):
    rng = random.Random(seed)
    return {node: rng.randint(1, 9) for node in graph}


def has_few_orders(graph, most):
    return not list(islice(nx.all_topological_sorts(graph), most, most + 1))


@pytest.mark.parametrize("name", KNOWN)
def test_known_minimum_is_proved_at_default_effort(name):
    graph, dimensions, expected = KNOWN[name]
    assert_minimum(graph, dimensions, expected)
    assert_minimum(families.shuffled(graph, 1), dimensions, expected)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(("dimensions", "most_orders"), [(1, 2000), (2, 200), (3, 50)])
def test_random_dags_match_brute_force(dimensions, most_orders, weighted):
    graphs = (families.random_dag(4 + seed % 5, 0.4, seed) for seed in range(1000))
    for seed, graph in enumerate(islice((g for g in graphs if has_few_orders(g, most_orders)), 40)):
        weights = random_weights(graph, seed) if weighted else None
        assert_minimum(graph, dimensions, brute_force(graph, dimensions, weights), weights)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("outer", [chevron(), chevron().reverse(), standard_example(3)])
def test_substituted_modules_match_brute_force(outer, weighted):
    for place in outer:
        inner = chain(2) if place % 2 else families.digraph(2)
        graph = families.substitute(outer, [inner if node == place else chain(1) for node in outer])
        weights = random_weights(graph, place) if weighted else None
        assert_minimum(graph, 2, brute_force(graph, 2, weights), weights)


def test_minimum_of_a_nest_is_the_sum_over_its_quotients():
    inner = [chevron(), standard_example(3), chain(4), families.digraph(3), boolean_lattice(3), chain(2)]
    sizes = dict(enumerate(map(len, inner)))
    expected = brute_force(chevron(), 2, sizes) + sum(brute_force(module, 2) for module in inner)
    assert_minimum(families.shuffled(families.substitute(chevron(), inner), 0), 2, expected)


def test_weighted_crown_of_the_paper():
    assert_minimum(PAPER_CROWN, 2, 1, PAPER_WEIGHTS)
    assert set(draw(PAPER_CROWN, weights=PAPER_WEIGHTS).iter_fips()) == {(1, 4)}


def test_crown_of_the_paper_with_a_module_for_each_weight():
    modules = [chain(weight) for weight in PAPER_WEIGHTS.values()]
    modules[3] = families.substitute(chain(2), [standard_example(3), chain(3)])
    assert_minimum(families.substitute(PAPER_CROWN, modules), 2, 2)


@pytest.mark.parametrize("effort", ["fast", "balanced"])
@pytest.mark.parametrize("dimensions", [2, 3, 8])
def test_forests_and_series_parallel_orders_have_no_fip(effort, dimensions):
    forest, nest = families.random_forest(150, 0), families.composition(120, 0)
    for graph in forest, forest.reverse(), nest, families.with_shortcuts(nest, 0.3, 0):
        assert_minimum(graph, dimensions, 0, effort=effort)


@pytest.mark.parametrize("count", [5, 12, 40, 65, 130, 600])
def test_orders_of_dimension_two_have_no_fip(count, monkeypatch):
    monkeypatch.delattr(sat, "minimise")
    for seed in range(600 // count):
        assert_minimum(families.random_plane_order(count, seed), 2, 0)


@pytest.mark.parametrize("dimensions", [1, 2, 3])
@pytest.mark.parametrize("effort", ["fast", "balanced"])
def test_every_module_is_contiguous_in_every_dimension(dimensions, effort):
    graph = families.composition(150, 2, [chevron(), standard_example(4)])
    ranks = checked_ranks(graph, draw(graph, dimensions, effort))
    for module in modular_decomposition(graph).walk():
        assert (ranks[module.nodes].max(axis=0) - ranks[module.nodes].min(axis=0) < len(module.nodes)).all()


def test_identical_quotients_are_solved_once(monkeypatch):
    calls, minimise = [], sat.minimise
    monkeypatch.setattr(sat, "minimise", lambda *arguments: calls.append(1) or minimise(*arguments))
    assert_minimum(nx.disjoint_union_all([chevron()] * 20), 2, 20)
    assert len(calls) == 1


def test_equal_shapes_with_other_weights_are_solved_apart():
    graph = nx.disjoint_union_all([PAPER_CROWN] * 2)
    heavy = {0: 5, 1: 5, 2: 2, 3: 2, 4: 5, 5: 5}
    weights = PAPER_WEIGHTS | {6 + node: weight for node, weight in heavy.items()}
    assert_minimum(graph, 2, 1 + brute_force(PAPER_CROWN, 2, heavy), weights)


@pytest.mark.real_graphs
def test_series_parallel_workflow_has_no_fip(real_graph):
    drawing = draw(real_graph("wf-epigenomics"))
    assert (drawing.fips, drawing.optimal) == (0, True)
