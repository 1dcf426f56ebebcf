"""Checking a stored index against the edges."""

import numpy as np
from sqlalchemy import Connection

from ...dag.arrays import inverse
from ...dag.graph import Graph, GraphBuilder, digraph_of
from ...errors import DamagedIndexError, InputError
from ...index.index import Index
from ..attached import triggers
from ..base.handle import Handle
from ..contents.edges import read_graph
from ..contents.record import damaged
from . import labels
from .snapshot import State, read_state, restore

_NO_TRACE = "the edges have changed with no trace in the log"


def verify(handle: Handle) -> list[str]:
    """What is wrong, if anything."""
    with handle.database.reading() as connection:
        try:
            triggers.check(handle, connection)
            while not _check(handle.settled(connection), connection):
                pass
        except (DamagedIndexError, InputError) as error:
            return [str(error)]
    return []


def _check(handle: Handle, connection: Connection) -> bool:
    """Raise on damage. Returns False if a build went into service meanwhile."""
    before = read_state(handle, connection)
    graph = read_graph(handle, connection)
    if before.build is None or before.record is None:
        return True
    try:
        stored = labels.read(handle, connection, before.build, before.record)
    except DamagedIndexError:
        if read_state(handle, connection).build == before.build:
            raise
        return False
    # Read after the edges, so that it holds every change that they do.
    state = read_state(handle, connection)
    if state.build != before.build:
        return False
    if not state.changes:
        restore(handle, graph, handle.codec.encode_for_writing(graph.nodes), stored, before.record)
    if not any(kind == "*" for _, kind, _, _ in state.changes):
        _check_edges(handle, graph, stored, state)
    return True


def _check_edges(handle: Handle, graph: Graph, stored: labels.Labels, state: State) -> None:
    """Each edge outside the log must follow from the labels, and span ends from the edges or the log."""
    logged = {(source, target) for _, _, source, target in state.changes if None not in (source, target)}
    texts = handle.codec.encode_for_writing(graph.nodes)
    live = [
        (texts[source], texts[target]) for source, target in zip(*digraph_of(graph).down.pairs(), strict=True)
    ]
    id_of = {text: node for node, text in enumerate(stored.texts)}
    try:
        kept = np.array([(id_of[edge[0]], id_of[edge[1]]) for edge in live if edge not in logged], np.int32)
    except KeyError:
        raise damaged(handle, _NO_TRACE) from None
    sources, targets = kept.reshape(-1, 2).T
    if (stored.ranks[sources] > stored.ranks[targets]).any():
        raise damaged(handle, _NO_TRACE)

    builder = GraphBuilder()
    builder.add_nodes(list(stored.texts))
    builder.add_pairs([*live, *logged])
    widest = Index.build(builder.finish(), 2, "fast", "condense")
    ids = np.array(stored.texts, dtype=object)
    nodes = np.arange(len(ids), dtype=np.int32)
    for way, spans in stored.spans.items():
        owners, (low, high) = np.repeat(nodes, spans.count), spans.rows(nodes).T
        near, far = (sources, targets) if way == "down" else (targets, sources)
        row = np.searchsorted(
            owners.astype(np.int64) << 32 | high, near.astype(np.int64) << 32 | spans.position[far], "right"
        )
        covered = (np.append(owners, -1)[row] == near) & (np.append(low, 0)[row] <= spans.position[far])
        at = ids[inverse(spans.position)]
        ends = (np.tile(ids[owners], 2), at[np.concatenate([low, high - 1])])
        above, below = ends if way == "down" else ends[::-1]
        implied = widest.reaches_many(above, below)
        if (spans.complete[near] & ~covered).any() or not implied.all():
            raise damaged(handle, _NO_TRACE)
