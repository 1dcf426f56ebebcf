"""The rows that hold labels on PostgreSQL. A way's spans are one multirange."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...dag.arrays import Ints, inverse
from ...dag.spans import Spans
from ...errors import StoreError
from ..builds.labels import Batch, Labels, PatchedSpans, common_columns, in_batches, pairs, sizes
from ..contents import bulk
from ..handle import Handle

WIDEST_SPACING = 2**16  # every integer takes four bytes, and a small graph is left room to grow
SPAN_COLUMNS: tuple[str, ...] = ()
SWEPT: tuple[tuple[str, str], ...] = (("weakdom_label", "down_position"), ("weakdom_label", "up_position"))


def row_count(labels: Labels) -> int:
    return len(labels.texts) + sum(int(spans.count.sum()) for spans in labels.spans.values())


def batches(labels: Labels, build: int, integer_keys: bool) -> Iterator[Batch]:
    covered = {way: sizes(spans) for way, spans in labels.spans.items()}
    work: Any = 1 + sum(spans.count for spans in labels.spans.values())
    for nodes in in_batches(inverse(next(iter(labels.spans.values())).position), work):
        columns = common_columns(labels, build, nodes, covered)
        columns |= {
            f"{way}_spans": _multiranges(spans, nodes, labels.spacing) for way, spans in labels.spans.items()
        }
        yield int(work[nodes].sum()), "label", columns


def _multiranges(spans: Spans, nodes: Ints, spacing: int) -> list[str]:
    """Formatted with one template for the whole batch, which is quicker than one for each span."""
    counts = spans.count[nodes].tolist()
    templates = {count: "{" + ",".join(["[%d,%d)"] * count) + "}" for count in set(counts)}
    text = " ".join(map(templates.__getitem__, counts)) % tuple(
        (spans.rows(nodes) * spacing).ravel().tolist()
    )
    return text.split()


def write(handle: Handle, connection: Connection, batch: Batch) -> int:
    """The bytes are reckoned: the rows, and their entries in the indexes at the usual fill."""
    rows, table, columns = batch
    bulk.insert(handle, connection, table, columns)
    texts: Any = columns["node"]
    ways = sum(name.endswith("_spans") for name in columns)
    return (2 + ways) * sum(map(len, texts)) + (70 + 40 * ways) * len(texts) + 13 * (rows - len(texts))


def tidy(handle: Handle) -> None:
    """Spare the next queries the dead rows, and give the planner figures for the live ones."""
    if not handle.database.is_borrowed_connection:
        # The build is in service, and autovacuum will see to what a statement_timeout cuts short.
        with suppress(StoreError), handle.database.outside_transaction() as connection:
            handle.run(connection, "builds.vacuum")


def patch_spans(
    handle: Handle, connection: Connection, build: int, way: str, patched: list[PatchedSpans]
) -> list[dict[str, Any]]:
    """Each column has the positions that are in just one of the old and the new spans."""
    differences = (np.setxor1d(spans.old, spans.new, assume_unique=True) for spans in patched)
    texts = (",".join(f"[{low},{high})" for low, high in pairs(each)) for each in differences)
    return [{f"{way}_spans": f"{{{text}}}"} for text in texts]
