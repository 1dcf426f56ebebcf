"""The query methods that an in-memory index and a stored graph share."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from ..dag.arrays import MAX_COUNT
from ..dag.keys import as_column
from ..drawing.options import check_whole
from ..errors import InputError

if TYPE_CHECKING:
    import networkx as nx

Step = Literal["dominance", "spans", "search", "changes", "missing"]


@dataclass(frozen=True)
class Explanation:
    """Whether one node ``reaches`` another, the ``step`` that decided it, and the nodes ``searched``."""

    reaches: bool
    step: Step
    searched: int = 0

    def __bool__(self) -> bool:
        return self.reaches


def paired_columns(sources: Iterable[Hashable], targets: Iterable[Hashable]) -> tuple[Any, Any]:
    left, right = as_column(sources, "sources"), as_column(targets, "targets")
    if len(left) != len(right):
        raise InputError(
            f"there are {len(left)} sources but {len(right)} targets; pass one target for each source"
        )
    return left, right


def same_key(source: object, target: object) -> bool:
    """Equality as a dict sees it, for values such as pandas' NA whose ``==`` gives no bool."""
    equal = source is target or source == target
    return isinstance(equal, bool | np.bool_) and bool(equal)


def checked_depth(max_depth: int | None) -> int | None:
    """A plain int that fits in 32 bits, or None for no limit."""
    if max_depth is None:
        return None
    check_whole("max_depth", max_depth, 0)
    return min(int(max_depth), MAX_COUNT)


class Listings:
    """The questions whose answers are nodes or depths.

    A node is not its own descendant unless ``include_self``, even on a cycle. A depth is the fewest edges
    on any path. An unknown node raises NodeNotFound; with ``missing_ok`` it reaches only itself.

    Each hook gets checked arguments. Its ``nodes`` is a list or an array, in which a node may repeat.
    """

    def _list(
        self, nodes: Any, upward: bool, include_self: bool, missing_ok: bool, max_depth: int | None
    ) -> set[Any]:
        raise NotImplementedError

    def _count(self, node: Hashable, upward: bool, missing_ok: bool, max_depth: int | None) -> int:
        """Without the node itself."""
        raise NotImplementedError

    def _depths(
        self, node: Hashable, upward: bool, missing_ok: bool, max_depth: int | None
    ) -> dict[Any, int]:
        """A new dict, nearest first, so that it opens with the node itself."""
        raise NotImplementedError

    def _distance(self, source: Hashable, target: Hashable, missing_ok: bool) -> int | None:
        raise NotImplementedError

    def _between(self, source: Hashable, target: Hashable, missing_ok: bool) -> set[Any]:
        raise NotImplementedError

    def _common(self, nodes: Any, lowest: bool, missing_ok: bool) -> set[Any]:
        """The common ancestors of at least one node, or just the lowest."""
        raise NotImplementedError

    def _extremes(self, upward: bool) -> set[Any]:
        """The roots if ``upward``, and else the leaves."""
        raise NotImplementedError

    def _subgraph(
        self, nodes: Any, upward: bool, missing_ok: bool, max_depth: int | None
    ) -> tuple[list[Any], Iterable[tuple[Any, Any]]]:
        """The nodes of a listing that includes its starts, and the edges among them."""
        raise NotImplementedError

    def descendants(
        self,
        node: Hashable,
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
    ) -> set[Any]:
        """The nodes that ``node`` reaches, by at most ``max_depth`` edges if that is given."""
        return self._list([node], False, include_self, missing_ok, checked_depth(max_depth))

    def ancestors(
        self,
        node: Hashable,
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
    ) -> set[Any]:
        """The nodes that reach ``node``, by at most ``max_depth`` edges if that is given."""
        return self._list([node], True, include_self, missing_ok, checked_depth(max_depth))

    def descendants_of_any(
        self,
        nodes: Iterable[Hashable],
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
    ) -> set[Any]:
        """The union of the nodes' ``descendants``."""
        return self._list(
            as_column(nodes, "nodes"), False, include_self, missing_ok, checked_depth(max_depth)
        )

    def ancestors_of_any(
        self,
        nodes: Iterable[Hashable],
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
    ) -> set[Any]:
        """The union of the nodes' ``ancestors``."""
        return self._list(as_column(nodes, "nodes"), True, include_self, missing_ok, checked_depth(max_depth))

    def count_descendants(
        self,
        node: Hashable,
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
    ) -> int:
        """The size of ``descendants``, without making the set."""
        return self._count(node, False, missing_ok, checked_depth(max_depth)) + bool(include_self)

    def count_ancestors(
        self,
        node: Hashable,
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
    ) -> int:
        """The size of ``ancestors``, without making the set."""
        return self._count(node, True, missing_ok, checked_depth(max_depth)) + bool(include_self)

    def descendant_depths(
        self,
        node: Hashable,
        max_depth: int | None = None,
        include_self: bool = False,
        *,
        missing_ok: bool = False,
    ) -> dict[Any, int]:
        """The depth of each of the ``descendants``, nearest first. Equal depths come in any order."""
        return _trimmed(self._depths(node, False, missing_ok, checked_depth(max_depth)), include_self)

    def ancestor_depths(
        self,
        node: Hashable,
        max_depth: int | None = None,
        include_self: bool = False,
        *,
        missing_ok: bool = False,
    ) -> dict[Any, int]:
        """The depth of each of the ``ancestors``, nearest first. In a tree, these are the breadcrumbs."""
        return _trimmed(self._depths(node, True, missing_ok, checked_depth(max_depth)), include_self)

    def distance(self, source: Hashable, target: Hashable, *, missing_ok: bool = False) -> int | None:
        """The fewest edges on a path from ``source`` to ``target``, or None if there is no path."""
        return self._distance(source, target, missing_ok)

    def between(self, source: Hashable, target: Hashable, *, missing_ok: bool = False) -> set[Any]:
        """The nodes that ``source`` reaches and that reach ``target``, ends included. Empty with no path."""
        return self._between(source, target, missing_ok)

    def common_ancestors(self, nodes: Iterable[Hashable], *, missing_ok: bool = False) -> set[Any]:
        """The nodes that reach all of ``nodes``. A node counts as its own ancestor. Empty for no nodes."""
        column = as_column(nodes, "nodes")
        return self._common(column, False, missing_ok) if len(column) else set()

    def lowest_common_ancestors(self, nodes: Iterable[Hashable], *, missing_ok: bool = False) -> set[Any]:
        """The ``common_ancestors`` that reach no other, except those on a cycle with them.

        For two commits these are the ones that ``git merge-base --all`` prints.
        """
        column = as_column(nodes, "nodes")
        return self._common(column, True, missing_ok) if len(column) else set()

    def subgraph(
        self,
        starts: Iterable[Hashable],
        upward: bool = False,
        max_depth: int | None = None,
        *,
        missing_ok: bool = False,
    ) -> "nx.DiGraph":
        """A new networkx DiGraph of ``starts``, their descendants, and every edge among those nodes.

        With ``upward`` it has their ancestors instead, and the edges keep their direction. ``max_depth``
        keeps the nodes that lie at most that many edges from a start.
        """
        import networkx as nx  # slow to import, and needed by no other question

        nodes, edges = self._subgraph(
            as_column(starts, "starts"), bool(upward), missing_ok, checked_depth(max_depth)
        )
        if any(node is None for node in nodes):
            raise InputError("networkx cannot hold the node None; give that node another key")
        graph = nx.DiGraph()
        graph.add_nodes_from(nodes)
        graph.add_edges_from(edges)
        return graph

    def roots(self) -> set[Any]:
        """The nodes with no edge from another node."""
        return self._extremes(True)

    def leaves(self) -> set[Any]:
        """The nodes with no edge to another node."""
        return self._extremes(False)


def _trimmed(depths: dict[Any, int], include_self: bool) -> dict[Any, int]:
    if not include_self:
        del depths[next(iter(depths))]
    return depths
