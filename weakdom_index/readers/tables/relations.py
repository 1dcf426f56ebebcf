"""A column that says what kind of relation each row is."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...dag.adjacency import Digraph
from ...dag.arrays import Ints
from ...dag.column_names import Columns, stem
from ...dag.keys import Numbering
from ...errors import InputError
from ..core.edges import Edges
from ..core.options import SHOWN_ITEMS, listed, option
from .batches import Batch
from .columns import title
from .values import distinct, text_of

_RESERVED = ("_type", ":TYPE", "~label")
"""The names that graph databases keep for the type. They come before those of a user's properties."""
_NAMES = (
    *("relationship", "relationshiptype", "relation", "relationtype", "reltype", "rel", "rela", "predicate"),
    *("pred", "edgetype", "linktype", "dependencytype", "interaction", "kind", "type", "label"),
)


def relation_columns(names: Sequence[str], ends: Columns) -> list[int]:
    """The likeliest such column, and Gephi's Type, which says whether an edge is directed."""
    places = {stem(name): at for at, name in enumerate(names) if at not in ends}
    reserved = [at for at, name in enumerate(names) if name in _RESERVED and at not in ends]
    found = [*reserved, *(places[name] for name in _NAMES if name in places)][:1]
    return list(dict.fromkeys([*found, places["type"]] if "type" in places else found))


class Relations:
    """``chosen`` says that the caller filters on the column, and so knows of it."""

    def __init__(self, names: Sequence[str], column: int, chosen: bool) -> None:
        self.column, self._title, self._chosen = column, title(column, names), chosen
        self._numbering = Numbering()
        self._codes: list[Ints] = [np.empty(0, np.int32)]
        self._types: list[Any] = []

    def watch(self, batch: Batch) -> None:
        cells, present = distinct(batch.column(self.column))
        if not self._chosen and (undirected := present & {"Undirected", "undirected", "UNDIRECTED"}):
            raise InputError(
                f"{batch.place(min(map(cells.index, undirected)))}: the edge is undirected; "
                f"export a directed graph, or filter {self._title} with {option('where')}"
            )
        alike = len(present) == 1
        codes = self._numbering.add(cells[:1] if alike else cells)
        self._codes.append(codes.repeat(len(cells)) if alike else codes)

    def close(self, edges: Edges) -> list[str]:
        """Only the rows that are edges count."""
        keys, final = self._numbering.finish()
        self._codes = [final[np.concatenate(self._codes)]]
        counts = np.bincount(self._codes[0][edges.whole])
        commonest = np.argsort(-counts, kind="stable")[: min(np.count_nonzero(counts), SHOWN_ITEMS)]
        self._types = list(zip(commonest, map(text_of, keys.take(commonest.astype(np.int32))), strict=True))
        if len(self._types) < 2 or self._chosen:
            return []
        return [
            f"{np.count_nonzero(counts):,} relation types in {self._title} "
            f"({listed(name for _, name in self._types)}) all taken unless {option('where')} chooses"
        ]

    def advice(self, edges: Edges) -> str:
        """Which of the commonest types has no cycle by itself, other than self-loops."""
        sources, targets = edges.ends
        loops = sources == targets
        fitting, has_loops = [], False
        for code, name in self._types if len(self._types) > 1 else ():
            rows = edges.whole & (self._codes[0] == code)
            digraph = Digraph.of_edges(len(edges.keys), sources[rows & ~loops], targets[rows & ~loops])
            if digraph.edge_count and len(digraph.sorted_prefix()) == len(edges.keys):
                fitting.append(name)
                has_loops |= bool(np.any(rows & loops))
        if not fitting:
            return ""
        also = f" and {option('self_loops', 'ignore')}" if has_loops else ""
        return (
            f"{self._title} mixes relation types, so take one that has no cycle ({listed(fitting)}) "
            f"with {option('where')}{also}"
        )
