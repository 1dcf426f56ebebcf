import random

import networkx as nx
import numpy as np
import pytest

import weakdom_index as wd

from ..oracle import assert_questions, assert_questions_of_unknown, random_dag, random_digraph


@pytest.mark.parametrize("span_budget", [0, 0.5, 16])
@pytest.mark.parametrize("dimensions", [1, 2, 4, 6])
def test_answers_equal_networkx(dimensions, span_budget):
    for seed in range(5):
        graph = random_dag(seed, 1 + 15 * seed, 1 + seed / 2)
        index = wd.Index.build(graph, dimensions, "fast", span_budget=span_budget)
        assert_questions(index, graph, random.Random(seed), 12)


@pytest.mark.parametrize("span_budget", [0, 0.5, 16])
def test_condensed_cycles(span_budget):
    for seed in range(20):
        graph = nx.relabel_nodes(random_digraph(seed, 4 + 2 * seed), str)
        index = wd.Index.build(graph, effort="fast", cycles="condense", span_budget=span_budget)
        assert_questions(index, graph, random.Random(seed), 12)


def test_empty_graph():
    assert_questions(wd.Index.build([]), nx.DiGraph(), random.Random(0))


def test_unknown_nodes():
    assert_questions_of_unknown(wd.Index.build([(1, 2)]), 1, 7, 8)


def test_a_criss_cross_has_two_lowest_common_ancestors():
    index = wd.Index.build([["root", "a"], ["root", "b"], *map(tuple, ["ax", "ay", "bx", "by"])])
    assert index.common_ancestors(np.array(["x", "y"])) == {"root", "a", "b"}
    assert index.lowest_common_ancestors(iter("xy")) == {"a", "b"}


def test_a_start_on_a_cycle_is_listed_only_if_another_is_near_enough():
    index = wd.Index.build(nx.cycle_graph(5, nx.DiGraph), cycles="condense")
    assert index.descendant_depths(0) == {1: 1, 2: 2, 3: 3, 4: 4}
    assert index.descendants_of_any([0, 2], max_depth=2) == {1, 2, 3, 4}
    assert index.descendants_of_any([0, 2], max_depth=3) == {0, 1, 2, 3, 4}


@pytest.mark.parametrize("span_budget", [0, 16])
def test_no_cost_follows_the_number_of_paths(span_budget):
    top = 3 * np.arange(20_000)
    sides = [(0, 1), (0, 2), (1, 3), (2, 3)]
    edges = np.concatenate([np.column_stack([top + a, top + b]) for a, b in sides])
    index, last = wd.Index.build(edges, effort="fast", span_budget=span_budget), 60_000
    assert index.distance(0, last) == index.ancestor_depths(last)[0] == 40_000
    assert len(index.between(0, last)) == 60_001
    assert len(index.descendants_of_any([0, 1, last], max_depth=39_999)) == 60_000
    assert index.lowest_common_ancestors([last - 1, last - 2]) == {last - 3}
    assert len(index.common_ancestors([last - 1, last - 2])) == last - 2


@pytest.mark.parametrize("max_depth", [-1, 1.5, "2", True])
def test_bad_depth_is_named(max_depth):
    index = wd.Index.build([(0, 1)])
    for ask in (index.descendants, index.count_ancestors, index.descendant_depths):
        with pytest.raises(wd.InputError, match="max_depth"):
            ask(0, max_depth=max_depth)


@pytest.mark.parametrize("max_depth", [np.int8(1), 2**80])
def test_depth_is_any_whole_number(max_depth):
    assert wd.Index.build([(0, 1)]).descendants(0, max_depth=max_depth) == {1}
