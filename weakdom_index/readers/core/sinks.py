"""Where readers put what they find: in a graph, or in two lists."""

from abc import ABC, abstractmethod
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from ...dag.arrays import Ints
from ...dag.graph import Graph, GraphBuilder, graph_of_ids
from ...dag.keys import IntegerKeys
from ...errors import InputError
from . import limits
from .keys import Place, to_keys
from .options import option, shown


class Sink(ABC):
    def __init__(self, keys: str | None, reverse: bool) -> None:
        self._kind, self._reverse = keys, reverse

    def add(self, sources: list[Any], targets: list[Any], place: Place) -> None:
        """Take a batch of rows as raw cells. An empty cell is None or the empty string."""
        sources, gaps = to_keys(sources, self._kind, place)
        targets, more_gaps = to_keys(targets, self._kind, place)
        if gaps or more_gaps:
            whole = []
            for row, (source, target) in enumerate(zip(sources, targets, strict=True)):
                whole.append(source is not None and target is not None)
                if (source is None) != (target is None):
                    self._add_node(target if source is None else source, place, row)
            sources, targets = list(compress(sources, whole)), list(compress(targets, whole))
        if self._reverse:
            sources, targets = targets, sources
        self._add_edges(sources, targets)

    @abstractmethod
    def _add_node(self, node: Any, place: Place, row: int) -> None: ...

    @abstractmethod
    def _add_edges(self, sources: list[Any], targets: list[Any]) -> None: ...


class PairSink(Sink):
    def __init__(self, keys: str | None, reverse: bool) -> None:
        super().__init__(keys, reverse)
        self.sources: list[Any] = []
        self.targets: list[Any] = []

    def _add_node(self, node: Any, place: Place, row: int) -> None:
        raise InputError(f"{place(row)}: {shown(node)} is alone, but a pair needs two nodes; add the other")

    def _add_edges(self, sources: list[Any], targets: list[Any]) -> None:
        self.sources += sources
        self.targets += targets


class GraphSink(Sink):
    def __init__(self, keys: str | None, reverse: bool) -> None:
        super().__init__(keys, reverse)
        self._builder = GraphBuilder()
        self._lone: list[Any] = []
        self._lone_rows = 0
        self._last_lone: Any = None
        self._numbered: Graph | None = None
        self._example: tuple[Any, Any] | None = None

    def add_nodes(self, cells: list[Any], place: Place) -> None:
        nodes, gaps = to_keys(cells, self._kind, place)
        if gaps and None in nodes:
            raise InputError(f"{place(nodes.index(None))}: a node has no key; give it one")
        self._builder.add_nodes(nodes)
        limits.check_nodes(self._builder.node_count)

    def set_numbered(self, count: int, sources: Ints, targets: Ints) -> None:
        """Take a whole graph on the nodes 0..count-1."""
        if self._kind == "uuid":
            raise InputError(f"its nodes are numbers, not UUIDs; leave out {option('keys')}")
        if self._reverse:
            sources, targets = targets, sources
        if self._kind == "text":
            names = np.array(list(map(str, range(count))), object)
            self._builder.add_nodes(names.tolist())
            self._add_edges(names[sources].tolist(), names[targets].tolist())
            return
        if len(sources):
            self._example = int(sources[0]), int(targets[0])
        self._numbered = graph_of_ids(IntegerKeys(np.arange(count, dtype=np.int64)), sources, targets)

    def _add_node(self, node: Any, place: Place, row: int) -> None:
        self._lone.append(node)
        self._lone_rows += 1
        self._last_lone = node

    def _add_edges(self, sources: list[Any], targets: list[Any]) -> None:
        if sources and self._example is None:
            self._example = sources[0], targets[0]
        self._builder.add_edges(sources, targets)
        self._builder.add_nodes(self._lone)
        self._lone.clear()
        limits.check_nodes(self._builder.node_count)

    def finish(self, notes: list[str]) -> Graph:
        how = ", ".join([*notes, "reversed"] if self._reverse else notes)
        if self._lone_rows:  # A title or a total that was taken for a node shows here.
            rows = "1 row" if self._lone_rows == 1 else f"{self._lone_rows:,} rows"
            how += f", {rows} with a node alone (last {shown(self._last_lone)})"
        example = "no edges" if self._example is None else "for example {!r} -> {!r}".format(*self._example)
        graph = self._builder.finish() if self._numbered is None else self._numbered
        return replace(graph, description=f"{how}; {example}")
