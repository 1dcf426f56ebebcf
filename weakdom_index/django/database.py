"""The store on Django's own connections, so that it sees and joins their transactions."""

from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, Error, connections
from django.utils.connection import ConnectionDoesNotExist

from ..errors import GraphNotFound, InputError
from ..store.frameworks import Graph, Graphs, Store, borrowing_engine
from .tenants import current_schema

VENDORS = ("sqlite", "postgresql")

_known: dict[tuple[str, object, str | None, str], Graph] = {}


class _Host:
    """One of Django's DATABASES."""

    error: type[Exception] = Error

    def __init__(self, alias: str) -> None:
        connection = connections[alias]
        if connection.vendor not in VENDORS:
            raise InputError(
                f"the database {alias!r} is {connection.display_name}; keep a model that has a Hierarchy on "
                "SQLite or PostgreSQL"
            )
        self._alias = alias
        self.engine = _engine(alias, connection.vendor, connection.Database.__name__)

    def __str__(self) -> str:
        return f"the database {self._alias!r}"

    def is_in_transaction(self) -> bool:
        connection = connections[self._alias]
        return bool(connection.in_atomic_block or not connection.get_autocommit())

    def fetch(self, sql: str, parameters: Mapping[str, Any]) -> list[Any]:
        connection = connections[self._alias]
        with connection.cursor() as cursor:
            cursor.execute(sql.replace("%", "%%") if connection.vendor == "sqlite" else sql, parameters)
            return list(cursor.fetchall())

    def has_row(self, sql: str) -> bool:
        connection = connections[self._alias]
        if connection.connection is None:
            connection.ensure_connection()
        try:
            return bool(connection.connection.execute(sql).fetchall())
        except connection.Database.Error:
            return False


def _lend(alias: str) -> Any:
    """Django makes a connection ready when a cursor is asked of it, as by replacing one that was lost."""
    connection = connections[alias]
    connection.cursor().close()
    connection.validate_no_broken_transaction()
    return connection.connection


@cache
def _engine(alias: str, vendor: str, driver: str) -> Any:
    if vendor == "sqlite":
        return borrowing_engine("sqlite", partial(_lend, alias))
    return borrowing_engine(f"postgresql+{driver}", partial(_lend, alias), use_native_hstore=False)


def graphs_in(alias: str, schema: str | None = None) -> Graphs:
    """Those in WEAKDOM_SCHEMA, or else in ``schema``, or else on the search path."""
    if connections[alias].vendor == "postgresql":
        schema = getattr(settings, "WEAKDOM_SCHEMA", None) or schema
    return Graphs(_Host(alias), schema)


def check_alias(alias: str) -> None:
    if alias not in connections:
        raise ConnectionDoesNotExist(f"there is no database {alias!r}; name one of the DATABASES")


def connect(using: str = DEFAULT_DB_ALIAS) -> Store:
    """A Store on Django's connection to one of the DATABASES, as for a graph over several models.

    It sees and joins Django's transactions. It holds no connection, so threads may share it, and it need not
    be closed.
    """
    check_alias(using)
    return graphs_in(using).store


def find_graph(alias: str, name: str) -> Graph:
    """A graph as the database has it now."""
    if (graph := graphs_in(alias).find(name)) is None:
        raise GraphNotFound(
            f"the database {alias!r} has no graph {name!r}; run `manage.py migrate --database {alias}`, with "
            '"weakdom_index.django" in INSTALLED_APPS'
        )
    return graph


def known_graph(connection: Any, name: str) -> Graph:
    """A graph as this process last found it. A test run gives an alias another database, hence the NAME."""
    key = (connection.alias, connection.settings_dict["NAME"], current_schema(connection), name)
    if (graph := _known.get(key)) is None or graph.is_outdated():
        graph = _known[key] = find_graph(connection.alias, name)
    return graph


def forget_graphs() -> None:
    _known.clear()
