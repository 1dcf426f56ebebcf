"""A graph with keys, and the conversion of users' objects into one."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, replace
from itertools import islice
from os import PathLike
from typing import Any

import numpy as np

from ..errors import InputError
from .adjacency import Digraph
from .arrays import MAX_COUNT, Ints
from .column_names import leads_back, usual_pairs
from .keys import (
    Keys,
    Numbering,
    ObjectKeys,
    Table,
    as_column,
    as_integers,
    as_table,
    list_of,
    number_columns,
    number_integers,
)
from .keys.inputs import briefly, has_columns, is_instance, speaks_arrow

GraphLike = Any
"""A Graph, a networkx DiGraph, an iterable of pairs, an (m, 2) array or a table of two columns."""

_BATCH = 1 << 16


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A directed graph that ``read`` has taken from a file or a table. It cannot be changed.

    Pass it to ``Index.build``, to ``Store.create`` or to any other call that takes edges. Its
    ``description`` says how the file was read, and gives one edge as an example, so that you can check the
    direction. Iterating over the graph gives its edges.
    """

    _keys: Keys
    _digraph: Digraph
    description: str = ""
    _cycle_advice: str = ""

    @property
    def nodes(self) -> list[Any]:
        """A new list of the key of every node, including the nodes that have no edge."""
        return self._keys.to_list()

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """A new list of the edges as (source, target) pairs. An edge that was repeated is listed once."""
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


def renamed(graph: Graph, keys: list[Any]) -> tuple[Graph, Ints]:
    """The graph with a new key for each node, and each node's new id. Nodes that get one key become one."""
    numbering = Numbering()
    provisional = numbering.add(keys)
    distinct, final = numbering.finish()
    ids = final[provisional]
    sources, targets = digraph_of(graph).down.pairs()
    digraph = Digraph.of_edges(len(distinct), ids[sources], ids[targets])
    return replace(graph, _keys=distinct, _digraph=digraph), ids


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
    pair_types: set[type] = {tuple, list}
    for pair in pairs:
        try:
            if type(pair) not in pair_types:
                _check_pair_type(pair)
                pair_types.add(type(pair))
            source, target = pair
        except (TypeError, ValueError):
            raise InputError(f"an edge must be a (source, target) pair, not {briefly(pair)}") from None
        sources.append(source)
        targets.append(target)
    return sources, targets


def _check_pair_type(pair: object) -> None:
    """Text unpacks into letters, a dict into its names, a set in any order, and a column into two sources."""
    if isinstance(pair, str | bytes | bytearray | Mapping | Set) or speaks_arrow(pair) or has_columns(pair):
        raise TypeError


def as_graph(graph: GraphLike) -> Graph:
    if isinstance(graph, Graph):
        return graph
    if isinstance(graph, str | bytes | PathLike):
        raise InputError("a file name is not yet a graph; pass it through read() first")
    builder = GraphBuilder()
    if is_instance(graph, "networkx", "Graph"):
        if not graph.is_directed():
            raise InputError("the networkx graph is undirected; pass a DiGraph")
        builder.add_nodes(list(graph))
        builder.add_pairs(graph.edges())
    elif (table := as_table(graph)) is not None:
        return _graph_of_table(table)
    elif isinstance(graph, np.ndarray) or (hasattr(graph, "__array__") and getattr(graph, "ndim", 1) > 1):
        return _graph_of_array(np.asanyarray(graph))
    elif speaks_arrow(graph):  # a Series whose cells are pairs
        builder.add_pairs(list_of(as_column(graph, "the edges")))
    elif isinstance(graph, Iterable) and not isinstance(graph, dict):
        builder.add_pairs(graph)
    else:
        raise InputError(
            f"a {type(graph).__name__} is not a graph; pass a networkx DiGraph, (source, target) pairs, "
            "an (m, 2) array, a table of two columns or the result of read()"
        )
    return builder.finish()


def _graph_of_array(edges: Any) -> Graph:
    if not edges.size:
        return GraphBuilder().finish()
    if edges.ndim != 2 or edges.shape[1] != 2:
        raise InputError(f"an array of edges must have the shape (m, 2), not {edges.shape}")
    if edges.dtype.kind == "f":
        raise InputError("an array of edges holds floats; convert it with astype(int)")
    has_nulls = type(edges) is not np.ndarray and np.ma.is_masked(edges)
    plain = np.asarray(edges)
    if not has_nulls and plain.dtype.kind in "iu" and (values := as_integers(plain.reshape(-1))) is not None:
        integers, ids = number_integers(values)  # This way, a huge array is not copied.
        return graph_of_ids(integers, ids[0::2], ids[1::2])
    ends = [as_column((edges if has_nulls else plain)[:, at], "the edges") for at in (0, 1)]
    keys, (sources, targets) = number_columns(*ends)
    return _without_null(keys, sources, targets) if has_nulls else graph_of_ids(keys, sources, targets)


def _graph_of_table(table: Table) -> Graph:
    """The rows are taken as pairs. Whatever needs a choice or a conversion is left to ``read``."""
    names = table.names[: len(table.names) - table.index_count]
    if len(names) != 2:
        raise InputError(
            f"a table of edges must have two columns, not {len(names)}; "
            "select the source and the target, or pass the table through read()"
        )
    usual = usual_pairs(table.names)
    if (0, 1) not in usual and (usual or leads_back(*names)):
        raise InputError(
            f"edges lead from the first column to the second, but the names {briefly(table.names)} suggest "
            "otherwise; pass the table through read(), where source= and target= can choose"
        )
    keys, (sources, targets) = number_columns(table.column(0), table.column(1))
    if isinstance(keys, ObjectKeys) and any(isinstance(key, float | np.floating) for key in keys.values):
        raise InputError(
            "a table of edges holds floats; cast them to integers, or pass the table through read(), "
            "which takes whole floats as integers"
        )
    return _without_null(keys, sources, targets)


def _without_null(keys: Keys, sources: Ints, targets: Ints) -> Graph:
    """The key None stands for a null, which is no node. A row that has one only declares its other end."""
    null = keys.find(None)
    if null < 0:
        return graph_of_ids(keys, sources, targets)
    numbering = Numbering()
    provisional = numbering.add([key for key in keys.to_list() if key is not None])
    nodes, final = numbering.finish()
    ids, whole = np.insert(final[provisional], null, -1), (sources != null) & (targets != null)
    return graph_of_ids(nodes, ids[sources[whole]], ids[targets[whole]])
