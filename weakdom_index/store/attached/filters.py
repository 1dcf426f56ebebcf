"""The values of ``where``, as literals that mean the same in a query and in a trigger."""

import math
from datetime import date, datetime, time
from decimal import Decimal
from enum import Enum
from typing import Any
from uuid import UUID

from ...errors import InputError
from ..base.definition import FilterValue
from ..base.keys import is_storable_text
from .description import Column
from .key_columns import affinity

_BOOLEANS = {"true": True, "t": True, "1": True, "false": False, "f": False, "0": False}


def filter_values(column: Column, values: list[Any], postgres: bool) -> list[FilterValue]:
    if not values:
        raise InputError(f"where gives {column.name!r} no value; give it at least one")
    return [column_value(column, value, postgres) for value in values]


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
