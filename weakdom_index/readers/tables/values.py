"""How exports spell a missing value or a number, and whether a cell holds a value that the caller named."""

import re
from collections.abc import Iterable
from decimal import Decimal
from enum import Enum
from numbers import Real
from typing import Any
from uuid import UUID

import numpy as np

SURE_MARKERS = frozenset(
    [
        "\\N",
        "NULL",
        "Null",
        "null",
        "(null)",
        "<null>",
        "[NULL]",
        "<NA>",
        "NaN",
        "nan",
        "NaT",
        "#N/A",
        "N/A",
        "n/a",
    ]
)
MARKERS = SURE_MARKERS | {"NA", "None", "NONE", "none", "nil", "-"}
"""What stands for NULL in some export. The added ones are also plausible keys, as NA is for Namibia."""

ROOT_VALUES = frozenset(["0", "-1", str(UUID(int=0))])
"""Parents that often mark a root, but may as well be a node."""

_FLOAT = re.compile(r"-?(?:0|[1-9][0-9]{0,30})(?:[.,]0|\.0+|(?:\.[0-9]{1,30})?[eE]\+[0-9]{1,2})")
_TRUTHS = {True: ("true", "t", "1", "1.0", "yes", "y"), False: ("false", "f", "0", "0.0", "no", "n")}


def whole_number(text: str) -> int | None:
    """The integer that is written as a float, as pandas writes 1.0 and R writes 1e+05."""
    if not _FLOAT.fullmatch(text):
        return None
    if text.endswith(".0"):
        return int(text[:-2])
    value = Decimal(text.replace(",", "."))
    return int(value) if value == int(value) else None


def text_of(cell: Any) -> str:
    """A cell of any type as text, with the empty string for NULL and no decimals on a whole number."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool | np.bool_):
        return str(cell).lower()
    if cell is None or (isinstance(cell, Real | Decimal) and cell != cell):
        return ""
    return str(cell).removesuffix(".0") if isinstance(cell, Real | Decimal) else str(cell)


def unfloated(cell: Any) -> str:
    """Like ``text_of``, also for a whole number that is written as a float."""
    text = text_of(cell)
    number = None if text.isdecimal() else whole_number(text)
    return text if number is None else str(number)


def distinct(cells: list[Any]) -> tuple[list[Any], set[Any]]:
    """The cells in a form that can be hashed, and the set of them."""
    try:
        return cells, set(cells)
    except TypeError:
        return distinct(list(map(text_of, cells)))


class Wanted:
    """The values of ``where`` for one column, or that of ``no_parent``.

    Text matches the same text, and a typed cell that is spelt so. Other values match their usual spellings.
    """

    def __init__(self, values: Iterable[Any]) -> None:
        self._texts: set[str] = set()
        self._folded: set[str] = set()
        self.markers_met: set[str] = set()
        self.met = self._null = False
        for value in values:
            self._want(value)

    def _want(self, value: Any) -> None:
        if isinstance(value, Enum):  # as SQLAlchemy stores one
            value = value.value if isinstance(value, int) else value.name
        if value is None:
            self._null = True
            self._texts.add("")
        elif isinstance(value, bool | np.bool_):
            self._folded.update(_TRUTHS[bool(value)])
        elif isinstance(value, UUID):
            self._folded.update((str(value), value.hex))
        else:
            self._texts.add(text_of(value))
            if isinstance(value, Real | Decimal):
                self._texts.add(f"{text_of(value)}.0")

    def among(self, cells: list[Any]) -> list[bool]:
        """Whether each cell matches."""
        cells, matching = self._matching(cells)
        return list(map(matching.__contains__, cells))

    def cleared(self, cells: list[Any]) -> list[Any]:
        """With None for each cell that matches."""
        plain, matching = self._matching(cells)
        if not matching:
            return cells
        return [None if key in matching else cell for key, cell in zip(plain, cells, strict=True)]

    def _matching(self, cells: list[Any]) -> tuple[list[Any], set[Any]]:
        cells, present = distinct(cells)
        if self._folded or set(map(type, present)) != {str}:
            matching = set(filter(self._matches, present))
        else:
            matching = present & self._texts
        if self._null:
            self.markers_met |= present & MARKERS
            matching |= present & MARKERS
        self.met |= bool(matching)
        return cells, matching

    def _matches(self, cell: Any) -> bool:
        if isinstance(cell, bool | np.bool_) and any(
            text.lower() in _TRUTHS[bool(cell)] for text in self._texts
        ):
            return True
        text = text_of(cell)
        return text in self._texts or text.lower() in self._folded
