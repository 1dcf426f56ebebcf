"""Which key type a column holds, and in what form."""

from typing import Any

from sqlalchemy import Connection

from ...errors import InputError
from ..model.definition import Part
from ..rendering.statements import statements_on
from .description import Column, Table

_POSTGRES_KEYS = {
    **dict.fromkeys(("int2", "int4", "int8"), ("int", "")),
    **dict.fromkeys(("text", "varchar"), ("text", "")),
    "numeric": ("int", "numeric"),
    "bpchar": ("text", "char"),
    "citext": ("text", "citext"),
    "uuid": ("uuid", ""),
    "bytea": ("bytes", ""),
}
_SQLITE_VALUES = {int: "int", str: "text", bytes: "bytes"}
_HYPHENATED_LENGTH = 36


def key_part(
    connection: Connection, table: Table, ends: tuple[Column, Column], wanted: str | None, marker: Any
) -> tuple[str, Part]:
    """The type and form of the part of a key that two columns hold."""
    if connection.dialect.name == "postgresql":
        found = [_postgres_part(end) for end in ends]
    else:
        found = _sqlite_parts(connection, table, ends, wanted, marker)
    kinds = sorted({kind for kind, _ in found if kind} | ({wanted} if wanted else set()))
    if not kinds:
        raise InputError(
            f"the columns of {table.name!r} have no type and no value to tell one from; pass keys= (--keys)"
        )
    if len(kinds) > 1 or found[0][1] != found[1][1]:
        raise InputError(
            f"the keys in {ends[0].name!r} and {ends[1].name!r} must have one type and collation, "
            "which keys= "
            f"must match (found {' and '.join(kinds if len(kinds) > 1 else [end.type for end in ends])}); "
            "alter a column"
        )
    return kinds[0], found[0][1]


def _unsupported(column: Column, cause: str) -> InputError:
    return InputError(
        f"the column {column.name!r} {cause}; keys must be whole numbers, UUIDs, binary, or text "
        "that is compared "
        "byte by byte or is citext. Add stored generated columns of such a type, and attach those"
    )


def _postgres_part(column: Column) -> tuple[str | None, Part]:
    if column.type not in _POSTGRES_KEYS:
        raise _unsupported(column, f"has the type {column.type}")
    if column.type == "numeric" and (column.scale or 0) > 0:
        raise _unsupported(column, "has the type numeric with a fraction")
    if not column.compares_bytes:
        raise _unsupported(column, "has a nondeterministic collation")
    kind, form = _POSTGRES_KEYS[column.type]
    return kind, Part(form, column.collation, column.type_schema if form == "citext" else None)


def affinity(column: Column) -> str | None:
    """SQLite: the key type that a column turns values into, if any."""
    if "int" in column.type:
        return "int"
    return "text" if any(word in column.type for word in ("char", "clob", "text")) else None


def _sqlite_parts(
    connection: Connection, table: Table, ends: tuple[Column, Column], wanted: str | None, marker: Any
) -> list[tuple[str | None, Part]]:
    statements, kinds, samples = statements_on(connection), [], []
    for column in ends:
        place = {"table": table.name, "column": column.name}
        if not statements.run(connection, "description.compares_bytes", place).scalar():
            raise _unsupported(column, "has a collation such as NOCASE")
        value = statements.run(connection, "description.first_value", place, marker=marker).scalar()
        declared = "int" if column.type.startswith(("numeric", "decimal")) else None
        declared = "bytes" if "blob" in column.type or "binary" in column.type else declared
        if not (affinity(column) or declared or column.type in ("", "any", "uuid")):
            raise _unsupported(column, f"has the type {column.type}")
        if isinstance(value, float):
            raise _unsupported(column, "holds real values")
        kind = affinity(column) or _SQLITE_VALUES.get(type(value)) or declared
        kinds.append("uuid" if (kind, wanted) == ("text", "uuid") else kind)
        samples += [value] if isinstance(value, str) else []
    hyphens = "-" in samples[0] if samples else f"({_HYPHENATED_LENGTH})" in ends[0].type
    return [(kind, Part("hyphens" if wanted == "uuid" and hyphens else "")) for kind in kinds]
