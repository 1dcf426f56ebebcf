import pickle
import random

import networkx as nx
import numpy as np
import pytest

import weakdom_index as wd
from weakdom_index.dag.cycles import condense
from weakdom_index.dag.graph import as_graph
from weakdom_index.dag.keys import Numbering
from weakdom_index.dag.spans import find_spans

from ..oracle import closure, random_dag, random_digraph


@pytest.mark.parametrize("scale", [1, 3, -7, 2**59])
def test_array_and_pairs_give_one_graph(scale):
    edges = np.array([[0, 1], [1, 5], [0, 1], [4, 5]]) * scale
    assert as_graph(edges).edges == as_graph(edges.tolist()).edges == sorted(set(map(tuple, edges.tolist())))


def test_keys_need_not_be_sortable():
    edges = [(1, "a"), ("a", (2, 3)), (None, frozenset()), (2**80, 1.5)]
    assert set(as_graph(edges).edges) == set(edges)


def test_order_of_edges_does_not_change_the_drawing():
    edges = [(f"n{u}", f"n{v}") for u, v in random_dag(0, 60).edges]
    assert wd.draw(edges, effort="fast").coordinates == wd.draw(edges[::-1], effort="fast").coordinates


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (nx.Graph([(1, 2)]), "undirected"),
        ("edges.csv", "read"),
        ([(1, 2, 3)], "pair"),
        (["ab"], "pair"),
        ([([], 1)], "hashable"),
        (np.zeros((2, 3), int), "shape"),
        (np.zeros((2, 2)), "floats"),
        (7, "not a graph"),
    ],
)
def test_what_is_no_graph_is_refused(graph, message):
    with pytest.raises(wd.InputError, match=message):
        as_graph(graph)


@pytest.mark.parametrize("seed", range(10))
def test_cycle_error_lists_a_cycle(seed):
    graph = nx.relabel_nodes(random_digraph(seed, 30), str)
    graph.add_edges_from([("1", "2"), ("2", "1")])
    graph.remove_edges_from([("0", "0")] * (seed % 2))
    with pytest.raises(wd.CycleError, match='cycles="condense"') as caught:
        wd.Index.build(graph)
    cycle = caught.value.cycle
    assert nx.is_path(graph, [*cycle, cycle[0]])
    assert len(set(cycle)) == len(cycle)


def test_ignoring_self_loops_is_advised_only_where_it_would_do():
    with pytest.raises(wd.CycleError, match=r'1 -> 1; .*self_loops="ignore".*condense'):
        wd.Index.build([(1, 1), (1, 2)])
    with pytest.raises(wd.CycleError) as caught:
        wd.Index.build([(1, 1), (2, 3), (3, 2)])
    assert (sorted(caught.value.cycle), "self_loops" in str(caught.value)) == ([2, 3], False)


def test_a_callers_advice_survives_pickling():
    with pytest.raises(wd.CycleError) as caught:
        condense(as_graph([(1, 1)]), "error", loop_advice="attach it again")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.cycle, str(copy)) == ([1], str(caught.value))
    assert "1 -> 1; attach it again, or build with" in str(copy)


@pytest.mark.parametrize("seed", range(10))
def test_components_equal_networkx(seed):
    graph = random_digraph(seed, 60)
    component = condense(as_graph(graph), "condense").component
    found = {frozenset(np.flatnonzero(component == label).tolist()) for label in set(component)}
    assert found == set(map(frozenset, nx.strongly_connected_components(graph)))


@pytest.mark.parametrize("budget", [0, 0.1, 0.3, 1, 16])
@pytest.mark.parametrize("seed", range(4))
def test_spans_are_true_and_keep_to_the_budget(seed, budget):
    graph = random_dag(seed, 120, 3)
    spans = find_spans(condense(as_graph(graph), "error").dag, budget)
    assert spans.count.sum() <= budget * (len(graph) + graph.size())
    at = np.argsort(spans.position)
    for node, below in closure(graph).items():
        covered = {other for low, high in spans.rows(np.array([node])) for other in at[low:high]}
        assert covered == below if spans.complete[node] else covered <= below
        assert not spans.complete[node] or spans.complete[list(below)].all()
    assert spans.complete.all() or budget < 16


def test_keys_are_told_apart_as_in_a_dict():
    rng = random.Random(0)
    nan = float("nan")
    # -1 and -2 share a hash, as do all the multiples of the hash's modulus.
    pool = [-1, -2, 1, 1.0, True, "1", (1,), nan, float("nan"), None, *(n * (2**61 - 1) for n in range(40))]
    pool += [f"n{number}" for number in range(3000)]
    numbering, oracle = Numbering(), {}
    for size in (0, 1, 63, 64, 65, 5000, 5000):
        keys = rng.choices(pool[:50], k=size // 2) + rng.choices(pool, k=size - size // 2)
        assert numbering.add(keys).tolist() == [oracle.setdefault(key, len(oracle)) for key in keys]
    assert numbering.finish()[0].to_list() == list(oracle)
