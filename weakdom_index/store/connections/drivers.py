"""What all raw drivers have in common: sqlite3, psycopg, psycopg2, and under asyncio aiosqlite and asyncpg.

Only this module and the backends go round SQLAlchemy. Its adapters make an asyncio driver look like any
other, as long as the caller runs under ``greenlet_spawn``.
"""

from collections.abc import Mapping
from contextlib import closing, suppress
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, CursorResult, Dialect, Engine

_MOST_IDLE = 8  # SQLAlchemy's pool keeps 5, and opens up to 15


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


def autocommits(connection: Connection) -> bool:
    driver = connection.connection.dbapi_connection
    assert driver is not None
    return getattr(driver, "autocommit", None) is True or connection.dialect.detect_autocommit_setting(driver)


def shares_one_connection(engine: Engine) -> bool:
    """Whether the pool hands out a connection that is in use, as SQLite in memory needs."""
    return isinstance(engine.pool, sa.StaticPool | sa.SingletonThreadPool)


def shared_connection(engine: Engine) -> Any:
    if isinstance(engine.pool, sa.StaticPool):
        return engine.pool.connection.get_connection()
    with closing(engine.raw_connection()) as held:  # counted, so that closing it rolls back nobody's work
        return held.dbapi_connection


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
            return list(shared_connection(self._engine).execute(sql, parameters))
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
