"""Edge lists as text: CSV, TSV and keys separated by white space."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from pathlib import PurePath

from ...errors import InputError
from ..core import limits
from ..core.options import Options, option, shown
from ..core.sinks import PairSink, Sink
from ..core.text import Text
from ..tables import cells, columns
from ..tables.cells import WHITESPACE
from ..tables.headers import TITLE_ROWS, Row
from ..tables.layout import FOOTER, SAMPLE_ROWS, TextRows, shape_of

_NAMES = {"\t": "TSV", ",": "CSV", ";": "CSV with semicolons", "|": "CSV with bars", WHITESPACE: "edge list"}
_SPELLINGS = {"\\t": "\t", "tab": "\t", "space": WHITESPACE, "whitespace": WHITESPACE}
_OF_FORMAT = {"tsv": "\t", "whitespace": WHITESPACE}
_EXCEL_HINT = re.compile(r'"?sep=([^\n"])"?[,;\t ]*\n', re.IGNORECASE)
_CONTENT = re.compile(r"^[^\S\n]*+[^\s#]", re.MULTILINE)
_SAMPLE_CHARACTERS = 1 << 21
_DETECTION_CHARACTERS = 1 << 18


def read(text: Text, options: Options, sink: Sink) -> list[str]:
    footer: list[tuple[int, str]] = []
    blocks = _without_footer(text.blocks(), footer)
    delimiter = _given_delimiter(options)
    first, head = _head(blocks, delimiter)
    if hint := _EXCEL_HINT.match(head):
        first, head, delimiter = first + 1, head[hint.end() :], delimiter or hint[1]
    delimiter = delimiter or _detect_delimiter(head, first, text.stream.name, options)
    sample, comment = _sample(head, first, delimiter)
    if not sample and not (
        comment and options.header is not False and columns.is_header(comment.cells, options)
    ):
        if unfinished := cells.split(head or "\n", first, delimiter).unfinished:
            raise _open_quote(first + head.count("\n") - unfinished.count("\n"))
        if next(blocks, None):
            raise _only_comments()
        if isinstance(sink, PairSink):
            return []
        raise InputError("it is empty; write one edge a line, such as a,b")
    if sample and all(len(row.cells) < 2 for row in sample):
        raise InputError(
            f"line {sample[0].number} ({shown(sample[0].cells[0])}) has one cell, but an edge needs two; "
            f"name the right {option('delimiter')} or {option('format')}"
        )
    table = TextRows(shape_of(sample, comment, options, "line"), options, sink)
    notes = _add_blocks(chain([(first, head)], blocks), delimiter, table)
    for number, line in footer:
        if (said := FOOTER.fullmatch(line)) and int(said[1] or said[2]) < table.count:
            raise InputError(
                f"line {number}: it says {shown(line)}, but there are {table.count:,}; "
                "if the first is a header, say so with header=True (--header)"
            )
    return [_NAMES.get(delimiter, f"CSV with the delimiter {delimiter!r}"), *table.close(), *notes]


def _without_footer(
    blocks: Iterator[tuple[int, str]], footer: list[tuple[int, str]]
) -> Iterator[tuple[int, str]]:
    """The last line goes into ``footer`` instead, if it is the count of rows that psql prints."""
    for first, block in blocks:
        if footer and not block.isspace():
            raise InputError(
                f"line {footer[0][0]}: the table ends, but more follows; save one table in a file"
            )
        start = block.rfind("\n", 0, len(block.rstrip())) + 1
        if FOOTER.fullmatch(last := block[start:].strip()):
            footer.append((first + block.count("\n", 0, start), last))
            block = block[:start]
        if block:
            yield first, block


def _head(blocks: Iterator[tuple[int, str]], delimiter: str | None) -> tuple[int, str]:
    """Enough of the start to judge the file by, from the last leading comment on, and its first line."""
    # Lines that are blank or comments, whatever the delimiter turns out to be.
    delimiters = re.escape(f",;|\t{(delimiter or '').strip()}")
    preamble = re.compile(rf"(?: *+(?:#(?:[# \t][^\n]*+|[^\n{delimiters}]*+)|\t*+)\n)++")
    first, head, skipped = 1, "", 0
    for _, block in blocks:
        head += block
        if remarks := preamble.match(head):
            if skipped + remarks.end() > limits.PREAMBLE_CHARACTERS:
                raise _only_comments()
            start = head.rfind("\n", 0, len(remarks[0].rstrip()) or remarks.end()) + 1
            first, head, skipped = first + head.count("\n", 0, start), head[start:], skipped + start
        if len(head) > _SAMPLE_CHARACTERS or _sample_end(head) is not None:
            break
    return first, head


def _only_comments() -> InputError:
    return InputError(
        f"it starts with more blank lines and comments than the limit of {limits.PREAMBLE_CHARACTERS:,} "
        "characters; remove them"
    )


def _sample_end(head: str) -> int | None:
    beyond = next(islice(_CONTENT.finditer(head), SAMPLE_ROWS, None), None)
    return beyond.start() if beyond else None


def _given_delimiter(options: Options) -> str | None:
    if options.delimiter is None:
        return _OF_FORMAT.get(options.format or "")
    delimiter = _SPELLINGS.get(options.delimiter, options.delimiter)
    if len(delimiter) != 1 or delimiter in '"\r\n\0':
        raise InputError(
            f"{option('delimiter')} must be one character, 'tab' or 'space', not {shown(options.delimiter)}"
        )
    return delimiter


def _sample(head: str, first: int, delimiter: str) -> tuple[list[Row], Row | None]:
    """The first rows that are not blank, and the last comment above them."""
    split = cells.split(head or "\n", first, delimiter)
    filled = (Row(*row) for row in zip(split.numbers, split.rows, strict=True) if any(map(str.strip, row[1])))
    rows = list(islice(filled, SAMPLE_ROWS))
    above = [comment for comment in split.comments if not rows or comment.number < rows[0].number]
    return rows, above[-1] if above else None


def _detect_delimiter(head: str, first: int, name: str, options: Options) -> str:
    """The delimiter that shows a known header, or else the one that splits most rows alike."""
    if cells.NETWORKX_DATA.match(head):
        return WHITESPACE
    head = head[: _sample_end(head) or head.find("\n", _DETECTION_CHARACTERS) + 1 or None]
    suffixes = PurePath(name.lower()).suffixes
    shares: dict[str, float] = {}
    for delimiter in _NAMES:
        if delimiter not in head:
            continue
        try:
            rows, _ = _sample(head, first, delimiter)
        except InputError:
            continue
        widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
        if delimiter == WHITESPACE and max(shares.values(), default=0) >= 0.5:
            # Spaces are within keys, unless they stand in for tabs on some lines.
            mixed = set(shares) == {"\t"} and shares["\t"] < 1 and ".tsv" not in suffixes
            if not (mixed and list(widths.values()) == [len(rows)]):
                break
        if options.header is not False and any(
            columns.is_header(row.cells, options) for row in rows[:TITLE_ROWS]
        ):
            return delimiter
        if widths:
            shares[delimiter] = max(widths.values()) / len(rows)
    is_csv = options.format == "csv" or ".csv" in suffixes
    if is_csv:
        shares.pop(WHITESPACE, None)
    best = [delimiter for delimiter, share in shares.items() if share == max(shares.values())]
    if is_csv and "," in best and "\t" not in best and ";" not in best:
        return ","
    if len(best) > 1 and best[0] != "\t" and best[1] != WHITESPACE:
        raise InputError(
            f"both {best[0]!r} and {best[1]!r} split the rows evenly; choose one with {option('delimiter')}"
        )
    return best[0] if best else ","


def _add_blocks(blocks: Iterator[tuple[int, str]], delimiter: str, table: TextRows) -> list[str]:
    unfinished, open_since = "", 0
    hashed = None
    for first, block in blocks:
        if unfinished:
            first, block = open_since, unfinished + block
        end = first + block.count("\n")
        if first >= table.first and (flat := cells.plain_cells(block, delimiter, table.width)):
            table.add_columns(
                partial(_every, flat, table.width), range(first, end), cells.may_be_padded(block, delimiter)
            )
        elif not block.isspace():
            split = cells.split(block, first, delimiter)
            unfinished, open_since = split.unfinished, end - split.unfinished.count("\n")
            if len(unfinished) > limits.LINE_CHARACTERS:
                break
            if delimiter == WHITESPACE:
                _fill_lone_keys(split.rows, table)
            elif len(split.rows) < end - first:
                _check_quotes(split, delimiter, table)
            table.add_rows(split.rows, split.numbers)
            hashed = hashed or next((number for number in split.hashed if number >= table.first), None)
    if unfinished:
        raise _open_quote(open_since)
    return [f"the # on line {hashed} taken as part of a key"] if hashed else []


def _every(cells: list[str], step: int, start: int) -> list[str]:
    return cells[start::step]


def _fill_lone_keys(rows: list[list[str]], table: TextRows) -> None:
    """White space cannot show an empty cell, so a key alone on its line declares a node."""
    if max(table.ends) == 1 and 1 in map(len, rows):
        for row in rows:
            if len(row) == 1:
                row.append("")


def _check_quotes(split: cells.Split, delimiter: str, table: TextRows) -> None:
    """Two stray quotes would turn all the rows between them into one key."""
    for number, row in zip(split.numbers, split.rows, strict=True):
        keys = (row[at] for at in table.ends if at < len(row))
        if any("\n" in key and delimiter in key for key in keys):
            raise _open_quote(number)


def _open_quote(line: int) -> InputError:
    return InputError(f"line {line}: a quote is opened and not closed; close or remove it")
