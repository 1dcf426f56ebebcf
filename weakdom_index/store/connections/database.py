"""Transactions, ours and the user's."""

import os
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy import URL, Connection, Engine

from ...errors import ConflictError, InputError, StoreError
from ..rendering.statements import Statement
from . import drivers, engines, waiting
from .failures import LockNotAvailable, translate
from .lending import Connections

Target = str | os.PathLike[str] | URL | Engine | Connection

Result = TypeVar("Result")

DEFAULT_DATABASE = "weakdom.db"

_OLDEST = {"sqlite": (3, 38), "postgresql": (14,)}
_LONGEST_IDENTIFIER = 63
_PAUSE_SECONDS = 0.005
_WAL_TRIES, _WAL_PAUSE_SECONDS = 100, 0.05
# A tenth of PostgreSQL's deadlock_timeout, so that in a deadlock it is we who give way.
_LOCK_WAIT_SECONDS = 0.1
_LONGEST_PAUSE_SECONDS, _PATIENCE_SECONDS = 2.0, 60.0


class Database:
    """A database that we reach through our own engine, the user's engine, or the user's connection."""

    def __init__(self, target: Target, schema: str | None = None, *, is_async: bool = False) -> None:
        """``schema`` is where our objects live on PostgreSQL. By default the search path decides.

        ``is_async`` says which kind of driver a URL gets.
        """
        self.schema = schema
        theirs = isinstance(target, Engine | Connection)
        if isinstance(target, Engine | Connection):
            self.engine = target.engine
        else:
            self.engine = engines.make_engine(engines.parse(target), is_async)
        engines.check_dialect(self.engine.dialect.name)
        self.postgres = self.engine.dialect.name == "postgresql"
        if schema is not None and not (self.postgres and isinstance(schema, str) and _is_schema_name(schema)):
            raise InputError(
                f"cannot keep our tables in the schema {schema!r}; on PostgreSQL give a name of 1 to 63 "
                "bytes, and on SQLite leave out schema= (--db-schema, WEAKDOM_SCHEMA)"
            )
        self._connection = target if isinstance(target, Connection) else None
        self._process = os.getpid()
        self._connections = Connections(self.engine, owned=not theirs)
        self._bare = not theirs and drivers.Cursors.suit(self.engine.dialect)
        self._driver_errors = drivers.error_types(self.engine.dialect)

    def __str__(self) -> str:
        url = self.engine.url
        if self.postgres:
            return url.set(drivername="postgresql", query={}).render_as_string(hide_password=True)
        return url.database or ":memory:"

    def close(self) -> None:
        if self._connections.owned:
            self._connections.close()

    def borrow(self, connection: Connection) -> None:
        """Work on this connection from now on. A session has a new one for each transaction."""
        self._connection = connection

    @property
    def is_borrowed_connection(self) -> bool:
        return self._connection is not None

    @property
    def schema_map(self) -> Mapping[str | None, str | None]:
        """SQLAlchemy's ``schema_translate_map``."""
        return (self._connection or self.engine).get_execution_options().get("schema_translate_map") or {}

    def is_missing_file(self) -> bool:
        """Whether connecting would create a SQLite file."""
        file = engines.sqlite_file(self.engine.url)
        if file is None or self._connection is not None or self.engine.url.query.get("uri"):
            return False
        return not file.exists()

    @contextmanager
    def _lent(self) -> Iterator[tuple[Connection, bool]]:
        """A connection, and whether its transaction is ours to end."""
        try:
            if self._connection is None:
                with self._connections.lend() as lent:
                    yield lent
            elif self.postgres and self._process != os.getpid():
                raise StoreError("a Connection cannot be used after a fork; connect by a URL or an Engine")
            else:
                yield self._connection, False
        except sa.exc.DBAPIError as error:
            raise translate(error.orig or error, self) from error
        except self._driver_errors as error:  # bulk reads and writes go round SQLAlchemy
            raise translate(error, self) from error

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A connection for queries. Each statement may see a newer snapshot than the one before."""
        with self._lent() as (connection, ours):
            if ours or connection.in_transaction() or (not self.postgres and drivers.has_begun(connection)):
                yield connection
            else:
                try:
                    yield connection
                finally:
                    connection.rollback()

    @contextmanager
    def reading_afresh(self) -> Iterator[Connection]:
        """Like ``reading``, in a transaction that allows cursors and, if it is ours, sees each new commit."""
        if not self.postgres:
            with self.reading() as connection:
                yield connection
        else:
            with self.reading() as connection, _atomic(connection, ours=self._connection is None):
                yield connection

    def fetch(self, statement: Statement, parameters: Mapping[str, Any], again: bool = True) -> list[Any]:
        """The rows of one query. It is asked once more if a restart or a migration got in its way."""
        try:
            if self._bare:
                try:
                    return self._connections.fetch(statement.bare, parameters)
                except self._driver_errors as error:
                    raise translate(error, self) from error
            with self.reading() as connection:
                return list(connection.execute(statement.clause, parameters))
        except StoreError as error:
            lost = getattr(error.__cause__, "connection_invalidated", False)
            if (
                again
                and self._connection is None
                and (lost or (self.postgres and type(error) is ConflictError))
            ):
                return self.fetch(statement, parameters, again=False)
            raise

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All or nothing: our own transaction, or a savepoint in the user's, which they commit."""
        with self._lent() as (connection, ours):
            if ours and self._connections.owned and not self.postgres:
                _prefer_wal(connection)
            with _atomic(connection, ours):
                yield connection
            if ours:
                connection.commit()

    def altering(self, job: Callable[[Connection], Result]) -> Result:
        """Run DDL as ``writing`` does, as a guest.

        On PostgreSQL, a statement that waits for a lock makes later ones of the user's queue behind it. So
        the job waits only briefly, and is undone and tried again.
        """
        deadline, pause = time.monotonic() + _PATIENCE_SECONDS, _LOCK_WAIT_SECONDS
        wait = f"{_LOCK_WAIT_SECONDS * 1000:.0f}ms" if self.postgres else None
        while True:
            try:
                with self.writing() as connection, setting(connection, "lock_timeout", wait):
                    return job(connection)
            except LockNotAvailable:
                if time.monotonic() > deadline:
                    raise
            self.pause(pause)
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)

    @contextmanager
    def one_transaction(self) -> Iterator["Database"]:
        """This database as a view whose every write joins one transaction."""
        with self.writing() as connection:
            yield Database(connection, self.schema)

    def let_writers_in(self) -> None:
        """Pause between our transactions: SQLite's writers poll for the lock, and have no queue."""
        self.pause(_PAUSE_SECONDS if not self.postgres and self._connection is None else 0)

    def pause(self, seconds: float) -> None:
        waiting.pause(self.engine.dialect, seconds)

    def off_loop(self, job: Callable[[], Result]) -> Result:
        """Do a long job that needs no database, in a thread if an event loop would have to wait for it."""
        return waiting.off_loop(self.engine.dialect, job)

    @contextmanager
    def outside_transaction(self) -> Iterator[Connection]:
        with self._lent() as (connection, _):
            yield connection.execution_options(isolation_level="AUTOCOMMIT")


def _is_schema_name(name: str) -> bool:
    return name.isprintable() and 0 < len(name.encode()) <= _LONGEST_IDENTIFIER


@contextmanager
def setting(connection: Connection, name: str, value: str | None) -> Iterator[None]:
    """Change a PostgreSQL setting for a while, unless ``value`` is None. A rollback ends it too."""
    change = sa.text("SELECT current_setting(:name), set_config(:name, :value, true)")
    before = None if value is None else connection.scalar(change, {"name": name, "value": value})
    yield
    if before is not None:
        connection.execute(change, {"name": name, "value": before})


def savepoint(connection: Connection) -> AbstractContextManager[None]:
    """Lets a transaction outlive an error."""
    return _atomic(connection, ours=False)


@contextmanager
def _atomic(connection: Connection, ours: bool) -> Iterator[None]:
    _check_version(connection)
    if not connection.in_transaction():
        connection.begin()
    run = connection.exec_driver_sql
    postgres, autocommit = connection.dialect.name == "postgresql", drivers.autocommits(connection)
    begin_by_hand = not drivers.has_begun(connection) and (autocommit or not postgres)
    if begin_by_hand:
        # SQLite would not wait for the write lock if the transaction had begun by reading.
        run("BEGIN ISOLATION LEVEL READ COMMITTED" if postgres else "BEGIN IMMEDIATE")
    elif ours and postgres:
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
        waiting.stop_if_cancelled()
        for statement in keep:
            run(statement)
    except BaseException:
        with suppress(sa.exc.SQLAlchemyError):  # the first error is the one to report
            for statement in undo:
                run(statement)
        raise


def _check_version(connection: Connection) -> None:
    dialect = connection.dialect
    oldest = _OLDEST[dialect.name]
    if (dialect.server_version_info or oldest) < oldest:
        raise StoreError(f"this {dialect.name} is too old; use version {'.'.join(map(str, oldest))} or later")


def _prefer_wal(connection: Connection) -> None:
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
