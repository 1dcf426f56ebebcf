"""The tables that psql, mysql and sqlite3 print for people, and those of Markdown."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate, chain, islice, pairwise

from ...errors import InputError
from ..core.options import Options, shown
from ..core.sinks import Sink
from ..core.stream import Stream
from ..core.text import Text
from ..tables.headers import TITLE_ROWS, Row
from ..tables.layout import FOOTER, SAMPLE_ROWS, TextRows, shape_of

_BARS = "|│║"
_CORNERS = "+┌╔╭"
_JOINT = r"[+|\u2502\u2503\u250c-\u254b\u2551-\u2570]"
_DASHES = r":?[-─═=]++:?"
_RULE = re.compile(
    rf" *+(?:{_JOINT} ?)?+{_DASHES}(?:(?: ?{_JOINT} ?| {{1,4}}+){_DASHES})++(?: ?{_JOINT})?+\s*+"
)
_RULE_STARTS = frozenset("-─═=:+|┌├└╔╠╟╞╚╭╰")
_AFTERWORD = re.compile(r"Time: .*|```|\S*(?:>|=#|=>)|Bye")
_SQLITE_WRAP = 60
_BATCH_ROWS = 1 << 14
_MEND = "export the query as CSV"


def is_printed(start: str) -> bool:
    """Whether one of the first lines is a rule, with a row of as many cells beside it."""
    lines = [line for line in start.split("\n", 4 * TITLE_ROWS)[: 4 * TITLE_ROWS] if line.strip()][
        :TITLE_ROWS
    ]
    at = next((at for at, line in enumerate(lines) if _RULE.fullmatch(line)), None)
    if at is None:
        return False
    grid = _Grid(lines[at])
    beside = lines[at + 1 : at + 2] if grid.is_boxed else lines[:at][-1:]
    return any((cells := grid.split(line)) and (grid.is_boxed or all(cells[1:])) for line in beside)


def read(stream: Stream, options: Options, sink: Sink) -> list[str]:
    text = Text(stream, options.encoding)
    lines = text.lines()
    grid, above = _first_rule(lines)
    if grid.is_boxed:
        start = list(islice(((number, line) for number, line in lines if line.strip()), 3))
        headed = len(start) > 1 and bool(_RULE.fullmatch(start[1][1]))
        above, lines = (start[0], chain(start[2:], lines)) if headed else (None, chain(start, lines))
    header = [] if above is None else [grid.row(*above)]
    rows = _body(grid, lines)
    sample = list(islice(rows, SAMPLE_ROWS))
    if not header + sample:
        raise InputError("the table has no rows; if the file is cut short, fetch it again")
    if header:
        layout = shape_of(header, None, replace(options, header=True), "line")
    else:
        layout = shape_of(sample, None, options, "line")
    table = TextRows(layout, options, sink)
    rows = chain(sample, rows)
    while batch := list(islice(rows, _BATCH_ROWS)):
        table.add_rows([row.cells for row in batch], [row.number for row in batch])
    return ["printed table", *text.notes, *table.close()]


class _Grid:
    """The columns, as a rule shows them."""

    def __init__(self, rule: str) -> None:
        self._rule = rule = rule.rstrip()
        self._spans = [match.span() for match in re.finditer(_DASHES, rule)]
        self._has_bars = re.search(_JOINT, rule) is not None
        self._has_sides = re.match(_JOINT, rule.lstrip()) is not None
        self.is_boxed = rule.lstrip()[0] in _CORNERS
        self.is_markdown = "|" in rule
        self.is_spaced = not self._has_bars
        padding = 2 if self._has_bars else 0
        self.may_wrap = [
            at for at, (start, end) in enumerate(self._spans) if end - start - padding == _SQLITE_WRAP
        ]

    def row(self, number: int, line: str) -> Row:
        if (cells := self.split(line)) is None:
            raise InputError(
                f"line {number}: {shown(line.strip())} does not fit the columns of the table; {_MEND}"
            )
        if ("+" in line and self._is_continued(line)) or "↵" in line:
            raise _wrapped(number)
        return Row(number, cells)

    def split(self, line: str) -> list[str] | None:
        if self._has_bars:
            bar = "|" if self._rule.isascii() else "│"
            cells = (line if bar == "|" else line.replace("║", bar)).strip().split(bar)
            if self._has_sides and not (cells[0] or cells[-1]):
                cells = cells[1:-1]
            elif self._has_sides and not self.is_markdown:
                return None
            if len(cells) == len(self._spans) and not (self.is_markdown and "\\|" in line):
                return list(map(str.strip, cells))
            if self.is_markdown and "\\|" in line:
                cells = re.split(r"(?<!\\)\|", re.sub(r"^\||(?<!\\)\|$", "", line.strip()))
                if len(cells) == len(self._spans):
                    return [cell.strip().replace("\\|", "|") for cell in cells]
        if line.isascii() or len(line) == len(
            self._rule
        ):  # Some programs count characters, and others their width.
            return self._cut(line.__getitem__)
        return self._cut(_by_width(line)) or self._cut(line.__getitem__)

    def _cut(self, part: Callable[[slice], str]) -> list[str] | None:
        for (_, end), (start, _) in pairwise(self._spans):
            gap = part(slice(end, start)).strip()
            if not (len(gap) == 1 and gap in _BARS) if self._has_bars else gap:
                return None
        first, end = self._spans[0][0], self._spans[-1][1]
        beyond = part(slice(end, None)).strip()
        if part(slice(first)).strip(_BARS + " ") or (beyond not in _BARS if self._has_sides else beyond):
            return None
        return [part(slice(*span)).strip() for span in self._spans]

    def _is_continued(self, line: str) -> bool:
        """psql puts a + in the margin of a cell that goes on in the next line."""
        if not self._has_bars or self.is_markdown:
            return False
        part = line.__getitem__ if line.isascii() else _by_width(line)
        return any(
            part(slice(end - 1, end)) == "+" and not part(slice(end, end + 1)).strip(_BARS)
            for _, end in self._spans
        )


def _by_width(line: str) -> Callable[[slice], str]:
    """Slices a line by its columns on a terminal."""
    shown_at = [""] * (2 * len(line) + 1)
    widths = [
        0 if unicodedata.category(c) in ("Mn", "Me", "Cf") else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in line
    ]
    for character, width, at in zip(line, widths, accumulate(widths, initial=0), strict=False):
        shown_at[at if width else max(at - 1, 0)] += character
    return lambda span: "".join(shown_at[span])


def _first_rule(lines: Iterator[tuple[int, str]]) -> tuple[_Grid, tuple[int, str] | None]:
    above = None
    for number, line in islice(lines, 4 * TITLE_ROWS):
        if _RULE.fullmatch(line):
            return _Grid(line), above
        above = (number, line) if line.strip() else above
    raise InputError(f"no rule of dashes shows the columns of a printed table; {_MEND}")


def _body(grid: _Grid, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
    """The rows. Programs that wrap a long cell onto more lines then put a rule or a gap between all rows."""
    count, separated, tall = 0, False, 0
    closed, previous = grid.is_boxed, None
    for number, line in lines:
        if not (content := line.strip()):
            previous = None if grid.is_spaced else previous
        elif content[0] in _RULE_STARTS and _RULE.fullmatch(line) and (grid.is_boxed or len(content) > 6):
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
            row = grid.row(number, line)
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


def _ends(content: str, grid: _Grid, line: str) -> bool:
    return not grid.is_spaced and _AFTERWORD.fullmatch(content) is not None and grid.split(line) is None


def _is_wrapped(previous: Row, row: Row, grid: _Grid) -> bool:
    return "" in row.cells and any(
        len(previous.cells[at]) == _SQLITE_WRAP and row.cells[at] for at in grid.may_wrap
    )


def _wrapped(number: int) -> InputError:
    return InputError(f"line {number}: a cell takes more than one line; {_MEND}")
