"""Installing and removing triggers, functions and views. They hold no data, and are this release's own."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import sqlalchemy as sa
from sqlalchemy import Connection

from ..attached import triggers
from ..attached.sqlite_triggers import drop_objects
from ..connections.transactions import savepoint
from ..handle import Handle
from ..model.definition import Definition
from ..postgresql.sessions import setting
from ..postgresql.spelling import own_prefix
from ..rendering.statements import Statements, statements_on
from ..schema import inventory
from ..schema.formats import hides_graphs

# A graph's functions on PostgreSQL begin with its id, or with a digest of its name.
_PREFIX = re.compile(r"weakdom_(\d+|g[0-9a-f]{12})_")


@contextmanager
def as_owner(statements: Statements, connection: Connection, graph_id: int = 0) -> Iterator[None]:
    """What an administrator makes must belong to the role that owns the graph's functions, or our tables."""
    owner = None
    if connection.dialect.name == "postgresql":
        owner = statements.run(connection, "home.other_owner", name=f"weakdom_{graph_id}_log").scalar()
    with setting(connection, "role", owner):
        yield


def install_shared(connection: Connection, schema: str) -> None:
    postgres = connection.dialect.name == "postgresql"
    statements = statements_on(connection, schema)
    if not postgres:
        drop_objects(statements, connection, "TRIGGER", inventory.shared_routines(postgres))
    for file in inventory.SHARED_FILES[postgres]:
        statements.define(connection, file)


def install(handle: Handle, connection: Connection, thorough: bool) -> None:
    """Store the handle's definition, make its routines to match, and seal its tables."""
    install_functions(handle, connection)
    triggers.install(handle, connection, thorough)


def install_functions(handle: Handle, connection: Connection) -> None:
    """The part of ``install`` that takes no lock on a table of the user's, and needs none to exist."""
    graph = handle.definition
    handle.run(connection, "catalogue.redefine", id=graph.id, attachment=graph.stored_links, lean=graph.lean)
    if handle.database.postgres:
        files = [*inventory.OWN_FILES, "guard"] if graph.guard_cycles else list(inventory.OWN_FILES)
        files += ["triggers.function", "triggers.share_function"] if graph.attachment else []
        with setting(connection, "check_function_bodies", "off"):
            for file in files:
                handle.statements.define(connection, file)


def remove(
    statements: Statements, connection: Connection, graph: Definition, keep_queries: bool = False
) -> None:
    """With ``keep_queries``, the functions that the next graph of this name will replace are left."""
    routines = _routines(statements, connection)
    _drop(statements, connection, routines[_by_id(graph)])
    if not keep_queries:
        _drop(statements, connection, routines[own_prefix(graph.name)])


def orphans(statements: Statements, connection: Connection, has_graphs: bool = True) -> list[list[str]]:
    """The routines of each graph whose row was deleted, as by a test suite, or whose table was dropped."""
    if hides_graphs(statements, connection):
        return []
    graphs = map(Definition.of_row, statements.run(connection, "catalogue.all").all() if has_graphs else ())
    living = {prefix for graph in graphs for prefix in (_by_id(graph), own_prefix(graph.name))}
    return [
        names for prefix, names in sorted(_routines(statements, connection).items()) if prefix not in living
    ]


def remove_orphans(statements: Statements, connection: Connection) -> None:
    """One that a view of the user's needs stays."""
    for names in orphans(statements, connection):
        with suppress(sa.exc.DBAPIError), savepoint(connection):
            _drop(statements, connection, names)


def _by_id(graph: Definition) -> str:
    return f"weakdom_{graph.id}_"


def _routines(statements: Statements, connection: Connection) -> dict[str, list[str]]:
    """By prefix, the names of the graphs' triggers on SQLite, or the signatures of their functions."""
    found = defaultdict(list)
    postgres = connection.dialect.name == "postgresql"
    for row in statements.run(connection, "home.functions" if postgres else "home.graph_triggers").all():
        if prefix := _PREFIX.match(row.name):
            found[prefix[0]].append(row.signature if postgres else row.name)
    return found


def _drop(statements: Statements, connection: Connection, routines: list[str]) -> None:
    if connection.dialect.name == "sqlite":
        drop_objects(statements, connection, "TRIGGER", routines)
        return
    # Only the function of our triggers takes what depends on it along.
    for cascade in (True, False):
        if signatures := tuple(each for each in routines if each.endswith("_log()") == cascade):
            statements.define(
                connection, "home.drop_functions", {"signatures": signatures, "cascade": cascade}
            )
