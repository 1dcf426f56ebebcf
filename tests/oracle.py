"""Seeded graphs, and checks of any index against networkx."""

import random
from itertools import pairwise

import networkx as nx
import sqlalchemy as sa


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
