"""What the columns of a SQLite table can hold."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

from sqlalchemy import Connection

from ..attached import tokens
from ..attached.description import Column, Table
from ..attached.key_columns import unsupported
from ..model.definition import FilterValue, Part
from ..rendering.statements import statements_on

NAMES_IGNORE_CASE = True
VALUES_TELL_TYPES = True

_KEY_TYPES = {int: "int", str: "text", bytes: "bytes"}
_HYPHENATED_LENGTH = 36
_NOT_FOR_TEXT = re.compile(
    r"((?P<time>date|time|datetime|timestamp)|(big|small|tiny)?int|integer|real|float|double|numeric|decimal"
    r"|bool|boolean)\b"
)
_TIME = re.compile(r"\d[\d\s:+\-./TZ]*|-?infinity")
_NUMBER = re.compile(r"\s*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\s*")


def index_tokens(sql: str | None, terms: Sequence[str]) -> tuple[list[list[str]], list[str]]:
    """``sql`` is the whole CREATE INDEX, which the index of a constraint does not have."""
    return tokens.parse_index(sql) if sql else ([[]] * len(terms), [])


def unwatchable(connection: Connection, table: Table) -> str | None:
    return table.unwatchable


def check_columns(columns: Sequence[Column]) -> None:
    """Triggers can see every column."""


def _affinity(column: Column) -> str | None:
    """The key type that a column turns values into, if any."""
    if "int" in column.type:
        return "int"
    return "text" if any(word in column.type for word in ("char", "clob", "text")) else None


def key_parts(
    connection: Connection, table: Table, ends: tuple[Column, Column], wanted: str | None, marker: Any
) -> list[tuple[str | None, Part]]:
    statements, kinds, samples = statements_on(connection), [], []
    for column in ends:
        place = {"table": table.name, "column": column.name}
        if not statements.run(connection, "description.compares_bytes", place).scalar():
            raise unsupported(column, "has a collation such as NOCASE")
        value = statements.run(connection, "description.first_value", place, marker=marker).scalar()
        declared = "int" if column.type.startswith(("numeric", "decimal")) else None
        declared = "bytes" if "blob" in column.type or "binary" in column.type else declared
        if not (_affinity(column) or declared or column.type in ("", "any", "uuid")):
            raise unsupported(column, f"has the type {column.type}")
        if isinstance(value, float):
            raise unsupported(column, "holds real values")
        kind = _affinity(column) or _KEY_TYPES.get(type(value)) or declared
        kinds.append("uuid" if (kind, wanted) == ("text", "uuid") else kind)
        samples += [value] if isinstance(value, str) else []
    hyphens = "-" in samples[0] if samples else f"({_HYPHENATED_LENGTH})" in ends[0].type
    return [(kind, Part("hyphens" if wanted == "uuid" and hyphens else "")) for kind in kinds]


def stored_text(column: Column, value: UUID | datetime) -> str:
    if isinstance(value, datetime):
        return value.replace(tzinfo=None).isoformat(" ", "microseconds")
    return str(value) if f"({_HYPHENATED_LENGTH})" in column.type else value.hex


def in_type_of(column: Column, value: str | float) -> FilterValue:
    """SQLite converts a literal to a column's type in queries, but not beside a trigger's NEW and OLD."""
    if column.type in ("", "any", "blob"):
        return value
    if _affinity(column) == "text":
        return value if isinstance(value, str) else str(value + 0)
    return _number(value) if isinstance(value, str) else value


def _number(text: str) -> FilterValue:
    whole, point, fraction = text.removeprefix("-").partition(".")
    if not (whole + fraction).isdecimal() or not text.isascii():
        return text
    return float(text) if point else int(text)


def can_hold(connection: Connection, table: Table, column: Column, value: FilterValue) -> bool:
    """Any column may hold any text. So text that does not suit the declared type must be in some row."""
    if not isinstance(value, str) or not (declared := _NOT_FOR_TEXT.match(column.type)):
        return True
    if (_TIME if declared["time"] else _NUMBER).fullmatch(value):
        return True
    place = {"table": table.name, "column": column.name}
    return bool(statements_on(connection).run(connection, "description.holds", place, value=value).scalar())


def fixed_values(
    connection: Connection,
    table: Table,
    where: dict[str, list[FilterValue]],
    before: dict[str, list[FilterValue]],
) -> dict[str, list[FilterValue]]:
    """Every connection reads a literal alike."""
    return {}
