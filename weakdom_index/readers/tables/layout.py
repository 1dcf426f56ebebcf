"""Rows of text cells, from a text file or a sheet: their layout, and the way to the edges."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ...dag.column_names import Columns, usual_pairs
from ...errors import InputError
from ..core.edges import EMPTY, Edges
from ..core.options import Options, listed, option, shown
from ..core.sinks import GraphSink, Sink
from . import columns
from .batches import Batch
from .columns import BOTH_OPTIONS
from .headers import Row, column_below, find_header
from .impostors import SYNTAX, check_no_second_table, check_no_sql_quotes, check_one_table
from .rows import Rows

SAMPLE_ROWS = 200

FOOTER = re.compile(r"\(([0-9]{1,18}) [^\W\d]+(?: affected)?\)|([0-9]{1,18}) rows? in set\b.*")
"""The count of rows that psql, sqlcmd and mysql print below a table."""

_RULE = re.compile(r":?-+:?")
_WORDS = re.compile(r"\D{2,}")
_NUMBER = re.compile(r"(?:[+-]?[0-9.,]+(?:[eE][+-]?[0-9]+)?)?")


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
        self.count, self._options = 0, options
        self._sink, self._unsure = sink, self._header is None and options.header is None
        self._usual_names = tuple(names[at] for at in self.ends) if self.ends in usual_pairs(names) else ()

    def add_rows(self, rows: list[list[str]], numbers: Sequence[int]) -> None:
        if rows and (numbers[0] < self.first or set(map(len, rows)) != {self.width}):
            kept = [
                Row(number, cells)
                for number, cells in zip(numbers, rows, strict=True)
                if number >= self.first and any(map(str.strip, cells))
            ]
            for at, row in enumerate(kept):
                if self._header and at and row.number > kept[at - 1].number + 1:
                    check_no_second_table(row, self._header.cells, self.unit)
                self._check_width(row)
            rows = [row.cells + [""] * (self.width - len(row.cells)) for row in kept]
            numbers = [row.number for row in kept]
        self.add_columns(lambda at: map(itemgetter(at), rows), numbers)

    def add_columns(
        self, column: Callable[[int], Iterable[str]], numbers: Sequence[int], padded: bool = True
    ) -> None:
        stripped = cache(lambda at: list(map(str.strip, column(at)) if padded else column(at)))
        if not self.count:
            check_no_sql_quotes([key for at in self.ends for key in stripped(at)], self._options)
        self.count += len(numbers)
        batch = Batch(stripped, lambda row: f"{self.unit} {numbers[row]}")
        if self._usual_names and self._usual_names[0] in stripped(self.ends.source):
            # Files that were joined repeat their header.
            batch = batch.only(
                [pair != self._usual_names for pair in zip(*map(stripped, self.ends), strict=True)]
            )
        self._rows.add(batch)

    def close(self) -> list[str]:
        header = f"header on {self.unit} {self._header.number}" if self._header else "no header"
        notes = self._rows.close()
        if self._unsure and isinstance(self._sink, GraphSink) and _starts_apart(self._sink.edges):
            header += " (the words of the first row occur nowhere else; header=True or --header skips it)"
        return [header, *notes]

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


def _starts_apart(edges: Edges) -> bool:
    first = np.array([ids[0] for ids in edges.ends if len(ids) > 1 and ids[0] != EMPTY], np.int32)
    if len(first) < 2 or not all(
        isinstance(key, str) and _WORDS.fullmatch(key) for key in edges.keys.take(first)
    ):
        return False
    return not any(np.any(ids[1:] == node) for ids in edges.ends for node in first)


def shape_of(sample: list[Row], comment: Row | None, options: Options, unit: str) -> Layout:
    """Work out a table from its first rows, none of them blank, and the last comment above them."""
    sample = [Row(row.number, [cell.strip() for cell in row.cells]) for row in sample]
    if sample and sample[0].cells[1:] and all(cell.startswith("'") for cell in sample[0].cells):
        check_no_sql_quotes(sample[0].cells, options)  # The quotes would hide a header.
    header = None if options.header is False else find_header(sample, comment, options, unit)
    if header is not None:
        ends = columns.choose(header.cells, options, column_below(header, sample))
        below = next((row for row in sample if row.number > header.number), header)
        is_rule = all(_RULE.fullmatch("".join(below.cells[at : at + 1])) for at in ends)
        return Layout(ends, len(header.cells), (below if is_rule else header).number + 1, header, unit)
    width = max(len(sample[0].cells), 2)
    if options.source is not None or options.target is not None:
        ends = columns.choose([""] * width, options)
        for at in ends:
            if all(row.cells[at : at + 1] and row.cells[at] in SYNTAX for row in sample):
                raise InputError(
                    f"column {at + 1} holds nothing but {shown(sample[0].cells[at])}; "
                    f"choose another, or name the right {option('delimiter')}"
                )
        return Layout(ends, width, 0, None, unit)
    if options.format is None:
        check_one_table(sample, unit)
    # Further columns of numbers are weights. Words could as well be the keys.
    further = (cell for row in sample for cell in row.cells[2:width])
    if not all(map(_NUMBER.fullmatch, further)):
        raise InputError(
            f"{unit} {sample[0].number} has {width} cells ({listed(sample[0].cells)}) and is no usual "
            f"header; choose two columns, by name or number, with {BOTH_OPTIONS}"
        )
    return Layout(Columns(0, 1), width, 0, None, unit)
