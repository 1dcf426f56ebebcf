"""SQLite's engines and transactions."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy import URL, Connection, Engine

from ...errors import InputError
from ..connections import drivers, engines, waiting
from ..connections.lending import Connections
from .files import FileConnections, file_of, is_in_read_only_folder

OLDEST_VERSION: tuple[int, ...] = (3, 38)
# SQLAlchemy closes a connection whose statement is cancelled. That would not stop the statement, and would
# lose a database in memory.
CAN_CANCEL = False
SURVIVES_FORK = True
RETRIES_QUERIES = False  # a query that finds the file locked has waited for it already
PAUSE_FOR_WRITERS = 0.005  # they poll for the lock, and have no queue

_WAIT_SECONDS = 60
_CACHE_KILOBYTES = 32_000
_WAL_TRIES, _WAL_PAUSE_SECONDS = 100, 0.05


def check_schema(name: object) -> None:
    raise InputError(
        f"cannot keep our tables in the schema {name!r}; on SQLite leave out schema= "
        "(--db-schema, WEAKDOM_SCHEMA)"
    )


def with_driver(url: URL, is_async: bool) -> URL:
    return url.set(drivername="sqlite+aiosqlite") if url.drivername == "sqlite" and is_async else url


def make_engine(url: URL, is_async: bool) -> Engine:
    file = file_of(url)
    wait = {} if "timeout" in url.query else {"timeout": _WAIT_SECONDS}
    pool = {"poolclass": sa.StaticPool} if file is None else {}
    engine = engines.create(url, is_async, connect_args={"check_same_thread": False, **wait}, **pool)

    @sa.event.listens_for(engine, "do_connect")
    def open_file(dialect: Any, _: Any, arguments: list[Any], options: dict[str, Any]) -> Any:
        """Each new connection gets a larger cache. If it cannot read, it tries the file as immutable."""
        driver = dialect.loaded_dbapi.connect(*arguments, **options)
        try:
            with closing(driver.cursor()) as cursor:
                cursor.execute(f"PRAGMA cache_size = -{_CACHE_KILOBYTES}")
        except sqlite3.DatabaseError as error:
            driver.close()
            if not isinstance(error, sqlite3.OperationalError) or (uri := _immutable_uri(file)) is None:
                raise
            return dialect.loaded_dbapi.connect(uri, **options | {"uri": True})
        return driver

    return engine


def _immutable_uri(file: Path | None) -> str | None:
    """A reader in WAL mode must make two files beside the database, unless told that nobody writes."""
    if file is None or not is_in_read_only_folder(file) or os.path.exists(f"{file}-wal"):
        return None
    return f"{file.absolute().as_uri()}?immutable=1"


def lender(engine: Engine, owned: bool) -> Connections:
    return FileConnections(engine, owned)


def shown(url: URL) -> str:
    return url.database or ":memory:"


def has_begun(connection: Connection) -> bool:
    driver: Any = connection.connection.driver_connection
    return bool(driver.in_transaction)


def begin(connection: Connection, ours: bool) -> bool:
    if has_begun(connection):
        return False
    # SQLite would not wait for the write lock if the transaction had begun by reading.
    connection.exec_driver_sql("BEGIN IMMEDIATE")
    return True


def prepare_own(connection: Connection) -> None:
    """Put a new file in WAL mode, where readers never wait. An existing file's mode is its owner's choice."""
    for _ in range(_WAL_TRIES):
        try:
            if connection.exec_driver_sql("PRAGMA page_count").scalar() == 0:
                connection.exec_driver_sql("PRAGMA journal_mode = WAL").all()
            return
        except sa.exc.OperationalError as error:
            # The switch does not wait for another process that is making the same file.
            if not drivers.is_busy(error.orig):
                raise
            waiting.pause(connection.dialect, _WAL_PAUSE_SECONDS)


@contextmanager
def reading(connection: Connection) -> Iterator[None]:
    """The driver may be in a transaction of which SQLAlchemy knows nothing, and that is the user's."""
    is_theirs = has_begun(connection)
    try:
        yield
    finally:
        if not is_theirs:
            connection.rollback()


def with_cursors(connection: Connection, ours: bool) -> AbstractContextManager[None]:
    return nullcontext()


@contextmanager
def one_snapshot(connection: Connection) -> Iterator[None]:
    connection.exec_driver_sql("SAVEPOINT weakdom_snapshot")
    try:
        yield
    finally:
        with suppress(sa.exc.SQLAlchemyError):  # the first error is the one to report
            connection.exec_driver_sql("RELEASE weakdom_snapshot")


def giving_way(connection: Connection, seconds: float) -> AbstractContextManager[None]:
    """Nobody queues behind a writer that waits."""
    return nullcontext()


def by_index(connection: Connection) -> AbstractContextManager[None]:
    return nullcontext()


def recoverable(connection: Connection) -> AbstractContextManager[None]:
    return nullcontext()
