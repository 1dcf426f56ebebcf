import random

import networkx as nx
import pytest

from weakdom_index.store.builds import snapshot

from ..oracle import assert_answers, assert_questions, random_dag


def assert_current(loaded, graph, rng):
    assert loaded.is_current()
    assert len(loaded) == len(graph)
    assert_answers(loaded, graph)
    assert_questions(loaded, graph, rng, 2)


@pytest.fixture
def no_reloads(monkeypatch):
    monkeypatch.setattr(snapshot, "_MOST_TOUCHED", 100)
    return lambda: monkeypatch.setattr(snapshot, "load", None)


@pytest.mark.parametrize("built", [True, False])
def test_a_refresh_applies_just_the_changes(store, built, no_reloads):
    graph, rng = random_dag(0, 25), random.Random(0)
    stored = store.create("g", graph, build={"effort": "fast"} if built else None)
    loaded = stored.load()
    no_reloads()
    for new in range(100, 108, 2):
        edge, gone, parent = rng.choice(list(graph.edges)), *rng.sample(list(graph), 2)
        stored.remove_edges([edge]), graph.remove_edge(*edge)
        stored.remove_nodes([gone]), graph.remove_node(gone)
        stored.add_edges([(parent, new)]), graph.add_edge(parent, new)
        stored.add_nodes([new + 1]), graph.add_node(new + 1)
        loaded = loaded.refresh()
        assert_current(loaded, graph, rng)


def test_a_refresh_follows_raw_writes_that_close_a_cycle(db, no_reloads):
    db.run("CREATE TABLE link (a integer, b integer)")
    db.run("INSERT INTO link VALUES (1, 2), (2, 3), (2, 3), (3, 4)")
    stored = db.store.attach("g", "link", "a", "b")
    stored.build()
    loaded = stored.load()
    no_reloads()
    db.run("UPDATE link SET b = 1 WHERE a = 3")
    db.run("INSERT INTO link VALUES (3, 5), (6, 7)")
    db.run("DELETE FROM link WHERE a = 6")
    assert_current(loaded.refresh(), nx.DiGraph([(1, 2), (2, 3), (3, 1), (3, 5)]), random.Random(0))


def test_a_change_above_many_nodes_gets_new_labels(store):
    stored = store.create("g", nx.path_graph(40, nx.DiGraph), build={"effort": "fast"})
    loaded = stored.load()
    stored.add_edges([(39, 40)])
    loaded = loaded.refresh()
    assert loaded.explain(0, 40).step == "search"
    stored.remove_edges([(0, 1)])
    assert loaded.refresh().explain(1, 40).step == "spans"
