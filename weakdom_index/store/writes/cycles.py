"""Refusing writes that would leave a cycle."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection

from ...dag.cycles import condense, cycle_through, strong_components
from ...dag.graph import Graph, GraphBuilder, digraph_of, keys_of
from ...errors import CycleError
from ..connections.transactions import savepoint
from ..contents.edges import read_graph
from ..contents.record import last_build
from ..handle import Handle
from ..model.definition import CYCLE_REFUSED
from ..queries import lookups
from .rows import Pair

# Past this many new edges, reading the graph once is quicker than asking about each.
_MOST_EDGES_TO_ASK_ABOUT = 2_000
_REFUSAL = "no edge was added, as they would close a cycle"
_LOOP_ADVICE = 'leave out self-loops, as self_loops="ignore" (--self-loops ignore) does in reading a file'


@contextmanager
def refused(handle: Handle, connection: Connection, pairs: list[Pair]) -> Iterator[None]:
    """Around the writing of new edges: raises CycleError, unless the graph was built to allow cycles."""
    sources, targets = (handle.codec.decode(ends) for ends in zip(*pairs, strict=True))
    attachment = handle.definition.attachment
    if attachment is not None and attachment.guard_cycles:
        try:
            with savepoint(connection):
                yield
        except sa.exc.DBAPIError as error:
            if CYCLE_REFUSED in str(error.orig):
                _ask_about_each(handle, sources, targets)
                _look_at_all(handle, connection, sources, targets, written=False)
            raise
        return
    yield
    record = last_build(handle, connection)[1]
    if record is None or record.settings.cycles == "error":
        if len(pairs) <= (_MOST_EDGES_TO_ASK_ABOUT if record and record.edges > 16 * len(pairs) else 128):
            _ask_about_each(handle, sources, targets)
        else:
            _look_at_all(handle, connection, sources, targets, written=True)


def check_whole(handle: Handle, connection: Connection, graph: Graph) -> None:
    """Before the stored edges are made those of ``graph``: raises CycleError as ``refused`` does."""
    record = last_build(handle, connection)[1]
    if handle.definition.guard_cycles or record is None or record.settings.cycles == "error":
        handle.database.off_loop(lambda: condense(graph, "error", _LOOP_ADVICE))


def _ask_about_each(handle: Handle, sources: list[Any], targets: list[Any]) -> None:
    closing = lookups.reaches_many(handle, targets, sources, missing_ok=True)
    for row in closing.nonzero()[0].tolist():
        if back := lookups.path(handle, targets[row], sources[row], missing_ok=True):
            raise CycleError([sources[row], *back[:-1]], _REFUSAL)


def _look_at_all(
    handle: Handle, connection: Connection, sources: list[Any], targets: list[Any], written: bool
) -> None:
    sources, targets = (handle.codec.decode(lookups.normal(handle, ends)) for ends in (sources, targets))
    graph = read_graph(handle, connection)
    if not written:
        builder = GraphBuilder()
        builder.add_pairs(graph.edges)
        builder.add_edges(sources, targets)
        graph = builder.finish()
    digraph, keys = digraph_of(graph), keys_of(graph)
    component = strong_components(digraph)[1]
    above, below = keys.find_all(sources), keys.find_all(targets)
    closing = (component[above] == component[below]) & (above >= 0) & (below >= 0)
    if closing.any():
        row = closing.argmax()
        raise CycleError(keys.take(cycle_through(digraph, component, above[row], below[row])), _REFUSAL)
