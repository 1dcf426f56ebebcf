"""A database whose connections belong to a framework, so that we see and join its transactions."""

from collections.abc import Callable, Mapping
from typing import Any, Protocol

import sqlalchemy as sa

from ..rendering.statements import Statement
from .database import Database
from .failures import translate


class Host(Protocol):
    """One of a framework's databases, as the calling thread has it. ``str`` gives its name in messages."""

    engine: sa.Engine  # from ``borrowing_engine``
    error: type[Exception]  # what ``fetch`` raises, with the driver's error as its cause

    def is_in_transaction(self) -> bool: ...

    def fetch(self, sql: str, parameters: Mapping[str, Any]) -> list[Any]:
        """The rows of a query that is written for the bare driver."""

    def has_row(self, sql: str) -> bool:
        """Whether such a query runs and gives a row. It is left out of the framework's log of queries."""


class _Borrowed:
    """A driver's connection that only its owner may set up or close, and whose transaction only it ends."""

    def __init__(self, driver: Any) -> None:
        self._driver = driver

    def __getattr__(self, name: str) -> Any:
        if name in ("commit", "rollback", "close", "set_isolation_level"):
            return lambda *_: None
        return getattr(self._driver, name)


def borrowing_engine(drivername: str, lend: Callable[[], Any], **options: Any) -> sa.Engine:
    """An engine on whichever connection of the driver's ``lend`` gives. The options are the dialect's.

    ``create_engine`` would set up each connection as its own. It would replace the framework's REGEXP on
    SQLite, and add a notice handler on psycopg every time. So the engine is put together from its parts.
    """
    url = sa.URL.create(drivername)
    kind: Any = url.get_dialect()
    dialect = kind(dbapi=kind.import_dbapi(), **options)
    engine = sa.Engine(sa.NullPool(lambda: _Borrowed(lend())), dialect, url)
    with engine.connect() as connection:
        dialect.initialize(connection)
    return engine


class HostedDatabase(Database):
    """It holds no connection, so threads may share it."""

    def __init__(self, host: Host, schema: str | None) -> None:
        self._host = host
        super().__init__(host.engine, schema)

    def __str__(self) -> str:
        return str(self._host)

    @property
    def _connection(self) -> sa.Connection | None:
        """Within the host's transaction the store is a guest. Outside, it makes its own."""
        return self.engine.connect() if self._host.is_in_transaction() else None

    @_connection.setter
    def _connection(self, _: object) -> None:
        pass

    def fetch(self, statement: Statement, parameters: Mapping[str, Any], again: bool = True) -> list[Any]:
        """On the host's cursor, which is quicker than SQLAlchemy's and shows in its log of queries."""
        try:
            return self._host.fetch(statement.bare, parameters)
        except self._host.error as error:
            raise translate(error.__cause__ or error, self) from error
