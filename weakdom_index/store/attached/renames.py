"""Finding a graph's tables and their columns again after a migration.

A name that still exists is taken at its word, since that is what the user's own queries would read. One that
is gone is followed to what it was renamed to.
"""

from sqlalchemy import Connection

from ...errors import InputError
from ..handle import Handle
from ..model.definition import Attachment
from .description import Table, describe
from .request import Request


def requests_again(handle: Handle, connection: Connection) -> list[Request]:
    """What ``attach`` would be given today, to make the same graph with the same options."""
    links = enumerate(handle.definition.attachments, 1)
    return [_request_again(handle, connection, link, number) for number, link in links]


def _request_again(handle: Handle, connection: Connection, old: Attachment, number: int) -> Request:
    found = handle.backend.triggers.whereabouts(handle, connection, number)
    moved_with_us = found.old_home == old.schema != handle.schema
    table = describe(connection, handle.schema if moved_with_us else old.schema, old.table)
    if table is None and found.table is not None:
        table = describe(connection, found.schema, found.table)
    if table is None:
        raise InputError(
            f"the table {old.table!r} of {handle.name!r} is gone; create it again and run `weakdom repair`, "
            "or remove the graph with `weakdom drop`"
        )
    renamed = found.renamed if (table.schema, table.name) == (found.schema, found.table) else {}
    present = {column.name for column in table.columns}

    def follow(name: str) -> str:
        return name if name in present else renamed.get(name, name)

    if lost := [name for name in old.columns if follow(name) not in present]:
        raise InputError(
            f"the column {lost[0]!r} of {table.name!r} is gone; add it again and run `weakdom repair`, "
            f"or remove {handle.name!r} with `weakdom drop` and attach it anew"
        )
    source, target = tuple(map(follow, old.source)), tuple(map(follow, old.target))
    key_types = old.id_types or str(handle.definition.key_type).split(",")
    typed = zip(source + target if old.kinds else target, key_types, strict=True)
    said = old.shape.soft_delete
    return Request(
        table=table.name,
        schema=table.schema,
        source=source,
        target=target,
        keys=tuple(_type_to_keep(table, *column) for column in typed),
        where={follow(name): values for name, values in old.where.items()},
        fixed={follow(name): values for name, values in old.fixed.items()},
        kinds=old.kinds,
        no_parent=old.no_parent,
        self_loops=old.self_loops,
        guard_cycles=old.guard_cycles,
        rows=old.shape.rows,
        soft_delete={follow(name): value for name, value in said.items()} if said else said,
        declared_schema=table.schema if old.declared_schema == old.schema else old.declared_schema,
    )


def _type_to_keep(table: Table, column: str, key_type: str) -> str | None:
    """The column's own type decides, except where SQLite's cannot tell."""
    declared = table.column(column).type
    says_nothing = declared in ("", "any", "uuid") or (key_type == "uuid" and "int" not in declared)
    return key_type if says_nothing and table.backend.examining.VALUES_TELL_TYPES else None
