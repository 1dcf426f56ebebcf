"""The store on Django's own connections, so that it sees and joins their transactions."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import sqlalchemy as sa
from django.conf import settings
from django.db import Error, connections

from ..errors import GraphNotFound, InputError
from ..store.catalogue import catalogue
from ..store.connections.database import Database
from ..store.connections.failures import translate
from ..store.handle import Handle
from ..store.rendering.statements import Statement

VENDORS = ("sqlite", "postgresql")

_handles: dict[tuple[str, object, str], Handle] = {}


class _Guest:
    """A driver's connection that only Django may set up or close, and whose transaction only it may end."""

    def __init__(self, alias: str) -> None:
        connection = connections[alias]
        connection.ensure_connection()
        connection.validate_no_broken_transaction()
        self._driver = connection.connection

    def __getattr__(self, name: str) -> Any:
        if name in ("commit", "rollback", "close", "set_isolation_level"):
            return lambda *_: None
        return getattr(self._driver, name)


@cache
def _engine(alias: str, vendor: str, driver: str) -> sa.Engine:
    """An engine that borrows the calling thread's connection.

    ``create_engine`` would set up each connection as its own. It would replace Django's REGEXP on SQLite, and
    add a notice handler on psycopg every time. So the engine is put together from its parts.
    """
    url = sa.URL.create("sqlite" if vendor == "sqlite" else f"postgresql+{driver}")
    kind: Any = url.get_dialect()
    options = {} if vendor == "sqlite" else {"use_native_hstore": False}
    dialect = kind(dbapi=kind.import_dbapi(), **options)
    engine = sa.Engine(sa.NullPool(lambda: _Guest(alias)), dialect, url)
    with engine.connect() as connection:
        dialect.initialize(connection)
    return engine


class DjangoDatabase(Database):
    """One of Django's DATABASES. It holds no connection, so threads may share it."""

    def __init__(self, alias: str) -> None:
        self.alias = alias
        connection = connections[alias]
        if connection.vendor not in VENDORS:
            raise InputError(
                f"the database {alias!r} is {connection.display_name}; keep a model that has a Hierarchy on "
                "SQLite or PostgreSQL"
            )
        schema = getattr(settings, "WEAKDOM_SCHEMA", None) if connection.vendor == "postgresql" else None
        super().__init__(_engine(alias, connection.vendor, connection.Database.__name__), schema)

    def __str__(self) -> str:
        return f"the database {self.alias!r}"

    @property
    def _connection(self) -> sa.Connection | None:
        """Inside ``atomic()`` the store is a guest in that transaction. Outside, it makes its own."""
        connection = connections[self.alias]
        is_ours = connection.get_autocommit() and not connection.in_atomic_block
        return None if is_ours else self.engine.connect()

    @_connection.setter
    def _connection(self, _: object) -> None:
        pass

    def fetch(self, statement: Statement, parameters: Mapping[str, Any], again: bool = True) -> list[Any]:
        """On Django's cursor, which is quicker than SQLAlchemy's and shows in Django's log of queries."""
        sql = (
            statement.bare.replace("%", "%%")
            if connections[self.alias].vendor == "sqlite"
            else statement.bare
        )
        try:
            with connections[self.alias].cursor() as cursor:
                cursor.execute(sql, parameters)
                return list(cursor.fetchall())
        except Error as error:
            raise translate(error.__cause__ or error, self) from error


def find_handle(alias: str, name: str) -> Handle:
    """A graph as the database has it now."""
    database = DjangoDatabase(alias)
    if (handle := catalogue.find(database, name)) is None:
        raise GraphNotFound(
            f"{database} has no graph {name!r}; run `manage.py migrate --database {alias}`, with "
            '"weakdom_index.django" in INSTALLED_APPS'
        )
    return handle


def known_handle(connection: Any, name: str) -> Handle:
    """A graph as this process first found it. A test run gives an alias another database, hence the NAME."""
    key = (connection.alias, connection.settings_dict["NAME"], name)
    if (handle := _handles.get(key)) is None:
        handle = _handles[key] = find_handle(connection.alias, name)
    return handle


def forget_handles() -> None:
    _handles.clear()
