"""GML: nested lists of keys and values, with a list for each node and edge.

No library reads the same files: networkx refuses text that is not ASCII and takes 6 times as long, and igraph
refuses ids that are text, rounds large ones and leaves entities such as &#233; in the labels.
"""

import html
import re
from collections.abc import Iterator
from typing import Any

from ...errors import InputError
from ..core import limits
from ..core.labels import Labelled
from ..core.options import Options, shown
from ..core.sinks import GraphSink
from ..core.text import Text
from ..tables.attributes import deliver_chosen

_GAP = r"(?:\s++|#[^\n]*+)*+"
_KEY = r"[A-Za-z_]\w*+"
_VALUE = r'"[^"]*+"|[^\s\[\]"#]++'
START = rf"{_GAP}(?:(?!graph\b){_KEY}\s++(?:{_VALUE}){_GAP}){{0,9}}+graph{_GAP}\["

# The first alternative is the usual edge, taken whole for speed.
_ITEM = re.compile(
    rf"{_GAP}(?:edge\s*+\[\s*+source\s++({_VALUE})\s++target\s++({_VALUE})\s*+\]"
    rf"|({_KEY}){_GAP}(?:(\[)|({_VALUE}))|(\]|\Z)|(\S++))"
)
_INTEGER = re.compile(r"[+-]?[0-9]{1,40}")
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6}|[A-Za-z0-9]{2,31});")
_NO_ATTRIBUTES: dict[str, Any] = {}  # One for all plain edges, since a dict for each would double the memory.


def read(text: Text, options: Options, sink: GraphSink) -> list[str]:
    found, graphs, edges = Labelled(options.label), [], []
    for kind, fields, end in _lists(text.whole()):
        if kind == "graph":
            graphs.append(fields)
        elif missing := [
            name for name in (("id",) if kind == "node" else ("source", "target")) if name not in fields
        ]:
            raise _error(end, f"the {kind} has no {missing[0]}; add it")
        elif kind == "node":
            found.add_node(fields["id"], fields)
        else:
            found.sources.append(fields["source"])
            found.targets.append(fields["target"])
            edges.append(fields if len(fields) > 2 else _NO_ATTRIBUTES)
    if len(graphs) != 1:
        raise InputError(f"it holds {len(graphs)} GML graphs; save one graph [ ... ] in a file")
    if graphs[0].get("directed") != 1 and found.sources:
        raise InputError("the graph is undirected; save a directed one, which has the line: directed 1")
    _check_ids(found)
    # networkx and igraph number the nodes, and keep their names in the labels.
    if options.label is None and 0 < len(found.nodes) == len(set(map(str, found.labels.values()))):
        found.label = "label"
    return ["GML", *deliver_chosen(found, edges, options, sink)]


def _check_ids(found: Labelled) -> None:
    known: set[Any] = set()
    for node in found.nodes:
        if node in known:
            raise InputError(f"two nodes have the id {shown(node)}; renumber one")
        known.add(node)
    for ends in (found.sources, found.targets):
        if not known.issuperset(ends):
            row = next(row for row, node in enumerate(ends) if node not in known)
            raise InputError(f"edge {row + 1}: no node has the id {shown(ends[row])}; add one")


def _lists(text: str) -> Iterator[tuple[str, dict[str, Any], re.Match[str]]]:
    """Each graph, and each node and edge of one, with its plain values and its end."""
    path: list[str] = []
    fields: list[dict[str, Any]] = [{}]
    for match in _ITEM.finditer(text):
        source, target, key, opens, value, closes, stray = match.groups()
        if source:
            if path == ["graph"]:
                yield "edge", {"source": _value(source), "target": _value(target)}, match
        elif value:
            if key in fields[-1] and key in ("id", "source", "target") and len(path) == 2:
                raise _error(match, f"a second {key}; remove one")
            fields[-1][key] = _value(value)
        elif opens:
            path.append(key)
            fields.append({})
            if len(path) > limits.NESTING:
                raise _error(match, f"lists are nested deeper than the limit of {limits.NESTING}")
        elif closes and path:
            if path in (["graph"], ["graph", "node"], ["graph", "edge"]):
                yield path[-1], fields[-1], match
            elif path[-1] in ("node", "edge") and "graph" in path[1:]:
                raise _error(match, "a graph is nested in another; flatten it")
            del path[-1], fields[-1]
        elif stray or closes:
            raise _error(match, f"{shown(stray or closes)} is out of place or cut short; mend it")
    if path:
        raise InputError(
            f"the list {shown(path[-1])} is not closed; if the file is cut short, fetch it again"
        )


def _value(text: str) -> str | int:
    if text[0] == '"':
        return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text[1:-1]) if "&" in text else text[1:-1]
    return int(text) if _INTEGER.fullmatch(text) else text


def _error(match: re.Match[str], message: str) -> InputError:
    line = match.string.count("\n", 0, match.end()) + 1
    return InputError(f"line {line}: {message}")
