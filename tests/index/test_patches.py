import pickle
import random

import networkx as nx
import numpy as np
import pyarrow as pa
import pytest

import weakdom_index as wd
from weakdom_index.index import from_buffer, to_bytes
from weakdom_index.index.patches.patching import Patch

from ..oracle import assert_answers, assert_questions, random_dag, random_digraph
from .test_dense import with_landmarks


def patched(index, **changes):
    return wd.Index(*index._patched(Patch(**changes)))


def change(graph, rng, names):
    """Edit the graph at random, and say how. Some edits close cycles, and some change nothing."""

    def some_nodes():
        return rng.choices(names, k=rng.choice([0, 0, 1, 2]))

    def some_pairs():
        return [(node, rng.choice(names)) for node in some_nodes()]

    edges = rng.sample(list(graph.edges), min(rng.randrange(3), graph.number_of_edges()))
    patch = Patch(some_pairs() + edges[1:], some_pairs() + edges * 2, some_nodes(), some_nodes())
    graph.remove_edges_from(patch.removed_edges)
    graph.remove_nodes_from(patch.removed_nodes)
    graph.add_nodes_from(patch.added_nodes)
    graph.add_edges_from(patch.added_edges)
    return patch._asdict()


BUILDS = {
    "spans": lambda graph: wd.Index.build(graph, effort="fast", cycles="condense"),
    "few spans": lambda graph: wd.Index.build(graph, 6, "fast", "condense", span_budget=0.4),
    "landmarks": lambda graph: with_landmarks(graph, 6, 2),
    "opened": lambda graph: from_buffer(to_bytes(wd.Index.build(graph, 1, "fast", "condense"))),
}


@pytest.mark.parametrize("key", [int, str])
@pytest.mark.parametrize("build", BUILDS)
def test_chained_patches_equal_networkx(build, key):
    for seed, size in enumerate([0, 3, 12, 40, 40]):
        rng, names = random.Random(f"{build}{key}{seed}"), [key(name) for name in range(size + 6)]
        graph = nx.relabel_nodes(random_digraph(seed, size) if seed % 2 else random_dag(seed, size, 2), key)
        first = index = BUILDS[build](graph)
        original = graph.copy()
        for _ in range(7):
            index = patched(index, **change(graph, rng, names))
            assert len(index) == len(graph)
            assert [name in index for name in names] == [name in graph for name in names]
            assert index.reaches_many(pa.array(names), names, missing_ok=True).all()
            assert_answers(index, graph)
            assert_questions(index, graph, rng, 2)
        assert set(index.drawing.coordinates) == set(graph)
        for copy in (index, pickle.loads(pickle.dumps(index)), from_buffer(to_bytes(index))):
            assert_answers(copy, graph)
        assert_answers(first, original)


def test_only_what_a_change_reaches_is_searched():
    index = patched(wd.Index.build([(0, 1), (1, 2), (0, 3), (3, 4)]), added_edges=[(2, 4), (4, 5)])
    assert index._packed.touched == 2
    assert [index.explain(0, node).step for node in range(1, 6)] == ["spans"] * 3 + ["search"] * 2


def test_a_removed_node_is_unknown_in_an_array_of_ids():
    index = patched(wd.Index.build([(0, 1), (1, 2)]), removed_nodes=[1])
    with pytest.raises(wd.NodeNotFound):
        index.reaches_many(np.array([0]), np.array([1]))
