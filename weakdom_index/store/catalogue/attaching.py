"""Attaching a user's table, and mending a graph after the table has changed."""

from contextlib import suppress
from dataclasses import replace

from sqlalchemy import Connection

from ...errors import GraphExists, InputError
from ..attached import triggers
from ..attached.description import describe
from ..attached.examination import examine, unindexed_ends
from ..attached.renames import request_again
from ..attached.request import Request
from ..base.database import Database
from ..base.definition import Attachment, Definition
from ..base.handle import Handle
from ..contents.record import last_build
from . import catalogue, routines, upgrading


def attach(database: Database, name: str, request: Request, exist_ok: bool) -> Handle:
    catalogue.check_name(name)
    if database.is_missing_file():
        raise InputError(
            f"there is no database file {database}; name the database that holds {request.table!r}"
        )
    old = catalogue.find(database, name)
    with database.reading() as connection:
        graph = examine(connection, name, request)
    if old is None or _is_another_tenants(old, graph):
        place = upgrading.ensure_home(database)
        # Another process may be starting up as well.
        with suppress(*[GraphExists] * exist_ok), database.writing() as connection:
            return catalogue.add(database, connection, place, graph)
        old = catalogue.get(database, name)
    if not exist_ok:
        raise GraphExists(
            f"a graph named {name!r} already exists; choose another name, drop it, or pass "
            "exist_ok=True (--exist-ok)"
        )
    return _attach_again(old, graph, request)


def _is_another_tenants(old: Handle, graph: Definition) -> bool:
    """A graph further down the search path, on a table in another schema, is hidden as a table would be."""
    before, now = old.definition.attachment, graph.attachment
    if before is None or now is None or before.schema == now.schema:
        return False
    with old.database.reading() as connection:
        return old.schema != upgrading.first_schema(connection)


def _attach_again(old: Handle, graph: Definition, request: Request) -> Handle:
    before, now = old.definition.attachment, graph.attachment
    assert now is not None
    with old.database.reading() as connection:
        health = triggers.health(old, connection)
    if before is not None and health.lost and before != now:
        old = repair(old)  # which follows a rename
        before, health = old.definition.attachment, triggers.Health()
    if before is None or before != now or before.guard_cycles != now.guard_cycles:
        raise GraphExists(
            f"a graph named {old.name!r} already exists with {_difference(before, now)}; "
            "drop it first, or choose another name"
        )
    if health.outdated or not health.whole:
        old = repair(old)
        before = old.definition.attachment
        assert before is not None
    shape = before.shape
    if request.rows is not None:
        shape = replace(shape, rows=now.shape.rows, own=now.shape.own, root=now.shape.root)
    if request.soft_delete is not None:
        said = now.shape
        shape = replace(
            shape, soft_delete=said.soft_delete, soft_columns=said.soft_columns, collides=said.collides
        )
    if shape == before.shape and before.declared_schema == now.declared_schema:
        return old
    stated = replace(before, shape=shape, declared_schema=now.declared_schema)
    with old.database.writing() as connection:
        return _redefine(old, connection, replace(old.definition, attachment=stated), reset=False)


def _difference(before: Attachment | None, now: Attachment) -> str:
    if before is None:
        return "edges of its own"
    names = ("schema", "table", "source", "target", "where", "no_parent", "self_loops", "guard_cycles")
    return ", ".join(
        f"{name}={getattr(before, name)!r}" for name in names if getattr(before, name) != getattr(now, name)
    )


def repair(handle: Handle, reset: bool = True) -> Handle:
    """Make a graph's routines again for its table as it is.

    With ``reset``, queries walk until the next build.
    """
    with handle.database.writing() as connection:
        handle = handle.current(connection)
        routines.follow_schema(connection, handle.schema)
        before = handle.definition.attachment
        if before is None:
            routines.install(handle, connection)
            return handle
        found = examine(connection, handle.name, request_again(handle, connection))
        assert found.attachment is not None
        if before.shape.rows is None:  # it was decided once, that we cannot tell
            shape = replace(found.attachment.shape, rows=None, own=before.shape.own)
            found = replace(found, attachment=replace(found.attachment, shape=shape))
        return _redefine(handle, connection, found, reset)


def _redefine(handle: Handle, connection: Connection, graph: Definition, reset: bool) -> Handle:
    old = handle.definition
    assert old.attachment is not None and graph.attachment is not None
    forms = [[part.form for part in each.parts] for each in (old, graph)]
    same_keys = old.key_type == graph.key_type and forms[0] == forms[1]
    if same_keys and (handle.database.postgres or old.attachment == graph.attachment):
        reset = reset or not triggers.health(handle, connection).whole
        mended = Handle(handle.database, handle.schema, replace(graph, id=old.id))
        routines.install(mended, connection)
        if reset or _reads_otherwise(old.attachment, graph.attachment):
            mended.run(connection, "log.reset")
        return mended
    # Statements made for the old names or keys must fail, and not read some other table. So the id changes.
    build = last_build(handle, connection)[0]
    catalogue.remove(handle, connection)
    mended = catalogue.add(handle.database, connection, handle.schema, graph)
    if same_keys and build is not None:
        mended.run(connection, "catalogue.hand_over_build", id=mended.definition.id, build=build)
        mended.run(connection, "builds.put_in_service", build=build)
    return mended


def _reads_otherwise(before: Attachment, now: Attachment) -> bool:
    """A root's marker is looked for in the link, so which end that is can change the edges."""
    return before.no_parent is not None and before.shape.own != now.shape.own


def is_in_need(handle: Handle) -> bool:
    with handle.database.reading() as connection:
        health = triggers.health(handle, connection)
    return health.outdated or not health.whole


def before_build(handle: Handle) -> Handle:
    """Mend what a migration has outdated, so that the build will be used.

    Lost triggers are the user's to mend.
    """
    with handle.database.reading() as connection:
        handle = handle.current(connection)
        health = triggers.check(handle, connection)
        attachment = handle.definition.attachment
        table = attachment and describe(connection, attachment.schema, attachment.table)
    reindexed = attachment and table and unindexed_ends(table, attachment) != attachment.unindexed
    if health.outdated or not health.whole or health.slow_to_check or reindexed:
        return repair(handle, reset=False)
    return handle
