"""Installing and removing triggers, functions and views. They hold no data, and are this release's own."""

from contextlib import AbstractContextManager, suppress

import sqlalchemy as sa
from sqlalchemy import Connection

from ..connections.transactions import savepoint
from ..handle import Handle
from ..model.definition import Definition
from ..rendering.statements import Statements
from ..schema.formats import hides_graphs


def as_owner(
    statements: Statements, connection: Connection, graph_id: int = 0
) -> AbstractContextManager[None]:
    """What an administrator makes must belong to the role that owns the graph's functions, or our tables."""
    return statements.backend.routines.as_owner(statements, connection, graph_id)


def install(handle: Handle, connection: Connection, thorough: bool) -> None:
    """Store the handle's definition, make its routines to match, and seal its tables."""
    install_functions(handle, connection)
    handle.backend.triggers.install(handle, connection, thorough)


def install_functions(handle: Handle, connection: Connection) -> None:
    """The part of ``install`` that takes no lock on a table of the user's, and needs none to exist."""
    graph = handle.definition
    handle.run(connection, "catalogue.redefine", id=graph.id, attachment=graph.stored_links, lean=graph.lean)
    handle.backend.routines.install_functions(handle, connection)


def remove(
    statements: Statements, connection: Connection, graph: Definition, keep_queries: bool = False
) -> None:
    """With ``keep_queries``, the functions that the next graph of this name will replace are left."""
    own = statements.backend.routines
    found = own.by_prefix(statements, connection)
    for prefix in own.prefixes(graph)[: 1 if keep_queries else None]:
        own.drop(statements, connection, found.get(prefix, []))


def orphans(statements: Statements, connection: Connection, has_graphs: bool = True) -> list[list[str]]:
    """The routines of each graph whose row was deleted, as by a test suite, or whose table was dropped."""
    if hides_graphs(statements, connection):
        return []
    graphs = map(Definition.of_row, statements.run(connection, "catalogue.all").all() if has_graphs else ())
    own = statements.backend.routines
    living = {prefix for graph in graphs for prefix in own.prefixes(graph)}
    found = sorted(own.by_prefix(statements, connection).items())
    return [names for prefix, names in found if prefix not in living]


def remove_orphans(statements: Statements, connection: Connection) -> None:
    """One that a view of the user's needs stays."""
    for names in orphans(statements, connection):
        with suppress(sa.exc.DBAPIError), savepoint(connection):
            statements.backend.routines.drop(statements, connection, names)
