"""Checking a user's table before it is attached."""

from contextlib import nullcontext
from dataclasses import replace
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection

from ...errors import InputError, StoreError
from ..base.database import savepoint
from ..base.definition import ENDS, Attachment, Definition, Part
from ..base.keys import KeyCodec
from ..base.statements import statements_for
from ..contents.edges import check_values
from . import shape
from .description import Table, describe
from .filters import filter_values
from .key_columns import key_part
from .request import Request

_SAMPLED_ROWS = 100_000  # what is learnt from them affects only speed and advice, and they take 0.1 s


def examine(connection: Connection, name: str, request: Request) -> Definition:
    """The graph, as yet with no id, and with names as the database spells them."""
    postgres = connection.dialect.name == "postgresql"
    table = _find_table(connection, request)
    source, target = ([table.column(name) for name in names] for names in (request.source, request.target))
    if source == target or len(set(source)) < len(source) or len(set(target)) < len(target):
        raise InputError(f"source and target are both {source[-1].name!r}; name two columns")
    marker = request.no_parent if isinstance(request.no_parent, str | int | bytes) else None
    kinds, parts = zip(
        *(
            key_part(connection, table, (one, other), wanted, marker)
            for one, other, wanted in zip(source, target, request.keys, strict=True)
        ),
        strict=True,
    )
    where = {
        table.column(name).name: filter_values(table.column(name), values, postgres)
        for name, values in request.where.items()
    }
    names = tuple(column.name for column in source), tuple(column.name for column in target)
    attachment = Attachment(
        table.schema, table.name, *names, where, parts, declared_schema=request.declared_schema
    )
    for column in map(table.column, attachment.columns):
        if postgres and column.generated == "virtual":
            raise InputError(
                f"triggers cannot see the virtual generated column {column.name!r}; make it STORED, "
                "or use the columns that it is computed from"
            )
    last = attachment.unshared[-1]
    attachment = replace(
        attachment,
        no_parent=_marker(request.no_parent, kinds[last], parts[last], postgres),
        self_loops=request.self_loops,
        guard_cycles=bool(request.guard_cycles),
        unindexed=unindexed_ends(table, attachment),
    )
    return _with_contents(connection, table, request, Definition(0, name, ",".join(kinds), attachment))


def _find_table(connection: Connection, request: Request) -> Table:
    table = describe(connection, request.schema, request.table)
    if table is None:
        place = f" in the schema {request.schema!r}" if request.schema else ""
        raise InputError(
            f"there is no table {request.table!r}{place}; check its spelling and case, and schema= (--schema)"
        )
    if table.unwatchable or table.name.startswith("weakdom_"):
        raise InputError(
            f"triggers cannot watch all writes to {table.name!r}: {table.unwatchable or 'it is ours'}. "
            "Attach an ordinary or partitioned table of yours"
        )
    if not table.readable:
        raise StoreError(
            f"this role lacks a privilege on {table.name!r}; grant it SELECT and TRIGGER, and USAGE "
            "on the schema"
        )
    return table


def _marker(value: Any, kind: str, part: Part, postgres: bool) -> str | None:
    """The root's marker as a key's text. Text is taken for any type, as the command line has nothing else."""
    if value is None:
        return None
    codec = KeyCodec(kind, postgres, [part])
    try:
        text = codec.encode(codec.decode([value])[0] if isinstance(value, str) else value)
    except ValueError:
        text = None
    if text is None:
        raise InputError(f"no_parent must be a value of the keys' type, {kind}, and {value!r} is not")
    return text


def _with_contents(connection: Connection, table: Table, request: Request, graph: Definition) -> Definition:
    """Add what only the rows can tell."""
    attachment = graph.attachment
    assert attachment is not None
    statements = statements_for(connection.dialect.name == "postgresql", "", graph)
    try:
        with savepoint(connection) if connection.dialect.name == "postgresql" else nullcontext():
            lone, loops, sources, targets = statements.run(
                connection, "edges.sample", rows=_SAMPLED_ROWS
            ).one()
    except (sa.exc.DataError, sa.exc.ProgrammingError) as error:
        cause = str(error.orig).partition("\n")[0]
        raise InputError(f"cannot filter {table.name!r} as `where` asks ({cause}); mend its values") from None
    found = shape.decide(table, attachment, request.rows, request.soft_delete, bool(lone), bool(loops))
    if len(attachment.unindexed) == 1:
        lean = "up" if attachment.unindexed == ("source",) else "down"
    else:
        lean = "up" if (found.own == "target" if found.rows == "nodes" else sources <= targets) else "down"
    graph = replace(graph, attachment=replace(attachment, shape=found), lean=lean)
    if "uuid" in str(graph.key_type) or any(part.form == "numeric" for part in graph.parts):
        check_values(statements_for(connection.dialect.name == "postgresql", "", graph), connection, graph)
    return graph


def unindexed_ends(table: Table, attachment: Attachment) -> tuple[str, ...]:
    """The ends that no index leads to, the filter's columns and those that both ends share aside."""
    found = []
    for end in ENDS:
        own = {attachment.ends(end)[place] for place in attachment.unshared}
        given = {*attachment.where, *attachment.ends(end)} - own
        leading = {
            next((t.column for t in index.terms if t.column not in given), None) for index in table.indexes
        }
        if not own & leading:
            found.append(end)
    return tuple(found)
