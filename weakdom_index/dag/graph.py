"""A graph with keys, and the conversion of users' objects into one."""

import sys
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from os import PathLike
from typing import Any

import numpy as np

from ..errors import InputError
from .adjacency import Digraph
from .arrays import MAX_COUNT, Ints
from .keys import Keys, Numbering, as_integers, number_integers

GraphLike = Any
"""A Graph, a networkx DiGraph, an iterable of pairs or an (m, 2) array."""

_BATCH = 1 << 16


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """Nodes and directed edges, as ``read`` returns them.

    ``nodes`` lists every node, ``edges`` lists each distinct (source, target) pair, and ``description``
    says how a file was read.
    """

    _keys: Keys
    _digraph: Digraph
    description: str = ""
    _cycle_advice: str = ""

    @property
    def nodes(self) -> list[Any]:
        return self._keys.to_list()

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        sources, targets = self._digraph.down.pairs()
        return list(zip(self._keys.take(sources), self._keys.take(targets), strict=True))

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return iter(self.edges)

    def __repr__(self) -> str:
        return f"<Graph of {self._digraph.node_count:,} nodes and {self._digraph.edge_count:,} edges>"


def keys_of(graph: Graph) -> Keys:
    """A function, as is ``digraph_of``, because a member of Graph would be public."""
    return graph._keys  # noqa: SLF001


def digraph_of(graph: Graph) -> Digraph:
    return graph._digraph  # noqa: SLF001


def cycle_advice_of(graph: Graph) -> str:
    """How to read the graph's file so that no cycle is left but self-loops, if the reader found a way."""
    return graph._cycle_advice  # noqa: SLF001


def graph_of_ids(keys: Keys, sources: Ints, targets: Ints, description: str = "") -> Graph:
    if max(len(keys), len(sources)) > MAX_COUNT:
        raise InputError(f"a graph may have at most {MAX_COUNT:,} nodes and as many edges; split it")
    return Graph(keys, Digraph.of_edges(len(keys), sources, targets), description)


class GraphBuilder:
    """Collects nodes and edges in batches, holding each distinct key once."""

    def __init__(self) -> None:
        self._numbering = Numbering()
        self._sources: list[Ints] = [np.empty(0, np.int32)]
        self._targets: list[Ints] = [np.empty(0, np.int32)]

    @property
    def node_count(self) -> int:
        return len(self._numbering)

    def add_nodes(self, nodes: list[Hashable]) -> None:
        self._numbering.add(nodes)

    def add_edges(self, sources: list[Hashable], targets: list[Hashable]) -> None:
        self._sources.append(self._numbering.add(sources))
        self._targets.append(self._numbering.add(targets))

    def add_pairs(self, pairs: Iterable[Any]) -> None:
        stream = iter(pairs)
        while batch := list(islice(stream, _BATCH)):
            self.add_edges(*split_pairs(batch))

    def finish(self, description: str = "") -> Graph:
        keys, final = self._numbering.finish()
        sources, targets = final[np.concatenate(self._sources)], final[np.concatenate(self._targets)]
        return graph_of_ids(keys, sources, targets, description)


def split_pairs(pairs: Iterable[Any]) -> tuple[list[Any], list[Any]]:
    """The sources and the targets of some edges."""
    sources, targets = [], []
    for pair in pairs:
        try:
            if isinstance(pair, str | bytes):
                raise TypeError
            source, target = pair
        except (TypeError, ValueError):
            raise InputError(f"an edge must be a (source, target) pair, not {pair!r}") from None
        sources.append(source)
        targets.append(target)
    return sources, targets


def as_graph(graph: GraphLike) -> Graph:
    if isinstance(graph, Graph):
        return graph
    if isinstance(graph, np.ndarray):
        return _graph_of_array(graph)
    builder = GraphBuilder()
    if _is_instance(graph, "networkx", "Graph"):
        if not graph.is_directed():
            raise InputError("the networkx graph is undirected; pass a DiGraph")
        builder.add_nodes(list(graph))
        builder.add_pairs(graph.edges())
    elif isinstance(graph, str | bytes | PathLike) or _is_instance(graph, "pandas", "DataFrame"):
        raise InputError("a file name or a DataFrame is not yet a graph; pass it through read() first")
    elif isinstance(graph, Iterable) and not isinstance(graph, dict):
        builder.add_pairs(graph)
    else:
        raise InputError(
            f"a {type(graph).__name__} is not a graph; pass a networkx DiGraph, "
            "(source, target) pairs, an (m, 2) array or the result of read()"
        )
    return builder.finish()


def _is_instance(value: object, module: str, name: str) -> bool:
    """Like isinstance, without importing a module that the caller cannot have used."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def _graph_of_array(edges: Any) -> Graph:
    if edges.size and (edges.ndim != 2 or edges.shape[1] != 2):
        raise InputError(f"an array of edges must have the shape (m, 2), not {edges.shape}")
    if edges.size and edges.dtype.kind == "f":
        raise InputError("an array of edges holds floats; convert it with astype(int)")
    values = as_integers(edges.reshape(-1)) if edges.dtype.kind in "iu" else None
    if values is None:
        return as_graph(edges.tolist())
    keys, ids = number_integers(values)
    return graph_of_ids(keys, ids[0::2], ids[1::2])
