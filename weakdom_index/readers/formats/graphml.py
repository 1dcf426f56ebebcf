"""GraphML, through networkx."""

import warnings
from typing import Any

from ...errors import InputError
from ..core.libraries import parsing
from ..core.options import Options, option
from ..core.sinks import GraphSink
from ..core.stream import Stream
from ..core.text import Text

_NAMESPACE = "{http://graphml.graphdrawing.org/xmlns}"


def read(stream: Stream, options: Options, sink: GraphSink) -> list[str]:
    from xml.etree import ElementTree

    import networkx

    text = Text(stream, options.encoding)
    document = text.whole().lstrip()
    if "<!ENTITY" in document:
        raise InputError("it declares XML entities, which can expand without limit; save it without them")
    with parsing("GraphML"), warnings.catch_warnings(action="ignore"):
        flat = _flattened(ElementTree.fromstring(document))
        graph = networkx.parse_graphml(ElementTree.tostring(flat, "unicode"))
    edges = list(graph.edges())
    sink.add_nodes(list(graph), lambda row: f"node {row + 1}")
    sink.add_edges([source for source, _ in edges], [target for _, target in edges], lambda row: "an edge")
    return ["GraphML", *text.notes, "from source to target"]


def _flattened(root: Any) -> Any:
    """The document with one flat graph and no data.

    networkx would pass over nested graphs in silence, and refuse a file for a mistyped attribute.
    """
    graphs = root.findall("{*}graph")
    if root.tag.rpartition("}")[2] != "graphml" or not graphs:
        raise InputError(f"it holds no GraphML graph; check the file, or name the right {option('format')}")
    if len(graphs) > 1:
        raise InputError(f"it holds {len(graphs)} graphs; save each in a file of its own")
    if root.find(".//{*}hyperedge") is not None:
        raise InputError("it has hyperedges; replace them with edges")
    flat = root.makeelement(f"{_NAMESPACE}graph", {"edgedefault": "directed"})
    for graph in root.iterfind(".//{*}graph"):
        default = "false" if graph.get("edgedefault") == "undirected" else "true"
        for kind, needed in (("node", ("id",)), ("edge", ("source", "target"))):
            for number, element in enumerate(graph.iterfind(f"{{*}}{kind}"), 1):
                attributes = {name: element.get(name) for name in needed}
                if not all(attributes.values()):
                    raise InputError(f"{kind} {number} lacks its {' or '.join(needed)}; add it")
                if kind == "edge" and element.get("directed", default) in ("false", "0"):
                    raise InputError(
                        f'edge {number} is undirected; save the graph with edgedefault="directed"'
                    )
                flat.append(root.makeelement(_NAMESPACE + kind, attributes))
    document = root.makeelement(f"{_NAMESPACE}graphml", {})
    document.append(flat)
    return document
