"""What the columns of a PostgreSQL table can hold."""

import re
from collections.abc import Sequence
from datetime import datetime
from functools import partial
from typing import Any
from uuid import UUID

from sqlalchemy import Connection

from ...errors import InputError
from ..attached import tokens
from ..attached.description import Column, Table
from ..attached.key_columns import unsupported
from ..model.definition import FilterValue, Part
from ..rendering.statements import statements_on
from .sessions import setting

NAMES_IGNORE_CASE = False
VALUES_TELL_TYPES = False

_KEYS = {
    **dict.fromkeys(("int2", "int4", "int8"), ("int", "")),
    **dict.fromkeys(("text", "varchar"), ("text", "")),
    "numeric": ("int", "numeric"),
    "bpchar": ("text", "char"),
    "citext": ("text", "citext"),
    "uuid": ("uuid", ""),
    "bytea": ("bytes", ""),
}
_PASSES_OVER_SIGNS = re.compile(r"date|time(stamp)?(tz)?|interval")
_NO_PART_OF_A_TIME = re.compile(r"[^\w\s:+\-./,@]")
_COLOURED_BY_SESSION = re.compile(r"_?(date|time(stamp)?(tz)?|(date|ts|tstz)(multi)?range)")


def index_tokens(sql: str | None, terms: Sequence[str]) -> tuple[list[list[str]], list[str]]:
    """The catalogue gives each term by itself, and ``sql`` is the predicate."""
    return list(map(tokens.split, terms)), tokens.split(sql or "")


def unwatchable(connection: Connection, table: Table) -> str | None:
    """A hypertable looks like any other table until its first row is written."""
    ask = partial(statements_on(connection).run, connection, schema=table.schema, table=table.name)
    if ask("description.has_timescale").scalar() and ask("description.is_hypertable").scalar():
        return "it is a hypertable, whose rows TimescaleDB keeps in other tables"
    return table.unwatchable


def check_columns(columns: Sequence[Column]) -> None:
    for column in columns:
        if column.generated == "virtual":
            raise InputError(
                f"triggers cannot see the virtual generated column {column.name!r}; make it STORED, "
                "or use the columns that it is computed from"
            )


def key_parts(
    connection: Connection, table: Table, ends: tuple[Column, Column], wanted: str | None, marker: Any
) -> list[tuple[str | None, Part]]:
    return list(map(_key_part, ends))


def _key_part(column: Column) -> tuple[str | None, Part]:
    if column.type not in _KEYS:
        raise unsupported(column, f"has the type {column.type}")
    if column.type == "numeric" and (column.scale or 0) > 0:
        raise unsupported(column, "has the type numeric with a fraction")
    if not column.compares_bytes:
        raise unsupported(column, "has a nondeterministic collation")
    kind, form = _KEYS[column.type]
    return kind, Part(form, column.collation, column.type_schema if form == "citext" else None)


def stored_text(column: Column, value: UUID | datetime) -> str:
    return value.isoformat(" ", "microseconds") if isinstance(value, datetime) else str(value)


def in_type_of(column: Column, value: str | float) -> FilterValue:
    is_whole = column.type.startswith("int") and str(value).removeprefix("-").isdecimal()
    return int(str(value)) if is_whole else value


def can_hold(connection: Connection, table: Table, column: Column, value: FilterValue) -> bool:
    """Other types refuse what they cannot read. Times pass over signs, and so read "> now()" as "now"."""
    return not (_PASSES_OVER_SIGNS.fullmatch(column.type) and _NO_PART_OF_A_TIME.search(str(value)))


def fixed_values(
    connection: Connection,
    table: Table,
    where: dict[str, list[FilterValue]],
    before: dict[str, list[FilterValue]],
) -> dict[str, list[FilterValue]]:
    """The times of a filter as this session reads them, in a spelling that all read alike.

    Another session would read "9999-12-31" in its own time zone, "01/02/2030" by its own DateStyle, and
    "today" on its own day. What was fixed ``before`` stays, while it is such a spelling for the type.
    """
    fixed = {}
    for name, values in where.items():
        column = table.column(name)
        is_time = _COLOURED_BY_SESSION.fullmatch(column.type) and column.type_schema == "pg_catalog"
        if is_time and values != [None]:
            stays = name in before and _spelled_for_all(connection, column, before[name]) == before[name]
            fixed[name] = before[name] if stays else _spelled_for_all(connection, column, values)
    return fixed


def _spelled_for_all(connection: Connection, column: Column, values: list[FilterValue]) -> list[FilterValue]:
    ask = partial(statements_on(connection).run, connection, "description.fixed_value", {"type": column.type})
    # "ISO" alone changes how dates are written, and keeps the order in which days and months are read.
    with setting(connection, "DateStyle", "ISO"):
        texts = [ask(value=None if value is None else str(value)).scalar() for value in values]
        with setting(connection, "TimeZone", "UTC"):
            return [ask(value=text).scalar() for text in texts]
