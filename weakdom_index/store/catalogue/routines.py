"""Installing and removing triggers, functions and views. They hold no data, and are this release's own."""

from contextlib import suppress

import sqlalchemy as sa
from sqlalchemy import Connection

from ..attached import triggers
from ..base.database import savepoint
from ..base.handle import Handle
from ..base.statements import Statements, statements_for

_MOST_LISTED = 100


def install_shared(connection: Connection, schema: str) -> None:
    postgres = connection.dialect.name == "postgresql"
    statements = statements_for(postgres, schema)
    statements.old.define(connection, "log.create")
    if postgres:
        statements.old.define(connection, "public.dispatch", ())
        statements.old.define(connection, "public.create")


def install(handle: Handle, connection: Connection) -> None:
    """Store the handle's definition, and make its routines to match."""
    install_queries(handle, connection)
    if handle.definition.attachment is not None:
        triggers.install(handle, connection)


def install_queries(handle: Handle, connection: Connection) -> None:
    graph = handle.definition
    stored = graph.attachment and graph.attachment.to_json()
    handle.run(connection, "catalogue.redefine", id=graph.id, attachment=stored, lean=graph.lean)
    if handle.database.postgres:
        handle.statements.old.define(connection, "functions.create")
        list_graphs(handle.statements, connection)


def list_graphs(statements: Statements, connection: Connection) -> None:
    """PostgreSQL: tell the public functions of each graph.

    They find one that they were not told of, more slowly.
    """
    if statements.run(connection, "catalogue.may_list_graphs").scalar():
        graphs = statements.run(connection, "catalogue.ids", rows=_MOST_LISTED)
        statements.old.define(connection, "public.dispatch", tuple(map(tuple, graphs)))


def follow_schema(connection: Connection, schema: str) -> None:
    """PostgreSQL: the bodies of our functions name their schema, so they are made again if it was renamed."""
    postgres = connection.dialect.name == "postgresql"
    if postgres and statements_for(True, schema).run(connection, "catalogue.has_moved").scalar():
        install_shared(connection, schema)


def remove(statements: Statements, connection: Connection, graph_id: int) -> None:
    for owner, name, _ in statements.run(connection, "catalogue.routines").all():
        if owner == graph_id:
            statements.old.define(connection, "catalogue.drop_routine", name)


def remove_orphans(statements: Statements, connection: Connection) -> None:
    """Those of graphs whose rows were deleted, as by a test suite.

    One that a view of the user's needs stays.
    """
    for _, name, has_graph in statements.run(connection, "catalogue.routines").all():
        if not has_graph:
            with suppress(sa.exc.DBAPIError), savepoint(connection):
                statements.old.define(connection, "catalogue.drop_routine", name)
