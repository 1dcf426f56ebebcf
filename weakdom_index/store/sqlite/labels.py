"""The rows that hold labels on SQLite. A label has its longest span, and weakdom_span any others."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...dag.arrays import Ints
from ...dag.spans import Spans
from ..builds.labels import Batch, Labels, PatchedSpans, common_columns, in_batches, longest, pairs, sizes
from ..contents import bulk
from ..handle import Handle

# A number takes a byte more for each factor of 256, and a length under 128 takes one.
WIDEST_SPACING = 64
SPAN_COLUMNS: tuple[str, ...] = ("high", "length")
SWEPT: tuple[tuple[str, str], ...] = (("weakdom_label", "node"), ("weakdom_span", "owner"))


def row_count(labels: Labels) -> int:
    return len(labels.texts) + sum(int(spans.count[spans.count > 1].sum()) for spans in labels.spans.values())


def batches(labels: Labels, build: int, integer_keys: bool) -> Iterator[Batch]:
    covered = {way: sizes(spans) for way, spans in labels.spans.items()}
    for nodes in in_batches(np.arange(len(labels.texts), dtype=np.int32), np.full(len(labels.texts), 2)):
        columns = common_columns(labels, build, nodes, covered)
        if integer_keys:
            columns["node"] = np.array([int(labels.texts[node]) for node in nodes.tolist()], np.int64)
        for way, spans in labels.spans.items():
            columns[f"{way}_high"], columns[f"{way}_length"] = np.multiply(
                longest(spans, nodes), labels.spacing
            )
        yield len(nodes), "label", columns
    for way, spans in reversed(labels.spans.items()):
        yield from _span_rows(spans, _owner(way, spans.position * labels.spacing), build, labels.spacing)


def _owner(way: str, position: Any) -> Any:
    return position if way == "down" else -1 - position


def _span_rows(spans: Spans, owner: Ints, build: int, spacing: int) -> Iterator[Batch]:
    several = np.flatnonzero(spans.count > 1).astype(np.int32)
    for nodes in in_batches(several[np.argsort(owner[several])], spans.count):
        low, high = spans.rows(nodes).T * spacing
        owners = np.repeat(owner[nodes], spans.count[nodes])
        yield len(low), "span", {"build_id": build, "owner": owners, "high": high, "length": high - low}


def write(handle: Handle, connection: Connection, batch: Batch) -> int:
    before = handle.run(connection, "builds.used_bytes").scalar_one()
    bulk.insert(handle, connection, *batch[1:])
    return int(handle.run(connection, "builds.used_bytes").scalar_one() - before)


def tidy(handle: Handle) -> None:
    """The pages of deleted rows are used again as they are."""


def patch_spans(
    handle: Handle, connection: Connection, build: int, way: str, patched: list[PatchedSpans]
) -> list[dict[str, Any]]:
    gone, come, columns = [], [], []
    for position, old, new in patched:
        before, after = (set(pairs(bounds)) if len(bounds) > 2 else set() for bounds in (old, new))
        gone += [(_owner(way, position), high) for _, high in before - after]
        come += [(_owner(way, position), high, high - low) for low, high in after - before]
        length, high = max(((high - low, high) for low, high in pairs(new)), default=(0, 0))
        columns.append({f"{way}_high": high, f"{way}_length": length})
    for name, rows in ("patch_spans.remove", gone), ("patch_spans.add", come):
        if rows:
            handle.run(connection, name, build=build, rows=json.dumps(rows))
    return columns
