"""Checking a stored index against the edges."""

from functools import partial
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...dag.arrays import inverse
from ...dag.cycles import condense
from ...dag.graph import Graph, GraphBuilder, digraph_of
from ...dag.spans import Spans
from ...errors import DamagedIndexError, InputError
from ...index.index import Index
from ...index.labels import node_spans
from ..attached import triggers
from ..contents.edges import read_graph
from ..contents.record import BuildRecord, damaged
from ..handle import Handle
from .labels import Labels, covers
from .reading import read_labels
from .snapshot import restore
from .state import State, read_state

_NO_TRACE = "the edges have changed with no trace in the log"


def verify(handle: Handle) -> list[str]:
    """What is wrong, if anything."""
    with handle.database.reading_afresh() as connection:
        handle = handle.current(connection)
        if problem := triggers.problem(handle, triggers.health(handle, connection)):
            return [problem]
        try:
            while not _check(handle, connection):
                pass
        except (DamagedIndexError, InputError) as error:
            return [str(error)]
    return []


def _check(handle: Handle, connection: Connection) -> bool:
    """Raise on damage. Returns False if the labels changed meanwhile."""
    before = read_state(handle, connection)
    graph = read_graph(handle, connection)
    if before.build is None or before.record is None:
        return True
    try:
        stored = read_labels(handle, connection, before.build, before.record)
    except DamagedIndexError:
        if read_state(handle, connection).edition == before.edition:
            raise
        return False
    # Read after the edges, so that it holds every change that they do.
    state = read_state(handle, connection)
    if state.edition != before.edition:
        return False
    if state.is_clean and before.record.wear.absorbed:
        handle.database.off_loop(partial(_check_spans, handle, graph, stored, before.record))
    elif state.is_clean:
        handle.database.off_loop(partial(restore, handle, graph, stored.ranks, before.record))
    if state.whole and not any(kind == "*" for _, kind, _, _ in state.changes):
        handle.database.off_loop(partial(_check_edges, handle, graph, stored, state))
        if not handle.run(connection, "status.is_marked").scalar():
            raise damaged(handle, "a logged change has not marked the nodes that it touches")
    return True


def _check_spans(handle: Handle, graph: Graph, stored: Labels, record: BuildRecord) -> None:
    """Patched labels have no digest, so their spans are compared with fresh ones.

    Each node gets a random weight. Two sets of nodes whose weights add up alike are all but surely the same.
    """
    if handle.codec.encode_for_writing(graph.nodes) != stored.texts:
        raise damaged(handle, _NO_TRACE)
    weights = np.random.default_rng(0).integers(2**63, size=len(stored.texts), dtype=np.uint64)

    def sums(spans: Spans) -> Any:
        before = np.insert(np.cumsum(weights[inverse(spans.position)]), 0, 0)
        covered = np.insert(np.cumsum(before[spans.bounds[:, 1]] - before[spans.bounds[:, 0]]), 0, 0)
        return covered[spans.first + spans.count] - covered[spans.first]

    condensation = condense(graph, "condense")
    for way, spans in stored.spans.items():
        fresh = node_spans(condensation, record.settings.span_budget, way == "up")
        if (spans.complete & fresh.complete & (sums(spans) != sums(fresh))).any():
            raise damaged(handle, "its spans do not hold the nodes that the edges lead to")


def _check_edges(handle: Handle, graph: Graph, stored: Labels, state: State) -> None:
    """Each edge outside the log must follow from the labels, and span ends from the edges or the log."""
    logged = {(source, target) for _, _, source, target in state.changes if None not in (source, target)}
    texts = handle.codec.encode_for_writing(graph.nodes)
    ends = (ids.tolist() for ids in digraph_of(graph).down.pairs())
    live = [(texts[source], texts[target]) for source, target in zip(*ends, strict=True)]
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
    names = np.array(stored.texts, dtype=object)
    nodes = np.arange(len(names), dtype=np.int32)
    for way, spans in stored.spans.items():
        near, far = (sources, targets) if way == "down" else (targets, sources)
        owners, (low, high) = np.repeat(nodes, spans.count), spans.rows(nodes).T
        pair = (np.tile(names[owners], 2), names[inverse(spans.position)][np.concatenate([low, high - 1])])
        implied = widest.reaches_many(*(pair if way == "down" else pair[::-1]))
        if (spans.complete[near] & ~covers(spans, near, far)).any() or not implied.all():
            raise damaged(handle, _NO_TRACE)
