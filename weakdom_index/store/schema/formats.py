"""Where our tables are, and which format they have."""

import json
from functools import cache

from sqlalchemy import Connection

from ...errors import StoreError
from ..backend import NAMES, backend_named, backend_of
from ..connections.database import Database
from ..rendering.statements import Statements, statements_on

VERSION_TABLE = "weakdom_version"
# Listed here so that opening a database need not import Alembic; a test holds it to the revisions.
REVISIONS = ("0001", "0002", "0003", "0004")

# The column of weakdom_graph that each format brought, which tells the format if the version's row is gone.
_FIRST_COLUMNS = {"edition": "0004", "current_build": "0003", "serving_id": "0002", "id": "0001"}


@cache
def table_names() -> frozenset[str]:
    """Those that we have in any database."""
    return frozenset(table for name in NAMES for table in backend_named(name).schema.declare().tables)


def include_object(item: object, name: str | None, type_: str, reflected: bool, compare_to: object) -> bool:
    """Hide our objects from Alembic's autogenerate: pass it as ``context.configure(include_object=...)``.

    It covers our tables, and the functions, triggers, views and grants that alembic_utils would find.
    """
    table = name if type_ == "table" else getattr(item, "table", None)
    if getattr(table, "name", table) in (*table_names(), VERSION_TABLE, "weakdom_coordinates"):
        return False
    return not str(getattr(item, "signature", "")).strip('"').startswith("weakdom_")


def search_path(connection: Connection, own: str | None) -> list[str]:
    """Where to look for graphs. New ones go into the first. ``own`` is the schema given to ``connect``."""
    return backend_of(connection).schema.search_path(connection, own)


def by_schema(connection: Connection, own: str | None) -> dict[str, str]:
    """The format of each schema of the search path that has our table of graphs. A newer one is refused."""
    path = search_path(connection, own)
    rows = statements_on(connection).run(connection, "schema.first_columns", path=json.dumps(path)).all()
    found = {}
    for schema in path:
        columns = {(table, column) for place, table, column in rows if place == schema}
        by_columns = [name for column, name in _FIRST_COLUMNS.items() if ("weakdom_graph", column) in columns]
        has_version = (VERSION_TABLE, "version_num") in columns
        stamp = (
            statements_on(connection, schema).run(connection, "schema.stamp").scalar()
            if has_version
            else None
        )
        if stamp is not None and stamp not in REVISIONS:
            raise StoreError(
                f"the database has format {stamp!r}, from a newer release than this one (format "
                f"{REVISIONS[-1]}); upgrade the weakdom-index package"
            )
        if by_columns:
            found[schema] = stamp or by_columns[0]
    return found


def current_homes(database: Database) -> list[str]:
    """The schemas of the search path that hold graphs. It refuses an older format, and creates nothing."""
    if database.is_missing_file():
        return []
    with database.reading() as connection:
        found = by_schema(connection, database.schema)
    for name in found.values():
        if name != REVISIONS[-1]:
            raise StoreError(f"the database has the older format {name}; run `weakdom upgrade`")
    return list(found)


def hides_graphs(statements: Statements, connection: Connection) -> bool:
    """Whether row security may keep graphs from this role, which then cannot conclude that one is gone."""
    return bool(statements.run(connection, "schema.hides_graphs").scalar())


def check_not_hidden(statements: Statements, connection: Connection, name: str) -> None:
    """For a graph whose row was not found."""
    if hides_graphs(statements, connection):
        raise StoreError(
            f"row security on weakdom_graph may hide the graph {name!r}; "
            "turn it off, or add a policy that lets this role read that table"
        )
