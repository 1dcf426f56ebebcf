"""Reading labels back, with every check that the kernels rely on."""

from contextlib import suppress
from itertools import chain
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...dag.arrays import Ints
from ...dag.graph import Graph, keys_of
from ...dag.spans import Spans
from ...errors import DamagedIndexError
from ..contents import bulk
from ..contents.record import BuildRecord, Settings, damaged, kept_ways
from ..handle import Handle
from .computing import Previous, can_resume
from .labels import Labels, longest, sizes


def _read_columns(
    handle: Handle, connection: Connection, build: int, columns: tuple[str, ...]
) -> tuple[list[Any], Ints]:
    """The stored nodes, and a row of integers for each."""
    nodes, tables = [], [np.empty((0, len(columns)), np.int32)]
    fill = {"build": int(build), "columns": columns}
    for rows in list(bulk.read(handle, connection, "builds.read_labels", fill)):
        values = list(chain.from_iterable(rows))
        nodes += values[:: 1 + len(columns)]
        del values[:: 1 + len(columns)]
        tables.append(_integers(handle, values, len(columns)))
        handle.database.pause(0)  # an event loop gets a turn
    return nodes, np.concatenate(tables)


def _integers(handle: Handle, values: list[Any], width: int) -> Ints:
    with suppress(OverflowError):
        if set(map(type, values)) <= {int, bool}:
            return np.fromiter(values, np.int32, len(values)).reshape(-1, width)
    raise damaged(handle, "a coordinate or span is not a 32-bit integer")


def _keys(handle: Handle, nodes: list[Any]) -> list[Any]:
    try:
        return handle.codec.decode(nodes)
    except (ValueError, TypeError, AttributeError):
        raise damaged(handle, "a label's key is of the wrong type") from None


def _rank_columns(record: BuildRecord) -> tuple[str, ...]:
    return tuple(f"x{dimension}" for dimension in range(record.settings.dimensions))


def _as_ranks(handle: Handle, coordinates: Ints, record: BuildRecord) -> Ints:
    """In a build that has been patched, several nodes may share a rank."""
    if not record.wear.is_patched:
        return _unspaced(handle, coordinates, record)
    columns = [np.unique(column, return_inverse=True)[1] for column in coordinates.T]
    return np.stack(columns, axis=1).astype(np.int32)


def _unspaced(handle: Handle, numbers: Ints, record: BuildRecord) -> Ints:
    if (numbers % record.spacing).any():
        raise damaged(handle, "its labels are not the ones that were built")
    return numbers // record.spacing


def read_ranks(handle: Handle, connection: Connection, graph: Graph, build: int, record: BuildRecord) -> Ints:
    """A row for each node of the graph, which is -1 for one that has no label."""
    nodes, table = _read_columns(handle, connection, build, _rank_columns(record))
    if len(nodes) != record.nodes:
        raise damaged(handle, f"it has {len(nodes):,} labels for {record.nodes:,} nodes")
    table = _as_ranks(handle, table, record)
    if table.size and not 0 <= table.min() <= table.max() < len(nodes):
        raise damaged(handle, "a coordinate lies outside the graph")
    ids = handle.database.off_loop(lambda: keys_of(graph).find_all(_keys(handle, nodes)))
    ranks = np.full((len(keys_of(graph)), table.shape[1]), -1, np.int32)
    ranks[ids[ids >= 0]] = table[ids >= 0]
    return ranks


def read_previous(
    handle: Handle,
    connection: Connection,
    graph: Graph,
    build: int | None,
    record: BuildRecord | None,
    settings: Settings,
) -> Previous | None:
    if build is not None and record is not None and can_resume(record, settings):
        with suppress(DamagedIndexError):
            return Previous(record, read_ranks(handle, connection, graph, build, record))
    return None


def read_labels(handle: Handle, connection: Connection, build: int, record: BuildRecord) -> Labels:
    """A build's labels with their positions numbered from 0, or DamagedIndexError."""
    ways = kept_ways(handle, connection, build)
    facts = ("position", "complete", "size", *handle.backend.labels.SPAN_COLUMNS)
    columns = tuple(f"{way}_{fact}" for way in ways for fact in facts)
    nodes, table = _read_columns(handle, connection, build, columns + _rank_columns(record))
    if len(nodes) != record.nodes or not ways:
        raise damaged(handle, f"it has {len(nodes):,} labels for {record.nodes:,} nodes")
    keys = _keys(handle, nodes)
    order = sorted(range(len(nodes)), key=(keys if handle.codec.key_type == "int" else nodes).__getitem__)
    table = table[order]
    spans: dict[str, Spans] = {
        way: _read_spans(
            handle, connection, build, record, way, table[:, len(facts) * place :][:, : len(facts)].T
        )
        for place, way in enumerate(ways)
    }
    ranks = np.ascontiguousarray(_as_ranks(handle, table[:, len(columns) :], record))
    labels = Labels([str(nodes[row]) for row in order], ranks, spans)
    if not record.wear.is_patched and labels.digest() != record.label_digest:
        raise damaged(handle, "its labels are not the ones that were built")
    return labels


def _read_spans(
    handle: Handle, connection: Connection, build: int, record: BuildRecord, way: str, facts: Ints
) -> Spans:
    position, complete, size, *own_span = facts
    batches = list(bulk.read(handle, connection, "builds.read_spans", {"build": int(build), "way": way}))
    rows = _integers(handle, list(chain.from_iterable(chain.from_iterable(batches))), 3)
    taken = np.unique(position)
    if len(taken) != len(position) or not np.isin(rows[:, 0], taken).all():
        raise damaged(handle, "its positions do not number the nodes")
    if len(rows) and not 0 <= rows.min() <= rows.max() <= record.free.get(way, len(position)):
        raise damaged(handle, "a span lies outside the graph")
    rows = rows[np.lexsort((rows[:, 1], rows[:, 0]))]
    spans = _by_node(rows, position, complete)
    agree = sizes(spans) // record.spacing == size
    if own_span:  # it is empty in labels that were upgraded
        agree &= (own_span[1] == 0) | (
            np.array(own_span) == longest(spans, np.arange(len(size), dtype=np.int32))
        ).all(0)
    if not agree.all():
        raise damaged(handle, "a label does not agree with its spans")
    if not record.wear.is_patched:
        return _by_node(_unspaced(handle, rows, record), _unspaced(handle, position, record), complete)
    # A span may now hold no node, or begin and end between two.
    rows = np.searchsorted(taken, rows).astype(np.int32)
    return _by_node(
        rows[rows[:, 1] < rows[:, 2]], np.searchsorted(taken, position).astype(np.int32), complete
    )


def _by_node(rows: Ints, position: Ints, complete: Ints) -> Spans:
    """From sorted rows of an owner's position, a low bound and a high one."""
    first, end = (np.searchsorted(rows[:, 0], position, side).astype(np.int32) for side in ("left", "right"))
    return Spans(position.copy(), first, end - first, complete != 0, np.ascontiguousarray(rows[:, 1:]))
