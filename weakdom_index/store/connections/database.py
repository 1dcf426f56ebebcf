"""A database, and the ways to read and write it."""

import os
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy import URL, Connection, Engine

from ...errors import ConflictError, StoreError
from ..backend import backend_named
from ..rendering.statements import Statement
from . import drivers, engines, waiting
from .failures import LockNotAvailable, translate
from .transactions import atomic

Target = str | os.PathLike[str] | URL | Engine | Connection

Result = TypeVar("Result")

DEFAULT_DATABASE = "weakdom.db"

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
        self.backend = backend_named(self.engine.dialect.name)
        self._sessions = self.backend.sessions
        if schema is not None:
            self._sessions.check_schema(schema)
        self._connection = target if isinstance(target, Connection) else None
        self._process = os.getpid()
        self._connections = self._sessions.lender(self.engine, owned=not theirs)
        self._bare = not theirs and drivers.Cursors.suit(self.engine.dialect)
        self._driver_errors = drivers.error_types(self.engine.dialect)

    def __str__(self) -> str:
        return self._sessions.shown(self.engine.url)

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
        """Whether connecting would create a file."""
        return self._connection is None and self._connections.is_missing_file()

    @contextmanager
    def _lent(self) -> Iterator[tuple[Connection, bool]]:
        """A connection, and whether its transaction is ours to end."""
        try:
            if self._connection is None:
                with self._connections.lend() as lent:
                    yield lent
            elif not self._sessions.SURVIVES_FORK and self._process != os.getpid():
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
            is_taken_care_of = ours or connection.in_transaction()
            with nullcontext() if is_taken_care_of else self._sessions.reading(connection):
                yield connection

    @contextmanager
    def reading_afresh(self) -> Iterator[Connection]:
        """Like ``reading``, in a transaction that allows cursors and, if it is ours, sees each new commit."""
        with self.reading() as connection, self._sessions.with_cursors(connection, self._connection is None):
            yield connection

    @contextmanager
    def reading_one_moment(self) -> Iterator[tuple[Connection, bool]]:
        """Like ``reading``, and whether all statements are sure to see one snapshot.

        That is beyond us in a transaction of the user's.
        """
        with self._lent() as (connection, ours):
            if ours:
                with self._sessions.one_snapshot(connection):
                    yield connection, True
                return
        with self.reading() as connection:
            yield connection, False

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
                and (lost or (self._sessions.RETRIES_QUERIES and type(error) is ConflictError))
            ):
                return self.fetch(statement, parameters, again=False)
            raise

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All or nothing: our own transaction, or a savepoint in the user's, which they commit."""
        with self._lent() as (connection, ours):
            if ours and self._connections.owned:
                self._sessions.prepare_own(connection)
            with atomic(connection, ours):
                yield connection
            if ours:
                connection.commit()

    def altering(self, job: Callable[[Connection], Result]) -> Result:
        """Run DDL as ``writing`` does, as a guest.

        On PostgreSQL, a statement that waits for a lock makes later ones of the user's queue behind it. So
        the job waits only briefly, and is undone and tried again.
        """
        deadline, pause = time.monotonic() + _PATIENCE_SECONDS, _LOCK_WAIT_SECONDS
        while True:
            try:
                with self.writing() as connection, self._sessions.giving_way(connection, _LOCK_WAIT_SECONDS):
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
        """Pause between our transactions, if the database has no queue for those who wait."""
        self.pause(self._sessions.PAUSE_FOR_WRITERS if self._connection is None else 0)

    def pause(self, seconds: float) -> None:
        waiting.pause(self.engine.dialect, seconds)

    def off_loop(self, job: Callable[[], Result]) -> Result:
        """Do a long job that needs no database, in a thread if an event loop would have to wait for it."""
        return waiting.off_loop(self.engine.dialect, job)

    @contextmanager
    def outside_transaction(self) -> Iterator[Connection]:
        with self._lent() as (connection, _):
            yield connection.execution_options(isolation_level="AUTOCOMMIT")
