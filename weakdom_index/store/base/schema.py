"""Which format a database holds, and bringing it up to date."""

import threading
from importlib.resources import files

import sqlalchemy as sa
from sqlalchemy import Connection

from ...errors import StoreError
from . import tables
from .database import Database

VERSION_TABLE = "weakdom_version"
# Listed here so that opening a database need not import Alembic; a test holds it to the revisions.
REVISIONS = ("0001",)
TABLES = frozenset(tables.declare("sqlite").tables)

_MIGRATION_LOCK = int.from_bytes(b"weakdom")
_ALEMBIC_IN_USE = threading.Lock()  # Alembic keeps its context in module globals


def include_object(item: object, name: str | None, type_: str, reflected: bool, compare_to: object) -> bool:
    """For a host project's ``context.configure(include_object=...)``: hides our tables from autogenerate."""
    table = name if type_ == "table" else getattr(getattr(item, "table", None), "name", None)
    return table not in TABLES and table != VERSION_TABLE


def locate(connection: Connection) -> str | None:
    """The name of the schema that holds our tables, or None if there are none."""
    if connection.dialect.name == "sqlite":
        query = "SELECT 'main' FROM sqlite_master WHERE name = :name"
    else:
        # The catalogue's rows, not its caches, which may lag a migration that we have just waited for.
        query = (
            "SELECT nspname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace "
            "WHERE relname = :name AND nspname = ANY (current_schemas(false)) "
            "ORDER BY array_position(current_schemas(false), nspname) LIMIT 1"
        )
    return connection.execute(sa.text(query), {"name": VERSION_TABLE}).scalar()


def _revision(connection: Connection, schema: str) -> str | None:
    query = sa.select(sa.column("version_num", sa.Text)).select_from(sa.table(VERSION_TABLE, schema=schema))
    revision: str | None = connection.scalar(query)
    if revision is not None and revision not in REVISIONS:
        raise StoreError(
            f"the database has format {revision!r}, from a newer release than this one (format "
            f"{REVISIONS[-1]}); upgrade the weakdom-index package"
        )
    return revision


def find_current(database: Database) -> str | None:
    """Like ``locate``, refusing any format but this release's. Creates nothing."""
    if database.is_missing_file():
        return None
    with database.reading() as connection:
        schema = locate(connection)
        revision = None if schema is None else _revision(connection, schema)
    if revision not in (None, REVISIONS[-1]):
        raise StoreError(f"the database has the older format {revision}; run `weakdom upgrade`")
    return None if revision is None else schema


def prepare_to_migrate(connection: Connection) -> str | None:
    """Wait for other migrations, refuse a newer format, and return PostgreSQL's schema if we have one."""
    postgres = connection.dialect.name == "postgresql"
    if postgres:
        connection.execute(sa.text("SELECT pg_advisory_xact_lock(:key)"), {"key": _MIGRATION_LOCK})
    schema = locate(connection)
    if schema is not None:
        _revision(connection, schema)
    return schema if postgres else None


def upgrade(database: Database) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config()
    location = files("weakdom_index.migrations")
    config.set_main_option("script_location", str(location).replace("%", "%%"))
    with _ALEMBIC_IN_USE, database.writing() as connection:
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
