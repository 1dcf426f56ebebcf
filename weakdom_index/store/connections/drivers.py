"""All that touches a raw driver: sqlite3, psycopg, psycopg2, and under asyncio aiosqlite and asyncpg too.

The rest of the store speaks only to SQLAlchemy. Its adapters make an asyncio driver look like any other,
as long as the caller runs under ``greenlet_spawn``.
"""

import io
import sqlite3
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing, suppress
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, CursorResult, Dialect, Engine

from ...errors import InputError
from ..rendering.spelling import quote

_MOST_IDLE = 8  # SQLAlchemy's pool keeps 5, and opens up to 15
_SQLITE_CACHE_KILOBYTES = 32_000
_COPY_CHUNK_BYTES = 1 << 20


def error_types(dialect: Dialect) -> tuple[type[Exception], ...]:
    """What the driver raises where SQLAlchemy does not stand between."""
    if dialect.driver != "asyncpg":
        return (dialect.loaded_dbapi.Error,)
    import asyncpg

    return dialect.loaded_dbapi.Error, asyncpg.PostgresError, asyncpg.InterfaceError


def sql_state(error: BaseException | None) -> str | None:
    """PostgreSQL's code for an error."""
    return getattr(error, "sqlstate", None) or getattr(error, "pgcode", None)


def is_busy(error: BaseException | None) -> bool:
    """Whether SQLite found the file locked."""
    return str(getattr(error, "sqlite_errorname", "")).startswith("SQLITE_BUSY")


def connect(engine: Engine) -> Connection:
    try:
        return engine.connect()
    except OSError as error:  # asyncpg passes on the socket's own error
        raise engine.dialect.loaded_dbapi.Error(f"connection failed: {error}") from error


def on_sqlite_connect(engine: Engine, immutable_uri: Callable[[], str | None]) -> None:
    """Give each new connection a larger cache. If it cannot read, it tries ``immutable_uri``, if any."""

    @sa.event.listens_for(engine, "do_connect")
    def open_file(dialect: Any, _: Any, arguments: list[Any], options: dict[str, Any]) -> Any:
        driver = dialect.loaded_dbapi.connect(*arguments, **options)
        try:
            with closing(driver.cursor()) as cursor:
                cursor.execute(f"PRAGMA cache_size = -{_SQLITE_CACHE_KILOBYTES}")
        except sqlite3.DatabaseError as error:
            driver.close()
            if not isinstance(error, sqlite3.OperationalError) or (uri := immutable_uri()) is None:
                raise
            return dialect.loaded_dbapi.connect(uri, **options | {"uri": True})
        return driver


def autocommits(connection: Connection) -> bool:
    driver = connection.connection.dbapi_connection
    assert driver is not None
    return getattr(driver, "autocommit", None) is True or connection.dialect.detect_autocommit_setting(driver)


def has_begun(connection: Connection) -> bool:
    """Whether the database has an open transaction, whatever SQLAlchemy believes."""
    driver: Any = connection.connection.driver_connection
    if connection.dialect.name == "sqlite":
        return bool(driver.in_transaction)
    if connection.dialect.driver == "asyncpg":
        return bool(driver.is_in_transaction())
    return hasattr(driver, "info") and bool(driver.info.transaction_status)


def shares_one_connection(engine: Engine) -> bool:
    """Whether the pool hands out a connection that is in use, as SQLite in memory needs."""
    return isinstance(engine.pool, sa.StaticPool | sa.SingletonThreadPool)


def _shared_connection(engine: Engine) -> Any:
    if isinstance(engine.pool, sa.StaticPool):
        return engine.pool.connection.get_connection()
    with closing(engine.raw_connection()) as held:  # counted, so that closing it rolls back nobody's work
        return held.dbapi_connection


class _Guest:
    """A driver's connection whose transaction belongs to somebody else."""

    def __init__(self, driver: Any) -> None:
        self._driver = driver

    def __getattr__(self, name: str) -> Any:
        if name in ("commit", "rollback", "close", "terminate", "create_function"):
            return lambda *_, **__: None
        return getattr(self._driver, name)


def guest_engine(engine: Engine) -> Engine | None:
    """If the engine's one connection is in a transaction, an engine that joins it and cannot end it."""
    if engine.dialect.name != "sqlite" or not shares_one_connection(engine):
        return None
    shared = _shared_connection(engine)
    if not engine.dialect.get_driver_connection(shared).in_transaction:
        return None
    url = sa.URL.create(engine.url.drivername)
    return sa.create_engine(url, creator=lambda: _Guest(shared), poolclass=sa.NullPool)


class Cursors:
    """Idle cursors of an engine that we own, each on a connection of its own, for single queries.

    SQLAlchemy's pool would add a tenth or more to a lookup. These are the µs for ``reaches`` on a tree of
    3,000 nodes, with the same bare cursor, as the best of 25 turns side by side on a busy machine:

                                                     SQLite   PostgreSQL
        this class                                      158          699
        SQLAlchemy's pool, with no ping or reset        183          784
        SQLAlchemy's pool, as our engine has it         190        1,022
    """

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._shares = shares_one_connection(engine)
        self._idle: list[Any] = []

    @staticmethod
    def suit(dialect: Dialect) -> bool:
        return dialect.driver in ("pysqlite", "psycopg", "psycopg2") and not dialect.is_async

    def close(self) -> None:
        with suppress(IndexError):
            while True:
                self._idle.pop().connection.close()

    def fetch(self, sql: str, parameters: Mapping[str, Any]) -> list[Any]:
        """If the server has closed an idle connection, the query is asked again on a new one."""
        if self._shares:
            return list(_shared_connection(self._engine).execute(sql, parameters))
        try:
            cursor, rested = self._idle.pop(), True
        except IndexError:
            pooled = self._engine.raw_connection()
            pooled.detach()
            cursor, rested = pooled.dbapi_connection.cursor(), False  # type: ignore[union-attr]
        try:
            cursor.execute(sql, parameters)
            rows: list[Any] = cursor.fetchall()
        except BaseException:
            lost = getattr(cursor.connection, "closed", False)
            cursor.connection.close()
            if not (lost and rested):
                raise
            self.close()
            return self.fetch(sql, parameters)
        if len(self._idle) < _MOST_IDLE:
            self._idle.append(cursor)
        else:
            cursor.connection.close()
        return rows


def fetch_tuples(result: CursorResult[Any], most: int) -> list[Any]:
    """The next rows of a result, without the cost of SQLAlchemy's Row."""
    rows = result.cursor.fetchmany(most)
    # For one of asyncpg's records, `in` looks among the names of the columns.
    return list(map(tuple, rows) if result.dialect.driver == "asyncpg" else rows)


def copy(connection: Connection, schema: str, table: str, columns: Sequence[str], lines: str) -> None:
    """Add rows, given in the text format of PostgreSQL's COPY."""
    statement = f"COPY {quote(schema)}.{table} ({', '.join(columns)}) FROM STDIN"
    name = connection.dialect.driver
    if name not in ("psycopg", "psycopg2", "asyncpg"):
        raise InputError(f"imports and builds cannot use {name}; connect with psycopg, psycopg2 or asyncpg")
    pooled: Any = connection.connection

    async def send(driver: Any) -> None:
        if name == "asyncpg":
            source = memoryview(lines.encode())  # bytes would be taken for a file's name
            await driver.copy_to_table(table, schema_name=schema, columns=columns, source=source)
        else:
            async with driver.cursor() as cursor, cursor.copy(statement) as stream:
                await stream.write(lines)

    if connection.dialect.is_async:
        try:
            pooled.dbapi_connection.run_async(send)
        except BaseException as error:
            if not isinstance(error, Exception):  # cancelled, with the driver in the middle of its exchange
                connection.invalidate()
            raise
    elif name == "psycopg2":
        with pooled.cursor() as cursor:
            cursor.copy_expert(statement, io.StringIO(lines), size=_COPY_CHUNK_BYTES)
    else:
        with pooled.cursor() as cursor, cursor.copy(statement) as stream:
            stream.write(lines)
