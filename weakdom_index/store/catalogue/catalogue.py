"""Finding, adding and removing graphs by name."""

import difflib
from dataclasses import replace
from functools import partial

from sqlalchemy import Connection

from ...errors import GraphExists, GraphNotFound, InputError
from ..builds import builds
from ..connections.database import Database
from ..handle import Handle
from ..model.definition import Definition
from ..rendering.statements import statements_for
from ..schema import formats, inventory
from . import home, routines

_LONGEST_NAME = 200


def names(database: Database) -> list[str]:
    found: set[str] = set()
    for place in formats.current_homes(database):
        with database.reading() as connection:
            found.update(statements_for(database.backend, place).run(connection, "catalogue.names").scalars())
    return sorted(found)


def find(database: Database, name: str) -> Handle | None:
    """In the first schema of the search path that has a graph of this name."""
    for place in formats.current_homes(database):
        if _is_name(name):
            with database.reading() as connection:
                row = (
                    statements_for(database.backend, place)
                    .run(connection, "catalogue.find", name=name)
                    .first()
                )
            if row is not None:
                return Handle(database, place, Definition.of_row(row))
    return None


def get(database: Database, name: str) -> Handle:
    if handle := find(database, name):
        return handle
    if database.is_missing_file():
        raise GraphNotFound(
            f"there is no database file {database}; build a graph first, or name another database"
        )
    for place in formats.current_homes(database):
        with database.reading() as connection:
            formats.check_not_hidden(statements_for(database.backend, place), connection, name)
    known = names(database)
    if near := difflib.get_close_matches(str(name), known):
        mend = f"did you mean {' or '.join(map(repr, near))}?"
    else:
        mend = "`weakdom list` shows its graphs" if known else "it has none yet, so build or attach one"
    raise GraphNotFound(f"{database} has no graph {name!r}; {mend}")


def _is_name(name: object) -> bool:
    return isinstance(name, str) and 0 < len(name) <= _LONGEST_NAME and name.isprintable()


def check_name(name: str) -> None:
    if not _is_name(name):
        raise InputError(f"a graph's name must be 1 to {_LONGEST_NAME} printable characters, not {name!r}")


def taken(name: str) -> GraphExists:
    return GraphExists(
        f"a graph named {name!r} already exists; choose another name, drop it, or import with --replace"
    )


def add(database: Database, connection: Connection, place: str, graph: Definition) -> Handle:
    """Give a graph its id, its rows and its routines."""
    statements = statements_for(database.backend, place)
    routines.remove_orphans(statements, connection)
    facts = {
        "name": graph.name,
        "key_type": graph.key_type,
        "attachment": graph.stored_links,
        "lean": graph.lean,
    }
    graph_id = statements.run(connection, "catalogue.add", **facts).scalar()
    if graph_id is None:
        raise taken(graph.name)
    handle = Handle(database, place, replace(graph, id=graph_id))
    # The triggers of an earlier graph of this id may have gone on logging after its row was deleted.
    handle.run(connection, "catalogue.forget", {"table": "change", "column": "graph_id"}, id=graph_id)
    handle.run(connection, "catalogue.add_lock", id=graph_id)
    routines.install(handle, connection, thorough=True)
    if graph.attachment is not None:
        handle.run(connection, "log.reset")
    return handle


def remove(handle: Handle, connection: Connection, keep_queries: bool = False) -> None:
    """All of a graph but its builds. ``keep_queries`` is for when a graph of the same name follows."""
    graph_id = handle.definition.id
    routines.remove(handle.statements, connection, handle.definition, keep_queries)
    handle.run(connection, "catalogue.forget", {"table": "lock", "column": "graph_id"}, id=graph_id)
    handle.run(connection, "edges.set_importing", importing=True)
    for table in ("edge", "node", "change"):
        handle.run(connection, "catalogue.forget", {"table": table, "column": "graph_id"}, id=graph_id)
    handle.run(connection, "log.clear_history")
    handle.run(connection, "catalogue.forget", {"table": "graph", "column": "id"}, id=graph_id)


def drop(handle: Handle) -> None:
    def job(connection: Connection) -> None:
        remove(handle, connection)
        builds.sweep(handle.on(Database(connection)))

    home.mend(handle.database, handle.schema)
    handle.database.altering(job)


def remove_leftovers(database: Database) -> bool:
    """Remove the triggers and functions of graphs that are gone. Returns whether there were any.

    A schema tool that drops our tables leaves them behind, and on SQLite they make the user's writes fail.
    It may also leave our view, which there makes every rename fail, so a schema that has only some of our
    shared objects is made whole.
    """
    if database.is_missing_file():
        return False
    homes = formats.current_homes(database)
    with database.reading() as connection:
        places = formats.search_path(connection, database.schema)
        left = [
            place
            for place in places
            if routines.orphans(statements_for(database.backend, place), connection, place in homes)
        ]
        halves = [place for place in places if place not in homes and inventory.present(connection, place)]
    for place in dict.fromkeys([*halves, *left]):
        home.mend(database, place)
    for place in left:
        database.altering(partial(routines.remove_orphans, statements_for(database.backend, place)))
    return bool(left)
