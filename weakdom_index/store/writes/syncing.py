"""Making a stored graph equal to another, by writing only the differences."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...dag.arrays import Ints
from ...dag.cycles import apply_self_loops
from ...dag.differences import difference
from ...dag.graph import Graph, keys_of, renamed
from ...progress import Progress
from ..connections import waiting
from ..contents import edges
from ..handle import Handle
from ..model.keys import to_json
from ..queries import lookups
from . import cycles, rows, writes
from .rows import Pair


def sync(handle: Handle, connection: Connection, graph: Graph, progress: Progress) -> tuple[int, int]:
    """Edges go before others come, so that a guard meets no cycle that the end result lacks."""
    progress, off_loop = waiting.stoppable(progress), handle.database.off_loop
    given = off_loop(lambda: graph.nodes)
    handle = writes.begin(handle, connection, given, adds=True)
    if handle.codec.key_type is None:
        return 0, 0
    wanted, spellings = _as_stored(handle, graph, given)
    cycles.check_whole(handle, connection, wanted)
    stored = edges.read_graph(handle, connection, progress)

    progress("comparing edges", 0, 0)
    gone, come = off_loop(lambda: (difference(stored, wanted), difference(wanted, stored)))
    removed = off_loop(lambda: _pairs(*(_texts(handle, stored, ends) for ends in gone.edges.T)))
    added = off_loop(lambda: _pairs(*spellings[come.edges.T].tolist()))
    if handle.definition.shared_parts:  # for the tenants that lose all their nodes
        edges.take_turn(handle, connection, keys_of(stored).take(gone.nodes))

    for batch in _in_batches(handle, removed, "removing edges", progress):
        rows.remove(handle, connection, batch)
    added = handle.backend.triggers.ordered_for_guard(handle, added)
    for batch in _in_batches(handle, added, "adding edges", progress):
        rows.add(handle, connection, batch)
    if handle.definition.attachment is None:
        lost = to_json(_texts(handle, stored, gone.nodes))
        fill = {"table": "weakdom_node", "column": "node", "ends": "node"}
        handle.run(connection, "writes.delete_at", fill, nodes=lost).all()
        writes.keep(handle, connection, set(spellings[come.isolated].tolist()))
    return len(added), len(removed)


def _as_stored(handle: Handle, graph: Graph, given: list[Any]) -> tuple[Graph, np.ndarray[Any, Any]]:
    """The graph as it would be read back, and for each of its nodes the text to write.

    Keys that differ in Python may be one node in a table, whose column ignores case or trailing spaces.
    """
    off_loop, attachment = handle.database.off_loop, handle.definition.attachment
    texts = off_loop(lambda: np.array(handle.codec.encode_for_writing(given), dtype=object))
    normal = lookups.normal(handle, given) if handle.definition.ignores_case else texts.tolist()
    merged, ids = off_loop(lambda: renamed(graph, handle.codec.decode(normal)))
    spellings = np.empty(len(keys_of(merged)), dtype=object)
    spellings[ids] = texts
    self_loops = attachment.self_loops if attachment else "error"
    return off_loop(lambda: apply_self_loops(merged, self_loops)), spellings


def _texts(handle: Handle, graph: Graph, ids: Ints) -> list[str]:
    return handle.codec.encode_for_writing(keys_of(graph).take(ids))


def _pairs(sources: list[str], targets: list[str]) -> list[Pair]:
    return list(zip(sources, targets, strict=True))


def _in_batches(handle: Handle, pairs: list[Pair], phase: str, progress: Progress) -> Iterator[list[Pair]]:
    """Rows that are nodes go in one batch, since a foreign key is checked at the end of each statement."""
    attachment = handle.definition.attachment
    size = max(len(pairs), 1) if attachment and attachment.shape.rows == "nodes" else edges.BATCH
    for start in range(0, len(pairs), size):
        progress(phase, start, len(pairs))
        yield pairs[start : start + size]
