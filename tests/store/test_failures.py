"""Killed processes, lost connections, full disks, and copies of the database."""

import multiprocessing
import os
import shutil
import signal
import subprocess
import time

import networkx as nx
import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..databases import BINARIES, Sandbox, own_server, postgres_sandbox, standby_server
from ..oracle import assert_pairs, random_dag

OLD = random_dag(0, 25)
NEW = random_dag(1, 25)
PROCESSES = multiprocessing.get_context("forkserver")
PROCESSES.set_forkserver_preload(["weakdom_index.store", "psycopg", __name__])


def build_until_killed(url, commits):
    """Die as a transaction is about to commit, having let ``commits`` of them through."""
    engine = sa.create_engine(url)
    left = iter(range(commits))

    @sa.event.listens_for(engine, "commit")
    def die(_):
        if next(left, None) is None:
            os.kill(os.getpid(), signal.SIGKILL)

    wd.connect(engine)["g"].build()


def import_until_killed(url, phase):
    def progress(now, *_):
        if now == phase:
            os.kill(os.getpid(), signal.SIGKILL)

    wd.connect(url).create("g", NEW, replace=True, build={}, progress=progress)


def was_killed(target, *arguments):
    process = PROCESSES.Process(target=target, args=arguments)
    process.start()
    process.join(120)
    assert process.exitcode in (0, -signal.SIGKILL)
    return process.exitcode != 0


def assert_whole(db, graph):
    """The answers are right, and one more build leaves no row of any other."""
    stored = db.store["g"]
    assert_pairs(stored, graph)
    assert stored.verify() == []
    assert stored.build().edges == graph.size()
    assert db.run("SELECT count(DISTINCT build_id), count(*) FROM weakdom_label") == [(1, len(graph))]
    assert db.value("SELECT count(*) FROM weakdom_build") == 1
    for table in ["touched"] if db.postgres else ["touched", "span"]:
        assert (
            db.run(f"SELECT * FROM weakdom_{table} WHERE build_id NOT IN (SELECT id FROM weakdom_build)")
            == []
        )


def test_build_killed_before_each_of_its_commits(db):
    graph = OLD.copy()
    stored = db.store.create("g", graph, build={"effort": "fast"})
    for commits in range(50):
        stored.add_edges([(0, 100 + commits)])
        graph.add_edge(0, 100 + commits)
        if not was_killed(build_until_killed, db.url, commits):
            break
        assert_whole(db, graph)
    assert 5 <= commits < 49


@pytest.mark.parametrize(
    "phase",
    ["finding spans", "storing edges", "storing labels", "going into service", "clearing the old index"],
)
def test_import_killed_in_each_phase(db, phase):
    db.store.create("g", OLD, build={"effort": "fast"})
    assert was_killed(import_until_killed, db.url, phase)
    assert_whole(db, OLD)


@pytest.mark.parametrize("statement", ["FETCH", "SELECT 1 FROM", "DELETE FROM"])
def test_connection_dropped_during_a_build(postgres, statement):
    postgres.store.create("g", OLD, build={"effort": "fast"})
    stored = wd.connect(engine := postgres.make_engine())["g"]

    @sa.event.listens_for(engine, "before_cursor_execute")
    def hang_up(connection, cursor, sql, *_):
        if sql.startswith(statement):
            postgres.run(f"SELECT pg_terminate_backend({cursor.connection.info.backend_pid}, 10000)")

    with pytest.raises(wd.StoreError, match="connection"):
        stored.build()
    assert_whole(postgres, OLD)


@pytest.mark.parametrize("spare_pages", [0, 10, 25])
@pytest.mark.parametrize("job", ["build", "import"])
def test_full_disk(sqlite, job, spare_pages):
    graph = random_dag(2, 2000)
    sqlite.store.create("g", graph, build={"effort": "fast"})
    engine = sqlite.make_engine()
    pages = sqlite.value("PRAGMA page_count") + spare_pages
    sa.event.listen(engine, "connect", lambda driver, _: driver.execute(f"PRAGMA max_page_count = {pages}"))
    store = wd.connect(engine)
    with pytest.raises(wd.StoreError, match="full"):
        store["g"].build() if job == "build" else store.create("g", random_dag(3, 4000), replace=True)
    stored = sqlite.store["g"]
    assert all(stored.descendants(node) == nx.descendants(graph, node) for node in range(40))
    assert (stored.verify(), stored.build().edges) == ([], graph.size())
    assert sqlite.value("SELECT count(*) FROM weakdom_label") == len(graph)


def fill(db):
    db.store.create("own", OLD, build={"effort": "fast"})
    attached = db.attach_links(OLD.edges)
    attached.build(effort="fast")
    attached.add_edges([(0, 100)])


def assert_copy_works(copy):
    assert_pairs(copy.store["own"].load(), OLD)
    copy.run("INSERT INTO link VALUES (100, 101)")
    assert copy.store["g"].descendants(0) == nx.descendants(OLD, 0) | {100, 101}
    assert copy.store.verify("g") == []
    assert not copy.store["g"].build().stale


def test_dump_and_restore(postgres, server):
    fill(postgres)
    dump = subprocess.run(
        [BINARIES / "pg_dump", "-Fc", postgres.libpq_url], capture_output=True, check=True
    ).stdout
    with postgres_sandbox(server) as copy:
        subprocess.run(
            [BINARIES / "pg_restore", "--exit-on-error", "-d", copy.libpq_url], input=dump, check=True
        )
        assert_copy_works(copy)


def test_copy_of_the_sqlite_file(tmp_path):
    with Sandbox(f"sqlite:///{tmp_path}/one.db") as original:
        fill(original)
    shutil.copy(tmp_path / "one.db", tmp_path / "two.db")
    with Sandbox(f"sqlite:///{tmp_path}/two.db") as copy:
        assert_copy_works(copy)


def test_streaming_standby_answers_during_a_rebuild():
    with own_server() as url, Sandbox(url.render_as_string()) as primary:
        graph = nx.DiGraph(OLD.edges)
        stored = primary.attach_links(graph.edges)
        stored.build(effort="fast")
        with standby_server(primary) as standby_url, Sandbox(standby_url) as standby:
            assert standby.value("SELECT pg_is_in_recovery()")
            replica = standby.store["g"]

            def check(*_):
                position = primary.value("SELECT pg_current_wal_lsn()")
                deadline = time.monotonic() + 60
                while not standby.value(f"SELECT pg_last_wal_replay_lsn() >= '{position}'"):
                    assert time.monotonic() < deadline
                    time.sleep(0.01)
                assert_pairs(replica, graph)
                listed = standby.run("SELECT node FROM weakdom_descendants('g', 0)")
                assert {node for (node,) in listed} == nx.descendants(graph, 0)

            stored.add_edges([(0, 100)])
            graph.add_edge(0, 100)
            stored.build(span_budget=0.5, progress=check)
            check()
            assert replica.load().reaches(0, 100)
