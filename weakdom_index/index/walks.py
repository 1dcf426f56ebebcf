"""The answers that an index in memory finds by walking its edges."""

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any

import numpy as np

from ..dag.adjacency import Digraph
from ..dag.arrays import MAX_COUNT, Ints
from ..dag.keys import Keys
from ..dag.keys.columns import item_of
from ..errors import NodeNotFound
from . import walks_cy
from .labels import Packed
from .lookup_cy import Lookup
from .patches.keys import PatchedKeys
from .queries import Listings


class Walks(Lookup, Listings):
    """The half of Index that lists nodes."""

    _keys: Keys
    _digraph: Digraph
    _packed: Packed

    @cached_property
    def _by_position(self) -> Ints:
        return self._packed.by_position()

    def _starts(self, nodes: Any, missing_ok: bool) -> tuple[Ints, list[Any]]:
        """The distinct ids of some nodes, and the keys among them that the graph lacks."""
        if len(nodes) == 1 and (node := self._keys.find(item_of(nodes, 0))) >= 0:
            return np.array([node], np.int32), []
        ids = self._keys.find_all(nodes)
        missing = [item_of(nodes, row) for row in np.flatnonzero(ids < 0).tolist()]
        if missing and not missing_ok:
            raise NodeNotFound(missing[0])
        return np.unique(ids[ids >= 0]), missing

    def _spans_of(self, node: Hashable, upward: bool, max_depth: int | None) -> tuple[int, list[int] | None]:
        """A node's id, and the bounds of its spans if those are the listing."""
        found = -1 if upward or max_depth is not None or self._packed.touched else self._keys.find(node)
        return found, walks_cy.complete_spans(self, found) if found >= 0 else None

    def _list(
        self, nodes: Any, upward: bool, include_self: bool, missing_ok: bool, max_depth: int | None
    ) -> set[Any]:
        if len(nodes) == 1:
            node, bounds = self._spans_of(item_of(nodes, 0), upward, max_depth)
            if bounds is not None:
                ids = walks_cy.spanned(bounds, self._by_position, -1 if include_self else node)
                return set(self._keys.take(ids))
        starts, missing = self._starts(nodes, missing_ok)
        ids = walks_cy.flood(self, upward, starts, _limit(max_depth))
        if include_self:
            found = set(self._keys.take(ids))
            found.update(missing)
            return found
        ids = ids[len(starts) :]
        if len(starts) > 1:
            led_to = walks_cy.reached_from_another(self, upward, starts, _limit(max_depth), False)
            ids = np.concatenate([starts[led_to], ids])
        return set(self._keys.take(ids))

    def _count(self, node: Hashable, upward: bool, missing_ok: bool, max_depth: int | None) -> int:
        if (bounds := self._spans_of(node, upward, max_depth)[1]) is not None:
            return sum(bounds[1::2]) - sum(bounds[::2]) - 1
        starts, _ = self._starts([node], missing_ok)
        return len(walks_cy.flood(self, upward, starts, _limit(max_depth))) - len(starts)

    def _depths(
        self, node: Hashable, upward: bool, missing_ok: bool, max_depth: int | None
    ) -> dict[Any, int]:
        starts, missing = self._starts([node], missing_ok)
        if missing:
            return {node: 0}
        ids, depths = walks_cy.flood(self, upward, starts, _limit(max_depth), True)
        return dict(zip(self._keys.take(ids), depths, strict=True))

    def path(self, source: Hashable, target: Hashable, *, missing_ok: bool = False) -> list[Any] | None:
        """The nodes of a shortest path, both ends included, or None."""
        if not self.reaches(source, target, missing_ok=missing_ok):
            return None
        above, below = self._keys.find(source), self._keys.find(target)
        if above < 0:
            return [source]
        return self._keys.take(np.array(walks_cy.shortest_path(self, above, below), np.int32)) or None

    def _distance(self, source: Hashable, target: Hashable, missing_ok: bool) -> int | None:
        path = self.path(source, target, missing_ok=missing_ok)
        return None if path is None else len(path) - 1

    def _between(self, source: Hashable, target: Hashable, missing_ok: bool) -> set[Any]:
        if not self.reaches(source, target, missing_ok=missing_ok):
            return set()
        above, below = self._keys.find(source), self._keys.find(target)
        return {source} if above < 0 else set(self._keys.take(walks_cy.between(self, above, below)))

    def _common(self, nodes: Any, lowest: bool, missing_ok: bool) -> set[Any]:
        starts, missing = self._starts(nodes, missing_ok)
        if missing:
            return set(missing) if len(starts) == 0 and len(set(missing)) == 1 else set()
        ids, sure = walks_cy.climb(self, starts)
        if not sure:
            # A walk up from each node is linear in the graph, which a search for each pair is not.
            for row in range(len(starts)):
                above = walks_cy.flood(self, True, starts[row : row + 1], MAX_COUNT)
                ids = ids[np.isin(ids, above, assume_unique=True)]
                if len(ids) == 0:
                    break
        if not lowest:
            ids = walks_cy.flood(self, True, ids, MAX_COUNT)
        elif len(ids) > 1:
            ids = ids[~walks_cy.reached_from_another(self, True, ids, MAX_COUNT, True)]
        return set(self._keys.take(ids))

    def _subgraph(
        self, nodes: Any, upward: bool, missing_ok: bool, max_depth: int | None
    ) -> tuple[list[Any], Iterable[tuple[Any, Any]]]:
        starts, missing = self._starts(nodes, missing_ok)
        ids = np.sort(walks_cy.flood(self, upward, starts, _limit(max_depth)))
        edges = (self._digraph.up if upward else self._digraph.down).edges_at(ids)
        if max_depth is not None:
            edges = edges[np.isin(edges[:, 1], ids)]
        sources, targets = map(self._keys.take, edges.T[::-1] if upward else edges.T)
        return self._keys.take(ids) + missing, zip(sources, targets, strict=True)

    def _extremes(self, upward: bool) -> set[Any]:
        start, neighbours = self._digraph.up if upward else self._digraph.down
        degree = np.diff(start)
        single = np.flatnonzero(degree == 1)
        degree[single[neighbours[start[single]] == single]] = 0
        ids = np.flatnonzero(degree == 0).astype(np.int32)
        return set(self._keys.take(self._keys.in_use(ids) if isinstance(self._keys, PatchedKeys) else ids))


def _limit(max_depth: int | None) -> int:
    return MAX_COUNT if max_depth is None else max_depth
