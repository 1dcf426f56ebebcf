"""Catch-ups beside writers, builds and each other."""

import random
from itertools import count

import networkx as nx
import pytest

import weakdom_index as wd
from weakdom_index.store.patches import catching_up

from ...oracle import assert_pairs, assert_samples
from .support import assert_labels, killed_at, patch

PAIRS = [(1, 2), (3, 4), (5, 6)]
LEVELS = ["READ COMMITTED", "REPEATABLE READ", "SERIALIZABLE"]


@pytest.fixture(autouse=True)
def brief_wait(monkeypatch):
    monkeypatch.setattr(catching_up, "_WAIT_SECONDS", 0.01)


def built(db, edges=PAIRS):
    stored = db.attach_links(edges)
    stored.build(effort="fast")
    return stored


def assert_exact(db, stored):
    graph = nx.DiGraph(db.run("SELECT parent, child FROM link"))
    assert_pairs(stored, graph)
    for node in graph:
        assert stored.descendants(node) == nx.descendants(graph, node)
        assert stored.ancestors(node) == nx.ancestors(graph, node)
    return graph


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("catch_ups", [1, 2], ids=["unsettled", "settled"])
@pytest.mark.parametrize("writes_late", [False, True])
@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        ("(5, 1)", [(2, 3)]),
        ("(4, 5)", [(2, 3)]),
        ("(7, 3)", [(2, 7)]),
        ("(6, 7)", [(7, 1)]),
        ("(5, 1)", [(2, 7)]),
    ],
)
def test_a_writer_that_used_the_old_labels(postgres, level, catch_ups, writes_late, theirs, ours):
    stored = built(postgres)
    with postgres.make_engine(isolation_level=level).connect() as writer:
        writer.exec_driver_sql("SELECT 1" if writes_late else f"INSERT INTO link VALUES {theirs}")
        postgres.insert("link", ours)
        for _ in range(catch_ups):
            stored.catch_up()
        if writes_late:
            writer.exec_driver_sql(f"INSERT INTO link VALUES {theirs}")
        writer.commit()
    graph = assert_exact(postgres, stored)
    if catch_ups == 1 and not writes_late:
        assert not stored.status().rebuild_due  # the labels were never out of use
    patch(postgres, stored)
    assert_labels(stored, graph)
    assert postgres.value("SELECT count(*) FROM weakdom_touched") == 0


def test_a_writer_does_not_rely_on_a_mark_that_is_about_to_go(postgres):
    stored = built(postgres)
    with postgres.engine.connect() as slow, postgres.engine.connect() as late:
        slow.exec_driver_sql("INSERT INTO link VALUES (8, 9)")
        postgres.insert("link", [(2, 3)])
        stored.catch_up()
        slow.rollback()
        late.exec_driver_sql("INSERT INTO link VALUES (2, 5), (6, 3)")
        stored.catch_up()
        late.commit()
    assert_exact(postgres, stored)
    assert stored.verify() == []


def test_a_kill_at_any_statement_leaves_exact_answers(db):
    stored = built(db)
    for statement in count(8, 2):
        db.run("DELETE FROM link WHERE child > 6 OR parent = 2")
        db.insert("link", [(2, 3 + statement % 4), (4, 10 + statement)])
        status = None
        with killed_at(statement):
            status = stored.catch_up()
        graph = assert_exact(db, stored)
        patch(db, stored)
        assert_labels(stored, graph)
        if status is not None:
            break
    assert statement > 20


@pytest.mark.parametrize("rival", ["catch_up", "build"])
def test_a_patch_that_is_overtaken_is_not_written(db, monkeypatch, rival):
    stored, apply = built(db), catching_up._apply

    def overtaken(*arguments):
        monkeypatch.setattr(catching_up, "_apply", apply)
        db.run("DELETE FROM link WHERE child = 7", "INSERT INTO link VALUES (2, 8)")
        getattr(stored, rival)()
        db.insert("link", [(8, 5)])
        return apply(*arguments)

    monkeypatch.setattr(catching_up, "_apply", overtaken)
    db.insert("link", [(2, 7), (2, 3)])
    assert not stored.catch_up().stale
    assert_labels(stored, assert_exact(db, stored))


def test_a_build_takes_back_what_was_absorbed_while_it_ran(db):
    stored = built(db)

    def write_meanwhile(phase, done, total):
        if phase == "going into service":
            db.insert("link", [(2, 3), (4, 7)])
            patch(db, stored)

    assert stored.build(progress=write_meanwhile).pending == 2
    graph = assert_exact(db, stored)
    patch(db, stored)
    assert_labels(stored, graph)


def test_a_catch_up_in_the_users_transaction_is_theirs_to_undo(db):
    outside = built(db)
    with db.engine.connect() as connection:
        stored = wd.connect(connection)["g"]
        stored.add_edges([(2, 3)])
        assert stored.catch_up().patched
        snapshot = stored.load()
        connection.rollback()
        stored.add_edges([(2, 5)])
        stored.catch_up()
        connection.commit()
        graph = assert_exact(db, outside)
        assert_samples(snapshot.refresh(), graph, random.Random(0))
        assert not snapshot.refresh().reaches(2, 3)
