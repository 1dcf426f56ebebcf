"""A database's graphs, under asyncio."""

import asyncio
import threading
from collections.abc import Callable, Collection, Coroutine, Mapping
from functools import wraps
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, Self

from .. import store as sync
from ..dag.graph import GraphLike, as_graph
from ..progress import Progress
from ..store.watching import POLL_SECONDS, Watcher
from .calls import AsyncTarget, Caller
from .graph import StoredGraph
from .twins import Twin, awaited, refused

Arguments = ParamSpec("Arguments")


def _opening(
    method: Callable[Concatenate[sync.Store, Arguments], sync.StoredGraph],
) -> Callable[Concatenate["Store", Arguments], Coroutine[Any, Any, StoredGraph]]:
    """Like ``awaited``, for a method that returns a graph."""

    @wraps(method)
    async def twin(self: "Store", /, *arguments: Arguments.args, **options: Arguments.kwargs) -> StoredGraph:
        return await self._open(lambda: method(self._inner, *arguments, **options))

    return twin


class Store(Twin[sync.Store]):
    """The graphs in one database, by name. Make one with ``connect``."""

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def _open(self, job: Callable[[], sync.StoredGraph]) -> StoredGraph:
        return StoredGraph(await self._run(job), self._caller)

    async def close(self) -> None:
        """Close the connections that we opened. An engine, connection or session of yours stays as it is."""
        if not self._caller.is_guest:
            await self._run(self._inner.close)

    async def names(self) -> list[str]:
        """The names of the graphs."""
        return await self._run(lambda: list(self._inner))

    async def contains(self, name: str) -> bool:
        """Whether there is a graph of this name."""
        return await self._run(lambda: name in self._inner)

    async def open(self, name: str) -> StoredGraph:
        """Open a graph. Raises GraphNotFound, or DamagedIndexError if its triggers are gone."""
        return await self._open(lambda: self._inner[name])

    async def create(
        self,
        name: str,
        graph: GraphLike = (),
        *,
        keys: str | None = None,
        replace: bool = False,
        build: Mapping[str, Any] | None = None,
        progress: Progress | None = None,
    ) -> StoredGraph:
        """Copy a graph into our tables, all or nothing, as ``weakdom_index.Store.create`` does."""
        keyed = await asyncio.to_thread(as_graph, graph)
        return await self._open(
            lambda: self._inner.create(
                name, keyed, keys=keys, replace=replace, build=build, progress=progress
            )
        )

    async def watch(self, names: Collection[str] | None = None, stop: threading.Event | None = None) -> None:
        """Keep every graph, or those named, caught up until this is cancelled or ``stop`` is set.

        It works as ``weakdom_index.Store.watch`` does.
        """
        stop = stop or threading.Event()
        watcher = await self._run(lambda: Watcher(self._caller.database, names, stop))
        while not stop.is_set():
            await self._run(watcher.step)
            await asyncio.sleep(POLL_SECONDS)

    attach = _opening(sync.Store.attach)
    repair = _opening(sync.Store.repair)
    repair_all = awaited(sync.Store.repair_all)
    drop = awaited(sync.Store.drop)
    status = awaited(sync.Store.status)
    verify = awaited(sync.Store.verify)
    upgrade = awaited(sync.Store.upgrade)

    if not TYPE_CHECKING:
        __getitem__ = refused("await store.open(name)")
        __contains__ = refused("await store.contains(name)")
        __iter__ = refused("await store.names()")


def connect(database: AsyncTarget, *, schema: str | None = None) -> Store:
    """Use a database, given as a URL, a SQLite file name, or an AsyncEngine, AsyncConnection or AsyncSession.

    Nothing is opened until it is needed, so this is not awaited. On a connection or a session, every call
    joins its transaction, which is the caller's to commit. A URL that names no driver gets psycopg or
    aiosqlite.

    On PostgreSQL, ``schema`` names the schema for our tables and functions, and it is created if need be.
    """
    caller = Caller(database, schema)
    return Store(sync.Store(caller.database), caller)
