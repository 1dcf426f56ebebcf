"""Lookups in a deep graph that has a few changes pending, which the labels and the log settle together."""

import random
from itertools import count

import networkx as nx
import pytest

from weakdom_index.store.rendering import statements, tuning

from ...oracle import assert_pairs
from .support import change


@pytest.fixture(autouse=True)
def no_walk_is_short(monkeypatch):
    monkeypatch.setattr("weakdom_index.store.builds.computing._WALK_WORTH_A_SPAN", 0)
    monkeypatch.setattr(tuning, "FIRST_TURN", 1)
    statements._shared.cache_clear()
    yield
    statements._shared.cache_clear()


def ladder(rng):
    return nx.DiGraph((max(node - rng.randint(1, 4), 0), node) for node in 2 * list(range(1, 50)))


@pytest.mark.parametrize("ways", ["both", "down", "up"])
@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 12))])
def test_every_pair(db, ways, seed):
    rng, fresh = random.Random(seed), count(100)
    graph = ladder(rng)
    stored = db.store.create(
        "g", graph, build={"effort": "fast", "span_budget": 0.3 if seed % 3 == 2 else 16}
    )
    assert db.value("SELECT ways FROM weakdom_build") == "both"
    if ways != "both":
        db.run(
            f"UPDATE weakdom_build SET ways = '{ways}', given_up = true",
            "INSERT INTO weakdom_touched (build_id, way, low, high) "
            f"SELECT id, {int(ways == 'down')}, 0, 2147483647 FROM weakdom_build",
        )
    nx.add_path(graph, [40, 90, 91, 92])
    graph.add_edge(93, 10)
    for _ in range(3):
        stored.sync(graph)
        assert_pairs(stored, graph)
        for _ in range(4):
            change(graph, rng, fresh)


def test_a_path_through_a_node_that_a_writer_saw_no_label_for(postgres, monkeypatch):
    monkeypatch.setattr("weakdom_index.store.patches.catching_up._WAIT_SECONDS", 0)
    graph = ladder(random.Random(0))
    graph.add_edges_from([(200, 201), (201, 202)])
    stored = postgres.attach_links(graph.edges)
    stored.build(effort="fast")
    with postgres.engine.connect() as writer:
        writer.exec_driver_sql("INSERT INTO link VALUES (100, 200)")
        postgres.insert("link", [(45, 100)])
        stored.catch_up()
        writer.commit()
    graph.add_edges_from([(45, 100), (100, 200)])
    assert_pairs(stored, graph)
