"""The nodes objective, and the count of the nodes in fips."""

import random
from itertools import islice

import networkx as nx
import numpy as np
import pytest

from tests import families
from tests.drawing.oracles import brute_force, cost, fips_of, node_cost
from tests.drawing.test_counting import random_drawing
from tests.drawing.test_minimum import has_few_orders, random_weights
from tests.families import chain, chevron, standard_example, substitute
from weakdom_index.dag.spans import find_spans
from weakdom_index.drawing import draw, layout
from weakdom_index.drawing.budget import Budget
from weakdom_index.drawing.fips import involved
from weakdom_index.drawing.options import Options
from weakdom_index.drawing.proofs import sat
from weakdom_index.drawing.search import state
from weakdom_index.errors import InputError


def assert_minimum(graph, dimensions, expected, weights=None, **options):
    drawing = draw(graph, dimensions, weights=weights, objective="nodes", **options)
    assert (drawing.fip_nodes, drawing.lower_bound, drawing.optimal) == (expected, expected, True)
    fips = fips_of(graph, drawing)
    assert (node_cost(fips, weights), cost(fips, weights)) == (expected, drawing.fips)


@pytest.mark.parametrize("budget", [0, 0.5, 1000])
@pytest.mark.parametrize(("count", "dimensions"), [(0, 2), (1, 3), (30, 1), (40, 2), (1200, 2), (700, 4)])
def test_involved_nodes_are_exact_however_few_spans_are_complete(monkeypatch, count, dimensions, budget):
    monkeypatch.setattr(involved, "find_spans", lambda dag: find_spans(dag, budget))
    dag, ranks, fips = random_drawing(count, dimensions)
    assert np.array_equal(involved.Census(dag).involved(ranks), fips.any(axis=0) | fips.any(axis=1))


@pytest.mark.parametrize("budget", [0, 1000])
@pytest.mark.parametrize("objective", ["fips", "nodes"])
def test_every_drawing_counts_its_nodes_in_fips(monkeypatch, objective, budget):
    monkeypatch.setattr(involved, "find_spans", lambda dag: find_spans(dag, budget))
    graph = families.sparse_dag(700, 620, 0)
    drawing = draw(graph, 4, "fast", objective=objective)
    assert 0 < drawing.fip_nodes == node_cost(fips_of(graph, drawing)) < len(graph)


def test_nodes_are_counted_only_when_asked_for(monkeypatch):
    monkeypatch.delattr(layout, "involved_weight")
    drawing = draw(families.sparse_dag(100, 250, 2), effort="fast")
    assert drawing.lower_bound < drawing.fips
    assert not drawing.optimal


def test_members_of_a_cycle_all_count():
    graph = chevron()
    for node in range(6):
        nx.add_cycle(graph, [node, f"twin of {node}"])
    drawing = draw(graph, cycles="condense", objective="nodes")
    assert drawing.fip_nodes == drawing.lower_bound == node_cost(drawing.iter_fips()) == 4


def test_unknown_objective_is_refused():
    with pytest.raises(InputError, match="objective must be one of fips, nodes, not 'edges'"):
        draw(chevron(), objective="edges")


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(("dimensions", "most_orders"), [(1, 2000), (2, 200), (3, 50)])
def test_random_dags_match_brute_force(dimensions, most_orders, weighted):
    graphs = (families.random_dag(4 + seed % 5, 0.4, seed) for seed in range(1000))
    for seed, graph in enumerate(islice((g for g in graphs if has_few_orders(g, most_orders)), 25)):
        weights = random_weights(graph, seed) if weighted else None
        assert_minimum(graph, dimensions, brute_force(graph, dimensions, weights, "nodes"), weights)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("outer", [chevron(), chevron().reverse(), standard_example(3)])
def test_contiguous_modules_lose_nothing(outer, weighted):
    for place in outer:
        inner = chain(2) if place % 2 else families.digraph(2)
        graph = substitute(outer, [inner if node == place else chain(1) for node in outer])
        weights = random_weights(graph, place) if weighted else None
        assert_minimum(graph, 2, brute_force(graph, 2, weights, "nodes"), weights)


def test_tiers_agree_with_the_solver_on_the_undivided_graph():
    for seed in range(12):
        rng = random.Random(seed)
        pieces = [chevron(), standard_example(4), chain(2), families.digraph(2), *[chain(1)] * 4]
        graph = substitute(rng.choice([chevron(), standard_example(3)]), rng.sample(pieces, 6))
        weights = random_weights(graph, seed)
        order = list(nx.topological_sort(graph))
        dag = families.as_dag(nx.relabel_nodes(graph, {node: place for place, node in enumerate(order)}))
        in_order = np.array([weights[node] for node in order])
        _, least = sat.minimise(dag, in_order, Options(objective="nodes"), Budget(float("inf"), None))
        assert_minimum(graph, 2, least, weights)


@pytest.mark.parametrize(("count", "dimensions"), [(4, 2), (6, 2), (6, 4)])
def test_standard_example_loses_both_ends_of_each_pair_that_it_cannot_reverse(count, dimensions):
    assert_minimum(standard_example(count), dimensions, 2 * (count - dimensions))


def test_a_node_in_fips_of_two_levels_counts_once():
    # Each inner chevron has 2 nodes in a fip, and the outer fip takes in the other 4 of two of them.
    assert_minimum(substitute(chevron(), [chevron()] * 6), 2, 6 * 2 + 2 * 4)


def test_outer_fip_goes_to_the_child_with_least_to_lose():
    # The inner example has 8 of its 12 nodes in fips already, so it is cheaper than a chain of 5.
    graph = substitute(standard_example(3), [standard_example(6), *[chain(5)] * 5])
    assert_minimum(graph, 2, 12 + 5)
    assert draw(graph).fip_nodes == 8 + 5 + 5


def test_nests_of_primes_are_proved_and_never_worse_than_by_fips():
    for seed in range(4):
        graph = families.composition(150, seed, families.small_primes())
        weights = {node: random.Random(node).randint(1, 4) for node in graph} if seed % 2 else None
        least = draw(graph, weights=weights, objective="nodes").fip_nodes
        assert_minimum(graph, 2, least, weights)
        assert least <= draw(graph, weights=weights).fip_nodes


def tangled_forest(count, extra, seed):
    graph = families.random_forest(count, seed)
    order = list(nx.topological_sort(graph))
    rng = random.Random(seed)
    graph.add_edges_from(
        [order[place] for place in sorted(rng.sample(range(count), 2))] for _ in range(extra)
    )
    return graph


@pytest.mark.parametrize("upside_down", [False, True])
@pytest.mark.parametrize(("effort", "share"), [("fast", 0.85), ("balanced", 1)])
def test_search_involves_fewer_nodes_than_the_default(effort, share, upside_down):
    graph = tangled_forest(500, 90, 0)
    graph = graph.reverse() if upside_down else graph
    drawing = draw(graph, 3, effort, objective="nodes")
    assert drawing.lower_bound <= drawing.fip_nodes == node_cost(fips_of(graph, drawing))
    assert drawing.fip_nodes < share * draw(graph, 3, effort).fip_nodes


@pytest.mark.parametrize("time_limit", [0, None])
def test_unproved_bound_is_on_the_nodes(time_limit):
    graph = families.sparse_dag(120, 300, 0)
    drawing = draw(graph, objective="nodes", time_limit=time_limit)
    assert 20 < drawing.lower_bound < drawing.fip_nodes == node_cost(fips_of(graph, drawing))
    assert not drawing.optimal


def test_bounds_of_unproved_nests_stay_below_the_minimum():
    for seed in range(10):
        graph = families.composition(80, seed, families.small_primes())
        least = draw(graph, objective="nodes").fip_nodes
        fast = draw(graph, effort="fast", objective="nodes")
        wrapped = layout.Layout.of_ranks(fast._layout.dag, fast._layout.ranks, objective="nodes")
        assert fast.lower_bound > 0
        assert max(fast.lower_bound, wrapped.lower_bound) <= least <= fast.fip_nodes


def test_threads_do_not_change_the_result(monkeypatch):
    monkeypatch.setattr(state, "SMALLEST_THREADED", 0)
    graph = tangled_forest(200, 60, 1)
    one, four = (dict(draw(graph, 3, objective="nodes", threads=threads).coordinates) for threads in (1, 4))
    assert one == four
