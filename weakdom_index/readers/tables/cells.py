"""Splitting blocks of lines into cells, at a delimiter or at white space."""

import csv
import re
from collections.abc import Sequence
from itertools import accumulate, compress
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from .headers import Row

WHITESPACE = " "
"""The delimiter that stands for any run of white space."""

NETWORKX_DATA = re.compile(r"^(\S++ \S++) \{(?:'[^\n]*)?\}$", re.MULTILINE)
"""The attributes that networkx's write_edgelist puts after an edge."""

_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')


class Split(NamedTuple):
    """Rows and the lines on which they start.

    ``unfinished`` is a last row whose quote is still open, and ``hashed`` lists the lines that start with #
    and yet are rows.
    """

    rows: list[list[str]]
    numbers: Sequence[int]
    comments: list[Row]
    unfinished: str = ""
    hashed: Sequence[int] = ()


def plain_cells(block: str, delimiter: str, width: int) -> list[str] | None:
    """All cells, row after row, if each line is just ``width`` cells, none of which needs quotes."""
    if not delimiter.isascii() or (delimiter == WHITESPACE and not block.isascii()):
        return None
    enclosed = delimiter != WHITESPACE and block.startswith('"') and block.endswith('"\n')
    if enclosed and block.count('"') == 2 * width * block.count("\n"):
        # If every cell is quoted, this leaves no quote. Otherwise the check below refuses what is left.
        block = block[1:-2].replace('"\n"', "\n").replace(f'"{delimiter}"', delimiter) + "\n"
    telling = f'{delimiter}\n"' + ("#{\t\v\f\x1c\x1d\x1e\x1f" if delimiter == WHITESPACE else "")
    skeleton = block.encode().translate(None, bytes(set(range(256)) - set(telling.encode())))
    row = (delimiter * (width - 1) + "\n").encode()
    if len(skeleton) != len(row) * block.count("\n") or skeleton != row * (len(skeleton) // len(row)):
        return None
    if _has_comment(block):
        return None
    cells = block[:-1].replace("\n", delimiter).split(delimiter)
    return None if delimiter == WHITESPACE and not all(cells) else cells


def may_be_padded(block: str, delimiter: str) -> bool:
    """Whether a cell could start or end in white space. Looking is quicker than stripping every cell."""
    if not block.isascii():
        return True
    spaces = [space for space in " \t\v\f\x1c\x1d\x1e\x1f" if space != delimiter and space in block]
    if spaces != [" "]:
        return bool(spaces)
    codes = np.frombuffer(block.encode(), np.uint8)
    at = np.flatnonzero(codes == ord(" "))  # Before the first place is the last, which is a line feed.
    return bool(np.isin(codes[np.concatenate([at - 1, at + 1])], list(f'\n"{delimiter}'.encode())).any())


def split(block: str, first: int, delimiter: str) -> Split:
    return _split_words(block, first) if delimiter == WHITESPACE else _split_quoted(block, first, delimiter)


def _has_comment(block: str) -> bool:
    return "#" in block and re.search(r"^[ \t]*+#", block, re.MULTILINE) is not None


def _split_words(block: str, first: int) -> Split:
    if "{" in block:
        block = NETWORKX_DATA.sub(r"\1", block)
    lines = block[:-1].split("\n")
    numbers = range(first, first + len(lines))
    if '"' not in block and "#" not in block:
        return Split(list(map(str.split, lines)), numbers, [])
    rows, comments = [], []
    for number, line in zip(numbers, lines, strict=True):
        cells: list[str] = []
        for quoted, bare in _WORD.findall(line):
            if bare.startswith("#"):
                if not cells:
                    comments.append(Row(number, line.lstrip("# \t").split()))
                break
            if bare.startswith('"'):
                raise InputError(f"line {number}: a quote does not enclose a whole key; close or remove it")
            cells.append(bare or quoted.replace('""', '"'))
        rows.append(cells)
    return Split(rows, numbers, comments)


def _split_quoted(block: str, first: int, delimiter: str) -> Split:
    # The blank line at the end comes back as an empty row, unless an open quote swallows it.
    lines = [*re.findall(r"[^\n]*\n", block), "\n"]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error:
        raise InputError(
            f"line {first + sum(map(_height, rows))}: a cell is longer than the limit of "
            f"{csv.field_size_limit():,} characters; close its quote, or shorten it"
        ) from None
    numbers: Sequence[int] = range(first, first + len(rows))
    if len(rows) < len(lines):
        numbers = list(accumulate(map(_height, rows[:-1]), initial=first))
    unfinished = "".join(lines[numbers[-1] - first : -1])
    rows, numbers = rows[:-1], numbers[:-1]
    if not _has_comment(block):
        return Split(rows, numbers, [], unfinished)
    is_data = [not _is_comment(lines[number - first], delimiter) for number in numbers]
    comments = [
        Row(number, [cell.strip("# ") for cell in cells])
        for number, cells, data in zip(numbers, rows, is_data, strict=True)
        if not data
    ]
    rows, numbers = list(compress(rows, is_data)), list(compress(numbers, is_data))
    hashed = [number for number in numbers if lines[number - first].lstrip(" ").startswith("#")]
    return Split(rows, numbers, comments, unfinished, hashed)


def _height(cells: list[str]) -> int:
    return 1 + "".join(cells).count("\n")


def _is_comment(line: str, delimiter: str) -> bool:
    """A row such as ``#12,#13`` is an edge: tickets, channels and colours are named like that."""
    line = line.lstrip(" ")
    return line.startswith("#") and (line[1] in "# \t" or delimiter not in line)
