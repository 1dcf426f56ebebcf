"""The store on Django's own connections, so that it sees and joins their transactions."""

from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from django.conf import settings
from django.db import Error, connections

from ..errors import GraphNotFound, InputError
from ..store.frameworks import Graph, Graphs, borrowing_engine

VENDORS = ("sqlite", "postgresql")

_known: dict[tuple[str, object, str], Graph] = {}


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


def graphs_in(alias: str) -> Graphs:
    schema = getattr(settings, "WEAKDOM_SCHEMA", None) if connections[alias].vendor == "postgresql" else None
    return Graphs(_Host(alias), schema)


def find_graph(alias: str, name: str) -> Graph:
    """A graph as the database has it now."""
    if (graph := graphs_in(alias).find(name)) is None:
        raise GraphNotFound(
            f"the database {alias!r} has no graph {name!r}; run `manage.py migrate --database {alias}`, with "
            '"weakdom_index.django" in INSTALLED_APPS'
        )
    return graph


def known_graph(connection: Any, name: str) -> Graph:
    """A graph as this process first found it. A test run gives an alias another database, hence the NAME."""
    key = (connection.alias, connection.settings_dict["NAME"], name)
    if (graph := _known.get(key)) is None:
        graph = _known[key] = find_graph(connection.alias, name)
    return graph


def forget_graphs() -> None:
    _known.clear()
