"""Labels after any run of patches."""

import random
from itertools import count

import networkx as nx
import numpy as np
import pytest

import weakdom_index as wd
from weakdom_index.store.patches import bounds, catching_up
from weakdom_index.store.patches import patch as patching

from ... import families
from ...oracle import assert_pairs, assert_questions, assert_samples, random_dag, random_digraph
from ..graph_kinds import EVERY_KIND, empty_graph
from .support import assert_labels, build_id, change, patch, record_of

CHAIN = [(node, node + 1) for node in range(60)]
SHAPES = {
    "dag": (lambda seed: random_dag(seed, 70, 2.5), {}),
    "tree": (lambda seed: families.near_tree(50, 0.1, seed), {"dimensions": 2}),
    "few spans": (lambda seed: random_dag(seed, 50, 2.5), {"span_budget": 0.6}),
    "no spans": (lambda seed: random_dag(seed, 30), {"span_budget": 0, "dimensions": 1}),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 20))])
def test_labels_agree_with_networkx(db, shape, seed, monkeypatch):
    monkeypatch.setattr(catching_up, "is_worn", lambda record: False)
    make, options = SHAPES[shape]
    graph, rng, fresh = make(seed), random.Random(seed), count(1000)
    stored = db.store.create("g", graph, build={"effort": "fast", **options})
    for _ in range(18):
        for _ in range(rng.choice([1, 1, 2, 6])):
            change(graph, rng, fresh)
        stored.sync(graph)
        assert_samples(stored, graph, rng, 1)
        patch(db, stored)
        assert_labels(stored, graph)
    assert_pairs(stored, graph)
    assert_samples(stored, graph, rng, 3)
    assert_questions(stored, graph, rng, 3)
    assert_pairs(stored.load(), graph)
    assert stored.verify() == []


@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 20))]
)
def test_patches_pass_through_cycles(db, seed):
    graph, rng, fresh = random_digraph(seed, 40), random.Random(seed), count(1000)
    graph.add_edges_from([(1, 2), (2, 3), (3, 1), (4, 5), (5, 4)])
    stored = db.store.create("g", graph, build={"effort": "fast", "cycles": "condense"})
    builds = set()
    for _ in range(16):
        change(graph, rng, fresh)
        stored.sync(graph)
        assert not stored.catch_up().stale
        builds.add(build_id(db))
        assert_labels(stored, graph)
    assert len(builds) < 6
    assert_pairs(stored, graph)
    assert_questions(stored, graph, rng, 3)
    assert stored.verify() == []


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_every_kind_of_key(db, kind):
    stored, keyed = empty_graph(db, kind)
    graph, rng, fresh = random_dag(0, 12), random.Random(1), count(12)
    stored.sync(keyed(graph))
    stored.build(effort="fast")
    for _ in range(3):
        graph.remove_node(max(graph, key=graph.degree))
        for _ in range(3):
            change(graph, rng, fresh)
        stored.sync(keyed(graph))
        # On SQLite, a control character in a part of a key is logged as a reset.
        stored.catch_up() if kind == "typed ids" and not db.postgres else patch(db, stored)
        assert_labels(stored, keyed(graph))


def test_a_new_leaf_changes_its_own_label_and_its_parents_room(db):
    stored = db.store.create("g", families.near_tree(300, 0, 0), build={"effort": "fast"})
    before = set(
        db.run("SELECT CAST(node AS text), x0, down_position, down_size, down_room FROM weakdom_label")
    )
    stored.add_edges([(250, 1000)])
    patch(db, stored)
    after = set(
        db.run("SELECT CAST(node AS text), x0, down_position, down_size, down_room FROM weakdom_label")
    )
    assert {row[0] for row in after ^ before} == {"250", "1000"}


def test_more_new_nodes_than_there_is_room_for(db):
    graph = nx.DiGraph([(0, 1), (1, 2)])
    stored = db.store.create("g", graph, build={})
    for first in 100, 200:
        graph.add_edges_from((1, leaf) for leaf in range(first, first + 80))
        nx.add_path(graph, [2, *range(first + 80, first + 100)])
        stored.sync(graph)
        patch(db, stored)
        assert_labels(stored, graph)


def test_deleting_and_inserting_the_same_edges_changes_no_label(db):
    stored = db.attach_links(CHAIN)
    assert stored.build().optimal
    db.run("DELETE FROM link")
    db.insert("link", CHAIN)
    status = patch(db, stored)
    assert (status.optimal, status.patched, status.touched_share) == (True, False, 0)
    assert stored.load().drawing.optimal


def test_no_figure_is_called_exact_after_a_patch(db):
    stored = db.store.create("g", CHAIN, build={})
    stored.add_edges([(3, 100)])
    assert stored.status().lag_seconds >= 0
    db.run("UPDATE weakdom_change SET logged_at = logged_at - 60")
    assert 60 <= stored.status().lag_seconds < 600
    status = patch(db, stored)
    assert (status.patched, status.optimal, status.fips_exact, status.lag_seconds) == (True, False, False, 0)
    assert (status.nodes, status.edges) == (62, 61)
    assert stored.explain(100, 0).step == "dominance"
    assert db.value("SELECT count(*) FROM weakdom_coordinates") == 62
    assert stored.build().patched is False


def test_with_nothing_pending_nothing_is_written(db):
    stored = db.store.create("g", CHAIN, build={})
    snapshot = stored.load()
    patch(db, stored)
    assert snapshot.is_current()


REASONS = {
    "no index": lambda db: db.run("UPDATE weakdom_graph SET current_build = NULL"),
    "a reset": lambda db: db.run("INSERT INTO weakdom_change (graph_id, kind) VALUES (1, '*')"),
    "a broken seal": lambda db: db.run(
        "ALTER TABLE link ALTER child TYPE bigint" if db.postgres else "ALTER TABLE link ADD note text"
    ),
    "a cycle": lambda db: db.insert("link", [(50, 10)]),
    "a cycle of new nodes": lambda db: db.insert("link", [(500, 501), (501, 500)]),
    "a cycle through a new node": lambda db: db.insert("link", [(50, 500), (500, 10)]),
    "a loop": lambda db: db.insert("link", [(5, 5)]),
    "a large change": lambda db: db.insert("link", [(0, node) for node in range(100, 500)]),
    "a lost label": lambda db: db.run(
        "DELETE FROM weakdom_label WHERE x0 = 0",
        "INSERT INTO link VALUES (500, 1), (1, 70)",
        "DELETE FROM link WHERE parent = 1 AND child = 2",
    ),
}


@pytest.mark.parametrize("reason", REASONS)
def test_it_builds_where_a_patch_cannot_serve(db, reason):
    stored = db.attach_links(CHAIN)
    stored.build(effort="fast", cycles="condense")
    before = build_id(db)
    REASONS[reason](db)
    assert not stored.catch_up().stale
    assert build_id(db) != before
    assert_labels(stored, nx.DiGraph(db.run("SELECT parent, child FROM link")))


def test_a_cycle_that_is_not_allowed_is_named(db):
    stored = db.attach_links(CHAIN)
    stored.build()
    db.insert("link", [(12, 10)])
    with pytest.raises(wd.CycleError):
        stored.catch_up()
    assert stored.reaches(12, 11)


def test_a_worn_index_is_built_again(db):
    stored = db.store.create("g", CHAIN, build={})
    before = build_id(db)
    stored.add_edges((0, leaf) for leaf in range(100, 350))
    assert patch(db, stored).rebuild_due
    stored.add_edges([(0, 99)])
    assert not stored.catch_up().patched
    assert build_id(db) != before


def test_a_ruinous_way_is_given_up_and_answers_stay_exact(db, monkeypatch):
    monkeypatch.setattr(patching, "_EDGES_FOR_A_WAY", 0)
    monkeypatch.setattr(patching, "_EDGES_FOR_A_CHANGE", 10)
    monkeypatch.setattr("weakdom_index.store.builds.wear._LIVES_WITHOUT_A_WAY", 10**6)
    graph, rng, fresh = nx.path_graph(200, nx.DiGraph), random.Random(0), count(1000)
    graph.add_edge(500, 501)
    stored = db.store.create("g", graph, build={})
    graph.add_edge(501, 0)
    stored.sync(graph)
    patch(db, stored)
    assert record_of(stored).wear.given_up == "up"
    monkeypatch.setattr(patching, "_EDGES_FOR_A_WAY", 10**4)
    for _ in range(4):
        assert_samples(stored, graph, rng, 2)
        assert_questions(stored, graph, rng, 2)
        assert_labels(stored, graph)
        assert stored.verify() == []
        change(graph, rng, fresh)
        stored.sync(graph)
        assert_samples(stored, graph, rng, 1)
        patch(db, stored)


def test_a_table_with_no_index(db):
    db.run("CREATE TABLE link (parent integer, child integer)")
    db.insert("link", CHAIN)
    stored = db.store.attach("g", "link", "parent", "child")
    stored.build()
    for edge in (59, 100), (101, 30):
        db.insert("link", [edge])
        assert not stored.catch_up().stale
        assert_labels(stored, nx.DiGraph(db.run("SELECT parent, child FROM link")))


@pytest.mark.parametrize("is_deep", [False, True])
def test_a_snapshot_is_refreshed_from_the_history(db, monkeypatch, is_deep):
    graph = families.chain(100) if is_deep else families.near_tree(300, 0.02, 0)
    stored = db.store.create("g", graph, build={"effort": "fast"})
    snapshot = stored.load()
    monkeypatch.setattr("weakdom_index.store.builds.snapshot.load", None)
    for leaf in range(1000, 1003):
        graph.add_edges_from([(leaf - 990, leaf), *[(leaf, 20)] * is_deep])
        stored.sync(graph)
        snapshot = snapshot.refresh() if leaf % 2 else snapshot
        patch(db, stored)
        assert not snapshot.is_current()
        assert_samples(snapshot := snapshot.refresh(), graph, random.Random(leaf))
        assert snapshot.reaches(leaf - 990, leaf)


def test_bounds_agree_with_sets():
    rng = random.Random(0)

    def members(found):
        assert (np.diff(found) > 0).all()
        return {number for low, high in found.reshape(-1, 2) for number in range(low, high)}

    for _ in range(200):
        one, other = (set(rng.sample(range(12), rng.randrange(12))) for _ in range(2))
        first, second = (bounds.union(bounds.block(number, 1) for number in each) for each in (one, other))
        assert members(bounds.union([first, second])) == one | other
        assert members(bounds.minus(first, second)) == one - other
        assert members(bounds.common(first, second)) == one & other
