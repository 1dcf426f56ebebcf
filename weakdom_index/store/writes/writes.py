"""Adding and removing edges and nodes. The triggers log them, as they do any other write."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection

from ...dag.cycles import cycle_through, strong_components
from ...dag.graph import digraph_of, keys_of
from ...errors import CycleError, InputError
from ..attached import inspection
from ..base.handle import Handle
from ..base.keys import type_of
from ..builds.builds import last_build
from ..contents.edges import read_graph
from ..queries import lookups
from ..queries.lookups import to_json

# Past this many new edges, reading the graph once is quicker than asking about each.
_MOST_EDGES_TO_ASK_ABOUT = 128
_REFUSAL = "no edge was added, as they would close a cycle"

Pair = tuple[str, str]


def _take_turn(handle: Handle, connection: Connection, first_key: Sequence[Any] = ()) -> Handle:
    """Wait for other writers. Above READ COMMITTED, fail if one has committed since our snapshot."""
    if not handle.run(connection, "edges.take_turn").rowcount:
        raise handle.gone()
    if handle.codec.key_type is None and first_key:
        handle.run(connection, "edges.settle_key_type", key_type=type_of(first_key[0]))
    return handle.settled(connection)


def _select(handle: Handle, connection: Connection, pairs: Sequence[Any], present: bool) -> list[Pair]:
    rows = handle.run(connection, "edges.select_pairs", present, pairs=to_json(list(dict.fromkeys(pairs))))
    return [(source, target) for source, target in rows]


def _adjacency_ends(handle: Handle, connection: Connection) -> tuple[str, str] | None:
    """For a table with one row to a node: the end that is the row's own key, and the end that links it."""
    attachment = handle.definition.attachment
    if attachment is not None:
        indexes = inspection.indexes(handle.statements, connection, attachment)
        if (True, [attachment.target]) in indexes:
            return "target", "source"
        if (True, [attachment.source]) in indexes:
            return "source", "target"
    return None


def add_edges(handle: Handle, connection: Connection, sources: list[Any], targets: list[Any]) -> int:
    handle = _take_turn(handle, connection, sources[:1])
    encode = handle.codec.encode_for_writing
    new = _select(handle, connection, list(zip(encode(sources), encode(targets), strict=True)), present=False)
    if not new:
        return 0
    rest = new
    if ends := _adjacency_ends(handle, connection):
        handle.run(connection, "edges.link", *ends, pairs=to_json(new))
        rest = _select(handle, connection, new, present=False)
    handle.run(connection, "edges.insert", pairs=to_json(rest))
    record = last_build(handle, connection)[1]
    if record is None or record.settings.cycles == "error":
        _refuse_cycles(handle, connection, *map(handle.codec.decode, zip(*new, strict=True)))
    return len(new)


def _refuse_cycles(handle: Handle, connection: Connection, sources: list[Any], targets: list[Any]) -> None:
    """Raise CycleError if one of the edges, which are already written, lies on a cycle."""
    if len(sources) <= _MOST_EDGES_TO_ASK_ABOUT:
        closing = lookups.reaches_many(handle, connection, targets, sources, missing_ok=True)
        for row in closing.nonzero()[0].tolist():
            if back := lookups.path(handle, connection, targets[row], sources[row], missing_ok=True):
                raise CycleError([sources[row], *back[:-1]], _REFUSAL)
        return
    graph = read_graph(handle, connection)
    component = strong_components(digraph_of(graph))[1]
    above, below = keys_of(graph).find_all(sources), keys_of(graph).find_all(targets)
    closing = (component[above] == component[below]) & (above >= 0) & (below >= 0)
    if closing.any():
        row = closing.argmax()
        raise CycleError(
            keys_of(graph).take(cycle_through(digraph_of(graph), component, above[row], below[row])), _REFUSAL
        )


def remove_edges(handle: Handle, connection: Connection, sources: list[Any], targets: list[Any]) -> int:
    handle = _take_turn(handle, connection)
    if handle.codec.key_type is None:
        return 0
    # A key of the wrong type is refused: passing over it would leave in place an edge meant to be revoked.
    encode = handle.codec.encode_for_writing
    found = _select(
        handle, connection, list(zip(encode(sources), encode(targets), strict=True)), present=True
    )
    if ends := _adjacency_ends(handle, connection):
        handle.run(connection, "edges.unlink", ends[1], pairs=to_json(found))
    else:
        handle.run(connection, "edges.delete", pairs=to_json(found))
    if handle.definition.attachment is None:
        _keep(handle, connection, {end for pair in found for end in pair})
    return len(found)


def _check_own(handle: Handle) -> None:
    if (attachment := handle.definition.attachment) is not None:
        raise InputError(
            f"the nodes of {handle.name!r} come from the rows of {attachment.table!r}; write to that table"
        )


def _keep(handle: Handle, connection: Connection, texts: set[str]) -> int:
    """Declare those of the nodes that would not exist otherwise, and return their number."""
    new = handle.run(connection, "edges.select_unknown_nodes", nodes=to_json(sorted(texts))).scalars().all()
    handle.run(connection, "edges.declare_nodes", nodes=to_json(new))
    return len(new)


def add_nodes(handle: Handle, connection: Connection, nodes: list[Any]) -> int:
    _check_own(handle)
    handle = _take_turn(handle, connection, nodes[:1])
    return _keep(handle, connection, set(handle.codec.encode_for_writing(nodes)))


def remove_nodes(handle: Handle, connection: Connection, nodes: list[Any]) -> int:
    _check_own(handle)
    handle = _take_turn(handle, connection)
    if handle.codec.key_type is None:
        return 0
    texts = set(handle.codec.encode_for_writing(nodes))
    doomed = to_json(sorted(texts))
    touched = set(handle.run(connection, "edges.delete_nodes", nodes=doomed).scalars())
    for end in ("source", "target"):
        touched.update(*handle.run(connection, "edges.delete_edges_at", end, nodes=doomed).all())
    _keep(handle, connection, touched - texts)
    return len(touched & texts)
