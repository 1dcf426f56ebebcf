"""Rows that split into cells, and yet are not one table of edges."""

import re
from collections.abc import Sequence

from ...dag.column_names import Columns, stem, usual_pairs
from ...errors import InputError
from ..core.options import Options, listed, option, shown
from .columns import BOTH_OPTIONS
from .headers import Row
from .values import MARKERS, text_of

SYNTAX = frozenset(["[", "]", "{", "}", "|", "%", "//", "->", "--", "-->"])

_NAMES = frozenset(
    [
        "id",
        "label",
        "name",
        "type",
        "weight",
        "source",
        "target",
        "from",
        "to",
        "parent",
        "parent_id",
        "child",
    ]
)
_BITS = frozenset(["0", "1", "0.0", "1.0"])
_ADJACENCY = "a node and its neighbours in an adjacency list"
_SQL_LITERAL = re.compile(r"(?s:[Xx]?'.*')|NULL|[-+.0-9e]*")
_DATE = re.compile(r"(?:[0-9]{1,2}[-/.]){0,2}(?:19|20)[0-9]{2}(?:[-/.T ][-/.T :+Z0-9]*)?")


def check_one_table(sample: list[Row], unit: str) -> None:
    """With no header and no columns named, only the first rows can show that a file is a list of edges."""
    if found := _oddity(sample):
        row, what = found
        raise InputError(
            f"the rows are not one table of edges, since {unit} {row.number} ({listed(row.cells)}) "
            f"looks like {what}; if they are edges, name their {BOTH_OPTIONS}"
        )


def check_no_second_table(row: Row, header: list[str], unit: str) -> None:
    """For a row that follows a blank one."""
    if row.cells[0].strip().casefold() not in _NAMES:
        return
    names, own = (
        [cell.strip().casefold() for cell in cells if cell.strip()] for cells in (row.cells, header)
    )
    if len(set(names)) > 1 and _NAMES.issuperset(names) and names != own:
        raise InputError(
            f"{unit} {row.number} ({listed(row.cells)}) looks like the header of a second table; "
            f"save one table in a file, or if it is an edge, remove the blank {unit} above it"
        )


def check_no_sql_quotes(cells: list[str], options: Options) -> None:
    """For a table's first row or its first keys, whose quotes would become part of the nodes."""
    quoted = [cell for cell in cells if "'" in cell]
    if quoted and options.format is None and all(map(_SQL_LITERAL.fullmatch, cells)):
        raise InputError(
            f"cells such as {shown(quoted[0])} are in single quotes, as in sqlite3's modes quote and qbox; "
            f"export the query as CSV, or name the {option('format')} to keep the quotes in the keys"
        )


def check_no_period(names: Sequence[str], ends: Columns, sources: list[object]) -> bool:
    """Beside another pair of columns, from and to may say when an edge held. True once that is ruled out."""
    others = ["" if at in ends else name for at, name in enumerate(names)]
    has_other_pair = usual_pairs(others) or {"start", "end"}.issubset(map(stem, others))
    if names[ends.source].casefold() != "from" or not has_other_pair:
        return True
    values = set(map(text_of, sources)) - MARKERS - {""}
    if values and all(map(_DATE.fullmatch, values)):
        raise InputError(f"from and to look like dates; choose among {listed(names)} with {BOTH_OPTIONS}")
    return bool(values)


def _oddity(sample: list[Row]) -> tuple[Row, str] | None:
    rows = [list(filter(None, row.cells)) for row in sample]
    if not all(rows):
        return None
    widths = set(map(len, rows))
    further = [cell for cells in rows for cell in cells[2:]]
    if all(cells[0].endswith(":") for cells in rows):
        return sample[0], _ADJACENCY
    if further and len(widths) > 1:
        longest = sample[rows.index(max(rows, key=len))]
        are_keys = {cell for cells in rows for cell in cells[:2]}.issuperset(further)
        one_row_each = len({cells[0] for cells in rows}) == len(rows)
        if one_row_each and (are_keys or (len(widths) > 2 and "." not in "".join(further))):
            return longest, _ADJACENCY
        if len(rows) > 2 and further == rows[0][2:] == [str(len(rows) - 1)]:
            return longest, "the size of a matrix"
    if further and len(widths) == 1 and all(map(_BITS.issuperset, rows)) and len(rows) > 2:
        return sample[0], "a row of an adjacency matrix"
    foreign = (row for row in sample if not SYNTAX.isdisjoint(row.cells[:2]))
    return next(((row, "the syntax of a format that we do not read") for row in foreign), None)
