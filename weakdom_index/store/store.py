"""A database's graphs."""

import threading
import warnings
from collections.abc import Collection, Iterator, Mapping
from typing import Any, Self

from ..dag.graph import GraphLike, as_graph
from ..errors import InputError
from ..progress import Progress, silent
from .attached import triggers
from .attached.request import Link, make_request
from .builds import verification
from .builds.status import Status, read_status
from .catalogue import attaching, catalogue, importing, upgrading
from .connections.database import Database, Target
from .graph import StoredGraph
from .watching import Watcher


class Store:
    """The graphs in one database, by name. Make one with ``connect``."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def __repr__(self) -> str:
        return f"<Store {self._database}>"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connections that we opened. An Engine or Connection of the user's is left as it is."""
        self._database.close()

    def __iter__(self) -> Iterator[str]:
        return iter(catalogue.names(self._database))

    def __contains__(self, name: str) -> bool:
        return catalogue.find(self._database, name) is not None

    def __getitem__(self, name: str) -> StoredGraph:
        """Open a graph. Raises GraphNotFound, or DamagedIndexError if its triggers are gone."""
        handle = catalogue.get(self._database, name)
        with self._database.reading() as connection:
            triggers.check(handle, connection)
        return StoredGraph(handle)

    def create(
        self,
        name: str,
        graph: GraphLike = (),
        *,
        keys: str | None = None,
        replace: bool = False,
        build: Mapping[str, Any] | None = None,
        progress: Progress | None = None,
    ) -> StoredGraph:
        """Copy a graph into our tables, all or nothing. It can be queried at once, and quickly once built.

        ``keys`` is "int", "text" or "uuid", and by default the type of the first node. ``replace`` overwrites
        a graph of that name. ``build``, a dict of build options, stores an index in the same transaction.
        """
        keyed = as_graph(graph)
        return StoredGraph(
            importing.create(self._database, name, keyed, keys, replace, build, progress or silent)
        )

    def attach(
        self,
        name: str,
        table: Any,
        source: Any = None,
        target: Any = None,
        *,
        schema: str | None = None,
        where: Mapping[Any, Any] | None = None,
        keys: str | tuple[str | None, ...] | None = None,
        no_parent: Any = None,
        self_loops: str = "error",
        rows: str | None = None,
        soft_delete: Mapping[Any, Any] | bool | None = None,
        guard_cycles: bool = False,
        exist_ok: bool = False,
    ) -> StoredGraph:
        """Index the edges in a table of the user's, where they are. Triggers keep answers current.

        ``table`` is a name, a SQLAlchemy Table or a model. ``source`` and ``target`` are columns, or tuples
        of columns for keys that are tuples. ``where`` maps columns to a value, or a list of values, that a
        row must have to be an edge. A row declares just a node if its other end is NULL, is ``no_parent``, or
        with ``self_loops="ignore"`` is the same.

        ``rows`` ("edges" or "nodes") and ``soft_delete`` say how edges are removed, where the table does not
        show it. ``guard_cycles`` makes every write that would close a cycle fail. With ``exist_ok``, a graph
        of this name and definition is returned, and repaired if need be.

        For a graph over several tables, give a list of ``Link`` in place of the table and its columns.
        """
        link = Link(
            table,
            source,
            target,
            where=where,
            schema=schema,
            keys=keys,
            no_parent=no_parent,
            self_loops=self_loops,
        )
        schema_map = self._database.schema_map
        if isinstance(table, Link | list | tuple):
            links = [table] if isinstance(table, Link) else table
            if not links or not all(isinstance(each, Link) for each in links):
                raise InputError("several tables must be given as a list of wd.Link(table, source, target)")
            others = (source, target, schema, where, keys, no_parent, rows, soft_delete)
            if self_loops != "error" or any(option is not None for option in others):
                raise InputError(
                    "beside links, attach takes only guard_cycles and exist_ok; give the rest to each"
                )
            requests = [make_request(each, schema_map, guard_cycles) for each in links]
        else:
            requests = [make_request(link, schema_map, guard_cycles, rows, soft_delete)]
        return StoredGraph(attaching.attach(self._database, name, requests, bool(exist_ok)))

    def drop(self, name: str) -> None:
        """Remove a graph and all that was added for it. An attached table keeps its rows."""
        if name in self or not catalogue.remove_leftovers(self._database):
            catalogue.drop(catalogue.get(self._database, name))

    def repair(self, name: str) -> StoredGraph:
        """Fit a graph's triggers and functions to its table as it is now, following renames.

        Answers are then exact, and quick after a build.
        """
        catalogue.remove_leftovers(self._database)
        return StoredGraph(attaching.repair(catalogue.get(self._database, name)))

    def repair_all(self) -> list[str]:
        """Repair the graphs that a migration has affected, and return their names.

        One that is past repair, as when its table is gone, gives a warning, so that the migration can commit.
        """
        if catalogue.remove_leftovers(self._database):
            warnings.warn(
                "weakdom: removed the triggers and functions of a graph that weakdom_graph no longer lists, "
                "and with them any guard against cycles; attach it again",
                stacklevel=2,
            )
        handles = [catalogue.get(self._database, name) for name in self]
        repaired = []
        for handle in list(filter(attaching.is_in_need, handles)):
            try:
                repaired.append(attaching.repair(handle).name)
            except InputError as error:
                warnings.warn(f"weakdom: {error}", stacklevel=2)
        return repaired

    def status(self, name: str) -> Status:
        """The ``status`` of the graph of this name, even if it is too damaged to be opened."""
        return read_status(catalogue.get(self._database, name))

    def verify(self, name: str) -> list[str]:
        """Run ``verify`` on the graph of this name, even if it is too damaged to be opened."""
        return verification.verify(catalogue.get(self._database, name))

    def watch(self, names: Collection[str] | None = None, stop: threading.Event | None = None) -> None:
        """Keep every graph, or those named, caught up until ``stop`` is set.

        It finds new graphs, and outlives a restart of the server and a graph that fails, which it reports to
        the logger "weakdom_index.watch". It rests between catch-ups, so that they take at most a third of
        the time. It is safe to run two, or to kill one at any point.
        """
        Watcher(self._database, names, stop or threading.Event()).run()

    def upgrade(self) -> None:
        """Create our tables, or bring them up to this release's format."""
        upgrading.upgrade(self._database)


def connect(database: Target, *, schema: str | None = None) -> Store:
    """Use a database, given as a URL, a SQLite file name, or a SQLAlchemy Engine or Connection.

    Nothing is opened or created until it is needed. On a Connection, writes join its transaction, which is
    the caller's to commit.

    On PostgreSQL, ``schema`` names the schema for our tables and functions, and it is created if need be. By
    default they go into the first schema of the search path.
    """
    return Store(Database(database, schema))
