"""A build's labels, and the rows that hold them."""

import hashlib
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...dag.arrays import Bools, Ints, Longs
from ...dag.spans import Spans
from ..contents import bulk

# Each batch is a transaction of its own, and on SQLite that is how long a writer may have to wait.
_ROWS_IN_A_BATCH = 1 << 16

Batch = tuple[int, str, dict[str, bulk.Column]]
"""A share of the backend's ``row_count``, a table, and the columns to add to it."""


class PatchedSpans(NamedTuple):
    """The spans of the label at ``position``, before and after a catch-up, each as its rising bounds."""

    position: int
    old: Longs
    new: Longs


def pairs(bounds: Longs) -> list[tuple[int, int]]:
    return list(zip(bounds[::2].tolist(), bounds[1::2].tolist(), strict=True))


@dataclass(frozen=True, eq=False)
class Labels:
    """Each node's key as text, its ranks, and its spans in the ways that are kept, all by the node's id."""

    texts: list[str]
    ranks: Ints
    spans: dict[str, Spans]
    spacing: int = 1  # the rows hold each rank and position times this

    @property
    def ways(self) -> str:
        return "both" if len(self.spans) > 1 else next(iter(self.spans))

    def digest(self) -> str:
        digest = hashlib.sha256("\0".join(self.texts).encode())
        digest.update(self.ranks.astype("<i4").tobytes())
        for spans in self.spans.values():
            rows = spans.rows(np.arange(len(self.texts), dtype=np.int32))
            for array in (spans.position, spans.complete, spans.count, rows):
                digest.update(array.astype("<i4").tobytes())
        return digest.hexdigest()


def sizes(spans: Spans) -> Ints:
    """The number of nodes in each node's spans."""
    covered = np.concatenate([[0], np.cumsum(spans.bounds[:, 1] - spans.bounds[:, 0], dtype=np.int64)])
    return (covered[spans.first + spans.count] - covered[spans.first]).astype(np.int32)  # type: ignore[no-any-return]


def covers(spans: Spans, owners: Ints, others: Ints) -> Bools:
    """Whether each of ``others`` lies in the spans of the node in the same row of ``owners``."""
    nodes = np.arange(len(spans.count), dtype=np.int32)
    owner, (low, high) = np.repeat(nodes, spans.count), spans.rows(nodes).T
    position = spans.position[others]
    row = np.searchsorted(
        owner.astype(np.int64) << 32 | high, owners.astype(np.int64) << 32 | position, "right"
    )
    return (np.append(owner, -1)[row] == owners) & (np.append(low, 0)[row] <= position)  # type: ignore[no-any-return]


def longest(spans: Spans, nodes: Ints) -> tuple[Ints, Ints]:
    """The high end and the length of each node's longest span, or 0 and 0."""
    low, high = spans.rows(nodes).T.astype(np.int64)
    count, best = spans.count[nodes], np.zeros(len(nodes), np.int64)
    best[count > 0] = np.maximum.reduceat((high - low) << 32 | high, (np.cumsum(count) - count)[count > 0])
    return (best & 0xFFFFFFFF).astype(np.int32), (best >> 32).astype(np.int32)


def common_columns(
    labels: Labels, build: int, nodes: Ints, covered: dict[str, Ints]
) -> dict[str, bulk.Column]:
    """Those that every database has, for some nodes. ``covered`` holds the ``sizes`` of each way."""
    columns: dict[str, bulk.Column] = {
        "build_id": build,
        "node": [labels.texts[node] for node in nodes.tolist()],
    }
    columns |= {
        f"x{dimension}": ranks for dimension, ranks in enumerate(labels.ranks[nodes].T * labels.spacing)
    }
    for way, spans in labels.spans.items():
        columns[f"{way}_position"] = spans.position[nodes] * labels.spacing
        columns |= {f"{way}_size": covered[way][nodes], f"{way}_complete": spans.complete[nodes]}
    return columns


def in_batches(nodes: Ints, work: Any) -> list[Ints]:
    """``work`` gives the number of rows that each node counts for."""
    batch = np.cumsum(work[nodes]) // _ROWS_IN_A_BATCH
    return np.split(nodes, np.flatnonzero(np.diff(batch)) + 1)
