"""Which key type a column holds, and in what form."""

from typing import Any

from sqlalchemy import Connection

from ...errors import InputError
from ..model.definition import Part
from .description import Column, Table


def key_part(
    connection: Connection, table: Table, ends: tuple[Column, Column], wanted: str | None, marker: Any
) -> tuple[str, Part]:
    """The type and form of the part of a key that two columns hold."""
    found = table.backend.examining.key_parts(connection, table, ends, wanted, marker)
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


def unsupported(column: Column, cause: str) -> InputError:
    return InputError(
        f"the column {column.name!r} {cause}; keys must be whole numbers, UUIDs, binary, or text "
        "that is compared "
        "byte by byte or is citext. Add stored generated columns of such a type, and attach those"
    )
