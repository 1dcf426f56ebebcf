"""What the store needs of a database. The folders sqlite and postgresql each supply it.

Each part of a backend is a module there, named as its field of ``Backend`` is. Besides these, a backend
supplies every block of SQL that shared code names and no shared file defines.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol

from sqlalchemy import URL, Connection, Engine

from ..errors import InputError

if TYPE_CHECKING:
    from .connections.lending import Connections
    from .contents.bulk import Column
    from .handle import Handle

NAMES = ("sqlite", "postgresql")


class Sessions(Protocol):
    """Engines and transactions."""

    OLDEST_VERSION: tuple[int, ...]
    CAN_CANCEL: bool  # whether a statement can be cut short, at no greater loss than its connection
    SURVIVES_FORK: bool  # whether a child process may go on using a connection of the user's
    RETRIES_QUERIES: bool  # whether a query that met a conflict is worth asking again at once
    PAUSE_FOR_WRITERS: float  # the seconds between our transactions that let a waiting writer in

    def check_schema(self, name: object) -> None:
        """Refuse a name for the schema of our objects."""

    def with_driver(self, url: URL, is_async: bool) -> URL:
        """The URL with our choice of driver, if it names none."""

    def make_engine(self, url: URL, is_async: bool) -> Engine: ...

    def lender(self, engine: Engine, owned: bool) -> Connections: ...

    def shown(self, url: URL) -> str:
        """The database's name in a message."""

    def has_begun(self, connection: Connection) -> bool:
        """Whether the database has an open transaction, whatever SQLAlchemy believes."""

    def begin(self, connection: Connection, ours: bool) -> bool:
        """Make a transaction fit for writing. Returns whether that took a BEGIN of our own."""

    def prepare_own(self, connection: Connection) -> None:
        """Called before each write through an engine that we made."""

    def reading(self, connection: Connection) -> AbstractContextManager[None]:
        """Around queries on a connection that SQLAlchemy has in no transaction. It leaves none open."""

    def with_cursors(self, connection: Connection, ours: bool) -> AbstractContextManager[None]:
        """Around reads in bulk."""

    def giving_way(self, connection: Connection, seconds: float) -> AbstractContextManager[None]:
        """Around DDL, which raises LockNotAvailable sooner than make others queue for longer."""

    def by_index(self, connection: Connection) -> AbstractContextManager[None]:
        """Around statements that must use an index, whatever the statistics say of a table's size."""


class Rows(Protocol):
    """Many rows at once."""

    def read(self, connection: Connection, sql: str, batch: int) -> Iterator[list[Any]]: ...

    def insert(self, connection: Connection, schema: str, table: str, columns: dict[str, Column]) -> None: ...

    def first_hidden(self, handle: Handle, connection: Connection) -> str | None:
        """Called before a graph is read whole. It names a table in which this role cannot see every row."""

    def after_import(self, handle: Handle, connection: Connection) -> None: ...


@dataclass(frozen=True, eq=False)
class Backend:
    name: str  # as SQLAlchemy calls the dialect
    sessions: Sessions
    rows: Rows


@cache
def backend_named(name: str) -> Backend:
    """It is imported by name, since a backend is made of the very modules that ask for it."""
    if name not in NAMES:
        raise InputError(f"{name} databases are not supported; use SQLite or PostgreSQL")
    backend: Backend = import_module(f"{__package__}.{name}").BACKEND
    return backend


def backend_of(connection: Connection) -> Backend:
    return backend_named(connection.dialect.name)
