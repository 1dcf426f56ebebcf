"""Graphviz DOT, and what cmake and bazel mean by theirs."""

import re
from itertools import chain, product

from ...errors import InputError
from ..core import limits
from ..core.labels import Labelled
from ..core.options import Options, shown
from ..core.sinks import GraphSink
from ..core.text import Text
from .dot_syntax import GAP, Parser

START = rf'{GAP}(?i:(?:strict\b{GAP})?(?:di)?graph)\b{GAP}(?:[\w.]++|"[^"]*+")?{GAP}\{{'

_CMAKE_LEGEND = re.compile(r"legendNode[0-9]+")
_BAZEL_TARGET = re.compile(r"(?:@[^/\s]*)?//")
_BAZEL_CUT = re.compile(r"\.\.\. ?and [0-9]+ more items")
_DRAWN_OTHERWISE = re.compile(r'dir\s*+=\s*+"?(?:back|both|none)|style\s*+=\s*+"?invis')
# Graphviz knows Big-5 and Latin-1, which Windows-1252 extends.
_CHARSET = re.compile(rb'\bcharset"?\s*+=\s*+"?(?:(big-?5)|l(?:atin-?)?1|iso[-_]?8859-1|iso-ir-100)\b', re.I)


def read(text: Text, options: Options, sink: GraphSink) -> list[str]:
    # An editor that saves a file as UTF-8 leaves its charset as it was, so UTF-8 is tried first.
    if charset := _CHARSET.search(text.stream.head):
        text.fallback = "cp950" if charset[1] else "cp1252"
    document, found = text.whole(), Labelled(options.label)
    parser = Parser(document, found)
    parser.parse()
    notes = ["DOT", "from tail to head"]
    if "clusterLegend" in parser.subgraphs and _drop_legend(found):
        notes.append("without cmake's legend")
    elif drawn := _DRAWN_OTHERWISE.search(document):
        notes.append(f"edges as written whatever {shown(drawn[0].replace(chr(34), ''))} draws")
    if parser.name == "mygraph" and "\\n" in document and _split_targets(found, len(document)):
        notes.append("bazel's merged targets as a node each")
    del parser, document
    return notes + found.deliver(sink, lambda row: f"the edge from {shown(found.sources[row])}")


def _drop_legend(found: Labelled) -> bool:
    legend = set(filter(_CMAKE_LEGEND.fullmatch, found.nodes))
    edges = [edge for edge in zip(found.sources, found.targets, strict=True) if legend.isdisjoint(edge)]
    found.nodes = [node for node in found.nodes if node not in legend]
    found.sources, found.targets = [source for source, _ in edges], [target for _, target in edges]
    for node in legend:
        found.labels.pop(node, None)
    return bool(legend)


def _split_targets(found: Labelled, size: int) -> bool:
    """bazel gives one node to targets that have the same edges, and joins their names with \\n."""
    parts = {node: node.split("\\n") for node in chain(found.nodes, found.sources, found.targets)}
    if all(len(own) == 1 for own in parts.values()) or not all(map(_BAZEL_TARGET.match, parts)):
        return False
    if any(_BAZEL_CUT.search(node) for node in parts):
        raise InputError("bazel has left targets out of a merged node; query again with --nograph:factored")
    edges = [
        (parts[source], parts[target]) for source, target in zip(found.sources, found.targets, strict=True)
    ]
    limits.check_spread(sum(len(sources) * len(targets) for sources, targets in edges), size)
    pairs = [pair for sources, targets in edges for pair in product(sources, targets)]
    found.nodes = list(chain.from_iterable(parts.values()))
    found.sources, found.targets = [source for source, _ in pairs], [target for _, target in pairs]
    return True
