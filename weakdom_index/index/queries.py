"""The query methods that an in-memory index and a stored graph share."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ..dag.keys import as_column
from ..errors import InputError

Step = Literal["dominance", "spans", "search", "changes", "missing"]


@dataclass(frozen=True)
class Explanation:
    """An answer, the ``step`` that decided it, and how many nodes step 3 ``searched``."""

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


class Listings:
    """Descendants and ancestors.

    A node is not its own descendant unless ``include_self``, even on a cycle. An unknown node raises
    NodeNotFound; with ``missing_ok`` it reaches only itself.
    """

    def _list(self, nodes: Any, upward: bool, include_self: bool, missing_ok: bool) -> set[Any]:
        raise NotImplementedError

    def _count(self, node: Hashable, upward: bool, missing_ok: bool) -> int:
        raise NotImplementedError

    def descendants(
        self, node: Hashable, *, include_self: bool = False, missing_ok: bool = False
    ) -> set[Any]:
        """The nodes that ``node`` reaches."""
        return self._list([node], False, include_self, missing_ok)

    def ancestors(self, node: Hashable, *, include_self: bool = False, missing_ok: bool = False) -> set[Any]:
        """The nodes that reach ``node``."""
        return self._list([node], True, include_self, missing_ok)

    def descendants_of_any(
        self, nodes: Iterable[Hashable], *, include_self: bool = False, missing_ok: bool = False
    ) -> set[Any]:
        """The union of the nodes' ``descendants``."""
        return self._list(as_column(nodes, "nodes"), False, include_self, missing_ok)

    def ancestors_of_any(
        self, nodes: Iterable[Hashable], *, include_self: bool = False, missing_ok: bool = False
    ) -> set[Any]:
        """The union of the nodes' ``ancestors``."""
        return self._list(as_column(nodes, "nodes"), True, include_self, missing_ok)

    def count_descendants(
        self, node: Hashable, *, include_self: bool = False, missing_ok: bool = False
    ) -> int:
        """The size of ``descendants``, without making the set."""
        return self._count(node, False, missing_ok) + bool(include_self)

    def count_ancestors(self, node: Hashable, *, include_self: bool = False, missing_ok: bool = False) -> int:
        """The size of ``ancestors``, without making the set."""
        return self._count(node, True, missing_ok) + bool(include_self)
