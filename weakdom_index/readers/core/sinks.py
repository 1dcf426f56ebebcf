"""Where readers put what they find: in a graph, or in two lists."""

import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import filterfalse
from typing import Any

import numpy as np

from ...dag.arrays import Ints
from ...dag.graph import Graph, digraph_of, graph_of_ids
from ...dag.keys import IntegerKeys, Numbering
from ...errors import InputError
from . import limits
from .edges import EMPTY, Edges, number
from .keys import Place, to_keys
from .options import counted, option, shown


class Sink(ABC):
    def __init__(self, keys: str | None, reverse: bool) -> None:
        self.key_type, self._reverse = keys, reverse

    @abstractmethod
    def add(self, sources: list[Any], targets: list[Any], place: Place) -> None:
        """Take a batch of rows as raw cells. An empty cell is None or the empty string."""


class PairSink(Sink):
    def __init__(self, keys: str | None, reverse: bool) -> None:
        super().__init__(keys, reverse)
        self._sources: list[Any] = []
        self._targets: list[Any] = []

    def add(self, sources: list[Any], targets: list[Any], place: Place) -> None:
        sources, gaps = to_keys(sources, self.key_type, place)
        targets, more_gaps = to_keys(targets, self.key_type, place)
        if gaps or more_gaps:
            for row, (source, target) in enumerate(zip(sources, targets, strict=True)):
                if (source is None) != (target is None):
                    node = shown(target if source is None else source)
                    raise InputError(
                        f"{place(row)}: {node} is alone, but a pair needs two nodes; add the other"
                    )
            sources, targets = ([key for key in keys if key is not None] for keys in (sources, targets))
        self._sources += sources
        self._targets += targets

    def finish(self, notes: list[str]) -> tuple[list[Any], list[Any]]:
        return (self._targets, self._sources) if self._reverse else (self._sources, self._targets)


class GraphSink(Sink):
    """``advise`` is asked how to avoid a cycle, if the graph turns out to have one."""

    def __init__(self, keys: str | None, reverse: bool, ignore_loops: bool) -> None:
        super().__init__(keys, reverse)
        self.advise: Callable[[Edges], str] | None = None
        self._ignore_loops = ignore_loops
        self._numbering = Numbering()
        self._ends: tuple[list[Ints], list[Ints]] = [np.empty(0, np.int32)], [np.empty(0, np.int32)]

    def add(self, sources: list[Any], targets: list[Any], place: Place) -> None:
        for ids, cells in zip(self._ends, (sources, targets), strict=True):
            ids.append(number(self._numbering, *to_keys(cells, self.key_type, place)))
        limits.check_nodes(len(self._numbering))

    def add_edges(self, sources: list[Any], targets: list[Any], place: Place) -> None:
        """Like ``add``, for a format in which every edge has both ends."""
        self.add(sources, targets, place)
        if len(gaps := np.flatnonzero(np.minimum(self._ends[0][-1], self._ends[1][-1]) == EMPTY)):
            raise InputError(
                f"{place(int(gaps[0]))}: an end of the edge is empty; fill it, or remove the edge"
            )

    def add_nodes(self, cells: list[Any], place: Place) -> None:
        nodes, gaps = to_keys(cells, self.key_type, place)
        if gaps and None in nodes:
            raise InputError(f"{place(nodes.index(None))}: a node has no key; give it one")
        self._numbering.add(nodes)
        limits.check_nodes(len(self._numbering))

    def set_numbered(self, count: int, sources: Ints, targets: Ints) -> None:
        """Take a whole graph on the nodes 0..count-1."""
        if self.key_type == "uuid":
            raise InputError(f"its nodes are numbers, not UUIDs; leave out {option('keys')}")
        self.edges = Edges(IntegerKeys(np.arange(count, dtype=np.int64)), (sources, targets))
        if self.key_type == "text":
            self.edges = self.edges.renamed({node: str(node) for node in range(count)})

    @cached_property
    def edges(self) -> Edges:
        """All that was added, before any reversal. Nothing can be added after this is read."""
        sources, targets = map(np.concatenate, self._ends)
        self._ends = [], []
        numbering, self._numbering = self._numbering, Numbering()
        return Edges.numbered(numbering, sources, targets)

    def finish(self, notes: list[str]) -> Graph:
        edges = self.edges
        sources, targets = edges.ends[::-1] if self._reverse else edges.ends
        notes = [*notes, "reversed"] if self._reverse else [*notes]
        if twins := _look_alikes(edges.objects):
            notes.append("{!a} and {!a} look alike but are two nodes".format(*twins))
        kept = edges.whole
        if len(lone := np.flatnonzero((sources == EMPTY) != (targets == EMPTY))):
            # A title or a total that was taken for a node shows here.
            (last,) = edges.keys.take(np.maximum(sources[lone[-1:]], targets[lone[-1:]]))
            notes.append(f"{counted(len(lone), 'row')} with a node alone (last {shown(last)})")
        if self._ignore_loops and (loops := np.count_nonzero(kept & (sources == targets))):
            notes.append(f"{counted(int(loops), 'self-loop')} ignored")
            kept = kept & (sources != targets)
        if not kept.all():
            sources, targets = sources[kept], targets[kept]
        first = edges.keys.take(np.concatenate([sources[:1], targets[:1]]))
        example = "for example {!r} -> {!r}".format(*first) if first else "no edges"
        graph = graph_of_ids(edges.keys, sources, targets, f"{', '.join(notes)}; {example}")
        if self.advise and len(digraph_of(graph).sorted_prefix()) < len(edges.keys):
            return replace(graph, _cycle_advice=self.advise(edges))
        return graph


def _look_alikes(keys: list[Any]) -> tuple[str, str] | None:
    """Two keys that differ only as Unicode's forms do, such as by a no-break space or a separate accent."""
    try:
        wide = list(filterfalse(str.isascii, keys))
    except TypeError:
        return _look_alikes([key for key in keys if isinstance(key, str)])
    odd = [key for key in wide if not unicodedata.is_normalized("NFKC", key)]
    seen = {key: key for key in keys} if odd else {}
    for key in odd:
        if (other := seen.setdefault(unicodedata.normalize("NFKC", key), key)) != key:
            return other[:60], key[:60]
    return None
