"""A parser for the DOT language, as https://graphviz.org/doc/info/lang.html defines it.

No library is quick enough: on plain edges, pygraphviz takes 11 times as long and pydot 400 times. pygraphviz
also reads ``a -> 1b`` as an edge to 1, drops a second graph, and has no limit on the edges between groups.
"""

import re
from itertools import chain, pairwise

from ...errors import InputError
from ..core import limits
from ..core.labels import Labelled
from ..core.options import shown

GAP = r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"
_LETTER = r"[^\0-/:-@\[-^`{-\x7f\s]"
_QUOTED = r'"(?:[^"\\]++|\\[\s\S])*+"'
_KEYWORDS = ("node", "edge", "graph", "digraph", "subgraph", "strict")
_BARE = rf"(?![0-9]){_LETTER}++|-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+)(?!{_LETTER}|\.)"
_ID = f"(?:{_QUOTED}|{_BARE})"
_NODE = rf"(?!(?i:{'|'.join(_KEYWORDS)})(?!{_LETTER}))({_ID})"

_TOKEN = re.compile(rf"{GAP}(?:(->|--|[{{}}\[\];,:=+<]|\Z)|({_ID})|(\S++))")
_ATTRIBUTE = re.compile(rf"({_ID})\s*+=\s*+({_ID})")
# Most statements are one node or one edge. Taking those whole is several times as quick as by tokens.
_SIMPLE = re.compile(
    rf"{GAP}{_NODE}(?:\s*+->\s*+{_NODE})?+(?:\s*+\[((?:\s*+{_ID}\s*+=\s*+{_ID}\s*+[,;]?+)*+)\s*+\])?+"
    rf"{GAP}(?:;|(?![-:,=+\[]))"
)
_ESCAPE = re.compile(r"\\([\s\S])")
_ANGLE = re.compile("[<>]")
_END, _NAME = "", "a name"

Spans = list[tuple[int, int]]
"""Stretches of the list of all mentions of nodes."""


class Parser:
    """After ``parse``, ``name`` is the graph's, and ``subgraphs`` holds the names of its subgraphs."""

    def __init__(self, text: str, found: Labelled) -> None:
        self._text, self._found = text, found
        self._start = self._end = 0
        self._kind = self._value = ""
        self._mentions: list[str] = []
        self._spread = 0
        self.name = ""
        self.subgraphs: dict[str, Spans] = {}

    def parse(self) -> None:
        self._advance()
        self._take("strict")
        if self._kind == "graph":
            raise self._error("the graph is undirected; write a digraph, with -> for its edges")
        self._expect("digraph")
        self.name = self._expect(_NAME) if self._kind == _NAME else ""
        self._block(0)
        if self._kind != _END:
            raise self._error("more follows the end of the graph; save each graph in a file of its own")

    def _block(self, depth: int) -> None:
        if depth > limits.NESTING:
            raise self._error(f"subgraphs are nested deeper than the limit of {limits.NESTING}; flatten them")
        self._expect("{")
        while True:
            self._simple_statements()
            if self._take("}"):
                return
            if not self._take(";"):
                self._statement(depth)

    def _simple_statements(self) -> None:
        text, found, mentions, at = self._text, self._found, self._mentions, self._start
        while match := _SIMPLE.match(text, at):
            source, target, attributes = match.groups()
            mentions.append(source := _unquoted(source))
            if target is None:
                found.add_node(source, _resolved(source, _pairs(attributes)) if attributes else {})
            else:
                mentions.append(target := _unquoted(target))
                found.sources.append(source)
                found.targets.append(target)
            at = match.end()
        if at != self._start:
            self._end = at
            self._advance()

    def _statement(self, depth: int) -> None:
        if self._take("graph") or self._take("node") or self._take("edge"):
            self._attributes()
            return
        first = self._expect(_NAME) if self._kind == _NAME else None
        if first is not None and self._take("="):
            self._expect(_NAME)
            return
        ends = [self._nodes(depth, first)]
        while self._take("->"):
            ends.append(self._nodes(depth, self._expect(_NAME) if self._kind == _NAME else None))
        if self._kind == "--":
            raise self._error("the edge is undirected; write it with ->")
        attributes = self._attributes()
        if len(ends) > 1:
            self._join(list(map(self._members, ends)))
        elif first is not None:
            for node in self._members(ends[0]):
                self._found.add_node(node, _resolved(node, attributes))

    def _nodes(self, depth: int, first: str | None) -> Spans:
        """A list of nodes that starts with ``first``, or else a subgraph."""
        start = len(self._mentions)
        if first is None:
            named = self._take("subgraph") and self._kind == _NAME
            spans = self.subgraphs.setdefault(self._expect(_NAME), []) if named else []
            if self._kind == "{" or not named:
                self._block(depth + 1)
                spans.append((start, len(self._mentions)))
            return spans
        while True:
            self._mentions.append(first)
            while self._take(":"):
                self._expect(_NAME)
            if not self._take(","):
                return [(start, len(self._mentions))]
            first = self._expect(_NAME)

    def _members(self, spans: Spans) -> list[str]:
        self._spend(sum(1 + end - start for start, end in spans) - 2)
        return list(dict.fromkeys(chain.from_iterable(self._mentions[start:end] for start, end in spans)))

    def _join(self, ends: list[list[str]]) -> None:
        for sources, targets in pairwise(ends):
            self._spend(len(sources) * len(targets))
            for source in sources:
                self._found.sources += [source] * len(targets)
                self._found.targets += targets
        if not all(ends):  # Nodes beside an empty subgraph have no edge to declare them.
            self._found.nodes += chain.from_iterable(ends)

    def _spend(self, count: int) -> None:
        self._spread += count
        limits.check_spread(self._spread, len(self._text))

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self._take("["):
            while not self._take("]"):
                if not (self._take(",") or self._take(";")):
                    name = self._expect(_NAME)
                    attributes[name] = self._expect(_NAME) if self._take("=") else "true"
        return attributes

    def _take(self, kind: str) -> bool:
        if self._kind != kind:
            return False
        self._advance()
        return True

    def _expect(self, kind: str) -> str:
        if self._kind == _END:
            raise self._error("the graph is not closed; if the file is cut short, fetch it again")
        if self._kind != kind:
            mend = "put quotes around a name like that" if self._mentions else "check that the file is DOT"
            raise self._error(f"{shown(self._value)} is out of place; {mend}")
        parts = [self._value]
        self._advance()
        while kind == _NAME and self._take("+"):
            if self._kind != _NAME:
                raise self._error("a + must join two quoted strings; put quotes around the whole name")
            parts.append(self._value)
            self._advance()
        return "".join(parts)

    def _advance(self) -> None:
        match = _TOKEN.match(self._text, self._end)
        assert match and match.lastindex  # The last alternative takes anything.
        self._start, self._end = match.span(match.lastindex)
        mark, name, stray = match.groups()
        if stray:
            raise self._error(
                f"cannot read {shown(stray)}; put quotes around a name like that, or close them"
            )
        if mark == "<":
            self._kind, self._value = _NAME, self._html()
        elif name is None:
            self._kind = self._value = mark
        else:
            self._kind, self._value = name.lower() if name.lower() in _KEYWORDS else _NAME, _unquoted(name)

    def _html(self) -> str:
        depth = 0
        for angle in _ANGLE.finditer(self._text, self._start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self._end = angle.end()
                return self._text[self._start + 1 : angle.start()]
        raise self._error("a < is not closed; close or remove it")

    def _error(self, message: str) -> InputError:
        line = self._text.count("\n", 0, self._start) + 1
        return InputError(f"line {line}: {message}")


def _unquoted(name: str) -> str:
    if name[0] != '"':
        return name
    if "\\" not in name:
        return name[1:-1]
    return _ESCAPE.sub(lambda match: {'"': '"', "\n": ""}.get(match[1], match[0]), name[1:-1])


def _pairs(attributes: str) -> dict[str, str]:
    return {_unquoted(name): _unquoted(value) for name, value in _ATTRIBUTE.findall(attributes)}


def _resolved(node: str, attributes: dict[str, str]) -> dict[str, str]:
    return attributes | {"label": node} if attributes.get("label") == "\\N" else attributes
