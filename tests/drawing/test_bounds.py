import random

import networkx as nx
import numpy as np
import pytest

from tests import families
from tests.drawing.oracles import cost, fips_of
from weakdom_index.drawing import draw
from weakdom_index.drawing.layout import Layout
from weakdom_index.drawing.proofs import bounds


def forced_cost(graph, dimensions, weights=None):
    order = list(nx.topological_sort(graph))
    dag = families.as_dag(nx.relabel_nodes(graph, {node: place for place, node in enumerate(order)}))
    weight = np.array([(weights or {}).get(node, 1) for node in order], np.int64)
    return bounds.forced_cost(dag, weight, dimensions, 50_000)


def two_layers(side, density, seed):
    rng = random.Random(seed)
    edges = [(low, side + high) for low in range(side) for high in range(side) if rng.random() < density]
    return families.digraph(2 * side, edges)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("dimensions", [2, 3])
def test_packing_never_exceeds_the_minimum(dimensions, weighted):
    positive = 0
    for seed in range(80):
        graph = two_layers(6, 0.75, seed) if seed % 2 else families.random_dag(14, 0.25, seed)
        weights = {node: 1 + (node * seed) % 5 for node in graph} if weighted else None
        bound = forced_cost(graph, dimensions, weights)
        assert bound <= cost(fips_of(graph, draw(graph, dimensions, "exact", weights=weights)), weights)
        positive += bound > 0
    assert positive


@pytest.mark.parametrize("count", [30, 64, 200])
def test_packing_finds_nothing_in_an_order_of_dimension_two(count):
    assert not any(forced_cost(families.random_plane_order(count, seed), 2) for seed in range(10))


@pytest.mark.parametrize("dimensions", [2, 3, 8])
def test_packing_is_tight_on_a_standard_example(dimensions):
    assert forced_cost(families.standard_example(20), dimensions) == 20 - dimensions


def test_bounds_of_windows_add_up(monkeypatch):
    monkeypatch.setattr(bounds, "_WINDOW", 12)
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
