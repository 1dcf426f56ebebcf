"""Checking a user's table before it is attached."""

from collections.abc import Mapping, Sequence
from enum import Enum
from itertools import groupby
from typing import Any, NamedTuple
from uuid import UUID

import sqlalchemy as sa
from sqlalchemy import Connection

from ...errors import InputError, StoreError
from ..base.definition import Attachment, FilterValue
from ..base.keys import check_key_type, is_storable_text
from ..base.statements import Statements

_POSTGRES_KEYS = {
    "int2": "int",
    "int4": "int",
    "int8": "int",
    "text": "text",
    "varchar": "text",
    "uuid": "uuid",
}
_POSTGRES_FILTERS = (*_POSTGRES_KEYS, "bool", "bpchar", "enum")


class Request(NamedTuple):
    """What the user asked to attach, in plain names."""

    table: str
    schema: str | None
    source: str
    target: str
    where: dict[str, list[Any]]
    keys: str | None


class _Column(NamedTuple):
    name: str
    type: str
    collation: str | None
    compares_bytes: bool


def make_request(
    table: Any,
    schema: str | None,
    source: Any,
    target: Any,
    where: Mapping[Any, Any] | None,
    keys: str | None,
) -> Request:
    """Accept names, or a SQLAlchemy Table or model and its columns."""
    check_key_type(keys)
    inspected = None if isinstance(table, str) else sa.inspect(table, raiseerr=False)
    declared = getattr(inspected, "local_table", inspected)
    if not isinstance(table, str) and not isinstance(declared, sa.Table):
        raise InputError(f"table must be a name, a SQLAlchemy Table or a model, not {table!r}")
    if not isinstance(where, Mapping | None):
        raise InputError('where must map columns to values, as in where={"kind": "is_a"}')

    def resolve(column: Any) -> Any:
        known = inspected.columns.get(column) if inspected is not None and isinstance(column, str) else None
        return known if known is not None else getattr(column, "expression", column)

    def name_of(column: Any) -> str:
        name = getattr(resolve(column), "name", column)
        if not isinstance(name, str):
            raise InputError(f"a column must be given by name or as a SQLAlchemy column, not {column!r}")
        return str(name)

    if keys is None and isinstance(getattr(resolve(source), "type", None), sa.Uuid):
        keys = "uuid"
    filters = {
        name_of(column): list(values) if isinstance(values, list | tuple | set | frozenset) else [values]
        for column, values in (where or {}).items()
    }
    if isinstance(declared, sa.Table):
        table, schema = declared.name, schema or declared.schema
    return Request(table, schema, name_of(source), name_of(target), filters, keys)


def examine(statements: Statements, connection: Connection, request: Request) -> tuple[Attachment, str]:
    """The attachment, with names as the database spells them, and its key type."""
    postgres = connection.dialect.name == "postgresql"
    schema, table = _find_table(statements, connection, request)
    columns = [
        _Column(*row) for row in statements.run(connection, "inspection.columns", schema=schema, table=table)
    ]

    def find(name: str) -> _Column:
        for column in columns:
            if column.name == name or (not postgres and column.name.lower() == name.lower()):
                return column
        known = ", ".join(repr(column.name) for column in columns)
        raise InputError(f"the table {table!r} has no column {name!r}; its columns are {known}")

    ends = find(request.source), find(request.target)
    if ends[0] == ends[1]:
        raise InputError(f"source and target are both {ends[0].name!r}; name two columns")
    if postgres:
        types = {_postgres_key_type(end) for end in ends} | {request.keys}
    else:
        types = {_sqlite_key_type(statements, connection, table, end, request.keys) for end in ends} | {
            request.keys
        }
    key_types = sorted(kind for kind in types if kind is not None)
    if not key_types:
        raise InputError(
            f"the columns of {table!r} have no type and no value to tell one from; pass keys= (--keys)"
        )
    if len(key_types) > 1 or ends[0].collation != ends[1].collation:
        raise InputError(
            f"the keys in {ends[0].name!r} and {ends[1].name!r} must have one type and collation, "
            f"which keys= must match (found {' and '.join(key_types)}); alter a column"
        )
    where = {
        find(name).name: _filter_values(find(name), values, postgres)
        for name, values in request.where.items()
    }
    return Attachment(schema, table, ends[0].name, ends[1].name, where, ends[0].collation), key_types[0]


def _find_table(statements: Statements, connection: Connection, request: Request) -> tuple[str, str]:
    row = statements.run(connection, "inspection.table", schema=request.schema, table=request.table).first()
    if row is None:
        place = f" in the schema {request.schema!r}" if request.schema else ""
        raise InputError(
            f"there is no table {request.table!r}{place}; check its spelling and case, and schema= (--schema)"
        )
    schema, table, kind, allowed, inherited = row
    if kind != "table" or inherited or table.startswith("weakdom_"):
        raise InputError(
            f"triggers cannot watch all writes to {table!r}; attach an ordinary or partitioned table of yours"
        )
    if not allowed:
        raise StoreError(
            f"this role lacks a privilege on {table!r}; grant it SELECT and TRIGGER, and USAGE on the schema"
        )
    return schema, table


def _unsupported(column: _Column, cause: str) -> InputError:
    return InputError(
        f"the column {column.name!r} {cause}; "
        "keys must be integers, UUIDs, or text that is compared byte by byte"
    )


def _postgres_key_type(column: _Column) -> str:
    if column.type not in _POSTGRES_KEYS:
        raise _unsupported(column, f"has the type {column.type}")
    if not column.compares_bytes:
        raise _unsupported(column, "has a nondeterministic collation")
    return _POSTGRES_KEYS[column.type]


def _affinity(column: _Column) -> str | None:
    if "int" in column.type:
        return "int"
    return "text" if any(word in column.type for word in ("char", "clob", "text")) else None


def _sqlite_key_type(
    statements: Statements, connection: Connection, table: str, column: _Column, wanted: str | None
) -> str | None:
    if not statements.run(connection, "inspection.compares_bytes", table, column.name).scalar():
        raise _unsupported(column, "has a collation such as NOCASE")
    found = _affinity(column)
    if found is None:
        if column.type not in ("", "any", "uuid"):
            raise _unsupported(column, f"has the type {column.type}")
        held = statements.run(connection, "inspection.first_value_type", table, column.name).scalar()
        if held not in (None, "integer", "text"):
            raise _unsupported(column, f"holds {held} values")
        found = {"integer": "int", "text": "text"}.get(held or "")
    return "uuid" if (found, wanted) == ("text", "uuid") else found


def _filter_values(column: _Column, values: Sequence[Any], postgres: bool) -> list[FilterValue]:
    if postgres and column.type not in _POSTGRES_FILTERS:
        raise InputError(
            f"cannot filter on {column.name!r}, of type {column.type}; "
            "use text, an integer, a bool or an enum"
        )
    if not values:
        raise InputError(f"where gives {column.name!r} no value; give it at least one")
    return [_filter_value(column, value, postgres) for value in values]


def _filter_value(column: _Column, value: Any, postgres: bool) -> FilterValue:
    # An Enum and a UUID are spelled as SQLAlchemy stores them.
    if isinstance(value, Enum):
        value = value.value if isinstance(value, int) and _affinity(column) == "int" else value.name
    if isinstance(value, UUID):
        value = str(value) if postgres else value.hex
    if not isinstance(value, str | int | None) or (isinstance(value, str) and not is_storable_text(value)):
        raise InputError(f"cannot filter {column.name!r} on {value!r}; use text, an integer, a bool or None")
    if postgres or value is None or column.type in ("", "any", "blob"):
        return value
    # SQLite converts a literal to a column's type in queries, but not beside a trigger's NEW and OLD.
    if _affinity(column) == "text":
        return value if isinstance(value, str) else str(int(value))
    if isinstance(value, str) and "bool" in column.type:
        value = {"true": 1, "false": 0}.get(value.lower(), value)
    return int(value) if isinstance(value, str) and value.removeprefix("-").isdecimal() else value


def indexes(
    statements: Statements, connection: Connection, attachment: Attachment
) -> list[tuple[bool, list[str]]]:
    """Whether each index of the table is unique, and its columns."""
    rows = statements.run(connection, "inspection.indexes", schema=attachment.schema, table=attachment.table)
    return [
        (bool(unique), [row[2] for row in group]) for (_, unique), group in groupby(rows, lambda row: row[:2])
    ]


def unindexed_ends(statements: Statements, connection: Connection, attachment: Attachment) -> tuple[str, ...]:
    """Which of "source" and "target" no index starts with, the filter's columns aside."""
    found = indexes(statements, connection, attachment)
    leading = {next((name for name in names if name not in attachment.where), None) for _, names in found}
    return tuple(end for end in ("source", "target") if getattr(attachment, end) not in leading)
