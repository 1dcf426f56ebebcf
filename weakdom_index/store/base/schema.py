"""Where our tables are, and which format they have."""

import sqlalchemy as sa
from sqlalchemy import Connection

from ...errors import StoreError
from . import tables
from .database import Database
from .spelling import quote

VERSION_TABLE = "weakdom_version"
# Listed here so that opening a database need not import Alembic; a test holds it to the revisions.
REVISIONS = ("0001", "0002")
TABLES = frozenset(tables.declare("sqlite").tables)

# The table that each format brought, which tells the format of a database whose rows were all deleted.
_FIRST_TABLES = {"weakdom_touched": "0002", "weakdom_graph": "0001"}
# The catalogue's rows, not its caches, which may lag a migration that we have just waited for.
_SCHEMAS_WITH = sa.text(
    "SELECT CAST(nspname AS text) FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE "
    "relname = :name"
)


def include_object(item: object, name: str | None, type_: str, reflected: bool, compare_to: object) -> bool:
    """For a host project's ``context.configure(include_object=...)``: hides our tables from autogenerate."""
    table = name if type_ == "table" else getattr(getattr(item, "table", None), "name", None)
    return table not in TABLES and table != VERSION_TABLE


def search_path(connection: Connection) -> list[str]:
    """The schemas in which to look for graphs. New ones go into the first."""
    if connection.dialect.name == "sqlite":
        return ["main"]
    mapped = (connection.get_execution_options().get("schema_translate_map") or {}).get(None)
    path = connection.exec_driver_sql("SELECT CAST(unnest(current_schemas(false)) AS text)").scalars().all()
    return list(dict.fromkeys([mapped, *path] if mapped else path))


def _schemas_with(connection: Connection, table: str) -> set[str]:
    sqlite = sa.text("SELECT 'main' FROM sqlite_master WHERE name = :name")
    query = sqlite if connection.dialect.name == "sqlite" else _SCHEMAS_WITH
    return set(connection.scalars(query, {"name": table}))


def homes(connection: Connection) -> list[str]:
    """The schemas of the search path that hold our tables."""
    found = _schemas_with(connection, VERSION_TABLE)
    return [schema for schema in search_path(connection) if schema in found]


def stamp(connection: Connection, schema: str) -> str | None:
    """The format that the version table names. A newer one is refused."""
    query = f"SELECT version_num FROM {quote(schema)}.{VERSION_TABLE}"
    found: str | None = connection.exec_driver_sql(query, execution_options={"no_parameters": True}).scalar()
    if found is not None and found not in REVISIONS:
        raise StoreError(
            f"the database has format {found!r}, from a newer release than this one (format "
            f"{REVISIONS[-1]}); upgrade the weakdom-index package"
        )
    return found


def revision(connection: Connection, schema: str) -> str | None:
    by_tables = (name for table, name in _FIRST_TABLES.items() if schema in _schemas_with(connection, table))
    return stamp(connection, schema) or next(by_tables, None)


def current_homes(database: Database) -> list[str]:
    """Like ``homes``, refusing any format but this release's. Creates nothing."""
    if database.is_missing_file():
        return []
    with database.reading() as connection:
        found = {schema: revision(connection, schema) for schema in homes(connection)}
    for name in found.values():
        if name not in (None, REVISIONS[-1]):
            raise StoreError(f"the database has the older format {name}; run `weakdom upgrade`")
    return [schema for schema, name in found.items() if name]
