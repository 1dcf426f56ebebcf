import pickle
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

from tests import families
from tests.drawing.oracles import paths, strong_modules
from weakdom_index.drawing import modular_decomposition
from weakdom_index.drawing.decomposition.reduction import reduce_edges
from weakdom_index.drawing.decomposition.tree import decompose
from weakdom_index.errors import CycleError

PRIMES = (families.fence(4), families.fence(5), families.chevron())


def kinds(graph):
    return {frozenset(module.nodes): module.kind for module in modular_decomposition(graph).walk()}


def kept_edges(graph, work):
    dag = families.as_dag(graph)
    up, complete = reduce_edges(dag, work, None)
    targets, sources = up.pairs()
    return set(zip(dag.order[sources].tolist(), dag.order[targets].tolist(), strict=True)), complete


@pytest.mark.parametrize("density", [0.1, 0.2, 0.35, 0.6])
def test_tree_of_a_random_dag_holds_its_strong_modules(density):
    for seed in range(100):
        graph = families.random_dag(2 + seed % 14, density, seed)
        assert kinds(graph) == strong_modules(graph), seed


@pytest.mark.parametrize("shortcuts", [0, 0.3, 1])
def test_tree_of_nested_modules_holds_its_strong_modules(shortcuts):
    for seed in range(25):
        graph = families.with_shortcuts(families.composition(24, seed, PRIMES), shortcuts, seed)
        assert kinds(graph) == strong_modules(graph), seed


def test_children_divide_their_parent_and_come_in_order():
    graph = families.composition(200, 1, PRIMES)
    joined = paths(graph)
    for module in modular_decomposition(graph).walk():
        if module.kind != "leaf":
            assert [node for child in module.children for node in child.nodes] == module.nodes
        if module.kind == "series":
            assert all((low.nodes[0], high.nodes[0]) in joined for low, high in pairwise(module.children))


@pytest.mark.parametrize(("points", "expected"), [(4, 15), (5, 48), (6, 167)])
def test_number_of_series_parallel_posets(points, expected):
    assert sum("prime" not in kinds(poset).values() for poset in families.posets(points)) == expected


@pytest.mark.parametrize("seed", range(3))
def test_reduction_agrees_with_networkx(seed):
    graph = families.sparse_dag(900, 4000, seed)
    assert kept_edges(graph, None) == (set(nx.transitive_reduction(graph).edges), True)


@pytest.mark.parametrize("work", [0, 500, 3000])
def test_unfinished_reduction_keeps_every_covering_edge(work):
    graph = families.sparse_dag(900, 4000, 0)
    kept, complete = kept_edges(graph, work)
    assert not complete
    assert kept > set(nx.transitive_reduction(graph).edges)


def test_partial_tree_holds_only_true_modules():
    for seed in range(40):
        graph = families.with_shortcuts(families.composition(30, seed, PRIMES), 0.03, seed)
        tree, joined = decompose(families.as_dag(graph), work=seed), paths(graph)
        order = np.argsort(tree.expand(tree.plain_sequence()[None])[:, 0]).tolist()
        for first, size in zip(tree.offsets(tree.plain_sequence()), tree.size, strict=True):
            inside = order[first : first + size]
            for other in set(graph) - set(inside):
                assert len({((other, node) in joined, (node, other) in joined) for node in inside}) == 1


def test_tree_may_be_far_deeper_than_the_recursion_limit():
    spine = 3000
    comb = [(node, node + 1) for node in range(spine)] + [(node, -1 - node) for node in range(spine)]
    assert sum(module.kind == "parallel" for module in modular_decomposition(comb).walk()) == spine


def test_trees_of_no_node_and_of_one():
    empty, single = modular_decomposition([]), modular_decomposition(families.digraph(1))
    assert (empty.kind, empty.children, empty.nodes) == ("parallel", (), [])
    assert (single.kind, single.children, single.nodes) == ("leaf", (), [0])


def test_modules_compare_by_place_and_pickle():
    root = modular_decomposition([("a", "b"), ("a", "c")])
    assert root.children == root.children
    assert len({*root.walk(), *root.walk()}) == 5
    assert (
        repr(pickle.loads(pickle.dumps(root)).children) == "(<leaf Module 'a'>, <parallel Module of 2 nodes>)"
    )


def test_cycle_is_refused():
    with pytest.raises(CycleError):
        modular_decomposition([(1, 2), (2, 1)])


@pytest.mark.real_graphs
@pytest.mark.parametrize(
    ("name", "count", "largest"),
    [
        ("wf-epigenomics", 0, []),
        ("dbt-shopify", 1, [127]),
        ("wf-montage", 4, [494, 494, 494, 7]),
        ("yago", 1, [3300]),
        ("go", 1, [5970]),
        ("nasa", 8, [2015, 10, 10, 8, 7, 5]),
        ("hpo", 44, [6680, 34, 32, 18, 16, 11]),
    ],
)
def test_prime_modules_of_real_graphs_match_sagemath(real_graph, name, count, largest):
    modules = modular_decomposition(real_graph(name)).walk()
    degrees = sorted((len(module.children) for module in modules if module.kind == "prime"), reverse=True)
    assert (len(degrees), degrees[:6]) == (count, largest)
