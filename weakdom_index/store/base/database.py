"""Connections, transactions and the translation of database errors."""

import os
import re
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import sqlalchemy as sa
from sqlalchemy import URL, Connection, Engine

from ...errors import ConflictError, GraphNotFound, InputError, StoreError

Target = str | os.PathLike[str] | URL | Engine | Connection

DEFAULT_DATABASE = "weakdom.db"

_DIALECTS = ("sqlite", "postgresql")
_OLDEST = {"sqlite": (3, 38), "postgresql": (14,)}
_SQLITE_WAIT_SECONDS = 60
_PAUSE_SECONDS = 0.005
_CONFLICT_STATES = ("40001", "40P01")
# Queries on a dropped graph fail by these words, or by the loss of its functions.
_GRAPH_GONE = re.compile(r"weakdom: no graph|function \S*weakdom_\d+_\w+\(.* does not exist")
_MENDS = {
    "permission denied": "grant the role what docs/operations.md lists",
    "disk is full": "free some space and try again",
    "not a database": "name a SQLite file or a database URL",
    "unable to open": "check that the file's folder exists and can be written",
    "connection": "check that the server is running, and the URL",
}


class Database:
    """A database that we reach through our own engine, the user's engine, or the user's connection."""

    def __init__(self, target: Target) -> None:
        self._owns_engine = not isinstance(target, Engine | Connection)
        self._connection = target if isinstance(target, Connection) else None
        self.engine = (
            target.engine if isinstance(target, Engine | Connection) else _make_engine(_parse(target))
        )
        _check_dialect(self.engine.dialect.name)
        self.postgres = self.engine.dialect.name == "postgresql"

    def __str__(self) -> str:
        url = self.engine.url
        if self.postgres:
            return url.set(drivername="postgresql", query={}).render_as_string(hide_password=True)
        return url.database or ":memory:"

    def close(self) -> None:
        if self._owns_engine:
            self.engine.dispose()

    @property
    def is_borrowed_connection(self) -> bool:
        return self._connection is not None

    def is_missing_file(self) -> bool:
        """Whether connecting would create a SQLite file."""
        url = self.engine.url
        if self.postgres or self._connection is not None or url.database in (None, "", ":memory:"):
            return False
        return not url.query.get("uri") and not Path(str(url.database)).exists()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A connection for queries. Each statement may see a newer snapshot than the one before."""
        with self._translating():
            if self._connection is None:
                with self.engine.connect() as connection:
                    yield connection
            elif self._connection.in_transaction() or _sqlite_has_begun(self._connection):
                yield self._connection
            else:
                try:
                    yield self._connection
                finally:
                    self._connection.rollback()

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All or nothing: our own transaction, or a savepoint in the user's, which they commit."""
        with self._translating():
            if self._connection is not None:
                with self._atomic(self._connection, ours=False):
                    yield self._connection
            else:
                with self.engine.connect() as connection:
                    if self._owns_engine and not self.postgres:
                        _prefer_wal(connection)
                    with self._atomic(connection, ours=True):
                        yield connection
                    connection.commit()

    @contextmanager
    def _atomic(self, connection: Connection, ours: bool) -> Iterator[None]:
        _check_version(connection)
        if not connection.in_transaction():
            connection.begin()
        run = connection.exec_driver_sql
        autocommit = _autocommits(connection)
        begin_by_hand = not _driver_has_begun(connection) and (autocommit or not self.postgres)
        if begin_by_hand:
            # SQLite would not wait for the write lock if the transaction had begun by reading.
            run("BEGIN ISOLATION LEVEL READ COMMITTED" if self.postgres else "BEGIN IMMEDIATE")
        elif ours and self.postgres:
            run("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
        if ours or (begin_by_hand and autocommit):
            keep, undo = ["COMMIT"] if autocommit else [], ["ROLLBACK"] if autocommit else []
        else:
            run("SAVEPOINT weakdom")
            keep, undo = (
                ["RELEASE SAVEPOINT weakdom"],
                ["ROLLBACK TO SAVEPOINT weakdom", "RELEASE SAVEPOINT weakdom"],
            )
        try:
            yield
            for statement in keep:
                run(statement)
        except BaseException:
            with suppress(sa.exc.SQLAlchemyError):  # the first error is the one to report
                for statement in undo:
                    run(statement)
            raise

    @contextmanager
    def one_transaction(self) -> Iterator["Database"]:
        """This database as a view whose every write joins one transaction."""
        with self.writing() as connection:
            yield Database(connection)

    def let_writers_in(self) -> None:
        """Pause between our transactions: SQLite's writers poll for the lock, and have no queue."""
        if not self.postgres and self._connection is None:
            time.sleep(_PAUSE_SECONDS)

    @contextmanager
    def outside_transaction(self) -> Iterator[Connection]:
        with self._translating(), self.engine.connect() as connection:
            yield connection.execution_options(isolation_level="AUTOCOMMIT")

    @contextmanager
    def _translating(self) -> Iterator[None]:
        try:
            yield
        except sa.exc.DBAPIError as error:
            raise self._translate(error.orig or error) from error
        except self.engine.dialect.loaded_dbapi.Error as error:  # COPY goes round SQLAlchemy
            raise self._translate(error) from error

    def _translate(self, error: BaseException) -> StoreError:
        cause = str(error).strip().partition("\n")[0]
        state = getattr(error, "sqlstate", None) or getattr(error, "pgcode", None)
        if state in _CONFLICT_STATES or getattr(error, "sqlite_errorname", "").startswith("SQLITE_BUSY"):
            return ConflictError(f"another transaction was in the way ({cause}); roll back and try again")
        if _GRAPH_GONE.search(cause):
            return GraphNotFound(f"the graph has been dropped from {self}; open it again by name")
        mend = next((f"; {mend}" for sign, mend in _MENDS.items() if sign in cause), "")
        return StoreError(f"{self}: {cause}{mend}")


def _parse(target: object) -> URL:
    if isinstance(target, URL):
        return target
    if not isinstance(target, str | os.PathLike):
        raise InputError(
            f"cannot connect to a {type(target).__name__}; pass a URL, a file name, or a synchronous "
            "Engine or Connection, such as session.connection()"
        )
    text = os.fspath(target)
    if text and not re.search(r"://|password=|^\w\w+:.*@", text):
        return URL.create("sqlite", database=text if text == ":memory:" else os.path.abspath(text))
    with suppress(sa.exc.ArgumentError, ValueError):
        url = sa.make_url(text)
        if "@" not in (url.host or ""):
            return url
    # The text is not repeated, as it may hold a password.
    raise InputError(
        "the database is neither a file name nor a valid URL; "
        "write postgresql://USER:PASSWORD@HOST:PORT/NAME, with any @ in the password as %40"
    )


def _check_dialect(name: str) -> None:
    if name not in _DIALECTS:
        raise InputError(f"{name} databases are not supported; use SQLite or PostgreSQL")


def _check_version(connection: Connection) -> None:
    dialect = connection.dialect
    oldest = _OLDEST[dialect.name]
    if (dialect.server_version_info or oldest) < oldest:
        raise StoreError(f"this {dialect.name} is too old; use version {'.'.join(map(str, oldest))} or later")


def _make_engine(url: URL) -> Engine:
    if url.drivername in ("postgres", "postgresql"):
        url = url.set(drivername="postgresql+psycopg")
    _check_dialect(url.get_backend_name())
    try:
        if url.get_dialect().is_async:
            raise InputError(
                f"{url.drivername} is asynchronous; connect with {url.get_backend_name()}:// instead"
            )
        if url.get_backend_name() == "postgresql":
            # Prepared statements outlive a transaction, which a pooler may not allow.
            arguments = {"prepare_threshold": None} if url.get_driver_name() == "psycopg" else {}
            return sa.create_engine(url, isolation_level="AUTOCOMMIT", connect_args=arguments)
        waiting = {} if "timeout" in url.query else {"timeout": _SQLITE_WAIT_SECONDS}
        pool = {"poolclass": sa.StaticPool} if url.database in (None, "", ":memory:") else {}
        return sa.create_engine(url, connect_args={"check_same_thread": False, **waiting}, **pool)
    except (ImportError, sa.exc.ArgumentError) as error:
        cause = str(error).partition("\n")[0]
        raise InputError(
            f"cannot use this {url.drivername} URL ({cause}); check it, or install the driver"
        ) from None


def _prefer_wal(connection: Connection) -> None:
    """Put a new file in WAL mode, where readers never wait. An existing file's mode is its owner's choice."""
    for _ in range(100):
        try:
            if connection.exec_driver_sql("PRAGMA page_count").scalar() == 0:
                connection.exec_driver_sql("PRAGMA journal_mode = WAL").all()
            return
        except sa.exc.OperationalError as error:
            # The switch does not wait for another process that is making the same file.
            if getattr(error.orig, "sqlite_errorcode", None) != sqlite3.SQLITE_BUSY:
                raise
            time.sleep(0.05)


def _autocommits(connection: Connection) -> bool:
    driver = connection.connection.dbapi_connection
    assert driver is not None
    return getattr(driver, "autocommit", None) is True or connection.dialect.detect_autocommit_setting(driver)


def _sqlite_has_begun(connection: Connection) -> bool:
    return bool(getattr(connection.connection.driver_connection, "in_transaction", False))


def _driver_has_begun(connection: Connection) -> bool:
    info = getattr(connection.connection.driver_connection, "info", None)
    return _sqlite_has_begun(connection) if info is None else bool(info.transaction_status)
