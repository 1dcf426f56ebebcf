"""What executors run. Each task takes its Arrow input last, and depends on nothing but its arguments."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any

import numpy as np
import pyarrow as pa
from pyspark import SparkFiles

from ..errors import CycleError, InputError
from ..index import Index, from_buffer, to_bytes
from . import batches
from .batches import KeyType

PIECE_BYTES = 8192
"""Spark batches thousands of rows, whatever their size, so an index travels and is saved in small pieces."""
FAILED = -1
"""In place of a piece's number, where a part could not be built. The piece then says why."""

_PIECES_IN_A_BATCH = 1024


@lru_cache(maxsize=4)
def _opened(path: str) -> Index:
    """Spark reuses its Python workers, and all that one executor has share the mapped file."""
    return Index.open(path)


def reaches_shared(name: str, key_type: KeyType, sources: Any, targets: Any) -> Any:
    return batches.reaches(_opened(SparkFiles.get(name)), sources, targets, key_type)


def closure_shared(name: str, key_type: KeyType, stream: Iterable[Any]) -> Iterator[Any]:
    """A batch has the frame's columns and then the start."""
    for batch in stream:
        rows = batch.select(range(batch.num_columns - 1))
        for columns in batches.closure(_opened(SparkFiles.get(name)), rows, batch.columns[-1], key_type):
            yield pa.record_batch(columns, names=batch.schema.names)


def cut_shared(name: str, stream: Iterable[Any]) -> Iterator[Any]:
    """The pieces of a shared file, for batches of their numbers."""
    with open(SparkFiles.get(name), "rb") as file:
        for batch in stream:
            pieces = []
            for number in batch.column(0).to_pylist():
                file.seek(number * PIECE_BYTES)
                pieces.append(file.read(PIECE_BYTES))
            yield pa.record_batch({"piece": batch.column(0), "bytes": pa.array(pieces, pa.binary())})


def _by_part(stream: Iterable[Any]) -> Iterator[tuple[Any, Iterator[Any]]]:
    """Each part's key and its slices of the batches, which are sorted by the column "part"."""
    slices = (
        (batch["part"][start].as_py(), batch.slice(start, length))
        for batch in stream
        for start, length in batches.runs(batch["part"])
    )
    return ((part, map(itemgetter(1), group)) for part, group in groupby(slices, itemgetter(0)))


def _gathered(stream: Iterable[Any]) -> Iterator[Any]:
    """Joins small batches, each of which would cost as much to hand over as a thousand rows."""
    waiting, size = [], 0
    for batch in stream:
        waiting.append(batch)
        size += batch.nbytes + 1024
        if size >= 1 << 20:
            yield pa.concat_batches(waiting)
            waiting, size = [], 0
    if waiting:
        yield pa.concat_batches(waiting)


def build_parts(key_type: KeyType, options: dict[str, Any], stream: Iterable[Any]) -> Iterator[Any]:
    """From batches of part, source and target, batches of part, piece and bytes."""
    built = (_build_part(pa.Table.from_batches(slices), key_type, options) for _, slices in _by_part(stream))
    return _gathered(batch for pieces in built for batch in pieces)


def _build_part(edges: Any, key_type: KeyType, options: dict[str, Any]) -> Iterator[Any]:
    try:
        data = memoryview(
            to_bytes(batches.index_of_edges(edges["source"], edges["target"], key_type, options))
        )
    except InputError as error:
        # As data, because Spark would retry the task and then bury the error in one of its own.
        reason = error.cycle if isinstance(error, CycleError) else str(error)
        yield _pieces(edges, [FAILED], [repr(reason).encode()])
        return
    numbers = range(-(-len(data) // PIECE_BYTES))
    for first in numbers[::_PIECES_IN_A_BATCH]:
        some = numbers[first : first + _PIECES_IN_A_BATCH]
        yield _pieces(edges, some, [data[n * PIECE_BYTES : (n + 1) * PIECE_BYTES] for n in some])


def _pieces(edges: Any, numbers: Iterable[int], pieces: list[Any]) -> Any:
    part = edges["part"].chunk(0).take(np.zeros(len(pieces), np.int32))
    return pa.record_batch(
        {"part": part, "piece": pa.array(numbers, pa.int64()), "bytes": pa.array(pieces, pa.binary())}
    )


def _beside_parts(stream: Iterable[Any]) -> Iterator[tuple[Index | None, Any]]:
    """Each slice of the frame's rows, with its part's index. A part's pieces come first, in order."""
    for part, slices in _by_part(stream):
        data, index = bytearray(), None
        for batch in slices:
            count = len(batch) - batch["piece"].null_count
            for piece in batch["bytes"][:count]:
                data += piece.as_buffer()
            if count < len(batch):
                if data and index is None:
                    index = from_buffer(data, f"the part {part!r}")
                yield index, batch.slice(count)


def reaches_parts(key_type: KeyType, stream: Iterable[Any]) -> Iterator[Any]:
    """A batch has the frame's columns, and then source, target, part, piece and bytes."""

    def answer(index: Index | None, batch: Any) -> Any:
        answers = batches.reaches(index, batch["source"], batch["target"], key_type)
        if batch["part"].null_count:
            answers = pa.nulls(len(batch), pa.bool_())
        return batch.select(range(batch.num_columns - 5)).append_column("answer", answers)

    return _gathered(answer(*pair) for pair in _beside_parts(stream))


def closure_parts(key_type: KeyType, stream: Iterable[Any]) -> Iterator[Any]:
    """A batch has the frame's columns, and then source, part, piece and bytes."""

    def listings(index: Index | None, batch: Any) -> Iterator[Any]:
        rows = batch.select(range(batch.num_columns - 4))
        for columns in batches.closure(index, rows, batch["source"], key_type):
            yield pa.record_batch(columns, names=[*rows.schema.names, "answer"])

    beside = ((index, batch) for index, batch in _beside_parts(stream) if not batch["part"].null_count)
    return _gathered(batch for pair in beside for batch in listings(*pair))
