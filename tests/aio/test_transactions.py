"""Joining the transaction of a connection or a session."""

import asyncio

import sqlalchemy as sa
from sqlalchemy.ext.asyncio import AsyncSession, create_async_engine
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

import weakdom_index as wd
from weakdom_index import aio


class Base(DeclarativeBase):
    pass


class Link(Base):
    __tablename__ = "link"
    parent: Mapped[int] = mapped_column(primary_key=True)
    child: Mapped[int] = mapped_column(primary_key=True)


async def test_a_connection_sees_its_own_writes_and_can_undo_them(db, engine):
    outside = db.attach_links([(1, 2)])
    async with engine.connect() as connection:
        stored = await aio.connect(connection).open("g")
        await connection.execute(sa.insert(Link).values(parent=2, child=3))
        await stored.add_edges([(3, 4)])
        await stored.build(effort="fast")
        assert await stored.descendants(1) == {2, 3, 4}
        assert outside.descendants(1) == {2}
        await connection.rollback()
        assert await stored.descendants(1) == {2}
        assert not connection.in_transaction()

        # In autocommit mode, only the driver knows of a transaction that was begun by hand.
        await connection.execution_options(isolation_level="AUTOCOMMIT")
        await connection.exec_driver_sql("BEGIN")
        await stored.add_edges([(2, 5)])
        await connection.exec_driver_sql("ROLLBACK")
        assert outside.descendants(1) == {2}


async def test_a_session_is_followed_from_one_transaction_to_the_next(db, engine):
    outside = db.attach_links([(1, 2)])
    async with AsyncSession(engine) as session:
        store = aio.connect(session)
        stored = await store.open("g")
        session.add(Link(parent=2, child=3))
        assert await stored.reaches(1, 3)
        await session.rollback()
        assert await stored.descendants(1) == {2}
        await stored.add_edges([(2, 4)])
        assert outside.descendants(1) == {2}
        await session.commit()
        assert await stored.descendants(1) == outside.descendants(1) == {2, 4}
        await session.commit()
        await store.close()
        assert not session.in_transaction()


async def add_at_once(graphs):
    """Each of the edges that are refused is rolled back beside one that must stay."""
    edges = [edge for node in range(3, 7) for edge in [(2, node), (2, 1)]]
    calls = [graphs[place % len(graphs)].add_edges([edge]) for place, edge in enumerate(edges)]
    outcomes = await asyncio.gather(*calls, return_exceptions=True)
    assert [type(outcome) for outcome in outcomes] == [int, wd.CycleError] * 4


async def test_calls_gathered_on_one_connection_lose_no_write(db, engine):
    outside = db.attach_links([(1, 2)])
    async with AsyncSession(engine) as session, session.begin():
        targets = session, await session.connection()
        await add_at_once([await aio.connect(target).open("g") for target in targets])
    assert outside.descendants(2) == {3, 4, 5, 6}


async def test_a_database_in_memory_is_shared_with_care():
    """Its one connection serves every task, and may be in a transaction of the user's."""
    engine = create_async_engine("sqlite+aiosqlite://")
    async with engine.begin() as connection:
        await connection.run_sync(Base.metadata.create_all)
    stored = await aio.connect(engine).attach("g", Link, Link.parent, Link.child)
    await stored.add_edges([(1, 2)])
    await add_at_once([stored])
    async with AsyncSession(engine) as session:
        await session.execute(sa.insert(Link).values(parent=2, child=7))
        assert await stored.reaches(1, 7)
        assert await stored.add_edges([(2, 8)]) == 1
        await session.rollback()
    assert await stored.descendants(2) == {3, 4, 5, 6}
    await engine.dispose()
