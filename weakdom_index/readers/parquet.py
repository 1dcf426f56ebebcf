"""Parquet tables, through pyarrow."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from ..errors import InputError
from . import columns, limits
from .keys import row_after
from .libraries import parsing, require
from .options import Options, shown
from .sinks import Sink
from .stream import Stream

_BATCH_ROWS = 1 << 16


def read(stream: Stream, options: Options, sink: Sink) -> list[str]:
    parquet = require("pyarrow.parquet", "parquet")
    content = stream.seekable()
    with parsing("Parquet"):
        file = parquet.ParquetFile(content)
        # pandas stores an index that has no name as a column of its own.
        names = [name for name in file.schema_arrow.names if not name.startswith("__index_level_")]
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        # Runs of one value take next to no room in the file, but an edge takes 8 bytes in memory.
        size = max(sum(group.total_byte_size for group in groups), 8 * file.metadata.num_rows)
    limits.check_size(size, limits.FILE_BYTES)
    ends = columns.choose(names, options)
    chosen = [names[at] for at in ends]
    if repeated := [name for name in chosen if names.count(name) > 1]:
        raise InputError(f"several columns are named {shown(repeated[0])}; rename one")
    done = 0
    for sources, targets in _batches(file, chosen):
        sink.add(sources, targets, partial(row_after, done))
        done += len(sources)
    return ["Parquet", ends.describe(names)]


def _batches(file: Any, names: list[str]) -> Iterator[list[list[Any]]]:
    with parsing("Parquet"):
        for batch in file.iter_batches(_BATCH_ROWS, columns=names):
            yield [batch.column(name).to_pylist() for name in names]
