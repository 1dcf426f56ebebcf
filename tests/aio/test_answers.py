"""Every method gives networkx's answers on every driver."""

import asyncio
import inspect
import pickle
import random
from uuid import UUID

import networkx as nx
import pytest
import sqlalchemy as sa
from sqlalchemy.util import await_only, greenlet_spawn

import weakdom_index as wd
from weakdom_index import aio

from ..oracle import assert_answers, assert_pairs, assert_questions, assert_samples, random_dag
from ..store.test_upgrade import load_old


class Awaiting:
    """Lets the synchronous oracles call a graph's coroutines, under greenlet_spawn."""

    def __init__(self, graph):
        self._graph = graph

    def __getattr__(self, name):
        method = getattr(self._graph, name)
        assert inspect.iscoroutinefunction(method)
        return lambda *arguments, **options: await_only(method(*arguments, **options))


async def assert_exact(stored, graph):
    rng = random.Random(0)
    await greenlet_spawn(assert_pairs, Awaiting(stored), graph)
    await greenlet_spawn(assert_samples, Awaiting(stored), graph, rng, 2)
    await greenlet_spawn(assert_questions, Awaiting(stored), graph, rng, 1)


async def test_the_life_of_a_created_graph(url):
    """The reads of edges and of labels have different columns, which asyncpg must not confuse."""
    graph = nx.relabel_nodes(random_dag(0, 20), lambda node: f"é\t\\{node}")
    first, second = list(nx.topological_sort(graph))[:2]
    async with aio.connect(url) as store:
        stored = await store.create("g", graph, build={"effort": "fast"})
        await assert_exact(stored, graph)
        assert await stored.add_nodes(["lone", "gone"]) == 2
        assert await stored.add_edges([(first, "new"), (second, "new")]) == 2
        assert await stored.remove_edges([(second, "new")]) == await stored.remove_nodes(["gone"]) == 1
        graph.add_node("lone")
        graph.add_edge(first, "new")
        with pytest.raises(wd.CycleError):
            await stored.add_edges([("new", first)])
        graph.remove_edge(first, "new")
        graph.add_edge(second, "new")
        assert await stored.sync(graph) == (1, 1)
        assert not (await stored.build(if_due=False)).stale
        assert await stored.verify() == await store.verify("g") == []
        assert_answers(await stored.load(), graph)
        assert (await store.names(), await store.contains("g")) == (["g"], True)
        assert (await stored.contains("lone"), await stored.contains("gone")) == (True, False)
        await store.drop("g")
        with pytest.raises(wd.GraphNotFound):
            await store.open("g")


async def test_the_life_of_an_attached_graph(db, engine):
    """Integer keys need casts on asyncpg, and a row with a NULL needs records that act as tuples."""
    graph = random_dag(1, 20)
    db.run("CREATE TABLE link (parent integer, child integer)")
    db.insert("link", [*graph.edges, *((None, node) for node in graph)])
    store = aio.connect(engine)
    stored = await store.attach("g", "link", "parent", "child", guard_cycles=True)
    assert (await stored.build(effort="fast")).nodes == len(graph)
    await assert_exact(stored, graph)
    source, target = next(iter(graph.edges))
    with pytest.raises(wd.CycleError):
        await stored.add_edges([(target, source)])
    await stored.move(target, 99)
    assert await stored.ancestors(target) == {99}
    db.run("CREATE TABLE copy AS SELECT * FROM link", "DROP TABLE link", "ALTER TABLE copy RENAME TO link")
    assert await store.repair_all() == ["g"]
    assert await (await store.repair("g")).reaches(99, target)
    assert (await store.status("g")).table == "link"


async def test_several_tables_in_a_schema_of_our_own(db, engine):
    db.run(
        "CREATE TABLE reads (dataset integer, job text)",
        "CREATE TABLE writes (job text, dataset integer)",
        "INSERT INTO reads VALUES (1, 'report')",
        "INSERT INTO writes VALUES ('report', 2)",
    )
    links = [
        wd.Link("reads", "dataset", "job", kinds=("dataset", "job")),
        wd.Link("writes", "job", "dataset", kinds=("job", "dataset")),
    ]
    schema = "Our Own" if db.postgres else None
    stored = await aio.connect(engine, schema=schema).attach("lineage", links)
    await stored.build(effort="fast")
    assert await stored.descendants(("dataset", 1)) == {("job", "report"), ("dataset", 2)}
    assert await stored.ancestors(("dataset", 2), kind="job") == {"report"}
    assert await stored.explain(("dataset", 1), ("dataset", 2))
    async with engine.connect() as connection:
        assert list(await connection.scalars(stored.sql.descendants(("dataset", 1), kind="dataset"))) == [2]
    assert sa.inspect(db.engine).has_table("weakdom_graph", schema)
    assert sa.inspect(db.engine).has_table("weakdom_graph") is not db.postgres


async def test_properties_and_snapshots_hide_no_query(engine):
    one, two, three = (UUID(int=number) for number in (1, 2, 3))
    stored = await aio.connect(engine).create("g")
    assert stored.keys is None
    with pytest.raises(wd.InputError, match="no key type yet"):
        stored.sql.roots()
    await stored.add_edges([(one, two)])
    assert (stored.name, stored.keys) == ("g", "uuid")
    async with engine.connect() as connection:
        assert list(await connection.scalars(stored.sql.roots())) == [one]

    snapshot = await stored.load()
    assert await snapshot.is_current()
    assert await snapshot.refresh() is snapshot
    await stored.add_edges([(two, three)])
    assert not await snapshot.is_current()
    fresh = await snapshot.refresh()
    assert (snapshot.descendants(one), fresh.descendants(one)) == ({two}, {two, three})
    assert fresh.version != snapshot.version
    assert type(pickle.loads(pickle.dumps(fresh))) is wd.Index


async def test_two_tasks_attach_at_once(db, engine):
    db.run(*(f"CREATE TABLE {name} AS SELECT 1 AS parent, 2 AS child" for name in "ab"))
    store = aio.connect(engine)
    for stored in await asyncio.gather(*(store.attach(name, name, "parent", "child") for name in "ab")):
        assert await stored.reaches(1, 2)


async def test_two_tasks_share_alembic(sqlite, postgres):
    facts = [load_old(db) for db in (sqlite, postgres)]
    over_asyncpg = sa.make_url(postgres.url).set(drivername="postgresql+asyncpg")
    async with aio.connect(sqlite.url) as one, aio.connect(over_asyncpg) as other:
        await asyncio.gather(one.upgrade(), other.upgrade())
        for store, graphs in zip((one, other), facts, strict=True):
            assert set(await store.names()) == {*graphs, "empty"}
