"""pandas DataFrames."""

import sys
from functools import partial
from typing import Any

from ...progress import Progress
from ..core.keys import row_after
from ..core.options import Options
from ..core.sinks import Sink
from ..tables import columns
from ..tables.batches import BATCH_ROWS, Batch
from ..tables.rows import Rows


def is_frame(value: object) -> bool:
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def read(frame: Any, options: Options, sink: Sink, progress: Progress) -> list[str]:
    series = [frame.iloc[:, at] for at in range(frame.shape[1])]
    # Labels that are numbers would be mistaken for the column numbers, which count from 1.
    names = [name if isinstance(name, str) else "" for name in frame.columns]
    for level, name in enumerate(frame.index.names):
        if isinstance(name, str) and name not in names:
            series.append(frame.index.get_level_values(level).to_series())
            names.append(name)
    rows = Rows(names, columns.choose(names, options), options, sink)
    for done in range(0, len(frame), BATCH_ROWS):
        rows.add(Batch(partial(_cells, series, done), partial(row_after, done)))
        progress("reading", min(done + BATCH_ROWS, len(frame)), len(frame))
    return ["DataFrame", *rows.close()]


def _cells(table: list[Any], start: int, at: int) -> list[Any]:
    series = table[at].iloc[start : start + BATCH_ROWS]
    cells: list[Any] = series.tolist()
    for row in series.isna().to_numpy().nonzero()[0]:
        cells[row] = None
    return cells
