"""Labels as rows: writing them, and reading them back with every check that the kernels rely on."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...dag.arrays import Ints, inverse
from ...dag.spans import Spans
from ..base import bulk
from ..base.handle import Handle
from ..base.tables import WAYS
from ..contents.record import BuildRecord, damaged

# Each batch is a transaction of its own, and on SQLite that is how long a writer may have to wait.
_ROWS_IN_A_BATCH = 1 << 16

Batch = tuple[str, dict[str, bulk.Column]]


@dataclass(frozen=True, eq=False)
class Labels:
    """Each node's key as text, its ranks, and its spans in both ways, all by the node's id."""

    texts: list[str]
    ranks: Ints
    spans: dict[str, Spans]

    def digest(self) -> str:
        digest = hashlib.sha256("\0".join(self.texts).encode())
        digest.update(self.ranks.astype("<i4").tobytes())
        for spans in self.spans.values():
            rows = spans.rows(np.arange(len(self.texts), dtype=np.int32))
            for array in (spans.position, spans.complete, spans.count, rows):
                digest.update(array.astype("<i4").tobytes())
        return digest.hexdigest()


def batches(labels: Labels, build: int, postgres: bool) -> Iterator[tuple[int, Batch]]:
    """Batches for ``bulk.insert``, in the order of the main index, each with its share of progress."""
    down, up = labels.spans["down"], labels.spans["up"]
    if postgres:
        order, sizes = inverse(down.position), 1 + down.count + up.count
    else:
        order, sizes = np.arange(len(labels.texts), dtype=np.int32), np.full(len(labels.texts), 4)
    for nodes in _split(order, sizes):
        columns: dict[str, bulk.Column] = {
            "build_id": build,
            "node": [labels.texts[node] for node in nodes.tolist()],
        }
        columns |= {f"x{dimension}": ranks for dimension, ranks in enumerate(labels.ranks[nodes].T)}
        for way, spans in labels.spans.items():
            columns |= {f"{way}_position": spans.position[nodes], f"{way}_complete": spans.complete[nodes]}
            if postgres:
                columns[f"{way}_spans"] = _multiranges(spans, nodes)
        yield int(sizes[nodes].sum()) if postgres else len(nodes), ("label", columns)
    if not postgres:
        for spans, owner in ((up, -1 - up.position), (down, down.position)):
            for nodes in _split(np.argsort(owner).astype(np.int32), spans.count):
                low, high = spans.rows(nodes).T
                owners = np.repeat(owner[nodes], spans.count[nodes])
                columns = {"build_id": build, "owner": owners, "high": high, "length": high - low}
                yield len(low), ("span", columns)


def _split(nodes: Ints, sizes: Any) -> list[Ints]:
    batch = np.cumsum(sizes[nodes]) // _ROWS_IN_A_BATCH
    return np.split(nodes, np.flatnonzero(np.diff(batch)) + 1)


def _multiranges(spans: Spans, nodes: Ints) -> list[str]:
    """Formatted with one template for the whole batch, which is quicker than one for each span."""
    counts = spans.count[nodes].tolist()
    templates = {count: "{" + ",".join(["[%d,%d)"] * count) + "}" for count in set(counts)}
    text = " ".join(map(templates.__getitem__, counts)) % tuple(spans.rows(nodes).ravel().tolist())
    return text.split()


def read_columns(
    handle: Handle, connection: Connection, build: int, columns: tuple[str, ...]
) -> tuple[list[str], Ints]:
    """The stored keys as text, and a row of integers for each."""
    rows = handle.run(connection, "builds.read_labels", columns, build=build).all()
    values = list(chain.from_iterable(rows))
    texts = values[:: 1 + len(columns)]
    del values[:: 1 + len(columns)]
    if not set(map(type, texts)) <= {str}:
        raise damaged(handle, "a label's key is not text")
    return texts, _integers(handle, values, len(columns))


def rank_columns(record: BuildRecord) -> tuple[str, ...]:
    return tuple(f"x{dimension}" for dimension in range(record.settings.dimensions))


def read(handle: Handle, connection: Connection, build: int, record: BuildRecord) -> Labels:
    """A build's labels, exactly as they were written, or DamagedIndexError."""
    flags = tuple(f"{way}_{fact}" for way in WAYS for fact in ("position", "complete"))
    texts, table = read_columns(handle, connection, build, flags + rank_columns(record))
    if len(texts) != record.nodes:
        raise damaged(handle, f"it has {len(texts):,} labels for {record.nodes:,} nodes")
    try:
        keys = handle.codec.decode(texts)
    except ValueError:
        raise damaged(handle, "a label's key is of the wrong type") from None
    order = sorted(range(len(keys)), key=keys.__getitem__)
    table = table[order]
    spans = {
        way: _read_spans(handle, connection, build, way, table[:, 2 * place], table[:, 2 * place + 1])
        for place, way in enumerate(WAYS)
    }
    labels = Labels([texts[row] for row in order], np.ascontiguousarray(table[:, len(flags) :]), spans)
    if labels.digest() != record.label_digest:
        raise damaged(handle, "its labels are not the ones that were built")
    return labels


def _read_spans(
    handle: Handle, connection: Connection, build: int, way: str, position: Ints, complete: Ints
) -> Spans:
    found = handle.run(connection, "builds.read_spans", way, build=build).all()
    rows = _integers(handle, list(chain.from_iterable(found)), 3)
    if not np.array_equal(np.sort(position), np.arange(len(position))):
        raise damaged(handle, "its positions do not number the nodes")
    if len(rows) and not (
        rows.min() >= 0 and rows[:, 0].max() < len(position) and rows.max() <= len(position)
    ):
        raise damaged(handle, "a span lies outside the graph")
    rows = rows[np.lexsort((rows[:, 1], rows[:, 0]))]
    count = np.bincount(rows[:, 0], minlength=len(position)).astype(np.int32)
    first = np.cumsum(count, dtype=np.int32) - count
    return Spans(
        position.copy(), first[position], count[position], complete != 0, np.ascontiguousarray(rows[:, 1:])
    )


def _integers(handle: Handle, values: list[Any], width: int) -> Ints:
    try:
        if set(map(type, values)) <= {int, bool}:
            return np.array(values, np.int32).reshape(-1, width)
    except OverflowError:
        pass
    raise damaged(handle, "a coordinate or span is not a 32-bit integer")
