"""Checking a user's table before it is attached."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection

from ...errors import InputError, StoreError
from ..backend import Backend, backend_of
from ..contents.edges import check_values
from ..model.definition import ENDS, KINDS, Attachment, Definition, Part
from ..model.keys import KeyCodec
from ..model.ways import WAYS
from ..rendering.statements import statements_on
from . import shape
from .description import Table, describe
from .filters import filter_values
from .key_columns import key_part
from .request import Request

_SAMPLED_ROWS = 100_000  # what is learnt from them affects only speed and advice, and they take 0.1 s


def examine(connection: Connection, name: str, requests: Sequence[Request]) -> Definition:
    """The graph, as yet with no id, and with names as the database spells them."""
    if len({bool(request.kinds) for request in requests}) > 1:
        bare = next(request.table for request in requests if not request.kinds)
        raise InputError(
            f"the link on {bare!r} has no kinds, but others have; give kinds= to all links or none"
        )
    graphs = [_examine_link(connection, name, request) for request in requests]
    links = tuple(link for graph in graphs for link in graph.attachments)
    _check_keys_agree(graphs)
    unindexed = {end for link in links for end in link.unindexed}
    leans = [graph.lean for graph in graphs]
    lean = max(WAYS[::-1], key=lambda way: (way.near not in unindexed, leans.count(way)))
    return Definition(0, name, graphs[0].key_type, links, str(lean))


def _check_keys_agree(graphs: Sequence[Definition]) -> None:
    """Each graph is one link. A kind, or without kinds every key, must have the same type in all."""
    seen: dict[str | None, tuple[object, str]] = {}
    for graph in graphs:
        (link,) = graph.attachments
        forms = [part.form for part in link.parts]
        found: list[tuple[str | None, str, object]] = [(None, str(graph.key_type), forms)]
        for kind, key_type, form in list(zip(link.kinds, link.id_types, forms, strict=False)) or found:
            here = f"{key_type}{f' ({form})' if kind and form else ''} in {link.table!r}"
            first, there = seen.setdefault(kind, ((key_type, form), here))
            if first != (key_type, form):
                raise InputError(
                    f"the ids of the kind {kind!r} are {there} but {here}; give each type of id its own kind"
                    if kind
                    else f"the keys are {there} but {here}; give them one type, or give the links kinds="
                )


def _examine_link(connection: Connection, name: str, request: Request) -> Definition:
    """A graph of this link alone."""
    table = _find_table(connection, request)
    source, target = ([table.column(name) for name in names] for names in (request.source, request.target))
    if source == target or len(set(source)) < len(source) or len(set(target)) < len(target):
        raise InputError(f"source and target are both {source[-1].name!r}; name two columns")
    marker = request.no_parent if isinstance(request.no_parent, str | int | bytes) else None
    pairs = list(zip(source, target, strict=True))
    if request.kinds:
        pairs = pairs * 2 if len(set(request.kinds)) == 1 else [(end, end) for end in source + target]
    types, parts = zip(
        *(key_part(connection, table, *typed, marker) for typed in zip(pairs, request.keys, strict=True)),
        strict=True,
    )
    filters = {table.column(name): values for name, values in request.where.items()}
    where = {column.name: filter_values(table, column, values) for column, values in filters.items()}
    names = tuple(column.name for column in source), tuple(column.name for column in target)
    attachment = Attachment(table.schema, table.name, *names, where, parts, kinds=request.kinds)
    table.backend.examining.check_columns(list(map(table.column, attachment.columns)))
    last = attachment.unshared[-1]
    attachment = replace(
        attachment,
        no_parent=_marker(request.no_parent, types[last], parts[last], backend_of(connection)),
        self_loops=request.self_loops,
        guard_cycles=request.guard_cycles,
        unindexed=unindexed_ends(table, attachment),
        declared_schema=request.declared_schema,
        operators={column.name: column.operator_schema for column in filters if column.operator_schema},
        id_types=types if request.kinds else (),
    )
    graph = Definition(0, name, KINDS if request.kinds else ",".join(types), (attachment,))
    try:
        with table.backend.sessions.recoverable(connection):
            return _with_contents(connection, table, request, graph)
    except (sa.exc.DataError, sa.exc.ProgrammingError) as error:
        cause = str(error.orig).partition("\n")[0]
        raise InputError(f"cannot filter {table.name!r} as `where` asks ({cause}); mend its values") from None


def _find_table(connection: Connection, request: Request) -> Table:
    table = describe(connection, request.schema, request.table)
    if table is None:
        place = f" in the schema {request.schema!r}" if request.schema else ""
        raise InputError(
            f"there is no table {request.table!r}{place}; check its spelling and case, and schema= (--schema)"
        )
    cause = "it is ours" if table.name.startswith("weakdom_") else None
    if cause := cause or table.backend.examining.unwatchable(connection, table):
        raise InputError(
            f"triggers cannot watch all writes to {table.name!r}: {cause}. Attach an ordinary or partitioned "
            "table of yours, or copy the edges with `create`, and keep them up to date with `sync`"
        )
    if not table.readable:
        raise StoreError(
            f"this role lacks a privilege on {table.name!r}; grant it SELECT and TRIGGER, and USAGE "
            "on the schema"
        )
    return table


def _marker(value: Any, kind: str, part: Part, backend: Backend) -> str | None:
    """The root's marker as a key's text. Text is taken for any type, as the command line has nothing else."""
    if value is None:
        return None
    codec = KeyCodec(kind, backend, [part])
    try:
        text = codec.encode(codec.decode([value])[0] if isinstance(value, str) else value)
    except ValueError:
        text = None
    if text is None:
        raise InputError(f"no_parent must be a value of the keys' type, {kind}, and {value!r} is not")
    return text


def _with_contents(connection: Connection, table: Table, request: Request, graph: Definition) -> Definition:
    """Add what only the server and the rows can tell."""
    (attachment,) = graph.attachments
    fixed = table.backend.examining.fixed_values(connection, table, attachment.where, request.fixed)
    attachment = replace(attachment, fixed=fixed)
    statements = statements_on(connection, "", replace(graph, attachments=(attachment,)))
    lone, loops, sources, targets = statements.run(connection, "edges.sample", rows=_SAMPLED_ROWS).one()
    found = shape.decide(table, attachment, request.rows, request.soft_delete, bool(lone), bool(loops))
    if len(set(attachment.kinds)) > 1:
        found = replace(found, rows=None, own="target")
    fans_out = found.own == "target" if found.rows == "nodes" else sources <= targets
    graph = replace(graph, attachments=(replace(attachment, shape=found),), lean="up" if fans_out else "down")
    if "uuid" in (*str(graph.key_type).split(","), *attachment.id_types) or any(
        part.form == "numeric" for part in graph.parts
    ):
        check_values(statements_on(connection, "", graph), connection, graph)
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


def check_filters(connection: Connection, graph: Definition) -> None:
    """Refuse a value of ``where`` that its column cannot hold. A repair does not, as it may lose no graph."""
    for link in graph.attachments:
        table = describe(connection, link.schema, link.table)
        assert table is not None
        for name, values in link.where.items():
            for value in values:
                if not table.backend.examining.can_hold(connection, table, table.column(name), value):
                    raise InputError(
                        f"the column {name!r} has the type {table.column(name).type}, and cannot hold "
                        f"{value!r}. `where` only compares with fixed values; for edges that expire, filter "
                        "by a flag that a scheduled UPDATE clears"
                    )
