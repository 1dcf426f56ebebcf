import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import weakdom_index as wd

from ..oracle import assert_answers, random_dag, random_digraph


@pytest.mark.parametrize("span_budget", [0, 0.3, 1, 16])
@pytest.mark.parametrize("dimensions", [1, 2, 3, 4, 5, 9])
def test_answers_equal_networkx(dimensions, span_budget):
    for seed in range(4):
        graph = random_dag(seed, 1 + 30 * seed, 1 + seed)
        assert_answers(wd.Index.build(graph, dimensions, "fast", span_budget=span_budget), graph)


@pytest.mark.parametrize("span_budget", [0, 0.5, 16])
@pytest.mark.parametrize("seed", range(8))
def test_condensed_cycles(seed, span_budget):
    graph = random_digraph(seed, 50)
    assert_answers(wd.Index.build(graph, effort="fast", cycles="condense", span_budget=span_budget), graph)


@pytest.mark.parametrize(
    "key", [str, lambda n: n * 7 - 100, lambda n: 2**70 + n, lambda n: (n,) if n % 2 else n]
)
def test_keys_of_any_kind(key):
    graph = nx.relabel_nodes(random_dag(1, 50), key)
    assert_answers(wd.Index.build(graph), graph)


@pytest.mark.parametrize("step", [1, 5])
@pytest.mark.parametrize(
    "column",
    [
        list,
        tuple,
        iter,
        np.array,
        pd.Series,
        lambda keys: pd.Series(keys, index=[9, 8, 7], dtype="Int64"),
        lambda keys: np.array(keys, np.int32),
        lambda keys: np.array(keys, np.uint8),
        lambda keys: np.array(keys, ">i8"),
        lambda keys: np.array(keys, float),
        lambda keys: np.array(keys[::-1])[::-1],
    ],
)
def test_batches_take_any_column(column, step):
    index = wd.Index.build([(0, step), (step, 2 * step)])
    answers = index.reaches_many(column([0, 2 * step, step]), column([2 * step, 0, step]))
    assert answers.dtype == bool
    assert answers.tolist() == [True, False, True]


@pytest.mark.parametrize("column", [np.array, pd.Series, pd.Categorical])
def test_batches_of_strings(column):
    assert wd.Index.build([("a", "b")]).reaches_many(column(["a", "b"]), column(["b", "a"])).tolist() == [
        True,
        False,
    ]


@pytest.mark.parametrize("edges", [[(0, 1)], [(0, 9)], [(0, "b")]])
@pytest.mark.parametrize("unknown", [2, -1, 2**32, 2**70, "x", None, 0.5])
def test_unknown_node(edges, unknown):
    index = wd.Index.build(edges)
    for ask in (
        index.descendants,
        lambda node: index.reaches(0, node),
        lambda node: index.reaches_many([node], [0]),
    ):
        with pytest.raises(wd.NodeNotFound) as caught:
            ask(unknown)
        assert caught.value.node == unknown
    assert index.reaches_many([unknown, 0, 0], [unknown, unknown, 0], missing_ok=True).tolist() == [
        True,
        False,
        True,
    ]
    assert index.descendants(unknown, missing_ok=True, include_self=True) == {unknown}
    assert index.explain(unknown, 0, missing_ok=True) == wd.Explanation(False, "missing")


@pytest.mark.parametrize("stray", [-1, 2, 2**32])
def test_ids_out_of_range_in_an_array_are_unknown_nodes(stray):
    with pytest.raises(wd.NodeNotFound):
        wd.Index.build([(0, 1)]).reaches_many(np.array([0, 0]), np.array([1, stray]))


@pytest.mark.parametrize(
    "options",
    [
        {"dimensions": 0},
        {"effort": "best"},
        {"cycles": "ignore"},
        {"span_budget": -1},
        {"seed": 1.5},
        {"objective": "edges"},
    ],
)
def test_bad_option_is_named(options):
    with pytest.raises(wd.InputError, match=next(iter(options))):
        wd.Index.build([(0, 1)], **options)


def test_columns_must_pair_up():
    index = wd.Index.build([("a", "b")])
    with pytest.raises(wd.InputError, match="1 sources but 2 targets"):
        index.reaches_many(["a"], ["a", "b"])
    with pytest.raises(wd.InputError, match="collection"):
        index.descendants_of_any("a")


def test_empty_graph():
    index = wd.Index.build([])
    assert (len(index), index.reaches_many([], []).tolist(), index.descendants_of_any([])) == (0, [], set())


def test_only_candidate_fips_are_searched():
    graph = random_dag(2, 80, 2)
    full, bare = (wd.Index.build(graph, 2, "fast", span_budget=budget) for budget in (16, 0))
    at = bare.drawing.coordinates
    for u in graph:
        for v in set(graph) - {u}:
            dominated = all(map(int.__lt__, at[u], at[v]))
            assert bare.explain(u, v).step == ("search" if dominated else "dominance")
            assert full.explain(u, v).step == ("spans" if dominated else "dominance")


def test_chain_of_a_million_nodes():
    nodes = np.arange(1_000_000)
    index = wd.Index.build(np.stack([nodes[:-1], nodes[1:]], axis=1), effort="fast", span_budget=0)
    assert index.reaches(0, 999_999)
    assert len(index.path(0, 999_999)) == index.count_ancestors(999_999, include_self=True) == 1_000_000


@pytest.fixture(scope="module")
def searching():
    graph = random_dag(7, 300, 3)
    pairs = np.random.default_rng(0).integers(300, size=(2, 300_000))
    reach = nx.to_numpy_array(nx.transitive_closure(graph, reflexive=True), range(300)) > 0
    return wd.Index.build(graph, 2, "fast", span_budget=0.3), pairs, reach[pairs[0], pairs[1]]


def test_shared_between_threads(searching):
    index, pairs, expected = searching
    with ThreadPoolExecutor(4) as pool:
        for answers in pool.map(lambda threads: index.reaches_many(*pairs, threads=threads), [1, 2, 3, None]):
            assert np.array_equal(answers, expected)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_survives_a_fork(searching):
    index, pairs, expected = searching
    index.reaches_many(*pairs, threads=2)
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(0 if np.array_equal(index.reaches_many(*pairs, threads=2), expected) else 1)
    )
    child.start()
    child.join(120)
    assert child.exitcode == 0


def test_pickles(searching):
    index, pairs, expected = searching
    copy = pickle.loads(pickle.dumps(index))
    assert np.array_equal(copy.reaches_many(*pairs), expected)
    assert copy.drawing.coordinates == index.drawing.coordinates


def test_import_leaves_the_heavy_libraries_alone():
    script = "import sys, weakdom_index; weakdom_index.connect; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"networkx", "alembic", "pysat", "pandas", "matplotlib"} & set(loaded)


def test_self_loops_can_be_ignored():
    index = wd.Index.build([(1, 1), (1, 2), (3, 3)], self_loops="ignore")
    assert (index.descendants(1), 3 in index) == ({2}, True)
    with pytest.raises(wd.CycleError):
        wd.Index.build([(1, 1), (1, 2), (2, 1)], self_loops="ignore")
