"""The watcher."""

import logging
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager

import pytest

import weakdom_index as wd
from weakdom_index.store import watching

from ...databases import own_server, postgres_sandbox, restart
from .support import build_id

CHAIN = [(node, node + 1) for node in range(20)]


@pytest.fixture(autouse=True)
def quick_retries(monkeypatch):
    monkeypatch.setattr(watching, "_FIRST_RETRY_SECONDS", 0.02)
    monkeypatch.setattr(watching, "_CHECK_SECONDS", 0.2)


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def catches_up(stored):
    eventually(lambda: not stored.status().stale)
    return stored.status()


@contextmanager
def watched(db, names=None):
    stop = threading.Event()
    with wd.connect(db.url) as store:
        thread = threading.Thread(target=store.watch, args=(names, stop))
        thread.start()
        try:
            yield
            assert thread.is_alive()
        finally:
            stop.set()
            thread.join()


def test_it_finds_new_graphs_builds_them_and_patches_them(db):
    db.store.upgrade()
    with watched(db), watched(db):
        stored = db.attach_links(CHAIN)
        catches_up(stored)
    before = build_id(db)
    with watched(db), watched(db):
        for leaf in 100, 101:
            db.insert("link", [(5, leaf)])
            assert catches_up(stored).patched
    assert build_id(db) == before
    assert stored.verify() == []


def test_it_waits_for_our_tables_and_keeps_to_the_graphs_named(db, caplog):
    with watched(db, ["g"]):
        eventually(lambda: "has no graph 'g'" in caplog.text)
        other = db.store.create("other", CHAIN)
        catches_up(db.store.create("g", CHAIN))
    assert not other.status().built


def test_a_graph_that_fails_is_reported_and_holds_up_no_other(db, caplog):
    broken, sound = db.attach_links([*CHAIN, (5, 2)]), db.store.create("sound", CHAIN)
    with watched(db):
        catches_up(sound)
        eventually(lambda: "cannot catch up with 'g'" in caplog.text and "cycle" in caplog.text)
        db.run("DELETE FROM link WHERE parent > child")
        catches_up(broken)


def test_it_builds_after_a_migration_that_left_no_row_in_the_log(db, caplog):
    caplog.set_level(logging.INFO)
    stored = db.attach_links(CHAIN)
    stored.build()
    with watched(db):
        db.run(
            "ALTER TABLE link ALTER child TYPE bigint" if db.postgres else "ALTER TABLE link ADD note text"
        )
        eventually(lambda: "'g': built" in caplog.text)
    assert not db.store["g"].status().stale


def test_it_builds_a_worn_index_while_nothing_is_pending(db):
    stored = db.store.create("g", CHAIN, build={})
    stored.add_edges((0, leaf) for leaf in range(100, 200))
    stored.catch_up()
    stored.add_edges((0, leaf) for leaf in range(200, 400, 2))
    stored.add_edges((1, leaf) for leaf in range(401, 600, 2))
    assert stored.catch_up().rebuild_due
    with watched(db):
        eventually(lambda: not stored.status().rebuild_due)


def test_it_outlives_a_restart_of_the_server():
    with own_server() as server, postgres_sandbox(server) as db:
        stored = db.attach_links(CHAIN)
        with watched(db):
            catches_up(stored)
            restart(db, "immediate")
            db.store.close()
            db.insert("link", [(5, 100)])
            assert catches_up(stored).nodes == 22


def test_it_refuses_a_transaction_of_the_users(db):
    with db.engine.connect() as connection, pytest.raises(wd.InputError, match="URL or an engine"):
        wd.connect(connection).watch()


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_the_command_stops_cleanly_on_a_signal(sqlite, number):
    stored = sqlite.store.create("g", CHAIN)
    command = [sys.executable, "-m", "weakdom_index", "watch", "--db", sqlite.url]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            catches_up(stored)
        finally:
            process.send_signal(number)
        assert "'g': building, since there is no index" in process.communicate()[1]
    assert process.returncode == 0
