"""Excel workbooks, through openpyxl. Cells are read as text, as if the sheet were saved as CSV."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import chain, islice
from typing import IO, Any

from ...errors import InputError
from ..core import limits
from ..core.keys import UNUSABLE
from ..core.libraries import parsing, require
from ..core.options import Options, listed, option, shown
from ..core.sinks import PairSink, Sink
from ..core.stream import Stream
from ..tables import columns
from ..tables.batches import column_of
from ..tables.headers import TITLE_ROWS, Row
from ..tables.layout import SAMPLE_ROWS, TextRows, shape_of

_WHAT = "an Excel workbook"
_BATCH_ROWS = 1 << 12
_SHEET_ROWS = 1 << 20
_EXACT_DIGITS = 15
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+)([0-9]+)"(?![^<>]*t="str")[^<>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)


def read(stream: Stream, options: Options, sink: Sink) -> list[str]:
    require("defusedxml", "xlsx")  # openpyxl refuses XML entities only when this is installed
    openpyxl = require("openpyxl", "xlsx")
    content = stream.seekable()
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
        with parsing(_WHAT):
            _check_size(content)
            book = openpyxl.load_workbook(content, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            sheet = _choose_sheet(book, options)
            rows = _wider_than_one_column(_rows(sheet), sheet.title)
            sample = list(islice(rows, SAMPLE_ROWS))
            if not sample:
                if isinstance(sink, PairSink):
                    return []
                raise InputError(
                    f"the sheet {shown(sheet.title)} is empty; choose another with {option('sheet')}"
                )
            width = max(len(row.cells) for row in sample)
            padded = [Row(number, cells + [""] * (width - len(cells))) for number, cells in sample]
            table = TextRows(shape_of(padded, None, options, "row"), options, sink)
            body = (row for row in chain(sample, rows) if row.number >= table.first)
            for batch in iter(lambda: list(islice(body, _BATCH_ROWS)), []):
                numbers, cells = zip(*batch, strict=True)
                table.add_columns(partial(column_of, cells), numbers)
    return [f"Excel sheet {shown(sheet.title)}", *table.close()]


def _check_size(content: IO[bytes]) -> None:
    # zipfile stops each member at its declared size, so the declarations can be trusted.
    with zipfile.ZipFile(content) as archive:
        size = sum(member.file_size for member in archive.infolist())
    limits.check_size(size, limits.DOCUMENT_BYTES)
    limits.check_expansion(content.seek(0, io.SEEK_END), size)


def _choose_sheet(book: Any, options: Options) -> Any:
    sheets, wanted = book.worksheets, options.sheet
    titles = listed(sheet.title for sheet in sheets)
    if wanted is not None:
        named = [
            sheet for sheet in sheets if isinstance(wanted, str) and sheet.title.lower() == wanted.lower()
        ]
        numbered = [sheet for number, sheet in enumerate(sheets, 1) if str(number) == str(wanted)]
        if not named + numbered:
            raise InputError(
                f"there is no sheet {shown(wanted)}; {option('sheet')} takes {titles} or a number"
            )
        return (named + numbered)[0]
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    if len(visible) == 1:
        return visible[0]
    starts = [(sheet, list(islice(_rows(sheet), TITLE_ROWS))) for sheet in visible]
    filled = [sheet for sheet, rows in starts if rows]
    plain, usual = (
        [sheet for sheet, rows in starts if any(test(row.cells, options) for row in rows)]
        for test in (columns.is_plain_header, columns.is_header)
    )
    headed = plain or usual
    if len(headed or filled) != 1:
        raise InputError(
            f"cannot tell which of the sheets {titles} holds the edges; choose with {option('sheet')}"
        )
    return (headed or filled)[0]


def _rows(sheet: Any) -> Iterator[Row]:
    """The rows that are not blank, with each merged cell repeated down the rows that it covers."""
    with parsing(_WHAT):
        merged, uncalculated = _hidden_facts(sheet)
        sheet.reset_dimensions()  # Some programs write wrong ones.
        running: dict[int, tuple[int, str]] = {}  # column -> the last row and the text of a merged cell
        for number, cells in enumerate(sheet.iter_rows(), 1):
            if number > _SHEET_ROWS:
                raise InputError(
                    f"the sheet has more than Excel's {_SHEET_ROWS:,} rows; save the edges as CSV"
                )
            texts = dict(enumerate(map(_text, cells)))
            for column in uncalculated.get(number, ()):
                texts[column] = _unusable("a formula that was never calculated")
            running = {column: entry for column, entry in running.items() if entry[0] >= number}
            for column, last in merged.get(number, ()):
                running[column] = last, texts.get(column, "")
            texts.update((column, text) for column, (_, text) in running.items())
            if filled := [column for column, text in texts.items() if text.strip()]:
                yield Row(number, [texts.get(column, "") for column in range(max(filled) + 1)])


def _wider_than_one_column(rows: Iterator[Row], title: str) -> Iterator[Row]:
    filled: set[int] = set()
    for row in rows:
        if len(filled) < 2:
            filled.update(at for at, text in enumerate(row.cells) if text.strip())
        yield row
    if len(filled) == 1:
        raise InputError(
            f"the sheet {shown(title)} has one column, but an edge needs two; "
            f"give each end a column of its own, or choose another {option('sheet')}"
        )


def _hidden_facts(sheet: Any) -> tuple[dict[int, list[tuple[int, int]]], dict[int, list[int]]]:
    """By row: merged cells as (column, last row), and the columns of formulas that have no value.

    When it streams, openpyxl shows both as empty cells, which would turn edges into lone nodes.
    """
    utils = require("openpyxl.utils", "xlsx")
    with sheet._get_source() as source:  # noqa: SLF001 (openpyxl has no public way)
        xml = source.read()
    merged: dict[int, list[tuple[int, int]]] = {}
    for reference in _MERGED.findall(xml):
        column, first, _, last = utils.range_boundaries(reference.decode())
        merged.setdefault(first, []).append((column - 1, last))
    uncalculated: dict[int, list[int]] = {}
    for letters, row in _UNCALCULATED.findall(xml):
        uncalculated.setdefault(int(row), []).append(utils.column_index_from_string(letters.decode()) - 1)
    return merged, uncalculated


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return _unusable(f"the error {shown(value)}")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return _unusable(f"the date or time {value}")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        if abs(value) >= 10**_EXACT_DIGITS:
            return _unusable(f"the number {value}, of which Excel keeps only {_EXACT_DIGITS} digits")
        if value == int(value):
            zeros = cell.number_format or ""  # The format 000 shows 7 as 007.
            return str(int(value)).zfill(0 if zeros.strip("0") else len(zeros))
    return str(value)


def _unusable(what: str) -> str:
    return f"{UNUSABLE}a key is {what}; enter it as text"
