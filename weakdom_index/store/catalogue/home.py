"""The schema that holds our objects: making them, and making any that are missing again."""

from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa
from sqlalchemy import Connection

from ...errors import StoreError
from ..backend import backend_of
from ..connections.database import Database
from ..rendering.statements import Statements, statements_on
from ..schema import formats, inventory
from . import routines

# What is in these can be made again from the edges.
_INDEX_TABLES = frozenset(f"weakdom_{name}" for name in ("build", "label", "span", "touched"))
_DERIVED_TABLES = _INDEX_TABLES | {"weakdom_change", "weakdom_lock", formats.VERSION_TABLE}


def first_schema(connection: Connection, own: str | None) -> str:
    if not (path := formats.search_path(connection, own)):
        raise StoreError("no schema of the search path exists; create one, or set search_path")
    return path[0]


def ensure(database: Database) -> str:
    """The schema for a new graph, with all of this release's shared objects in it."""
    formats.current_homes(database)
    with database.reading() as connection:
        place = first_schema(connection, database.schema)
    mend(database, place)
    return place


def mend(database: Database, place: str) -> None:
    with database.reading() as connection:
        if _is_whole(connection, place):
            return
    database.altering(lambda connection: make_whole(connection, place, database.schema is not None))


def _is_whole(connection: Connection, place: str) -> bool:
    statements = statements_on(connection, place)
    return not (
        inventory.missing(connection, place)
        or statements.run(connection, "schema.stamp").first() is None
        or statements.run(connection, "schema.has_moved").scalar()
    )


def lock(connection: Connection) -> None:
    """One session at a time makes or migrates our objects."""
    backend_of(connection).routines.lock(connection)


def make_whole(connection: Connection, place: str, is_own_schema: bool) -> None:
    statements = statements_on(connection, place)
    own = statements.backend.routines
    lock(connection)
    if _is_whole(connection, place):  # another process came first
        return
    is_new = own.make_schema(statements, connection)
    missing = inventory.missing(connection, place)
    with own.as_owner(statements, connection), untranslated(connection):
        created = _create_tables(statements, connection, place, missing)
        own.install_shared(statements, connection)
        view = {"weakdom_coordinates"}.intersection(missing)
        own.set_rights(statements, connection, [*created, *view], is_new, is_own_schema)
    statements.run(connection, "home.stamp", revision=formats.REVISIONS[-1])
    if missing:
        # Writes may have gone unlogged while something was missing.
        statements.run(connection, "home.add_locks")
        statements.run(connection, "home.reset_all")
    routines.remove_orphans(statements, connection)


def _create_tables(
    statements: Statements, connection: Connection, place: str, missing: list[str]
) -> list[str]:
    """Returns their names."""
    metadata = sa.MetaData(schema=statements.backend.spelling.qualifier(place))
    for table in statements.backend.schema.declare().tables.values():
        table.to_metadata(metadata, None)  # type: ignore[arg-type]  # None is the metadata's schema
    number = sa.Column("version_num", sa.String(32), nullable=False)  # as Alembic makes it
    key = sa.PrimaryKeyConstraint("version_num", name=f"{formats.VERSION_TABLE}_pkc")
    sa.Table(formats.VERSION_TABLE, metadata, number, key)
    created = []
    for table in metadata.tables.values():
        # With no table of graphs, nothing tells which format the leftovers have, or whose they are.
        is_leftover = (
            "weakdom_graph" in missing and table.name in _DERIVED_TABLES and table.name not in missing
        )
        if is_leftover:
            table.drop(connection)
        if is_leftover or table.name in missing:
            table.create(connection)
            created.append(table.name)
        else:
            for index in table.indexes:
                if index.name in missing:
                    index.create(connection)
    if "weakdom_graph" in created and (highest := statements.run(connection, "home.highest_id").scalar()):
        statements.run(connection, "home.skip_ids", id=highest)
    if _INDEX_TABLES.intersection(created):
        statements.run(connection, "home.forget_builds")
        for name in _INDEX_TABLES.intersection(table.name for table in metadata.tables.values()):
            statements.run(connection, "home.empty", {"table": name})
    return created


@contextmanager
def untranslated(connection: Connection) -> Iterator[None]:
    schema_map = connection.get_execution_options().get("schema_translate_map")
    connection.execution_options(schema_translate_map=None)
    try:
        yield
    finally:
        connection.execution_options(schema_translate_map=schema_map)
