"""The event loop stays free during a call, and a cancelled call leaves nothing in the way."""

import asyncio
import threading
import time
from contextlib import contextmanager
from itertools import count

import pytest
import sqlalchemy as sa

from weakdom_index import aio
from weakdom_index.store.postgresql import rows

EDGES = [(node // 2, node) for node in range(2, 40)]


@pytest.fixture(autouse=True)
def no_sleeping(monkeypatch):
    sleep = time.sleep

    def checked(seconds):
        assert asyncio._get_running_loop() is None, "time.sleep would block the loop"
        sleep(seconds)

    monkeypatch.setattr(time, "sleep", checked)


@contextmanager
def before_each_statement(engine, action):
    def listen(connection, cursor, statement, *_):
        action(statement)

    sa.event.listen(engine.sync_engine, "before_cursor_execute", listen)
    yield
    sa.event.remove(engine.sync_engine, "before_cursor_execute", listen)


async def assert_cancelled(task, db, engine):
    with pytest.raises(asyncio.CancelledError) as caught:
        await task
    assert engine.pool.checkedout() == 0
    assert asyncio.all_tasks() == {asyncio.current_task()}
    # The error is still held, so no lock can have gone merely because its connection was collected.
    db.run("LOCK weakdom_graph, weakdom_label, weakdom_lock, link" if db.postgres else "BEGIN EXCLUSIVE")
    assert caught.value


def keep_cancelling(task):
    """As the cancel scopes of AnyIO do, at every turn of the loop until the task ends."""
    if task.cancel():
        asyncio.get_running_loop().call_later(0, keep_cancelling, task)


async def test_a_build_cancelled_at_any_stage_is_swept_up_by_the_next(db, engine):
    db.attach_links(EDGES)
    stored, statements = await aio.connect(engine).open("g"), []
    with before_each_statement(engine, statements.append):
        await stored.build(effort="fast")
    for last in range(0, len(statements) - 10, len(statements) // 7):
        task, places = asyncio.create_task(stored.build()), count()
        with before_each_statement(
            engine,
            lambda _, last=last, task=task, places=places: next(places) == last and keep_cancelling(task),
        ):
            await assert_cancelled(task, db, engine)
        assert await stored.count_descendants(1) == len(EDGES)
    assert not (await stored.build()).stale
    assert await stored.verify() == []
    assert db.value("SELECT count(*) FROM weakdom_build") == 1
    assert db.value("SELECT count(*) FROM weakdom_label") == len(EDGES) + 1


async def test_computing_leaves_the_loop_free_and_ends_once_cancelled(db, engine):
    db.attach_links(EDGES)
    stored = await aio.connect(engine).open("g")
    loop, computing, released, phases = asyncio.get_running_loop(), asyncio.Event(), threading.Event(), []

    def progress(phase, done, total):
        phases.append(phase)
        if phase == "finding spans":
            assert threading.current_thread() is not threading.main_thread()
            loop.call_soon_threadsafe(computing.set)
            released.wait()

    task = asyncio.create_task(stored.build(effort="fast", progress=progress))
    try:
        task.add_done_callback(lambda _: computing.set())
        await computing.wait()
        assert await stored.reaches(1, 39)
        task.cancel()
        await assert_cancelled(task, db, engine)
    finally:
        released.set()
    await loop.shutdown_default_executor()
    assert phases[-1] == "finding spans"


@pytest.mark.parametrize("driver", ["asyncpg", "psycopg"])
async def test_a_build_cancelled_during_copy(db, engine, monkeypatch):
    db.attach_links(EDGES)
    stored, copy = await aio.connect(engine).open("g"), rows._copy
    task = asyncio.create_task(stored.build(effort="fast"))
    with monkeypatch.context() as patch:
        patch.setattr(rows, "_copy", lambda *arguments: (task.cancel(), copy(*arguments)))
        await assert_cancelled(task, db, engine)
    assert not (await stored.build(effort="fast")).stale


async def test_a_write_cancelled_while_it_waits_for_a_lock_is_not_made(db, engine):
    outside = db.attach_links(EDGES)
    stored, waits = await aio.connect(engine).open("g"), asyncio.Event()
    with db.engine.connect() as other:
        other.exec_driver_sql("UPDATE weakdom_lock SET turns = turns + 1")
        blocked = "weakdom_take_turns" if db.postgres else "BEGIN IMMEDIATE"
        with before_each_statement(engine, lambda statement: blocked in statement and waits.set()):
            task = asyncio.create_task(stored.add_edges([(1, 100)]))
            await waits.wait()
        task.cancel()
        if db.postgres:  # SQLite's wait for a lock cannot be cut short
            await asyncio.wait([task])
    await assert_cancelled(task, db, engine)
    assert 100 not in outside


@pytest.mark.parametrize("driver", ["asyncpg", "psycopg"])
async def test_attach_waits_for_a_writer_on_the_same_loop(db, engine):
    db.run("CREATE TABLE link (parent integer, child integer)")
    refused = asyncio.Event()
    sa.event.listen(engine.sync_engine, "handle_error", lambda _: refused.set())
    async with engine.begin() as writer:
        await writer.exec_driver_sql("INSERT INTO link VALUES (1, 2)")
        attaching = asyncio.create_task(aio.connect(engine).attach("g", "link", "parent", "child"))
        await refused.wait()
    assert await (await attaching).reaches(1, 2)


async def test_a_database_in_memory_outlives_a_cancelled_call():
    async with aio.connect(":memory:") as store:
        stored = await store.create("g", EDGES)
        for turns in range(8):
            task = asyncio.create_task(stored.add_edges([(1, 100)]))
            for _ in range(turns):
                await asyncio.sleep(0)
            task.cancel()
            with pytest.raises(asyncio.CancelledError):
                await task
            assert await stored.count_descendants(1) == len(EDGES)
