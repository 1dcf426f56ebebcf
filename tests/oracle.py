"""Seeded graphs, and checks of any index against networkx."""

import random
from itertools import pairwise, product

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd


def random_dag(seed, nodes, degree=1.6):
    rng = random.Random(seed)
    order = rng.sample(range(nodes), nodes)
    graph = nx.empty_graph(nodes, nx.DiGraph)
    for _ in range(int(nodes * degree) if nodes > 1 else 0):
        low, high = sorted(rng.sample(range(nodes), 2))
        graph.add_edge(order[low], order[high])
    return graph


def random_digraph(seed, nodes):
    graph = nx.gnm_random_graph(nodes, int(nodes * 1.3), seed, directed=True)
    graph.add_edge(0, 0)
    return graph


def closure(graph):
    return {node: nx.descendants(graph, node) | {node} for node in graph}


def assert_pairs(index, graph):
    below = closure(graph)
    pairs = [(source, target) for source in graph for target in graph]
    answers = index.reaches_many([pair[0] for pair in pairs], [pair[1] for pair in pairs])
    assert dict(zip(pairs, answers.tolist(), strict=True)) == {(u, v): v in below[u] for u, v in pairs}


def assert_samples(index, graph, rng, samples=6):
    nodes = list(graph)
    for _ in range(samples if nodes else 0):
        source = rng.choice(nodes)
        below, above = nx.descendants(graph, source), nx.ancestors(graph, source)
        assert index.descendants(source) == below
        assert index.ancestors(source, include_self=True) == above | {source}
        assert index.count_descendants(source) == len(below)
        assert index.count_ancestors(source, include_self=True) == len(above) + 1
        for target in (rng.choice(nodes), rng.choice([node for node in nodes if node in below] or nodes)):
            expected = target == source or target in below
            assert index.reaches(source, target) is expected
            assert index.explain(source, target).reaches is expected
            path = index.path(source, target)
            assert (path is not None) is expected
            if expected:
                assert (path[0], path[-1]) == (source, target)
                assert all(graph.has_edge(*edge) for edge in pairwise(path))
                assert len(path) == nx.shortest_path_length(graph, source, target) + 1
        starts = rng.choices(nodes, k=3)
        assert index.descendants_of_any(starts) == set().union(*(nx.descendants(graph, u) for u in starts))
        assert index.ancestors_of_any(starts) == set().union(*(nx.ancestors(graph, u) for u in starts))
        assert index.descendants_of_any(starts, include_self=True) == index.descendants_of_any(starts) | set(
            starts
        )


def lowest_common_ancestors(graph, nodes):
    """The common ancestors of some nodes, and the lowest of them."""
    common = set.intersection(*(nx.ancestors(graph, node) | {node} for node in nodes))
    cycles = nx.condensation(graph.subgraph(common))
    lowest = [members for part, members in cycles.nodes(data="members") if cycles.out_degree(part) == 0]
    return common, set().union(*lowest)


def assert_depths(index, graph, rng, way):
    """``way`` is "descendant" or "ancestor", and the edges of ``graph`` lead that way."""
    starts = rng.choices(list(graph), k=3)
    starts[1] = rng.choice([node for node in graph if node in graph[starts[0]]] or starts)
    limit, include_self = rng.choice([None, 0, 1, 1, 2, 2, 3, 5]), rng.random() < 0.3
    options = {"max_depth": limit, "include_self": include_self}
    expected = [
        {
            node: depth
            for node, depth in nx.single_source_shortest_path_length(graph, start, limit).items()
            if depth or include_self
        }
        for start in starts
    ]
    depths = getattr(index, f"{way}_depths")(starts[0], **options)
    assert depths == expected[0]
    assert list(depths.values()) == sorted(depths.values())
    assert getattr(index, f"{way}s")(starts[0], **options) == set(depths)
    assert getattr(index, f"count_{way}s")(starts[0], **options) == len(depths)
    assert getattr(index, f"{way}s_of_any")(starts, **options) == set().union(*expected)


def assert_subgraph(index, graph, starts, upward, limit):
    walked = graph.reverse(copy=False) if upward else graph
    nodes = set().union(*(nx.single_source_shortest_path_length(walked, start, limit) for start in starts))
    found = index.subgraph(starts, upward, limit)
    assert (type(found), set(found), set(found.edges)) == (
        nx.DiGraph,
        nodes,
        set(graph.subgraph(nodes).edges),
    )


def assert_subgraphs(index, graph, rng):
    for upward, limit in product([False, True], [None, rng.randrange(4)]):
        assert_subgraph(index, graph, rng.choices(list(graph), k=rng.randint(1, 3)), upward, limit)


def assert_questions(index, graph, rng, samples=6):
    """Depths, distances, the nodes between two, common ancestors, roots, leaves and a subgraph."""
    nodes = list(graph)
    assert index.roots() == {node for node in nodes if set(graph.pred[node]) <= {node}}
    assert index.leaves() == {node for node in nodes if set(graph.succ[node]) <= {node}}
    assert index.common_ancestors([]) == index.lowest_common_ancestors([]) == set()
    for _ in range(samples if nodes else 0):
        assert_depths(index, graph, rng, "descendant")
        assert_depths(index, graph.reverse(copy=False), rng, "ancestor")
        source = rng.choice(nodes)
        below = nx.single_source_shortest_path_length(graph, source)
        related = [node for node in nodes if node in below]
        for target in (rng.choice(nodes), rng.choice(related)):
            assert index.distance(source, target) == below.get(target)
            assert index.between(source, target) == set(below) & (nx.ancestors(graph, target) | {target})
        for group in (rng.choices(nodes, k=2), rng.choices(related, k=rng.choice([1, 2, 2, 3, 4]))):
            common, lowest = lowest_common_ancestors(graph, group)
            assert index.common_ancestors(group) == common
            assert index.lowest_common_ancestors(group) == lowest
    assert_subgraph(index, graph, nodes[::5], False, None)
    assert_subgraph(index, graph, nodes[::5], True, 1)


def assert_questions_of_unknown(index, known, unknown, other_unknown):
    """An unknown node is an error, or with ``missing_ok`` a node with no edges."""
    for name, arguments, expected in [
        ("descendant_depths", [unknown], {}),
        ("ancestor_depths", [unknown, 2, True], {unknown: 0}),
        ("distance", [unknown, unknown], 0),
        ("distance", [known, unknown], None),
        ("between", [unknown, unknown], {unknown}),
        ("between", [unknown, known], set()),
        ("common_ancestors", [[unknown, unknown]], {unknown}),
        ("common_ancestors", [[known, unknown]], set()),
        ("lowest_common_ancestors", [[unknown]], {unknown}),
        ("lowest_common_ancestors", [[unknown, other_unknown]], set()),
    ]:
        assert getattr(index, name)(*arguments, missing_ok=True) == expected
        with pytest.raises(wd.NodeNotFound) as caught:
            getattr(index, name)(*arguments)
        assert caught.value.node == unknown
    assert set(index.subgraph([unknown, known], max_depth=0, missing_ok=True)) == {known, unknown}
    with pytest.raises(wd.NodeNotFound):
        index.subgraph([known, unknown])
    near = {"max_depth": 0, "include_self": True, "missing_ok": True}
    assert index.descendants_of_any([known, unknown], **near) == {known, unknown}
    assert index.count_ancestors(unknown, **near) == 1


def assert_answers(index, graph, seed=0):
    assert_pairs(index, graph)
    assert_samples(index, graph, random.Random(seed))


def assert_sql(stored, connection, graph, rng, samples=4):
    """The expressions give what networkx does, each node once."""
    nodes = list(graph)
    for _ in range(samples if nodes else 0):
        source, target, other = rng.choices(nodes, k=3)
        assert connection.scalar(sa.select(stored.sql.reaches(source, target))) is nx.has_path(
            graph, source, target
        )
        assert sorted(connection.scalars(stored.sql.descendants(source))) == sorted(
            nx.descendants(graph, source)
        )
        assert sorted(connection.scalars(stored.sql.ancestors(source))) == sorted(nx.ancestors(graph, source))
        union = nx.descendants(graph, source) | nx.descendants(graph, other)
        assert sorted(connection.scalars(stored.sql.descendants([source, other]))) == sorted(union)
