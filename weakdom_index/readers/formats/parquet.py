"""Parquet tables, through pyarrow."""

import io
from collections.abc import Iterator
from functools import partial
from typing import IO, Any

from ...dag.keys import as_column, list_of
from ...errors import InputError
from ..core import limits
from ..core.keys import numbered
from ..core.libraries import parsing, require
from ..core.options import Options, shown
from ..core.sinks import Sink
from ..core.stream import Stream
from ..tables import columns
from ..tables.batches import BATCH_ROWS, Batch
from ..tables.rows import Rows


def read(stream: Stream, options: Options, sink: Sink) -> list[str]:
    parquet = require("pyarrow.parquet", "parquet")
    content = stream.seekable()
    with parsing("Parquet"):
        file = parquet.ParquetFile(content)
        # pandas stores an index that has no name as a column of its own.
        names = [name for name in file.schema_arrow.names if not name.startswith("__index_level_")]
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        size = sum(group.total_byte_size for group in groups)
    # Runs of one value take next to no room in the file, but an edge takes 8 bytes in memory.
    limits.check_size(max(size, 8 * file.metadata.num_rows), limits.FILE_BYTES)
    limits.check_expansion(content.seek(0, io.SEEK_END), size)
    rows = Rows(names, columns.choose(names, options, partial(_first_cells, file, names)), options, sink)
    chosen = [names[at] for at in rows.columns]
    if repeated := [name for name in chosen if names.count(name) > 1]:
        raise InputError(f"several columns are named {shown(repeated[0])}; rename one")
    done = 0
    for batch in _batches(parquet, content, chosen):
        rows.add(Batch(partial(_cells, batch, names), numbered("row", done)))
        done += len(batch)
    return ["Parquet", *rows.close()]


def _batches(parquet: Any, content: IO[bytes], names: list[str]) -> Iterator[Any]:
    with parsing("Parquet"):
        schema = parquet.read_schema(content)
        texts = [name for name in names if str(schema.field(name).type) in ("string", "large_string")]
        yield from parquet.ParquetFile(content, read_dictionary=texts).iter_batches(BATCH_ROWS, columns=names)


def _cells(batch: Any, names: list[str], at: int) -> list[Any]:
    with parsing("Parquet"):
        return list_of(as_column(batch.column(names[at]), f"column {shown(names[at])}"))


def _first_cells(file: Any, names: list[str], at: int) -> list[Any]:
    with parsing("Parquet"):
        return next((_cells(batch, names, at) for batch in file.iter_batches(columns=[names[at]])), [])
