"""Telling a table's row of names from its title and from its edges."""

import re
from collections.abc import Callable
from itertools import permutations
from typing import NamedTuple

from ...dag.column_names import NOUN, stem, usual_pairs, words
from ...errors import InputError
from ..core.options import Options, listed
from . import columns
from .columns import BOTH_OPTIONS

TITLE_ROWS = 20
"""A header is looked for among this many rows."""

HEADER_OPTIONS = "header=True (--header) or header=False (--no-header)"

_ROLE = re.compile(
    r"(?:source|target|from|to|src|dst|parent|child|start|end|head|tail|ancestor|descendant|predecessor"
    r"|successor|manager|supervisor|boss|employee|report|dependency|dependent|dependson|requires|prerequisite"
    r"|citing|cited|caller|callee|subject|object|weight|origin|destination|before|after|owner|input|output"
    r"|first|second|left|right|upper|lower|follower|followee|importer|imported|assembly|hypernym|hyponym)s?"
)
_NUMBERED = re.compile(r"(.{2,}?)([_ ]?)[12ab]")
_ID_COLUMN = re.compile(r"(?i:^(?:parent|child)$|[_ ]id$)|^[A-Za-z]*[a-z]I[dD]$")
_LEVEL = re.compile(r"^(?:sub|super)")
_DIGIT = re.compile(r"[0-9]")
_ROWS_TO_SHOW_A_STYLE = 4


class Row(NamedTuple):
    number: int
    cells: list[str]


def column_below(header: Row, sample: list[Row]) -> Callable[[int], list[str]]:
    return lambda at: ["".join(row.cells[at : at + 1]) for row in sample if row.number > header.number]


def find_header(sample: list[Row], comment: Row | None, options: Options, unit: str) -> Row | None:
    """Among a table's first rows, and the last comment above them."""
    told = bool(options.header or columns.wanted_names(options))
    for at, row in enumerate(sample[:TITLE_ROWS]):
        if columns.is_plain_header(row.cells, options):
            if not told and _are_edges(sample[:at], sample[at:]):
                raise _below_edges(row, unit)
            return row
    if comment is not None and columns.is_header(comment.cells, options):
        used = max(len(row.cells) for row in sample) if sample else len(comment.cells)
        sure = columns.is_plain_header(comment.cells, options)
        if len(comment.cells) == used and (
            sure or not (told or any(usual_pairs(row.cells) for row in sample[:1]))
        ):
            return comment
    if not sample:
        return None
    for at, row in enumerate(sample[:TITLE_ROWS]):
        if _names_columns(row, sample[at + 1 :]) and not _are_edges(sample[:at], sample[at:]):
            if not told and any(not cells[0].endswith(":") for cells in _full_rows(sample[:at], row)):
                raise _below_edges(row, unit)
            return row
    first = next((row for row in sample if sum(map(bool, row.cells)) > 1), sample[0])
    rest = [row for row in sample if row.number > first.number]
    may_be = _may_be_header(first, rest)
    is_no_edge = may_be or _has_names(first, rest)
    if told or (is_no_edge and columns.by_values(first.cells, column_below(first, sample))):
        return first
    if may_be:
        columns.choose(first.cells, options)  # If being a header would not settle it, ask for the columns.
        raise InputError(
            f"cannot tell whether {unit} {first.number} ({listed(first.cells)}) is a header or an edge; "
            f"settle it with {HEADER_OPTIONS}, or name the columns with {BOTH_OPTIONS}"
        )
    return None


def _below_edges(row: Row, unit: str) -> InputError:
    return InputError(
        f"{unit} {row.number} looks like a header, but what is above it looks like edges; "
        f"settle it with {HEADER_OPTIONS}"
    )


def _full_rows(above: list[Row], header: Row) -> list[list[str]]:
    return [row.cells for row in above if len(row.cells) == len(header.cells) and all(row.cells[:2])]


def _are_edges(above: list[Row], rest: list[Row]) -> bool:
    """Whether rows that would be skipped as a title share a key with the rest, or are too terse for one."""
    seen = {cell for row in rest for cell in row.cells}
    full = _full_rows(above, rest[0])
    terse = [cells for cells in full if not any(" " in cell or cell.endswith(":") for cell in cells)]
    return len(terse) > 1 or any(cell in seen for cells in full for cell in cells if cell)


def _cells_below(first: Row, rest: list[Row]) -> set[str]:
    """Without repeats of the first row, which files have if they were joined."""
    return {cell for row in rest if row.cells != first.cells for cell in row.cells if cell}


def _names_columns(row: Row, rest: list[Row]) -> bool:
    """Whether a row has usual names, and the rows below show that they are not keys such as task_1."""
    if not (pairs := usual_pairs(row.cells)):
        return False
    ends, below = [row.cells[at] for at in pairs[0]], _cells_below(row, rest)
    if not below.isdisjoint(ends):
        return False
    if all("id" in words(end) for end in ends):
        return True
    keys = [other.cells[at] for other in rest for at in pairs[0] if any(other.cells[at : at + 1])]
    keys = [key.casefold() for key in keys if key in below]
    like = [re.escape(words(end)[0]) for end in ends]
    if ends[0].endswith("1"):
        numbered = _NUMBERED.fullmatch(ends[0].casefold())
        if not numbered or not (numbered[2] or NOUN.fullmatch(numbered[1])):
            return False
        like.append(rf"\D+{numbered[2]}[0-9]{{1,2}}$" if numbered[2] else like[0])
    elif not keys:
        return True
    return 2 * sum(re.match("|".join(like), key) is not None for key in keys) < len(keys)


def _has_names(first: Row, rest: list[Row]) -> bool:
    """Whether a row has words where weights would be, or a name within another, as in id,parent_id:id."""
    is_within = any(set() < set(words(a)) < set(words(b)) for a, b in permutations(first.cells[:2], 2))
    has_words = any(not _DIGIT.search(cell) for cell in first.cells[2:] if cell)
    return has_words or (is_within and _cells_below(first, rest).isdisjoint(first.cells))


def _may_be_header(first: Row, rest: list[Row]) -> bool:
    """Whether a row's cells occur nowhere else, and are typical names or unlike the cells below."""
    cells, below = [cell for cell in first.cells if cell], _cells_below(first, rest)
    if len(cells) < 2 or not below.isdisjoint(cells):
        return False
    if any(map(_ID_COLUMN.search, cells)) and not _most(_ID_COLUMN.search, below):
        return True
    numbered = [_NUMBERED.fullmatch(cell.casefold()) for cell in cells]
    if len(bases := {match and match[1] for match in numbered}) == 1 and (base := bases.pop()):
        unlike = bool(below) and base.isalpha() and not _most(_DIGIT.search, below)
        if (unlike or _is_word(base)) and not any(cell.casefold().startswith(base) for cell in below):
            return True
    if any(map(_DIGIT.search, cells)):
        return False
    stems = list(map(stem, cells))
    if all(map(_is_word, stems)) or len({_LEVEL.sub("", word) for word in stems}) < len(set(stems)):
        return True
    if all(map(_is_typical, cells)) and below and not _most(_is_typical, below):
        return True
    columns_below = [[row.cells[at] for row in rest if any(row.cells[at : at + 1])] for at in (0, 1)]
    if any(column and all(map(_DIGIT.search, column)) for column in columns_below):
        return True
    styles = set(map(_style, below))
    return len(rest) >= _ROWS_TO_SHOW_A_STYLE and len(styles) == 1 and styles.isdisjoint(map(_style, cells))


def _most(test: Callable[[str], object], cells: set[str]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) >= max(len(cells), 1)


def _is_word(word: str) -> bool:
    return bool(_ROLE.fullmatch(word) or NOUN.fullmatch(_LEVEL.sub("", word)))


def _is_typical(cell: str) -> bool:
    """Whether a name of one word or more, such as blocked_task or Part Number, has a word of headers."""
    return re.fullmatch(r"[\w ]+", cell) is not None and any(map(_is_word, [stem(cell), *words(cell)]))


def _style(cell: str) -> tuple[bool, bool]:
    return cell[0].isupper(), cell.isupper()
