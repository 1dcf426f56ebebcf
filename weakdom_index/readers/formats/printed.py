"""The tables that psql, mysql and sqlite3 print for people, and those of Markdown."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from ...errors import InputError
from ..core.options import Options, shown
from ..core.sinks import Sink
from ..core.text import Text
from ..tables.grid import RULE, SQLITE_WRAP, Grid
from ..tables.headers import TITLE_ROWS, Row
from ..tables.layout import FOOTER, SAMPLE_ROWS, TextRows, shape_of

_RULE_STARTS = frozenset("-─═=:+|┌├└╔╠╟╞╚╭╰")
_AFTERWORD = re.compile(r"Time: .*|```|\S*(?:>|=#|=>)|Bye")
_TOP_LINES = 4 * TITLE_ROWS
_BATCH_ROWS = 1 << 9
_MEND = "export the query as CSV"


def is_printed(start: str) -> bool:
    """Whether one of the first lines is a rule, with a row of as many cells beside it."""
    lines = list(filter(str.strip, start.split("\n", _TOP_LINES)[:_TOP_LINES]))[:TITLE_ROWS]
    at = next((at for at, line in enumerate(lines) if RULE.fullmatch(line)), None)
    if at is None:
        return False
    grid = Grid(lines[at])
    beside = lines[at + 1 : at + 2] if grid.is_boxed else lines[:at][-1:]
    return any((cells := grid.split(line)) and (grid.is_boxed or all(cells[1:])) for line in beside)


def read(text: Text, options: Options, sink: Sink) -> list[str]:
    lines = text.lines()
    grid, above = _first_rule(lines)
    if grid.is_boxed:
        start = list(islice(((number, line) for number, line in lines if line.strip()), 3))
        headed = len(start) > 1 and bool(RULE.fullmatch(start[1][1]))
        above, lines = (start[0], chain(start[2:], lines)) if headed else (None, chain(start, lines))
    header = [] if above is None else [_row(grid, *above)]
    rows = _body(grid, lines)
    sample = list(islice(rows, SAMPLE_ROWS))
    if not header + sample:
        raise InputError("the table has no rows; if the file is cut short, fetch it again")
    layout = shape_of(header or sample, None, replace(options, header=True) if header else options, "line")
    table = TextRows(layout, options, sink)
    rows = chain(sample, rows)
    while batch := list(islice(rows, _BATCH_ROWS)):
        table.add_rows([row.cells for row in batch], [row.number for row in batch])
    return ["printed table", *table.close()]


def _row(grid: Grid, number: int, line: str) -> Row:
    if (cells := grid.split(line)) is None:
        raise InputError(
            f"line {number}: {shown(line.strip())} does not fit the columns of the table; {_MEND}"
        )
    if grid.is_continued(line):
        raise _wrapped(number)
    return Row(number, cells)


def _first_rule(lines: Iterator[tuple[int, str]]) -> tuple[Grid, tuple[int, str] | None]:
    above = None
    for number, line in islice(lines, _TOP_LINES):
        if RULE.fullmatch(line):
            return Grid(line), above
        above = (number, line) if line.strip() else above
    raise InputError(f"no rule of dashes shows the columns of a printed table; {_MEND}")


def _body(grid: Grid, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
    """The rows. Programs that wrap a long cell onto more lines then put a rule or a gap between all rows."""
    count, separated, tall = 0, False, 0
    closed, previous = grid.is_boxed, None
    for number, line in lines:
        if not (content := line.strip()):
            previous = previous if grid.has_bars else None
        elif content[0] in _RULE_STARTS and RULE.fullmatch(line) and (grid.is_boxed or len(content) > 6):
            if not grid.is_boxed or (closed and count):
                raise InputError(f"line {number}: a second table starts; save each in a file of its own")
            closed, previous = True, None
        elif (footer := FOOTER.fullmatch(content)) or (
            (closed or not grid.is_boxed) and _ends(content, grid, line)
        ):
            if footer and int(footer[1] or footer[2]) != count:
                raise InputError(
                    f"line {number}: it says {shown(content)}, but there are {count:,} lines; {_MEND}"
                )
            break
        else:
            row = _row(grid, number, line)
            separated |= bool(count) and previous is None
            tall = tall or (number if previous else 0)
            if separated and tall:
                raise _wrapped(tall)
            if previous and grid.may_wrap and _is_wrapped(previous, row, grid):
                raise _wrapped(number)
            count, closed, previous = count + 1, False, row
            yield row
    if grid.is_boxed and not closed:
        raise InputError("the table has no bottom rule; if the file is cut short, fetch it again")
    for number, line in lines:
        if line.strip() and not (_AFTERWORD.fullmatch(line.strip()) or FOOTER.fullmatch(line.strip())):
            raise InputError(f"line {number}: {shown(line.strip())} follows the table; remove it")


def _ends(content: str, grid: Grid, line: str) -> bool:
    return grid.has_bars and _AFTERWORD.fullmatch(content) is not None and grid.split(line) is None


def _is_wrapped(previous: Row, row: Row, grid: Grid) -> bool:
    return "" in row.cells and any(
        len(previous.cells[at]) == SQLITE_WRAP and row.cells[at] for at in grid.may_wrap
    )


def _wrapped(number: int) -> InputError:
    return InputError(f"line {number}: a cell takes more than one line; {_MEND}")
