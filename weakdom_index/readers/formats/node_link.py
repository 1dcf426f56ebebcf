"""networkx's node-link JSON, whose edges are under "edges" or, from older versions, "links"."""

from typing import Any

from ...errors import InputError
from ..core.labels import Labelled
from ..core.options import Options, shown
from ..core.sinks import GraphSink


def fits(document: dict[str, Any]) -> bool:
    return any(isinstance(document.get(name), list) for name in ("nodes", "edges", "links"))


def read(document: dict[str, Any], options: Options, sink: GraphSink) -> list[str]:
    names = [name for name in ("edges", "links") if isinstance(document.get(name), list)]
    if len(names) != 1 or not isinstance(document.get("nodes", []), list):
        raise InputError(
            'the JSON needs a list of "nodes" and one list of "edges" or "links"; '
            "write it with networkx.node_link_data"
        )
    if document.get("directed", True) in (False, None, "false"):
        raise InputError('the graph is undirected; save a DiGraph, which has "directed": true')
    nodes = _field(document.get("nodes", []), "id", "node")
    sources, targets = (_field(document[names[0]], end, "edge") for end in ("source", "target"))
    if set(map(type, nodes)) == {str}:
        # D3 and networkx 1 number the ends by their place in the list of nodes.
        for number, ends in enumerate(zip(sources, targets, strict=True), 1):
            if not (isinstance(ends[0], str) and isinstance(ends[1], str)):
                raise InputError(
                    f"edge {number} joins {shown(ends)}, but the ids are text; write ids as its ends"
                )
    found = Labelled(options.label, sources=sources, targets=targets)
    for node, attributes in zip(nodes, document.get("nodes", []), strict=True):
        found.add_node(node, attributes)
    return ["from source to target", *found.deliver(sink)]


def _field(items: list[Any], name: str, kind: str) -> list[Any]:
    values = [item.get(name) if isinstance(item, dict) else None for item in items]
    if None in values:
        raise InputError(f'{kind} {values.index(None) + 1} has no "{name}"; add it')
    return values
