"""Adding, removing and moving edges and nodes. The triggers log them, as they do any other write."""

from collections.abc import Hashable, Sequence
from typing import Any

from sqlalchemy import Connection

from ...errors import CycleError, InputError, NodeNotFound
from ..connections.database import Database
from ..contents.edges import take_turn
from ..handle import Handle
from ..model.keys import to_json, type_of
from ..queries import lookups
from . import cycles, rows
from .rows import Pair


def begin(handle: Handle, connection: Connection, nodes: Sequence[Any], adds: bool = False) -> Handle:
    """Wait for other writers. Returns the graph as it is defined now, on this connection."""
    if handle.definition.is_read_only:
        tables = ", ".join(dict.fromkeys(repr(link.table) for link in handle.definition.attachments))
        raise InputError(
            f"the edges of {handle.name!r} are the rows of {tables}; write to those tables instead"
        )
    take_turn(handle, connection, nodes)
    if handle.codec.key_type is None and adds and nodes:
        handle.run(connection, "writes.settle_key_type", key_type=type_of(nodes[0]))
    return handle.current(connection).on(Database(connection))


def _pairs(handle: Handle, sources: list[Any], targets: list[Any]) -> list[Pair]:
    # A key of the wrong type is refused: passing over it would leave in place an edge meant to be revoked.
    encode = handle.codec.encode_for_writing
    return list(zip(encode(sources), encode(targets), strict=True))


def add_edges(handle: Handle, connection: Connection, sources: list[Any], targets: list[Any]) -> int:
    handle = begin(handle, connection, sources, adds=True)
    pairs, attachment = _pairs(handle, sources, targets), handle.definition.attachment
    if attachment is not None and attachment.self_loops == "ignore":
        pairs = [pair for pair in pairs if pair[0] != pair[1]]
    if new := rows.select(handle, connection, pairs, present=False):
        with cycles.refused(handle, connection, new):
            rows.add(handle, connection, handle.backend.triggers.ordered_for_guard(handle, new))
    return len(new)


def remove_edges(handle: Handle, connection: Connection, sources: list[Any], targets: list[Any]) -> int:
    handle = begin(handle, connection, sources)
    if handle.codec.key_type is None:
        return 0
    found = rows.select(handle, connection, _pairs(handle, sources, targets), present=True)
    _remove(handle, connection, found)
    return len(found)


def _remove(handle: Handle, connection: Connection, pairs: list[Pair]) -> None:
    rows.remove(handle, connection, pairs)
    if handle.definition.attachment is None:
        keep(handle, connection, {end for pair in pairs for end in pair})


def move(handle: Handle, connection: Connection, node: Hashable, parent: Hashable) -> None:
    # A node that is no key is reported below, as one that the graph lacks.
    handle = begin(handle, connection, [node] if handle.codec.encode(node) else [])
    attachment = handle.definition.attachment
    in_its_row = attachment is not None and attachment.shape.rows == "nodes"
    if attachment is not None and in_its_row and attachment.shape.own == "source":
        raise InputError(
            f"the edges of {handle.name!r} lead from a row to its parent, but move takes a parent "
            "to be a source; "
            "use remove_edges and add_edges in one transaction, or attach with source and target swapped"
        )
    # An edge brings its source into being, but a link does not.
    for needed in (node, parent) if in_its_row and parent is not None else (node,):
        if not lookups.contains(handle, needed):
            raise NodeNotFound(needed)
    (target,) = handle.codec.encode_for_writing([node])
    wanted = [] if parent is None else _pairs(handle, [parent], [node])
    if wanted == [(target, target)]:
        raise CycleError([node], "the node was not moved, as that would close a cycle")
    others = handle.run(connection, "writes.parents", node=target, but=wanted[0][0] if wanted else None)
    old = [(str(source), target) for source in others.scalars()]
    new = rows.select(handle, connection, wanted, present=False)
    if not (in_its_row and new):
        _remove(handle, connection, old)
    if new:
        with cycles.refused(handle, connection, new):
            rows.add(handle, connection, new, moving=True)


def _check_own(handle: Handle) -> None:
    if (attachment := handle.definition.attachment) is not None:
        raise InputError(
            f"the nodes of {handle.name!r} come from the rows of {attachment.table!r}; write to that table"
        )


def keep(handle: Handle, connection: Connection, texts: set[str]) -> int:
    """Declare those of the nodes that would not exist otherwise, and return their number."""
    return handle.run(connection, "writes.declare_nodes", nodes=to_json(sorted(texts))).rowcount


def add_nodes(handle: Handle, connection: Connection, nodes: list[Any]) -> int:
    _check_own(handle)
    handle = begin(handle, connection, nodes, adds=True)
    return keep(handle, connection, set(handle.codec.encode_for_writing(nodes)))


def remove_nodes(handle: Handle, connection: Connection, nodes: list[Any]) -> int:
    _check_own(handle)
    handle = begin(handle, connection, nodes)
    if handle.codec.key_type is None:
        return 0
    texts = set(handle.codec.encode_for_writing(nodes))
    doomed = to_json(sorted(texts))
    touched: set[str] = set()
    for table, ends in ("weakdom_node", ["node"]), ("weakdom_edge", ["source", "target"]):
        for column in ends:
            fill = {"table": table, "column": column, "ends": ", ".join(ends)}
            touched.update(*handle.run(connection, "writes.delete_at", fill, nodes=doomed).all())
    keep(handle, connection, touched - texts)
    return len(touched & texts)
