"""Moving a whole graph into and out of the edge tables."""

import hashlib
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np
from sqlalchemy import Connection

from ...dag.graph import Graph, GraphBuilder, digraph_of, graph_of_ids, renamed
from ...dag.keys import ObjectKeys, number_integers
from ...errors import InputError, StoreError
from ...progress import Progress, silent
from ..handle import Handle
from ..model.definition import ENDS, Definition
from ..model.keys import KeyCodec, to_json
from ..rendering.statements import Statements
from . import bulk

BATCH = 1 << 16
"""The edges that are written between two reports of progress."""
_STORAGE_CLASSES = {"int": "integer", "bytes": "blob"}
_UUID_ADVICE = (
    ", or if all its UUIDs are spelled so, run `weakdom repair`; those in upper case attach as text"
)


def read_graph(handle: Handle, connection: Connection, progress: Progress = silent) -> Graph:
    """Today's nodes and edges, as one statement sees them. The connection is from ``reading_afresh``."""
    if (hidden := handle.backend.rows.first_hidden(handle, connection)) is not None:
        raise StoreError(
            f"this role cannot read every row of {hidden}; use one that has SELECT on it and is "
            "exempt from its row security"
        )
    check_values(handle.statements, connection, handle.definition)
    as_integers = handle.codec.parts == [("int", "")]
    rows = bulk.read(handle, connection, "edges.read", {"as_integers": as_integers})
    batches = map(_split, _reported(rows, progress))
    try:
        if as_integers:
            return _graph_of_integers(batches)
        builder = GraphBuilder()
        for edges, nodes in batches:
            builder.add_nodes(nodes)
            builder.add_edges([edge[0] for edge in edges], [edge[1] for edge in edges])
        codec = handle.current(connection).codec
        return handle.database.off_loop(lambda: _decoded(codec, builder.finish()))
    except (ValueError, OverflowError) as error:
        raise InputError(
            f"the graph {handle.name!r} holds a key that is no {handle.codec.key_type} ({error}); "
            "correct its row"
        ) from None


def _reported(batches: Iterable[list[Any]], progress: Progress) -> Iterator[list[Any]]:
    done = 0
    for rows in batches:
        progress("reading edges", done, 0)
        done += len(rows)
        yield rows


def _split(rows: list[Any]) -> tuple[list[Any], list[Any]]:
    """The edges among some rows, and the nodes that the others declare."""
    if None not in chain.from_iterable(rows):
        return rows, []
    nodes = [end for row in rows if None in row for end in row if end is not None]
    return [row for row in rows if None not in row], nodes


def _graph_of_integers(batches: Iterable[tuple[list[Any], list[Any]]]) -> Graph:
    ends, lone = [np.empty(0, np.int64)], []
    for edges, nodes in batches:
        ends.append(np.fromiter(chain.from_iterable(edges), np.int64, 2 * len(edges)))
        lone.append(np.array(nodes, np.int64))
    count = sum(map(len, ends))
    keys, ids = number_integers(np.concatenate(ends + lone))
    return graph_of_ids(keys, ids[:count:2], ids[1:count:2])


def _decoded(codec: KeyCodec, graph: Graph) -> Graph:
    """Turn a graph of texts into one of keys, decoding each key once. Only numbers change their order."""
    if codec.key_type in (None, "text"):
        return graph
    if codec.key_type != "int":
        return with_keys(graph, codec.decode(graph.nodes))
    return renamed(graph, codec.decode(graph.nodes))[0]


def with_keys(graph: Graph, keys: list[Any]) -> Graph:
    return Graph(ObjectKeys(keys), digraph_of(graph))


def check_values(statements: Statements, connection: Connection, graph: Definition) -> None:
    """Refuse an attached table that holds a value which is no key."""
    for link, attachment in zip(statements.links, graph.attachments, strict=False):
        types = attachment.id_types or str(graph.key_type).split(",") * 2
        forms = [part.form for part in attachment.parts] * (1 if attachment.kinds else 2)
        values = [value for end in ENDS for value in link.values(end)]
        for column, key_type, form in dict.fromkeys(zip(values, types, forms, strict=True)):
            if not statements.backend.examining.VALUES_TELL_TYPES and form != "numeric":
                continue
            wanted = {
                "type": _STORAGE_CLASSES.get(key_type, "text"),
                "pattern": _uuid_pattern(key_type, form),
            }
            fill = {"link": link, "column": column}
            if (
                stray := statements.run(connection, "edges.first_stray_value", fill, **wanted).scalar()
            ) is not None:
                raise InputError(
                    f"the table {link.name!r} holds {stray[:60]}, but the graph's keys are "
                    f"{key_type if attachment.kinds else graph.key_type}; "
                    f"correct that row{_UUID_ADVICE if key_type == 'uuid' else ''}"
                )


def _uuid_pattern(kind: str, form: str) -> str | None:
    groups = (8, 4, 4, 4, 12) if form == "hyphens" else (32,)
    return "-".join("[0-9a-f]" * digits for digits in groups) if kind == "uuid" else None


def take_turn(handle: Handle, connection: Connection, nodes: Iterable[Any] = ()) -> None:
    """Wait for others that write edges at these nodes.

    Above READ COMMITTED, fail if one of them has committed since our snapshot.
    """
    texts = handle.codec.encode_for_writing(nodes) if handle.definition.shared_parts else []
    if not handle.run(connection, "edges.take_turn", nodes=to_json(texts)).scalar():
        raise handle.gone()


def write_graph(
    handle: Handle, connection: Connection, graph: Graph, texts: list[str], progress: Progress
) -> None:
    """Fill our tables, which hold nothing of this graph."""
    digraph, graph_id = digraph_of(graph), handle.definition.id
    names = np.array(texts, dtype=object)
    sources, targets = digraph.down.pairs()
    for start in range(0, len(sources), BATCH):
        progress("storing edges", start, len(sources))
        rows = slice(start, start + BATCH)
        ends: dict[str, Any] = {
            "source": names[sources[rows]].tolist(),
            "target": names[targets[rows]].tolist(),
        }
        bulk.insert(handle, connection, "edge", {"graph_id": graph_id, **ends})
    isolated = names[digraph.are_isolated()].tolist()
    bulk.insert(handle, connection, "node", {"graph_id": graph_id, "node": isolated})
    handle.backend.rows.after_import(handle, connection)


def graph_digest(graph: Graph, texts: list[str]) -> str:
    digest = hashlib.sha256("\0".join(texts).encode())
    for array in digraph_of(graph).down:
        digest.update(array.astype("<i4").tobytes())
    return digest.hexdigest()
