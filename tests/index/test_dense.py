"""Landmarks, and the search from both ends."""

import pickle
import random

import networkx as nx
import numpy as np
import pytest

import weakdom_index as wd
from weakdom_index.drawing.drawing import parts_of
from weakdom_index.index import from_buffer, to_bytes
from weakdom_index.index.labels import labels_for, node_spans
from weakdom_index.index.landmarks import find_landmarks

from ..oracle import assert_answers, assert_questions, assert_samples, random_dag, random_digraph


def with_landmarks(graph, count, dimensions=4, span_budget=0):
    """A graph this small would never get landmarks by itself."""
    drawing = wd.draw(graph, dimensions, "fast", cycles="condense")
    _, condensation, layout = parts_of(drawing)
    landmarks = find_landmarks(condensation, layout.ranks, count, 2)
    return wd.Index(drawing, labels_for(drawing, span_budget)._replace(landmarks=landmarks))


def reach_matrix(graph):
    reach = np.eye(len(graph), dtype=bool)
    for node in reversed(list(nx.topological_sort(graph))):
        reach[node] |= reach[list(graph[node])].any(axis=0)
    return reach


def assert_all_pairs(index, reach):
    assert np.array_equal(index.reaches_many(*np.indices(reach.shape).reshape(2, -1)), reach.reshape(-1))


@pytest.mark.parametrize("count", [1, 5, 64, 65, 1000])
@pytest.mark.parametrize(("dimensions", "span_budget"), [(1, 0), (4, 0.4), (6, 0)])
def test_any_number_of_landmarks(count, dimensions, span_budget):
    for graph in (random_dag(count, 90, 3), random_digraph(count, 70)):
        index = with_landmarks(graph, count, dimensions, span_budget)
        assert_answers(index, graph)
        assert_questions(index, graph, random.Random(count), 3)


@pytest.fixture(scope="module")
def dense():
    graph = random_dag(0, 2000, 6)
    return graph, reach_matrix(graph)


@pytest.mark.parametrize("count", [511, 512, 513, 1024, 1200])
def test_masks_of_several_cache_lines(dense, count):
    graph, reach = dense
    assert_all_pairs(with_landmarks(graph, count), reach)


def test_a_dense_graph_gets_landmarks_within_its_budget(dense):
    graph, reach = dense
    index, bare = (wd.Index.build(graph, effort="fast", span_budget=budget) for budget in (4, 0))
    assert len(index._packed.landmarks.masks) == len(graph)
    assert index.label_bytes - bare.label_bytes <= 4 * 8 * (len(graph) + graph.number_of_edges())
    for copy in (index, from_buffer(to_bytes(index)), pickle.loads(pickle.dumps(index))):
        assert_all_pairs(copy, reach)
        assert_samples(copy, graph, random.Random(0), 2)
    pairs = np.random.default_rng(0).integers(len(graph), size=(3000, 2)).tolist()
    searched = [sum(each.explain(*pair).step == "search" for pair in pairs) for each in (index, bare)]
    assert 0 < 5 * searched[0] < searched[1]


def test_labels_do_not_depend_on_threads():
    graph = random_dag(0, 9000, 6)
    one, three = (wd.Index.build(graph, effort="fast", span_budget=10, threads=n) for n in (1, 3))
    assert one._packed.landmarks.masks.shape[1] > 8
    assert to_bytes(one) == to_bytes(three)


def test_spans_that_cannot_fit_are_given_up_early():
    count = 20_000
    edges = np.sort(np.random.default_rng(0).integers(count, size=(10 * count, 2)))
    index = wd.Index.build(edges, 1, "fast", self_loops="ignore")
    condensation = parts_of(index.drawing).condensation
    few, most = (node_spans(condensation, 4, may_give_up=may) for may in (True, False))
    assert 0 < len(few.bounds) < 0.7 * len(most.bounds)
    graph, nodes = nx.DiGraph(edges.tolist()), np.arange(count)
    for source in range(6000, count, 500):
        found = index.reaches_many(np.full(count, source), nodes)
        assert set(nodes[found].tolist()) == nx.descendants(graph, source) | {source}


@pytest.mark.parametrize(("share", "has_landmarks"), [(1.1, False), (0.97, False), (0.75, True)])
def test_spans_are_kept_if_the_budget_holds_nearly_all_of_them(dense, share, has_landmarks):
    graph, reach = dense
    drawing = wd.draw(graph, 4, "fast")
    needed = len(node_spans(parts_of(drawing).condensation, 1000).bounds)
    packed = labels_for(drawing, share * needed / (len(graph) + graph.number_of_edges()))
    assert bool(len(packed.landmarks.masks)) == has_landmarks
    assert_all_pairs(wd.Index(drawing, packed), reach)


def test_a_sparse_graph_gets_none():
    assert len(wd.Index.build(random_dag(0, 3000, 2), effort="fast")._packed.landmarks.masks) == 0


def test_a_search_keeps_to_the_narrow_end():
    fan = [(0, leaf) for leaf in range(4, 5000)]
    for edges, pair in (
        ([*fan, (0, 1), (1, 2), (2, 3)], (0, 3)),
        ([(b, a) for a, b in fan] + [(3, 2), (2, 1), (1, 0)], (3, 0)),
    ):
        explanation = wd.Index.build(edges, effort="fast", span_budget=0).explain(*pair)
        assert explanation.reaches and explanation.searched <= 4
