"""Finding an attached table and its columns again after a migration.

A name that still exists is taken at its word, since that is what the user's own queries would read. One that
is gone is followed to what it was renamed to.
"""

from collections.abc import Mapping

from sqlalchemy import Connection

from ...errors import InputError
from ..base.handle import Handle
from . import tokens
from .description import describe
from .request import Request


def request_as_attached(handle: Handle) -> Request:
    """For a graph of format 0001, which had only these options."""
    old = handle.definition.attachment
    assert old is not None
    keys = (handle.codec.key_type,)
    return Request(old.table, old.schema, old.source, old.target, keys, old.where, declared_schema=old.schema)


def request_again(handle: Handle, connection: Connection) -> Request:
    old = handle.definition.attachment
    assert old is not None
    row = handle.one(connection, "triggers.whereabouts")
    moved_with_us = row.home == old.schema != handle.schema
    table = describe(connection, handle.schema if moved_with_us else old.schema, old.table)
    if table is None and row.table_name is not None:
        table = describe(connection, row.schema_name, row.table_name)
    if table is None:
        raise InputError(
            f"the table {old.table!r} of {handle.name!r} is gone; create it again and run `weakdom repair`, "
            "or remove the graph with `weakdom drop`"
        )
    renamed: Mapping[str, str] = {}
    if (table.schema, table.name) == (row.schema_name, row.table_name) and row.names_then and row.names_now:
        then, now = (
            names if handle.database.postgres else [tokens.unquoted(t) for t in tokens.split(names)]
            for names in (row.names_then, row.names_now)
        )
        renamed = {
            before: after for before, after in zip(then, now, strict=False) if after and after != before
        }
    present = {column.name for column in table.columns}

    def follow(name: str) -> str:
        return name if name in present else renamed.get(name, name)

    if lost := [name for name in old.columns if follow(name) not in present]:
        raise InputError(
            f"the column {lost[0]!r} of {table.name!r} is gone; add it again and run `weakdom repair`, "
            f"or remove {handle.name!r} with `weakdom drop` and attach it anew"
        )
    said = old.shape.soft_delete
    return Request(
        table.name,
        table.schema,
        tuple(map(follow, old.source)),
        tuple(map(follow, old.target)),
        tuple(
            _kind_to_keep(handle, table.column(follow(name)).type, place)
            for place, name in enumerate(old.target)
        ),
        {follow(name): values for name, values in old.where.items()},
        old.no_parent,
        old.self_loops,
        old.guard_cycles,
        old.shape.rows,
        {follow(name): value for name, value in said.items()} if said else said,
        table.schema if old.declared_schema == old.schema else old.declared_schema,
    )


def _kind_to_keep(handle: Handle, column_type: str, place: int) -> str | None:
    """The column's own type decides, except where SQLite's cannot tell."""
    kind = handle.codec.parts[place][0]
    says_nothing = column_type in ("", "any", "uuid") or (kind == "uuid" and "int" not in column_type)
    return kind if says_nothing and not handle.database.postgres else None
