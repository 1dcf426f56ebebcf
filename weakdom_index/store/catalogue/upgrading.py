"""Bringing a schema of an older format up to date."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files

import sqlalchemy as sa
from sqlalchemy import Connection

from ...errors import InputError
from ..connections import waiting
from ..connections.database import Database
from ..connections.transactions import savepoint
from ..contents import log
from ..handle import Handle
from ..model.definition import Definition
from ..rendering.statements import Statements, statements_on
from ..schema import formats, inventory
from . import attaching, former, home, routines

_ALEMBIC_IN_USE = threading.Lock()  # Alembic keeps its context in module globals


def upgrade(database: Database) -> None:
    """Every schema of the search path that has our tables, or else the first."""
    with database.reading() as connection:
        found = formats.by_schema(connection, database.schema)
    for place, revision in found.items():
        if revision != formats.REVISIONS[-1]:
            database.altering(lambda connection, place=place: _migrate(connection, place))  # type: ignore[misc]
        home.mend(database, place)
    if not found:
        home.ensure(database)


def _migrate(connection: Connection, place: str) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(files("weakdom_index.migrations")).replace("%", "%%"))
    config.attributes |= {"connection": connection, "schema": place}
    home.lock(connection)
    with waiting.holding(connection.dialect, _ALEMBIC_IN_USE):
        command.upgrade(config, "head")


@contextmanager
def migrating(connection: Connection, place: str | None) -> Iterator[str | None]:
    """Around Alembic's work. Gives the schema of the version table, where there are schemas."""
    home.lock(connection)
    place = (
        place or next(iter(formats.by_schema(connection, None)), None) or home.first_schema(connection, None)
    )
    statements = statements_on(connection, place)
    before = formats.by_schema(connection, place).get(place)
    if before is not None and formats.VERSION_TABLE not in inventory.missing(connection, place):
        statements.run(connection, "home.stamp", revision=before)
    with (
        home.untranslated(connection),
        statements.backend.routines.alone_on_path(connection, place),
    ):
        with routines.as_owner(statements, connection):
            yield statements.backend.spelling.qualifier(place)
        if before != formats.REVISIONS[-1] == formats.by_schema(connection, place).get(place):
            _take_over_all(statements, connection, place, before)


def _take_over_all(statements: Statements, connection: Connection, place: str, before: str | None) -> None:
    with routines.as_owner(statements, connection):
        statements.backend.routines.install_shared(statements, connection)
    for row in statements.run(connection, "catalogue.all").all():
        handle = Handle(Database(connection), place, Definition.of_row(row))
        if before == "0002":
            handle = former.without_misjudged_rows(handle, connection)
        _take_over(handle, connection, former.has_shape(row.attachment))
    routines.remove_orphans(statements, connection)
    statements.backend.routines.drop_former(statements, connection)


def _take_over(handle: Handle, connection: Connection, has_shape: bool) -> None:
    """Give a graph this release's routines. The revisions have logged a reset if its labels are in doubt.

    If its table is past repair, it keeps its definition and gets no seal, so that queries walk or fail.
    """
    with routines.as_owner(handle.statements, connection, handle.definition.id):
        routines.install_functions(handle, connection)
        handle.backend.routines.redirect_former(handle, connection)
    try:
        with savepoint(connection):
            handle = attaching.refit(handle, connection, is_trusted=True, infer_rows=not has_shape)
    except InputError:
        handle.backend.triggers.abandon(handle, connection)
    except sa.exc.ProgrammingError:  # the role lacks a right on the table
        handle.backend.triggers.abandon(handle, connection)
    log.mark_again(handle, connection)
