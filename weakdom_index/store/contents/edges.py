"""Moving a whole graph into and out of the edge tables."""

import hashlib
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...dag.graph import Graph, GraphBuilder, digraph_of, graph_of_ids
from ...dag.keys import Numbering
from ...errors import InputError, StoreError
from ...progress import Progress
from ..base import bulk
from ..base.handle import Handle

_BATCH = 1 << 16


def read_graph(handle: Handle, connection: Connection) -> Graph:
    """Today's nodes and edges, as one statement sees them."""
    if handle.definition.attachment is not None:
        _check_readable(handle, connection)
    builder = GraphBuilder()
    for rows in handle.run(connection, "edges.read").partitions(_BATCH):
        sources, targets = map(list, zip(*rows, strict=True))
        if None in sources or None in targets:
            builder.add_nodes([end for row in rows if None in row for end in row if end is not None])
            sources = [source for source, target in rows if source is not None and target is not None]
            targets = [target for source, target in rows if source is not None and target is not None]
        builder.add_edges(sources, targets)
    return _decoded(handle.settled(connection), builder.finish())


def _decoded(handle: Handle, graph: Graph) -> Graph:
    """Turn a graph of texts into one of keys, decoding each key once."""
    if handle.codec.key_type not in ("int", "uuid"):
        return graph
    numbering = Numbering()
    try:
        provisional = numbering.add(handle.codec.decode(graph.nodes))
    except ValueError as error:
        raise InputError(
            f"the graph {handle.name!r} holds a key that is no {handle.codec.key_type} ({error}); "
            "correct its row"
        ) from None
    keys, final = numbering.finish()
    sources, targets = digraph_of(graph).down.pairs()
    return graph_of_ids(keys, final[provisional][sources], final[provisional][targets])


def _check_readable(handle: Handle, connection: Connection) -> None:
    assert handle.definition.attachment is not None
    table = handle.definition.attachment.table
    if handle.database.postgres:
        if not handle.one(connection, "edges.sees_all")[0]:
            raise StoreError(
                f"this role cannot read every row of {table!r}; use one that has SELECT on it and is "
                "exempt from its row security"
            )
    elif (stray := handle.run(connection, "edges.stray_value").scalar()) is not None:
        raise InputError(
            f"the table {table!r} holds {stray[:60]!r}, but the graph's keys are {handle.codec.key_type}; "
            "correct that row"
        )


def write_graph(
    handle: Handle, connection: Connection, graph: Graph, texts: list[str], progress: Progress
) -> None:
    """Fill our tables, which hold nothing of this graph."""
    digraph, graph_id = digraph_of(graph), handle.definition.id
    names = np.array(texts, dtype=object)
    sources, targets = digraph.down.pairs()
    for start in range(0, len(sources), _BATCH):
        progress("storing edges", start, len(sources))
        rows = slice(start, start + _BATCH)
        ends: dict[str, Any] = {
            "source": names[sources[rows]].tolist(),
            "target": names[targets[rows]].tolist(),
        }
        bulk.insert(handle, connection, "edge", {"graph_id": graph_id, **ends})
    isolated = names[(np.diff(digraph.down.start) == 0) & (np.diff(digraph.up.start) == 0)].tolist()
    bulk.insert(handle, connection, "node", {"graph_id": graph_id, "node": isolated})
    if handle.database.postgres:
        handle.run(connection, "builds.analyze_edges")


def graph_digest(graph: Graph, texts: list[str]) -> str:
    digest = hashlib.sha256("\0".join(texts).encode())
    for array in digraph_of(graph).down:
        digest.update(array.astype("<i4").tobytes())
    return digest.hexdigest()
