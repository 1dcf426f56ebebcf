"""Rows of text cells, from a text file or a sheet: finding the header, and taking out the edges."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import itemgetter
from typing import NamedTuple

from ...errors import InputError
from ..core.options import Options, listed, option
from ..core.sinks import Sink
from . import columns
from .batches import Batch
from .columns import BOTH_OPTIONS, Columns
from .rows import Rows

SAMPLE_ROWS = 200
TITLE_ROWS = 20
"""A header is looked for among this many rows."""

_HEADER_OPTIONS = "header=True (--header) or header=False (--no-header)"
_HEADER_WORD = re.compile(
    r"(id|name|key|node|vertex|col|column|source|target|from|to|src|dst|parent|child|start|end|head|tail"
    r"|ancestor|descendant|predecessor|successor|manager|employee|package|dependency|dependson|task"
    r"|citing|cited|caller|callee|subject|object|user|group|member|role|weight|origin|destination)s?"
)
_NUMBERED_COLUMN = re.compile(r"(?:node|vertex|col|column|id)[12ab]")
_ID_COLUMN = re.compile(r"^(?:parent|child)$|[_ ]id$", re.IGNORECASE)
_NUMBER = re.compile(r"(?:[+-]?[0-9.,]+(?:[eE][+-]?[0-9]+)?)?")
_DIGIT = re.compile(r"[0-9]")


class Row(NamedTuple):
    number: int
    cells: list[str]


class Layout(NamedTuple):
    """The shape of a table. Rows before ``first`` are its title and header; ``unit`` is "line" or "row"."""

    ends: Columns
    width: int
    first: int
    header: Row | None
    unit: str


class TextRows:
    """Takes rows of text cells, from the top of the file."""

    def __init__(self, layout: Layout, options: Options, sink: Sink) -> None:
        self.ends, self.width, self.first, self._header, self.unit = layout
        names = self._header.cells if self._header else [""] * self.width
        self._rows = Rows(names, self.ends, options, sink)
        self._usual_names = (
            tuple(names[at] for at in self.ends) if self.ends in columns.usual_pairs(names) else ()
        )

    def add_rows(self, rows: list[list[str]], numbers: Sequence[int]) -> None:
        if rows and (numbers[0] < self.first or set(map(len, rows)) != {self.width}):
            kept = [
                Row(number, cells)
                for number, cells in zip(numbers, rows, strict=True)
                if number >= self.first and any(map(str.strip, cells))
            ]
            for row in kept:
                self._check_width(row)
            rows = [row.cells + [""] * (self.width - len(row.cells)) for row in kept]
            numbers = [row.number for row in kept]
        self.add_columns(lambda at: map(itemgetter(at), rows), numbers)

    def add_columns(self, column: Callable[[int], Iterable[str]], numbers: Sequence[int]) -> None:
        stripped = cache(lambda at: list(map(str.strip, column(at))))
        batch = Batch(stripped, lambda row: f"{self.unit} {numbers[row]}")
        if self._usual_names and self._usual_names[0] in stripped(self.ends.source):
            # Files that were joined repeat their header.
            batch = batch.only(
                [pair != self._usual_names for pair in zip(*map(stripped, self.ends), strict=True)]
            )
        self._rows.add(batch)

    def close(self) -> list[str]:
        header = f"header on {self.unit} {self._header.number}" if self._header else "no header"
        return [header, *self._rows.close()]

    def _check_width(self, row: Row) -> None:
        if len(row.cells) <= max(self.ends):
            mend = "write an empty cell for a missing end"
        elif any(map(str.strip, row.cells[self.width :])):
            mend = "put quotes around a key that holds the delimiter"
        else:
            return
        raise InputError(
            f"{self.unit} {row.number}: expected {self.width} cells but found {len(row.cells)} "
            f"({listed(row.cells)}); {mend}, or name the right {option('delimiter')}"
        )


def shape_of(sample: list[Row], comment: Row | None, options: Options, unit: str) -> Layout:
    """Work out a table from its first rows, none of them blank, and the last comment above them."""
    sample = [Row(row.number, [cell.strip() for cell in row.cells]) for row in sample]
    header = None if options.header is False else _find_header(sample, comment, options, unit)
    if header is not None:
        return Layout(
            columns.choose(header.cells, options), len(header.cells), header.number + 1, header, unit
        )
    width = max(len(sample[0].cells), 2)
    names = [""] * width
    if options.source is None and options.target is None:
        # Further columns of numbers are weights. Words could as well be the keys.
        further = (cell for row in sample for cell in row.cells[2:width])
        if not all(map(_NUMBER.fullmatch, further)):
            raise InputError(
                f"{unit} {sample[0].number} has {width} cells ({listed(sample[0].cells)}) and is no usual "
                f"header; choose two columns, by name or number, with {BOTH_OPTIONS}"
            )
        return Layout(Columns(0, 1), width, 0, None, unit)
    return Layout(columns.choose(names, options), width, 0, None, unit)


def _find_header(sample: list[Row], comment: Row | None, options: Options, unit: str) -> Row | None:
    for at, row in enumerate(sample[:TITLE_ROWS]):
        if columns.is_header(row.cells, options):
            told = options.header or columns.wanted_names(options)
            if not told and _are_edges(sample[:at], sample[at:]):
                raise InputError(
                    f"{unit} {row.number} looks like a header, but what is above it looks like edges; "
                    f"settle it with {_HEADER_OPTIONS}"
                )
            return row
    if comment is not None and columns.is_header(comment.cells, options):
        used = max(len(row.cells) for row in sample) if sample else len(comment.cells)
        if len(comment.cells) == used:
            return comment
    if not sample:
        return None
    first = next((row for row in sample if sum(map(bool, row.cells)) > 1), sample[0])
    if options.header or columns.wanted_names(options):
        return first
    if _may_be_header(first, [row for row in sample if row.number > first.number]):
        raise InputError(
            f"cannot tell whether {unit} {first.number} ({listed(first.cells)}) is a header or an edge; "
            f"settle it with {_HEADER_OPTIONS}, or name the columns with {BOTH_OPTIONS}"
        )
    return None


def _are_edges(above: list[Row], rest: list[Row]) -> bool:
    """Whether rows that would be skipped as a title share a key with the rest, or are too terse for one."""
    seen = {cell for row in rest for cell in row.cells}
    full = [row.cells for row in above if len(row.cells) == len(rest[0].cells) and all(row.cells[:2])]
    terse = [cells for cells in full if not any(" " in cell or cell.endswith(":") for cell in cells)]
    return len(terse) > 1 or any(cell in seen for cells in full for cell in cells if cell)


def _may_be_header(first: Row, rest: list[Row]) -> bool:
    """Whether a row's cells occur nowhere else, and are typical names or unlike the cells below."""
    names = [cell for cell in first.cells if cell]
    if len(names) < 2 or not {cell for row in rest for cell in row.cells}.isdisjoint(names):
        return False
    stems = [columns.stem(name) for name in names]
    if all(map(_HEADER_WORD.fullmatch, stems)) or any(map(_ID_COLUMN.search, names)):
        return True
    if all(map(_NUMBERED_COLUMN.fullmatch, stems)):
        return not any(columns.stem(cell).startswith(stems[0][:-1]) for row in rest for cell in row.cells)
    if any(map(_DIGIT.search, names)):
        return False
    below = ([row.cells[at] for row in rest if any(row.cells[at : at + 1])] for at in (0, 1))
    return any(cells and all(map(_DIGIT.search, cells)) for cells in below)
