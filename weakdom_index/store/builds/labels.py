"""A build's labels, and the rows that hold them."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...dag.arrays import Bools, Ints, inverse
from ...dag.spans import Spans
from ..contents import bulk

# Each batch is a transaction of its own, and on SQLite that is how long a writer may have to wait.
_ROWS_IN_A_BATCH = 1 << 16

Batch = tuple[int, str, dict[str, bulk.Column]]
"""A share of ``row_count``, a table, and the columns to add to it."""


@dataclass(frozen=True, eq=False)
class Labels:
    """Each node's key as text, its ranks, and its spans in the ways that are kept, all by the node's id."""

    texts: list[str]
    ranks: Ints
    spans: dict[str, Spans]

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


def row_count(labels: Labels, postgres: bool) -> int:
    counts = [spans.count[spans.count > (not postgres)] for spans in labels.spans.values()]
    return len(labels.texts) + sum(int(count.sum()) for count in counts)


def postgres_bytes(labels: Labels) -> int:
    """The rows, and their entries in the indexes at the usual fill."""
    ways, count = len(labels.spans), len(labels.texts)
    return (
        (2 + ways) * sum(map(len, labels.texts))
        + (70 + 40 * ways) * count
        + 13 * (row_count(labels, True) - count)
    )


def batches(labels: Labels, build: int, postgres: bool, integer_keys: bool) -> Iterator[Batch]:
    """In the order of the main index."""
    covered = {way: sizes(spans) for way, spans in labels.spans.items()}
    if postgres:
        order = inverse(next(iter(labels.spans.values())).position)
        work = 1 + sum(spans.count for spans in labels.spans.values())
    else:
        order, work = np.arange(len(labels.texts), dtype=np.int32), np.full(len(labels.texts), 2)
    for nodes in _split(order, work):
        texts = [labels.texts[node] for node in nodes.tolist()]
        keys: Any = list(map(int, texts)) if integer_keys and not postgres else texts
        columns: dict[str, bulk.Column] = {"build_id": build, "node": keys}
        columns |= {f"x{dimension}": ranks for dimension, ranks in enumerate(labels.ranks[nodes].T)}
        for way, spans in labels.spans.items():
            columns |= {f"{way}_position": spans.position[nodes], f"{way}_complete": spans.complete[nodes]}
            columns[f"{way}_size"] = covered[way][nodes]
            if postgres:
                columns[f"{way}_spans"] = _multiranges(spans, nodes)
            else:
                columns[f"{way}_high"], columns[f"{way}_length"] = longest(spans, nodes)
        yield int(work[nodes].sum()) if postgres else len(nodes), "label", columns  # type: ignore[index]
    if not postgres:
        for way, spans in reversed(labels.spans.items()):
            yield from _span_rows(spans, spans.position if way == "down" else -1 - spans.position, build)


def _span_rows(spans: Spans, owner: Ints, build: int) -> Iterator[Batch]:
    several = np.flatnonzero(spans.count > 1).astype(np.int32)
    for nodes in _split(several[np.argsort(owner[several])], spans.count):
        low, high = spans.rows(nodes).T
        owners = np.repeat(owner[nodes], spans.count[nodes])
        yield len(low), "span", {"build_id": build, "owner": owners, "high": high, "length": high - low}


def _split(nodes: Ints, work: Any) -> list[Ints]:
    batch = np.cumsum(work[nodes]) // _ROWS_IN_A_BATCH
    return np.split(nodes, np.flatnonzero(np.diff(batch)) + 1)


def _multiranges(spans: Spans, nodes: Ints) -> list[str]:
    """Formatted with one template for the whole batch, which is quicker than one for each span."""
    counts = spans.count[nodes].tolist()
    templates = {count: "{" + ",".join(["[%d,%d)"] * count) + "}" for count in set(counts)}
    text = " ".join(map(templates.__getitem__, counts)) % tuple(spans.rows(nodes).ravel().tolist())
    return text.split()
