"""Ontologies in OBO Graphs JSON, with the keys that the same ontology has in the OBO format."""

import re
from typing import Any

from ..core import ontologies
from ..core.labels import Labelled
from ..core.objects import objects, texts
from ..core.options import Options
from ..core.sinks import GraphSink

_PURL = re.compile(r"https?://purl\.obolibrary\.org/obo/(\w+)_([^\W_]+)")
_BETWEEN_PROPERTIES = ("subPropertyOf", "inverseOf")


def fits(document: dict[str, Any]) -> bool:
    return isinstance(document.get("graphs"), list)


def read(document: dict[str, Any], options: Options, sink: GraphSink) -> list[str]:
    graphs = objects(document, "graphs")
    nodes, edges = (
        [item for graph in graphs for item in objects(graph, name)] for name in ("nodes", "edges")
    )
    found, obsolete = Labelled(options.label, "lbl"), set()
    spellings: dict[str, str] = {}  # of relations: part_of and BFO:0000050 for one IRI
    for iri, node in zip(texts(nodes, "id", "node"), nodes, strict=True):
        if isinstance(meta := node.get("meta"), dict) and meta.get("deprecated") in (True, "true"):
            obsolete.add(_short(iri))
        elif node.get("type") == "PROPERTY":
            spellings[iri] = str(node.get("lbl") or _short(iri))
        elif node.get("type") != "INDIVIDUAL":
            found.add_node(_short(iri), node)
    children, kinds, parents = (texts(edges, name, "edge") for name in ("sub", "pred", "obj"))
    used = set(kinds).difference(_BETWEEN_PROPERTIES).union(set(kinds).intersection(options.relations or ()))
    names = {kind: (spellings.get(kind, _short(kind)), _short(kind), kind) for kind in used}
    chosen = ontologies.choose_relations(options, names)
    rows = zip(parents, kinds, children, strict=True)
    pairs = (
        (_short(parent), _short(child))
        for parent, kind, child in rows
        if kind in chosen and child not in spellings
    )
    ontologies.add_edges(found, pairs, obsolete)
    return ontologies.describe(options) + found.deliver(sink)


def _short(iri: str) -> str:
    return f"{match[1]}:{match[2]}" if (match := _PURL.fullmatch(iri)) else iri
