"""A stored graph and its snapshots, under asyncio."""

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from .. import store as plain
from ..dag.graph import GraphLike, as_graph
from ..index import Index
from ..progress import Progress
from ..store.graph import handle_of
from ..store.model.keys import PublicType
from ..store.queries.expressions import Expressions
from .calls import Caller
from .twins import Twin, awaited, refused

Result = TypeVar("Result")


class StoredGraph(Twin[plain.StoredGraph]):
    """A graph in a database. It has the methods of ``weakdom_index.StoredGraph``, each of them awaited."""

    def __init__(self, inner: plain.StoredGraph, caller: Caller) -> None:
        super().__init__(inner, caller)
        self._last_seen = inner._handle  # noqa: SLF001

    async def _run(self, job: Callable[[], Result]) -> Result:
        def run_and_look() -> Result:
            result = job()
            # A graph gets its key type with its first node, and a property cannot ask the database for it.
            self._last_seen = handle_of(self._inner)
            return result

        return await super()._run(run_and_look)

    @property
    def name(self) -> str:
        return self._inner.name

    @property
    def keys(self) -> PublicType:
        """The keys' type. It is None if the graph had never had a node at the last awaited call."""
        return self._last_seen.codec.public_type

    @property
    def sql(self) -> Expressions:
        """Pieces for your own statements. Making one needs no database, so it is not awaited."""
        return Expressions(self._last_seen)

    async def contains(self, node: object) -> bool:
        """Whether the graph has this node."""
        return await self._run(lambda: node in self._inner)

    async def load(self) -> "Snapshot":
        """An in-memory Index of today's graph, read from the tables and including pending changes."""
        return Snapshot(await self._run(self._inner.load), self._caller)

    async def sync(self, graph: GraphLike, *, progress: Progress | None = None) -> tuple[int, int]:
        """Write only what differs from ``graph``, as ``weakdom_index.StoredGraph.sync`` does."""
        keyed = await asyncio.to_thread(as_graph, graph)
        return await self._run(lambda: self._inner.sync(keyed, progress=progress))

    build = awaited(plain.StoredGraph.build)
    catch_up = awaited(plain.StoredGraph.catch_up)
    status = awaited(plain.StoredGraph.status)
    verify = awaited(plain.StoredGraph.verify)

    reaches = awaited(plain.StoredGraph.reaches)
    reaches_many = awaited(plain.StoredGraph.reaches_many)
    explain = awaited(plain.StoredGraph.explain)
    path = awaited(plain.StoredGraph.path)
    distance = awaited(plain.StoredGraph.distance)
    between = awaited(plain.StoredGraph.between)

    descendants = awaited(plain.StoredGraph.descendants)
    ancestors = awaited(plain.StoredGraph.ancestors)
    descendants_of_any = awaited(plain.StoredGraph.descendants_of_any)
    ancestors_of_any = awaited(plain.StoredGraph.ancestors_of_any)
    count_descendants = awaited(plain.StoredGraph.count_descendants)
    count_ancestors = awaited(plain.StoredGraph.count_ancestors)
    descendant_depths = awaited(plain.StoredGraph.descendant_depths)
    ancestor_depths = awaited(plain.StoredGraph.ancestor_depths)
    common_ancestors = awaited(plain.StoredGraph.common_ancestors)
    lowest_common_ancestors = awaited(plain.StoredGraph.lowest_common_ancestors)
    subgraph = awaited(plain.StoredGraph.subgraph)
    roots = awaited(plain.StoredGraph.roots)
    leaves = awaited(plain.StoredGraph.leaves)

    move = awaited(plain.StoredGraph.move)
    add_edges = awaited(plain.StoredGraph.add_edges)
    remove_edges = awaited(plain.StoredGraph.remove_edges)
    add_nodes = awaited(plain.StoredGraph.add_nodes)
    remove_nodes = awaited(plain.StoredGraph.remove_nodes)

    if not TYPE_CHECKING:
        __contains__ = refused("await graph.contains(node)")


class Snapshot(Index):
    """A stored graph as it was when loaded. Its queries run in memory, so they are not awaited."""

    def __init__(self, inner: plain.Snapshot, caller: Caller) -> None:
        super().__init__(inner._drawing, inner._packed)  # noqa: SLF001
        self._inner = inner
        self._caller = caller

    @property
    def version(self) -> str:
        """An opaque token that changes with every write, catch-up and build."""
        return self._inner.version

    async def is_current(self) -> bool:
        """Whether it is certain that there has been no write, catch-up or build since this was loaded."""
        return await self._caller.run(self._inner.is_current)

    async def refresh(self) -> "Snapshot":
        """This snapshot if it is current, and else a new one."""
        fresh = await self._caller.run(self._inner.refresh)
        return self if fresh is self._inner else Snapshot(fresh, self._caller)
