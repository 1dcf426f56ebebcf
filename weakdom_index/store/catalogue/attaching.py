"""Attaching a user's tables, and mending a graph after they have changed."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from sqlalchemy import Connection

from ...errors import GraphExists, InputError, StoreError
from ..attached import triggers
from ..attached.description import describe
from ..attached.examination import check_filters, examine, unindexed_ends
from ..attached.renames import requests_again
from ..attached.request import Request
from ..connections.database import Database
from ..contents.record import last_build, next_edition
from ..handle import Handle
from ..model.definition import Attachment, Definition
from ..model.ways import Way
from . import catalogue, home, routines

_COMPARED = (
    "schema",
    "table",
    "source",
    "target",
    "kinds",
    "where",
    "no_parent",
    "self_loops",
    "guard_cycles",
)


def attach(database: Database, name: str, requests: Sequence[Request], exist_ok: bool) -> Handle:
    catalogue.check_name(name)
    if database.is_missing_file():
        raise InputError(
            f"there is no database file {database}; name the database that holds {requests[0].table!r}"
        )
    old = catalogue.find(database, name)
    with database.reading() as connection:
        graph = examine(connection, name, requests)
        check_filters(connection, graph)
    if old is None or is_another_tenants(old, graph):
        place = home.ensure(database)
        # Another process may be starting up as well.
        with suppress(*[GraphExists] * exist_ok):
            return database.altering(lambda connection: catalogue.add(database, connection, place, graph))
        old = catalogue.get(database, name)
    if not exist_ok:
        raise GraphExists(
            f"a graph named {name!r} already exists; choose another name, drop it, or pass "
            "exist_ok=True (--exist-ok)"
        )
    return _attach_again(old, graph, requests[0])


def is_another_tenants(old: Handle, graph: Definition) -> bool:
    """A graph further down the search path, on a table in another schema, is hidden as a table would be."""
    before, now = old.definition.attachment, graph.attachment
    if before is None or now is None or before.schema == now.schema:
        return False
    with old.database.reading() as connection:
        return old.schema != home.first_schema(connection, old.database.schema)


def _attach_again(old: Handle, graph: Definition, request: Request) -> Handle:
    with old.database.reading() as connection:
        health = triggers.health(old, connection)
    if old.definition.attachments and health.lost and old.definition.attachments != graph.attachments:
        old, health = repair(old), triggers.Health()  # which follows a rename
    if difference := _difference(old.definition.attachments, graph.attachments):
        raise GraphExists(
            f"a graph named {old.name!r} already exists with {difference}; "
            "drop it first, or choose another name"
        )
    if not health.whole:
        old = repair(old)
    links = tuple(
        _as_said(before, now, request)
        for before, now in zip(old.definition.attachments, graph.attachments, strict=True)
    )
    if repr(links) == repr(old.definition.attachments):
        return old
    return redefine(old, replace(old.definition, attachments=links))


def _as_said(before: Attachment, now: Attachment, request: Request) -> Attachment:
    """A link with what a second attach has stated of its rows."""
    shape, said = before.shape, now.shape
    if request.rows is not None:
        shape = replace(shape, rows=said.rows, own=said.own, root=said.root)
    if request.soft_delete is not None:
        shape = replace(
            shape, soft_delete=said.soft_delete, soft_columns=said.soft_columns, collides=said.collides
        )
    return replace(before, shape=shape, declared_schema=now.declared_schema)


def _difference(before: Sequence[Attachment], now: Sequence[Attachment]) -> str:
    if not before:
        return "edges of its own"
    if len(before) != len(now):
        return f"the tables {', '.join(repr(link.table) for link in before)}"
    return ", ".join(
        f"{name}={getattr(one, name)!r}"
        for one, other in zip(before, now, strict=True)
        for name in _COMPARED
        if getattr(one, name) != getattr(other, name)
    )


def redefine(handle: Handle, graph: Definition) -> Handle:
    """Give a graph another definition. It keeps its id if its keys allow, and its labels if its edges do."""
    home.mend(handle.database, handle.schema)
    return handle.database.altering(
        lambda connection: _redefine(handle, connection, graph, _is_whole(handle, connection), thorough=True)
    )


def repair(handle: Handle, routine: bool = False) -> Handle:
    """Make a graph's routines again for its tables as they are. Queries then walk until the next build.

    A ``routine`` repair keeps labels that are sound, and runs no DDL on the user's tables that it can do
    without.
    """
    home.mend(handle.database, handle.schema)

    def job(connection: Connection) -> Handle:
        current = handle.current(connection)
        # Nothing can have been missed in our own tables while their seal is whole.
        may_keep = routine or current.definition.attachment is None
        return refit(current, connection, may_keep and _is_whole(current, connection), thorough=not routine)

    return handle.database.altering(job)


def _is_whole(handle: Handle, connection: Connection) -> bool:
    return triggers.health(handle, connection).whole


def refit(
    handle: Handle, connection: Connection, is_trusted: bool, infer_rows: bool = False, thorough: bool = True
) -> Handle:
    """The work of ``repair``. Rows that were in doubt stay so, unless we may ``infer_rows`` afresh."""
    graph = old = handle.definition
    if old.attachments:
        graph = examine(connection, handle.name, requests_again(handle, connection))
        links = [
            now
            if infer_rows or before.shape.rows is not None
            else replace(now, shape=replace(now.shape, rows=None, own=before.shape.own))
            for before, now in zip(old.attachments, graph.attachments, strict=True)
        ]
        graph = replace(graph, attachments=tuple(links))
    return _redefine(handle, connection, graph, is_trusted, thorough)


def _redefine(
    handle: Handle, connection: Connection, graph: Definition, is_trusted: bool, thorough: bool
) -> Handle:
    old = handle.definition
    same_keys = _keys(old) == _keys(graph)
    with routines.as_owner(handle.statements, connection, old.id):
        if same_keys and (handle.backend.triggers.KEEP_ID or old.attachments == graph.attachments):
            mended = Handle(handle.database, handle.schema, replace(graph, id=old.id))
            routines.install(mended, connection, thorough)
            if not is_trusted or _edges(old) != _edges(graph):
                mended.run(connection, "log.reset")
            return mended
        # Statements made for the old names or keys must fail, and not read some other table. So the id
        # changes.
        build = last_build(handle, connection)[0]
        catalogue.remove(handle, connection, keep_queries=True)
        mended = catalogue.add(handle.database, connection, handle.schema, graph)
    if same_keys and build is not None:
        mended.run(connection, "catalogue.hand_over_build", id=mended.definition.id, build=build)
        mended.run(connection, "builds.put_in_service", build=build, edition=next_edition(0))
    return mended


def _keys(graph: Definition) -> object:
    """What decides how a node is spelled."""
    kinds = {kind: (id_type, part.form) for kind, (id_type, part) in graph.kinds.items()}
    return graph.key_type, kinds or [part.form for part in graph.parts]


def _edges(graph: Definition) -> object:
    """What decides which rows are edges. A root's marker is looked for opposite the row's own end."""
    return [
        (link, link.fixed, link.operators, link.no_parent is not None and link.shape.own)
        for link in graph.attachments
    ]


def is_in_need(handle: Handle) -> bool:
    with handle.database.reading() as connection:
        return not _is_whole(handle, connection)


def before_build(handle: Handle) -> Handle:
    """Seal again what a migration has changed, so that the build will be used.

    Lost triggers are the user's to mend.
    """
    with handle.database.reading() as connection:
        handle = handle.current(connection)
        health = triggers.check(handle, connection)
        tables = [
            (link, describe(connection, link.schema, link.table)) for link in handle.definition.attachments
        ]
    reindexed = any(table and unindexed_ends(table, link) != link.unindexed for link, table in tables)
    return repair(handle, routine=True) if reindexed or not health.whole else handle


def after_build(handle: Handle) -> Handle:
    """Lean the way for which the build kept no spans, since it found the walks that way to be short."""
    with handle.database.reading() as connection:
        handle = handle.current(connection)
        kept = handle.run(connection, "record.ways", build=last_build(handle, connection)[0]).scalar()
    graph = handle.definition
    if kept != graph.lean or any(link.unindexed for link in graph.attachments):
        return handle
    turned = Handle(handle.database, handle.schema, replace(graph, lean=Way(kept).back))

    def job(connection: Connection) -> None:
        with routines.as_owner(handle.statements, connection, graph.id):
            routines.install_functions(turned, connection)

    with suppress(
        StoreError
    ):  # it is only a matter of speed, and a role that builds may not own the functions
        handle.database.altering(job)
        return turned
    return handle
