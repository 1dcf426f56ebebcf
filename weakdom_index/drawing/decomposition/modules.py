"""The modular decomposition tree as users walk it."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from ...dag.arrays import Ints
from ...dag.cycles import condense
from ...dag.graph import GraphLike, as_graph, keys_of
from ...dag.keys import Keys
from .tree import KINDS, Tree, decompose


class _KeyedTree:
    def __init__(self, tree: Tree, keys: Keys) -> None:
        self.tree = tree
        self.keys = keys

    @cached_property
    def offset(self) -> Ints:
        return self.tree.offsets(self.tree.plain_sequence())

    @cached_property
    def order(self) -> Ints:
        """The nodes, in a topological order that keeps each module together."""
        leaves = self.tree.node >= 0
        order = np.empty(len(self.keys), np.int32)
        order[self.offset[leaves]] = self.tree.node[leaves]
        return order


class Module:
    """A set of nodes that every other node reaches all of, is reached from all of, or has no path with.

    A Module is a light view of one place in a tree, made when it is asked for.
    """

    __slots__ = ("_id", "_whole")

    def __init__(self, whole: _KeyedTree, module: int) -> None:
        self._whole = whole
        self._id = module

    @property
    def kind(self) -> str:
        """One of "leaf", "series", "parallel" and "prime"."""
        return KINDS[int(self._whole.tree.kind[self._id])]

    @property
    def children(self) -> tuple["Module", ...]:
        """In a topological order: in a series module, each reaches the next."""
        first, end = self._whole.tree.first_child[self._id : self._id + 2].tolist()
        return tuple(Module(self._whole, child) for child in range(first, end))

    @property
    def nodes(self) -> list[Any]:
        """The nodes of each child in turn."""
        whole = self._whole
        first = whole.offset[self._id]
        return whole.keys.take(whole.order[first : first + whole.tree.size[self._id]])

    def walk(self) -> Iterator["Module"]:
        """Yield this module and all below it, parents first, at any depth."""
        stack = [self]
        while stack:
            module = stack.pop()
            yield module
            stack.extend(reversed(module.children))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Module) and self._whole is other._whole and self._id == other._id

    def __hash__(self) -> int:
        return hash((id(self._whole), self._id))

    def __repr__(self) -> str:
        if self.kind == "leaf":
            return f"<leaf Module {self.nodes[0]!r}>"
        return f"<{self.kind} Module of {self._whole.tree.size[self._id]:,} nodes>"


def modular_decomposition(graph: GraphLike) -> Module:
    """The root of a DAG's path-based modular decomposition tree, which is always complete.

    The children of a *series* module form a chain, and no path joins those of a *parallel* one. Any other
    module with children is *prime*. The root of an empty graph is a parallel module with no children.

    Raises CycleError for a cycle.

    >>> root = modular_decomposition([("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")])
    >>> root.kind, [child.nodes for child in root.children]
    ('series', [['a'], ['b', 'c'], ['d']])
    """
    graph = as_graph(graph)
    return Module(_KeyedTree(decompose(condense(graph, "error").dag), keys_of(graph)), 0)
