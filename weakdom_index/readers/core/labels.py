"""Graphs whose nodes have an id and attributes, of which the option ``label`` makes one the key."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ...errors import InputError
from .keys import Place, numbered
from .options import counted, listed, option, shown
from .sinks import GraphSink


@dataclass
class Labelled:
    """``label`` is the attribute that the caller asked for, and ``usual`` the one to suggest otherwise."""

    label: str | None
    usual: str = "label"
    nodes: list[Any] = field(default_factory=list)
    sources: list[Any] = field(default_factory=list)
    targets: list[Any] = field(default_factory=list)
    labels: dict[Any, Any] = field(default_factory=dict)
    _attributes: dict[str, None] = field(default_factory=dict)

    def add_node(self, node: Any, attributes: dict[str, Any]) -> None:
        self.nodes.append(node)
        if attributes:
            if not attributes.keys() <= self._attributes.keys():
                self._attributes.update(dict.fromkeys(attributes))
            value = attributes.get(self.label or self.usual)
            if isinstance(value, str | int) and value != "" and isinstance(node, str | int):
                self.labels[node] = value

    def deliver(self, sink: GraphSink, place: Place | None = None) -> list[str]:
        """Fill the sink, and say what the keys are."""
        if self.label is None:
            convert: Callable[[list[Any]], list[Any]] = list
            telling = any(label != node for node, label in self.labels.items())
            notes = [f"ids as keys unless {option('label', self.usual)} is given"] if telling else []
        else:
            convert, notes = self._keys, self._check(self.label)
        sink.add_nodes(convert(self.nodes), numbered("node"))
        sink.add_edges(convert(self.sources), convert(self.targets), place or numbered("edge"))
        return notes

    def _keys(self, nodes: list[Any]) -> list[Any]:
        return list(map(self.labels.get, nodes, nodes))

    def _check(self, label: str) -> list[str]:
        if not self.labels and (self.nodes or self.sources):
            others = [name for name in self._attributes if name != label]
            mend = f"{option('label')} takes {listed(others)}" if others else f"leave out {option('label')}"
            raise InputError(f"no node has a {shown(label)}; {mend}")
        try:
            nodes = dict.fromkeys([*self.nodes, *self.sources, *self.targets])
        except TypeError:
            raise InputError("an id is a list or an object; write it as text or an integer") from None
        owners: dict[str, Any] = {}
        for node, key in zip(nodes, self._keys(list(nodes)), strict=True):
            if owners.setdefault(str(key), node) != node:
                raise InputError(
                    f"the nodes {shown(owners[str(key)])} and {shown(node)} would both have the key "
                    f"{shown(key)}; rename one, or choose another {option('label')}"
                )
        bare = len(nodes) - len(self.labels)
        rest = f" (the id for {counted(bare, 'node')} without one)" if bare else ""
        return [f"{shown(label)} as the key{rest}"]
