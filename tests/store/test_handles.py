"""One open graph among threads, forks and restarts."""

import multiprocessing
import os
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import sqlalchemy as sa

import weakdom_index as wd

from ..databases import Sandbox, own_server, restart

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")

CHAIN = [(node, node + 1) for node in range(30)]
FORK = multiprocessing.get_context("fork")


def in_forks(count, job):
    workers = [FORK.Process(target=job, args=(number,)) for number in range(count)]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join(120)
        worker.kill()
    assert [worker.exitcode for worker in workers] == [0] * count


@pytest.mark.parametrize("way", ["url", "engine", "memory"])
def test_forked_workers_get_their_own_answers(db, way):
    with wd.connect({"url": db.url, "engine": db.engine, "memory": ":memory:"}[way]) as store:
        stored = store.create("g", CHAIN, build={"effort": "fast"})
        assert stored.reaches(0, 30)

        def work(number):
            for node in 4 * list(range(30)):
                assert stored.reaches(node, 7 * number) == (node <= 7 * number)
            assert stored.add_edges([(100 + number, 200)]) == 1
            store.close()

        in_forks(4, work)
        assert stored.count_ancestors(200, missing_ok=True) == (0 if way == "memory" else 4)


def test_inherited_connection_is_refused(postgres):
    with postgres.engine.connect() as connection:
        stored = wd.connect(connection).create("g", CHAIN)

        def work(_):
            with pytest.raises(wd.StoreError, match="fork"):
                stored.reaches(0, 1)

        in_forks(1, work)
        assert stored.reaches(0, 1)


def test_threads_share_a_database_in_memory():
    stored = wd.connect(":memory:").create("g", CHAIN, build={"effort": "fast"})

    def work(node):
        return (
            stored.add_edges([(0, node)])
            if node % 2
            else stored.reaches(0, 30) and not stored.status().problems
        )

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(100, 300)))
    assert stored.count_descendants(0) == 130


@pytest.mark.parametrize("pool", [sa.SingletonThreadPool, sa.StaticPool])
@pytest.mark.parametrize("commit", [False, True])
def test_their_transaction_on_a_shared_connection_stays_theirs(pool, commit):
    engine = sa.create_engine("sqlite://", poolclass=pool)
    with engine.begin() as connection:
        connection.exec_driver_sql("CREATE TABLE e (s integer, t integer)")
    stored = wd.connect(engine).attach("g", "e", "s", "t")
    with engine.connect() as connection:
        connection.exec_driver_sql("INSERT INTO e VALUES (1, 2)")
        assert (stored.reaches(1, 2), stored.add_edges([(2, 3)]), stored.build().edges) == (True, 1, 2)
        with pytest.raises(wd.CycleError):
            stored.add_edges([(3, 1)])
        connection.commit() if commit else connection.rollback()
    assert stored.descendants(1, missing_ok=True) == ({2, 3} if commit else set())


def test_restart_and_crash_of_the_server():
    with own_server() as url, Sandbox(url.render_as_string()) as db:
        ours = db.attach_links(CHAIN)
        ours.build(effort="fast")
        theirs = wd.connect(db.make_engine())["g"]
        assert ours.reaches(0, 30) and theirs.reaches(0, 30)
        restart(db)
        assert (ours.reaches(0, 30), theirs.reaches(0, 30), ours.add_edges([(30, 31)])) == (True, True, 1)

        db.run("ALTER TABLE link SET UNLOGGED")
        restart(db, "immediate")
        assert not ours.reaches(0, 30, missing_ok=True)
        assert db.value("SELECT weakdom_reaches('g', 0, 30)") is False
        with pytest.raises(wd.InputError, match="SET LOGGED"):
            ours.build()


def test_file_in_a_read_only_folder():
    folder = Path(tempfile.mkdtemp())
    with wd.connect(file := folder / "g.db") as store:
        assert store.create("g", CHAIN, build={}).load().descendants(29) == {30}
    written, changed = FORK.Event(), FORK.Event()

    def read():
        if os.geteuid() == 0:  # whom no permission stops
            os.setuid(65534)
        stored, by_uri = wd.connect(file)["g"], wd.connect(f"sqlite:///file:{file}?mode=ro&uri=true")["g"]
        assert (stored.reaches(0, 30), by_uri.reaches(0, 30), stored.load().count_descendants(0)) == (
            True,
            True,
            30,
        )
        with pytest.raises(wd.StoreError, match="writable"):
            stored.add_edges([(30, 31)])
        written.set()
        assert changed.wait(60) and not stored.reaches(0, 30)

    folder.chmod(0o555)
    try:
        (reader := FORK.Process(target=read)).start()
        assert written.wait(60)
        folder.chmod(0o755)
        with wd.connect(file) as store:
            store["g"].remove_edges([(7, 8)])
        folder.chmod(0o555)
        changed.set()
        reader.join(60)
        assert reader.exitcode == 0
    finally:
        folder.chmod(0o755)
        shutil.rmtree(folder)
