"""networkx's node-link JSON, whose edges are under "edges" or, from older versions, "links"."""

from typing import Any

from ...errors import InputError
from ..core.options import shown
from ..core.sinks import GraphSink


def read(document: dict[str, Any], sink: GraphSink) -> list[str]:
    names = [name for name in ("edges", "links") if isinstance(document.get(name), list)]
    if len(names) != 1 or not isinstance(document.get("nodes", []), list):
        raise InputError(
            'the JSON needs a list of "nodes" and one list of "edges" or "links"; '
            "write it with networkx.node_link_data, or pass a dbt manifest"
        )
    if not document.get("directed", True):
        raise InputError('the graph is undirected; save a DiGraph, which has "directed": true')
    nodes = _field(document.get("nodes", []), "id", "node")
    sources, targets = (_field(document[names[0]], end, "edge") for end in ("source", "target"))
    sink.add_nodes(nodes, lambda row: f"node {row + 1}")
    if set(map(type, nodes)) == {str}:
        # D3 and networkx 1 number the ends by their place in the list of nodes.
        for number, ends in enumerate(zip(sources, targets, strict=True), 1):
            if not (isinstance(ends[0], str) and isinstance(ends[1], str)):
                raise InputError(
                    f"edge {number} joins {shown(ends)}, but the ids are text; write ids as its ends"
                )
    sink.add_edges(sources, targets, lambda row: f"edge {row + 1}")
    return ["node-link JSON", "from source to target"]


def _field(items: list[Any], name: str, kind: str) -> list[Any]:
    values = [item.get(name) if isinstance(item, dict) else None for item in items]
    if None in values:
        raise InputError(f'{kind} {values.index(None) + 1} has no "{name}"; add it')
    return values
