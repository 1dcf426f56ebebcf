"""The node-link JSON of networkx and D3, whose edges are under "edges" or "links"."""

from typing import Any

from ...errors import InputError
from ..core.labels import Labelled
from ..core.options import Options, shown
from ..core.sinks import GraphSink
from ..tables.attributes import deliver_chosen

_MEND = 'give each node an "id", and write those as the ends'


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
    nodes, edges = document.get("nodes", []), document[names[0]]
    sources, targets = (_field(edges, end, "edge") for end in ("source", "target"))
    ids = _ids(nodes, sources + targets)
    # D3 and networkx 1 number the ends by their place in the list of nodes.
    no_id_is_a_number = bool(nodes) and all(isinstance(node.get("id", ""), str) for node in nodes)
    by_place = no_id_is_a_number and set(map(type, sources + targets)) == {int}
    if by_place:
        _check_places({*sources, *targets}, nodes)
        sources, targets = ([ids[place] for place in ends] for ends in (sources, targets))
    elif set(map(type, ids)) == {str}:
        for number, ends in enumerate(zip(sources, targets, strict=True), 1):
            if not (isinstance(ends[0], str) and isinstance(ends[1], str)):
                raise InputError(f"edge {number} joins {shown(ends)}, but the ids are text; {_MEND}")
    found = Labelled(options.label, sources=sources, targets=targets)
    for node, attributes in zip(ids, nodes, strict=True):
        found.add_node(node, attributes)
    notes = ["ends as places in the list of nodes"] if by_place else []
    return notes + deliver_chosen(found, edges, options, sink)


def _ids(nodes: list[Any], ends: list[Any]) -> list[Any]:
    """D3's nodes may have only names, and need not even have those if the ends are numbers."""
    if nodes and all(isinstance(node, dict) and "id" not in node for node in nodes):
        names = [node.get("name") for node in nodes]
        known = {name for name in names if name and isinstance(name, str)}
        if len(known) == len(nodes) and known.issuperset(end for end in ends if isinstance(end, str)):
            return names
        if set(map(type, ends)) <= {int}:
            return list(range(len(nodes)))
    return _field(nodes, "id", "node")


def _check_places(ends: set[int], nodes: list[dict[str, Any]]) -> None:
    if min(ends) < 0 or max(ends) >= len(nodes):
        raise InputError(f"the ends of the edges are neither ids nor places among the nodes, from 0; {_MEND}")
    spelt, places = set(map(str, ends)), list(map(str, range(len(nodes))))
    for name in nodes[0]:
        values = [str(node[name]) for node in nodes] if all(name in node for node in nodes) else places
        if values != places and len(set(values)) == len(values) and spelt.issubset(values):
            raise InputError(f"the ends may be places among the nodes, or their {shown(name)}; {_MEND}")


def _field(items: list[Any], name: str, kind: str) -> list[Any]:
    values = [item.get(name) if isinstance(item, dict) else None for item in items]
    if None in values:
        raise InputError(f'{kind} {values.index(None) + 1} has no "{name}"; add it')
    return values
