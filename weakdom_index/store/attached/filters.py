"""The values of ``where``, as literals that mean the same in a query and in a trigger."""

import math
import re
from datetime import date, datetime, time
from decimal import Decimal
from enum import Enum
from functools import partial
from typing import Any
from uuid import UUID

from sqlalchemy import Connection

from ...errors import InputError
from ..model.definition import FilterValue
from ..model.keys import is_storable_text
from ..postgresql.sessions import setting
from ..rendering.statements import statements_on
from .description import Column, Table
from .key_columns import affinity

_COLOURED_BY_SESSION = re.compile(r"_?(date|time(stamp)?(tz)?|(date|ts|tstz)(multi)?range)")
_BOOLEANS = {"true": True, "t": True, "1": True, "false": False, "f": False, "0": False}


def filter_values(column: Column, values: list[Any], postgres: bool) -> list[FilterValue]:
    if not values:
        raise InputError(f"where gives {column.name!r} no value; give it at least one")
    return [column_value(column, value, postgres) for value in values]


def fixed_values(
    connection: Connection,
    table: Table,
    where: dict[str, list[FilterValue]],
    before: dict[str, list[FilterValue]],
) -> dict[str, list[FilterValue]]:
    """PostgreSQL: the times of a filter as this session reads them, in a spelling that all read alike.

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


def column_value(column: Column, value: Any, postgres: bool) -> FilterValue:
    plain: FilterValue = _as_stored(column, value, postgres)
    fits = is_storable_text(plain) if isinstance(plain, str) else isinstance(plain, int | float | None)
    if not fits or (isinstance(plain, float) and not math.isfinite(plain)):
        raise InputError(
            f"cannot compare {column.name!r} with {value!r}; use text, a number, a bool, a date or None"
        )
    if plain is None or (not postgres and column.type in ("", "any", "blob")):
        return plain
    if isinstance(plain, str) and "bool" in column.type:
        plain = _BOOLEANS.get(plain.lower(), plain)
    if postgres:
        is_whole = column.type.startswith("int") and str(plain).removeprefix("-").isdecimal()
        return int(str(plain)) if is_whole else plain
    # SQLite converts a literal to a column's type in queries, but not beside a trigger's NEW and OLD.
    if affinity(column) == "text":
        return plain if isinstance(plain, str) else str(plain + 0)
    return _number(plain) if isinstance(plain, str) else plain


def _as_stored(column: Column, value: Any, postgres: bool) -> Any:
    """As SQLAlchemy would store it."""
    if isinstance(value, Enum):
        return value.value if isinstance(value, int) and affinity(column) == "int" else value.name
    if isinstance(value, UUID):
        return str(value) if postgres or "(36)" in column.type else value.hex
    if isinstance(value, datetime):
        return (value if postgres else value.replace(tzinfo=None)).isoformat(" ", "microseconds")
    if isinstance(value, time):
        return value.isoformat("microseconds")
    return str(value) if isinstance(value, date | Decimal) else value


def _number(text: str) -> FilterValue:
    whole, point, fraction = text.removeprefix("-").partition(".")
    if not (whole + fraction).isdecimal() or not text.isascii():
        return text
    return float(text) if point else int(text)
