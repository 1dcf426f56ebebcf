"""GraphML. networkx would pass over nested graphs in silence, and refuse a file for a mistyped attribute."""

from typing import Any

from ...errors import InputError
from ..core.labels import Labelled
from ..core.libraries import parsing
from ..core.options import Options, option
from ..core.sinks import GraphSink
from ..core.text import Text
from ..tables.attributes import deliver_chosen


def read(text: Text, options: Options, sink: GraphSink) -> list[str]:
    from xml.etree import ElementTree

    document = text.whole().lstrip()
    if "<!ENTITY" in document:
        raise InputError("it declares XML entities, which can expand without limit; save it without them")
    with parsing("GraphML"):
        root = ElementTree.fromstring(document)
    del document
    _check(root)
    names = {key.get("id"): key.get("attr.name") or key.get("id", "") for key in root.iterfind("{*}key")}
    defaults = {
        names[key.get("id")]: key.findtext("{*}default", "").strip()
        for key in root.iterfind("{*}key[{*}default]")
        if key.get("for", "all") in ("edge", "all")
    }
    found, edges = Labelled(options.label), []
    for graph in root.iterfind(".//{*}graph"):
        for number, node in enumerate(graph.iterfind("{*}node"), 1):
            if not node.get("id"):
                raise InputError(f"node {number} lacks its id; add it")
            found.add_node(node.get("id"), _attributes(node, names))
        default = "false" if _word(graph.get("edgedefault", "")) == "undirected" else "true"
        for number, edge in enumerate(graph.iterfind("{*}edge"), 1):
            source, target = edge.get("source"), edge.get("target")
            if not (source and target):
                raise InputError(f"edge {number} lacks its source or target; add it")
            if _word(edge.get("directed", default)) in ("false", "0"):
                raise InputError(f'edge {number} is undirected; save the graph with edgedefault="directed"')
            found.sources.append(source)
            found.targets.append(target)
            edges.append(edge.attrib | _attributes(edge, names))
    return ["GraphML", *deliver_chosen(found, edges, options, sink, **defaults)]


def _word(value: str) -> str:
    return value.strip().lower()


def _check(root: Any) -> None:
    graphs = root.findall("{*}graph")
    if root.tag.rpartition("}")[2] != "graphml" or not graphs:
        raise InputError(f"it holds no GraphML graph; check the file, or name the right {option('format')}")
    if len(graphs) > 1:
        raise InputError(f"it holds {len(graphs)} graphs; save each in a file of its own")
    if root.find(".//{*}hyperedge") is not None:
        raise InputError("it has hyperedges; replace them with edges")


def _attributes(item: Any, names: dict[Any, Any]) -> dict[str, str]:
    """The text that yEd draws on a node or an edge counts as its label."""
    attributes: dict[str, str] = {}
    for data in item.iterfind("{*}data") if len(item) else ():
        if not len(data):
            attributes[names.get(data.get("key"), data.get("key", ""))] = (data.text or "").strip()
        for tag in ("NodeLabel", "EdgeLabel", "Label.Text", "Label") if len(data) else ():
            for drawn in data.iterfind(f".//{{*}}{tag}"):
                if label := (drawn.get("Text") or drawn.text or "").strip():
                    attributes.setdefault("label", label)
    return attributes
