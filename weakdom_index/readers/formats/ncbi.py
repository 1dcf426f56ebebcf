"""nodes.dmp of the NCBI taxonomy, whose cells end in a tab, a bar and a tab."""

from dataclasses import replace

from ...errors import InputError
from ..core.options import Options, shown
from ..core.sinks import Sink
from ..core.text import Text
from ..tables import columns
from ..tables.batches import Batch, column_of
from ..tables.rows import Rows

START = r"\s*+[0-9]++\t\|\t[0-9]++\t\|\t[A-Za-z ]++\t\|"

_NAMES = ("tax_id", "parent_tax_id", "rank", "embl_code", "division_id")
_ROOT = "1"


def read(text: Text, options: Options, sink: Sink) -> list[str]:
    # Whoever counts the cells between tabs finds the parent in the third.
    if {str(options.source), str(options.target)} == {"1", "3"}:
        options = replace(
            options, source=min(int(str(options.source)), 2), target=min(int(str(options.target)), 2)
        )
    rows = Rows(_NAMES, columns.choose(_NAMES, options), options, sink)
    for first, block in text.blocks():
        rows.add(_batch(first, block))
    return ["NCBI taxonomy", *rows.close()]


def _batch(first: int, block: str) -> Batch:
    numbers, rows = [], []
    for number, line in enumerate(map(str.strip, block.split("\n")), first):
        if not line:
            continue
        cells = line.split("\t|", len(_NAMES))
        if len(cells) < 4 or not (
            line.endswith("|") and cells[0].isdecimal() and cells[1].strip().isdecimal()
        ):
            raise InputError(f"line {number}: {shown(line)} is malformed or cut short; fetch nodes.dmp again")
        if cells[0] == _ROOT == cells[1].strip():  # The root is written as its own parent.
            cells[1] = ""
        numbers.append(number)
        rows.append(cells)
    return Batch(lambda at: list(map(str.strip, column_of(rows, at))), lambda row: f"line {numbers[row]}")
