"""Creating the schema, and bringing it up to date."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import replace
from importlib.resources import files

import sqlalchemy as sa
from sqlalchemy import Connection

from ...errors import StoreError, WeakdomError
from ..attached.examination import examine
from ..attached.renames import request_as_attached
from ..base import schema
from ..base.database import Database, savepoint
from ..base.definition import Definition
from ..base.handle import Handle
from ..base.spelling import quote
from ..base.statements import Statements, statements_for
from ..contents import log
from . import routines

_MIGRATION_LOCK = int.from_bytes(b"weakdom")
_ALEMBIC_IN_USE = threading.Lock()  # Alembic keeps its context in module globals


def upgrade(database: Database) -> None:
    """Every schema of the search path that has our tables, or else the first."""
    with database.reading() as connection:
        places = schema.homes(connection) or [first_schema(connection)]
    for place in places:
        _migrate(database, place)


def ensure_home(database: Database) -> str:
    """The schema for a new graph, with this release's tables in it."""
    homes = schema.current_homes(database)
    with database.reading() as connection:
        place = first_schema(connection)
        ready = place in homes and schema.stamp(connection, place) is not None
    if not ready:
        _migrate(database, place)
    return place


def first_schema(connection: Connection) -> str:
    if not (path := schema.search_path(connection)):
        raise StoreError("no schema of the search path exists; create one, or set search_path")
    return path[0]


def _migrate(database: Database, place: str) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config()
    location = files("weakdom_index.migrations")
    config.set_main_option("script_location", str(location).replace("%", "%%"))
    with _ALEMBIC_IN_USE, database.writing() as connection:
        config.attributes |= {"connection": connection, "schema": place}
        command.upgrade(config, "head")


@contextmanager
def migrating(connection: Connection, place: str | None) -> Iterator[str | None]:
    """Around Alembic's work. Gives the schema of the version table, on PostgreSQL."""
    postgres = connection.dialect.name == "postgresql"
    if postgres:
        connection.execute(sa.text("SELECT pg_advisory_xact_lock(:key)"), {"key": _MIGRATION_LOCK})
    place = place or next(iter(schema.homes(connection)), None) or first_schema(connection)
    statements = statements_for(postgres, place)
    before = schema.revision(connection, place) if place in schema.homes(connection) else None
    if before is not None and schema.stamp(connection, place) is None:
        statements.run(connection, "catalogue.stamp", revision=before)
    with _untranslated(connection), _setting(connection, "search_path", quote(place) if postgres else None):
        with _as_owner(statements, connection, 0):
            yield place if postgres else None
            arrived = (
                place in schema.homes(connection)
                and schema.revision(connection, place) == schema.REVISIONS[-1]
            )
            if arrived := arrived and before != schema.REVISIONS[-1]:
                routines.install_shared(connection, place)
        if arrived:
            for name in statements.run(connection, "catalogue.names").scalars().all():
                graph = Definition.of_row(statements.run(connection, "catalogue.find", name=name).one())
                with _as_owner(statements, connection, graph.id):
                    _take_over(Handle(Database(connection), place, graph), connection)


def _take_over(handle: Handle, connection: Connection) -> None:
    """Give a graph this release's routines.

    If its table is not as it was attached, queries walk until a repair.
    """
    routines.install_queries(handle, connection)
    if handle.definition.attachment is not None:
        with suppress(WeakdomError, sa.exc.DBAPIError), savepoint(connection):
            found = examine(connection, handle.name, request_as_attached(handle))
            if found.key_type == handle.definition.key_type:
                handle = Handle(handle.database, handle.schema, replace(found, id=handle.definition.id))
                routines.install(handle, connection)
    log.catch_up(handle, connection)


def _as_owner(statements: Statements, connection: Connection, graph_id: int) -> AbstractContextManager[None]:
    """What an administrator's upgrade adds must belong to the role that builds."""
    if connection.dialect.name != "postgresql":
        return nullcontext()
    return _setting(
        connection, "role", statements.run(connection, "catalogue.other_owner", id=graph_id).scalar()
    )


@contextmanager
def _setting(connection: Connection, name: str, value: str | None) -> Iterator[None]:
    """After an error, it is the rollback that restores the setting."""
    statements = statements_for(True, "")
    before = (
        None
        if value is None
        else statements.run(connection, "catalogue.setting", name=name, value=value).scalar()
    )
    yield
    if before is not None:
        statements.run(connection, "catalogue.setting", name=name, value=before)


@contextmanager
def _untranslated(connection: Connection) -> Iterator[None]:
    schema_map = connection.get_execution_options().get("schema_translate_map")
    connection.execution_options(schema_translate_map=None)
    try:
        yield
    finally:
        connection.execution_options(schema_translate_map=schema_map)
