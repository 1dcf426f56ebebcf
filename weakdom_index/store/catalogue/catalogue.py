"""Making, finding and removing graphs by name."""

import dataclasses
import difflib
import time
from collections.abc import Mapping
from typing import Any

from sqlalchemy import Connection

from ...dag.graph import Graph
from ...errors import GraphExists, GraphNotFound, InputError
from ...progress import Progress
from ..attached import inspection, triggers
from ..base import schema
from ..base.database import Database
from ..base.definition import Attachment, Definition
from ..base.handle import Handle
from ..base.keys import KeyCodec, check_key_type, type_of
from ..base.statements import Statements
from ..builds import builds
from ..builds.computing import compute
from ..contents.edges import write_graph
from ..contents.record import Settings

_LONGEST_NAME = 200


def names(database: Database) -> list[str]:
    place = schema.find_current(database)
    if place is None:
        return []
    with database.reading() as connection:
        return list(Statements(database.postgres, place).run(connection, "catalogue.names").scalars())


def find(database: Database, name: str) -> Handle | None:
    place = schema.find_current(database)
    if place is None or not _is_name(name):
        return None
    with database.reading() as connection:
        row = Statements(database.postgres, place).run(connection, "catalogue.find", name=name).first()
    if row is None:
        return None
    attachment = None if row.attachment is None else Attachment.from_json(row.attachment)
    return Handle(database, place, Definition(row.id, row.name, row.key_type, attachment))


def get(database: Database, name: str) -> Handle:
    if handle := find(database, name):
        return handle
    if database.is_missing_file():
        raise GraphNotFound(
            f"there is no database file {database}; build a graph first, or name another database"
        )
    known = names(database)
    if near := difflib.get_close_matches(str(name), known):
        mend = f"did you mean {' or '.join(map(repr, near))}?"
    else:
        mend = "`weakdom list` shows its graphs" if known else "it has none yet, so build or attach one"
    raise GraphNotFound(f"{database} has no graph {name!r}; {mend}")


def _is_name(name: object) -> bool:
    return isinstance(name, str) and 0 < len(name) <= _LONGEST_NAME and name.isprintable()


def _check_free(database: Database, name: str) -> None:
    if not _is_name(name):
        raise InputError(f"a graph's name must be 1 to {_LONGEST_NAME} printable characters, not {name!r}")
    if find(database, name):
        raise _taken(name)


def _taken(name: str) -> GraphExists:
    return GraphExists(
        f"a graph named {name!r} already exists; choose another name, drop it, or import with --replace"
    )


def _ensure_schema(database: Database) -> str:
    if schema.find_current(database) is None:
        schema.upgrade(database)
    place = schema.find_current(database)
    assert place is not None
    return place


def _add(
    database: Database, place: str, name: str, key_type: str | None, attachment: Attachment | None
) -> Handle:
    with database.writing() as connection:
        stored = attachment.to_json() if attachment else None
        statements = Statements(database.postgres, place)
        graph_id = statements.run(
            connection, "catalogue.add", name=name, key_type=key_type, attachment=stored
        ).scalar()
        if graph_id is None:
            raise _taken(name)
        statements.run(connection, "catalogue.add_lock", id=graph_id)
        handle = Handle(database, place, Definition(graph_id, name, key_type, attachment))
        _install(handle, connection)
    return handle


def _install(handle: Handle, connection: Connection) -> None:
    definition = handle.definition
    if definition.attachment is not None:
        triggers.install(handle, connection)
        unindexed = inspection.unindexed_ends(handle.statements, connection, definition.attachment)
        definition = dataclasses.replace(definition, unindexed=unindexed)
    if handle.database.postgres:
        Statements(True, handle.schema, definition).define(connection, "functions.create")


def create(
    database: Database,
    name: str,
    graph: Graph,
    key_type: str | None,
    replace: bool,
    build: Mapping[str, Any] | None,
    progress: Progress,
) -> Handle:
    """Every check is made, and the index computed, before one transaction writes it all."""
    started = time.monotonic()
    check_key_type(key_type)
    old = find(database, name) if replace else None
    if old is None:
        _check_free(database, name)
    elif old.definition.attachment is not None:
        raise InputError(
            f"the edges of {name!r} are in your table {old.definition.attachment.table!r}; "
            "write to it instead"
        )
    nodes = graph.nodes
    key_type = key_type or (type_of(nodes[0]) if nodes else old.codec.key_type if old else None)
    texts = KeyCodec(key_type, database.postgres).encode_for_writing(nodes)
    computed = None
    if build is not None:
        changes = dict(build)
        threads = changes.pop("threads", None)
        settings = _settings_of(old).updated(changes)
        computed = compute(graph, texts, settings, settings.options(threads, progress), None)

    place = _ensure_schema(database)
    with database.one_transaction() as inside, inside.writing() as connection:
        if old is not None and old.codec.key_type == key_type:
            handle = Handle(inside, place, old.definition)
        else:
            if old is not None:
                drop(Handle(inside, place, old.definition))
            handle = _add(inside, place, name, key_type, None)
        if not handle.run(connection, "edges.take_turn").rowcount:
            raise handle.gone()
        handle.run(connection, "edges.set_importing", importing=True)
        seen = builds.change_ids(handle, connection)
        for table in ("edge", "node"):
            handle.run(connection, "catalogue.forget", table, "graph_id", id=handle.definition.id)
        write_graph(handle, connection, graph, texts, progress)
        handle.run(connection, "edges.set_importing", importing=False)
        if computed is None:
            handle.run(connection, "edges.log_reset")
        else:
            builds.publish(
                handle, computed, builds.last_build(handle, connection)[0], seen, started, progress
            )
    handle = Handle(database, place, handle.definition)
    builds.tidy(handle)
    return handle


def _settings_of(handle: Handle | None) -> Settings:
    if handle is not None:
        with handle.database.reading() as connection:
            if record := builds.last_build(handle, connection)[1]:
                return record.settings
    return Settings()


def attach(database: Database, name: str, request: inspection.Request) -> Handle:
    _check_free(database, name)
    if database.is_missing_file():
        raise InputError(
            f"there is no database file {database}; name the database that holds {request.table!r}"
        )
    with database.reading() as connection:
        attachment, key_type = inspection.examine(Statements(database.postgres, ""), connection, request)
    return _add(database, _ensure_schema(database), name, key_type, attachment)


def repair(handle: Handle) -> None:
    attachment = handle.definition.attachment
    with handle.database.writing() as connection:
        if attachment is not None:
            request = inspection.Request(
                attachment.table,
                attachment.schema,
                attachment.source,
                attachment.target,
                attachment.where,
                handle.codec.key_type,
            )
            if inspection.examine(handle.statements, connection, request)[0] != attachment:
                raise InputError(
                    f"the columns of {attachment.table!r} have changed; "
                    f"drop {handle.name!r} and attach it again"
                )
        _install(handle, connection)


def drop(handle: Handle) -> None:
    graph_id = handle.definition.id
    with handle.database.one_transaction() as inside, inside.writing() as connection:
        if handle.definition.attachment is not None:
            triggers.remove(handle, connection)
        handle.run(connection, "catalogue.forget", "lock", "graph_id", id=graph_id)
        handle.run(connection, "edges.set_importing", importing=True)
        for table in ("edge", "node", "change"):
            handle.run(connection, "catalogue.forget", table, "graph_id", id=graph_id)
        handle.run(connection, "catalogue.forget", "graph", "id", id=graph_id)
        builds.sweep(Handle(inside, handle.schema, handle.definition))
        if handle.database.postgres:
            handle.statements.define(connection, "functions.drop")
