"""Tables in memory, of any library."""

from functools import partial

from ...dag.keys import Table, list_of
from ...progress import Progress
from ..core.keys import numbered
from ..core.libraries import parsing
from ..core.options import Options
from ..core.sinks import Sink
from ..tables import columns
from ..tables.batches import BATCH_ROWS, Batch
from ..tables.rows import Rows


def read(table: Table, options: Options, sink: Sink, progress: Progress) -> list[str]:
    rows = Rows(table.names, columns.choose(table.names, options, partial(_cells, table, 0)), options, sink)
    for done in range(0, table.length, BATCH_ROWS):
        rows.add(Batch(partial(_cells, table, done), numbered("row", done)))
        progress("reading", min(done + BATCH_ROWS, table.length), table.length)
    return ["DataFrame", *rows.close()]


def _cells(table: Table, start: int, at: int) -> list[object]:
    with parsing("a table"):
        return list_of(table.column(at, slice(start, start + BATCH_ROWS)))
