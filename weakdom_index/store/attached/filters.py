"""The values of ``where``, as literals that mean the same in a query and in a trigger."""

import math
from datetime import date, datetime, time
from decimal import Decimal
from enum import Enum
from typing import Any
from uuid import UUID

from ...errors import InputError
from ..backend import Examining
from ..model.definition import FilterValue
from ..model.keys import is_storable_text
from .description import Column, Table

_BOOLEANS = {"true": True, "t": True, "1": True, "false": False, "f": False, "0": False}


def filter_values(table: Table, column: Column, values: list[Any]) -> list[FilterValue]:
    if not values:
        raise InputError(f"where gives {column.name!r} no value; give it at least one")
    return [column_value(table, column, value) for value in values]


def column_value(table: Table, column: Column, value: Any) -> FilterValue:
    examining = table.backend.examining
    plain: FilterValue = _as_stored(examining, column, value)
    fits = is_storable_text(plain) if isinstance(plain, str) else isinstance(plain, int | float | None)
    if not fits or (isinstance(plain, float) and not math.isfinite(plain)):
        raise InputError(
            f"cannot compare {column.name!r} with {value!r}; use text, a number, a bool, a date or None"
        )
    if isinstance(plain, str) and "bool" in column.type:
        plain = _BOOLEANS.get(plain.lower(), plain)
    return None if plain is None else examining.in_type_of(column, plain)


def _as_stored(examining: Examining, column: Column, value: Any) -> Any:
    """As SQLAlchemy would store it."""
    if isinstance(value, Enum):
        return value.value if isinstance(value, int) and "int" in column.type else value.name
    if isinstance(value, UUID | datetime):
        return examining.stored_text(column, value)
    if isinstance(value, time):
        return value.isoformat("microseconds")
    return str(value) if isinstance(value, date | Decimal) else value
