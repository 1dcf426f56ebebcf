"""A stored graph's public face."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, Concatenate, ParamSpec, TypeVar

from sqlalchemy import Connection

from ..dag.arrays import Bools
from ..dag.graph import GraphLike, as_graph, split_pairs
from ..dag.keys import as_column, list_of
from ..index.queries import Explanation, Listings, checked_depth, paired_columns
from ..progress import Progress, silent
from .attached import triggers
from .builds import builds, snapshot, verification
from .builds.snapshot import Snapshot
from .builds.status import Status, read_status
from .catalogue import attaching
from .handle import Handle
from .model.keys import PublicType
from .model.ways import WAYS
from .patches import catching_up
from .patches.reading import NeedsBuild
from .queries import lookups
from .queries.expressions import Expressions
from .writes import syncing, writes

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Job = Callable[Concatenate[Handle, Connection, Arguments], Result]


class StoredGraph(Listings):
    """A graph in a database. Get one from a ``Store``.

    It has the query methods of ``Index``. The database answers them, so they always see the latest edges.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    @property
    def name(self) -> str:
        """The name under which the graph is stored."""
        return self._handle.name

    @property
    def keys(self) -> PublicType:
        """The keys' type: "int", "text", "uuid", "bytes" or a tuple of those.

        Where nodes have kinds, it is a dict from each kind to the type of its ids. It is None if the graph
        has never had a node.
        """
        return self._settled().codec.public_type

    @property
    def sql(self) -> Expressions:
        """The same questions as pieces of SQLAlchemy, to put into your own statements."""
        return Expressions(self._settled())

    def __repr__(self) -> str:
        return f"<StoredGraph {self.name!r} in {self._handle.database}>"

    def _settled(self) -> Handle:
        if self._handle.codec.key_type is not None:
            return self._handle
        # Not remembered, as the transaction that gave the graph its first node may yet be rolled back.
        with self._handle.database.reading() as connection:
            return self._handle.current(connection)

    def _write(
        self, job: Job[Arguments, Result], *arguments: Arguments.args, **options: Arguments.kwargs
    ) -> Result:
        with self._handle.database.writing() as connection:
            return job(self._handle, connection, *arguments, **options)

    def build(
        self,
        dimensions: int | None = None,
        effort: str | None = None,
        cycles: str | None = None,
        *,
        seed: int | None = None,
        span_budget: float | None = None,
        time_limit: float | None = None,
        objective: str | None = None,
        fresh: bool = False,
        if_due: bool = False,
        threads: int | None = None,
        progress: Progress | None = None,
    ) -> Status:
        """Compute the index for today's edges, while queries and writes go on.

        The options are those of ``Index.build``, and one that is left out keeps its value from the last
        build. The search begins at that build's coordinates, unless ``fresh``. With ``if_due``, nothing is
        built unless the status has ``rebuild_due``. Raises CycleError, or ConflictError if another build
        overtakes this one; the old index then stays in service.
        """
        changes = {
            "dimensions": dimensions,
            "effort": effort,
            "cycles": cycles,
            "seed": seed,
            "span_budget": span_budget,
            "time_limit": time_limit,
            "objective": objective,
        }
        if if_due:
            with self._handle.database.reading() as connection:
                triggers.check(self._handle.current(connection), connection)
            builds.mark_again(self._handle)
            if not (status := self.status()).rebuild_due:
                return status
        mended = attaching.before_build(self._handle)
        if mended.definition.attachment is not None:
            self._handle = mended
        builds.build(mended, changes, fresh, threads, progress or silent)
        turned = attaching.after_build(mended)
        if self._handle.codec.key_type is not None:
            self._handle = turned
        return self.status()

    def catch_up(self, *, progress: Progress | None = None) -> Status:
        """Bring the index up to date with the least work, while queries and writes go on.

        It changes only the labels that the pending changes have made wrong. Where that cannot serve, or has
        been done so often that a build pays, it builds with the options of the last build, and may raise as
        ``build`` does. With nothing pending it does nothing.
        """
        try:
            catching_up.catch_up(self._handle)
        except NeedsBuild:
            return self.build(progress=progress)
        return self.status()

    def load(self) -> Snapshot:
        """Read the graph as it is now into memory, where queries are far quicker than in the database."""
        return snapshot.load(self._handle)

    def status(self) -> Status:
        """The figures of the index, what has changed since it was built, and anything that is wrong."""
        return read_status(self._handle)

    def verify(self) -> list[str]:
        """Check the triggers, and check the index against the edges. Returns a sentence for each fault."""
        return verification.verify(self._handle)

    def __contains__(self, node: object) -> bool:
        return lookups.contains(self._settled(), node)

    def reaches(self, source: Hashable, target: Hashable, *, missing_ok: bool = False) -> bool:
        """Whether a path leads from ``source`` to ``target``. A node reaches itself."""
        return lookups.reaches(self._settled(), source, target, missing_ok)

    def reaches_many(
        self, sources: Iterable[Hashable], targets: Iterable[Hashable], *, missing_ok: bool = False
    ) -> Bools:
        """Answer ``reaches`` for each pair of a source and a target. One statement takes 50,000 pairs."""
        left, right = map(list_of, paired_columns(sources, targets))
        return lookups.reaches_many(self._settled(), left, right, missing_ok)

    def explain(self, source: Hashable, target: Hashable, *, missing_ok: bool = False) -> Explanation:
        """Answer ``reaches``, and say which step decided: "changes" whenever some are pending."""
        return lookups.explain(self._settled(), source, target, missing_ok)

    def path(self, source: Hashable, target: Hashable, *, missing_ok: bool = False) -> list[Any] | None:
        """The nodes of a shortest path, both ends included, or None."""
        return lookups.path(self._settled(), source, target, missing_ok)

    def descendants(
        self,
        node: Hashable,
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
        kind: str | None = None,
    ) -> set[Any]:
        """The nodes that ``node`` reaches, by at most ``max_depth`` edges if that is given.

        Where nodes have kinds, ``kind`` keeps those of one kind, and gives their bare ids.
        """
        return self._relatives([node], False, max_depth, include_self, missing_ok, kind)

    def ancestors(
        self,
        node: Hashable,
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
        kind: str | None = None,
    ) -> set[Any]:
        """Like ``descendants``, for the nodes that reach ``node``."""
        return self._relatives([node], True, max_depth, include_self, missing_ok, kind)

    def descendants_of_any(
        self,
        nodes: Iterable[Hashable],
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
        kind: str | None = None,
    ) -> set[Any]:
        """The union of the nodes' ``descendants``."""
        return self._relatives(as_column(nodes, "nodes"), False, max_depth, include_self, missing_ok, kind)

    def ancestors_of_any(
        self,
        nodes: Iterable[Hashable],
        *,
        max_depth: int | None = None,
        include_self: bool = False,
        missing_ok: bool = False,
        kind: str | None = None,
    ) -> set[Any]:
        """The union of the nodes' ``ancestors``."""
        return self._relatives(as_column(nodes, "nodes"), True, max_depth, include_self, missing_ok, kind)

    def _relatives(
        self,
        nodes: Any,
        upward: bool,
        max_depth: int | None,
        include_self: bool,
        missing_ok: bool,
        kind: str | None,
    ) -> set[Any]:
        if kind is not None:
            self._handle.codec.of_kind(kind)
        found = self._list(nodes, upward, include_self, missing_ok, checked_depth(max_depth), kind)
        return (
            found if kind is None else {key[1] for key in found if isinstance(key, tuple) and key[0] == kind}
        )

    def _list(
        self,
        nodes: Any,
        upward: bool,
        include_self: bool,
        missing_ok: bool,
        max_depth: int | None,
        kind: str | None = None,
    ) -> set[Any]:
        return lookups.listing(
            self._settled(), list_of(nodes), WAYS[upward], bool(include_self), missing_ok, max_depth, kind
        )

    def _count(self, node: Hashable, upward: bool, missing_ok: bool, max_depth: int | None) -> int:
        return lookups.count(self._settled(), node, WAYS[upward], missing_ok, max_depth)

    def _depths(
        self, node: Hashable, upward: bool, missing_ok: bool, max_depth: int | None
    ) -> dict[Any, int]:
        return lookups.depths(self._settled(), node, WAYS[upward], missing_ok, max_depth)

    def _distance(self, source: Hashable, target: Hashable, missing_ok: bool) -> int | None:
        return lookups.distance(self._settled(), source, target, missing_ok)

    def _between(self, source: Hashable, target: Hashable, missing_ok: bool) -> set[Any]:
        return lookups.between(self._settled(), source, target, missing_ok)

    def _common(self, nodes: Any, lowest: bool, missing_ok: bool) -> set[Any]:
        return lookups.common(self._settled(), list_of(nodes), lowest, missing_ok)

    def _subgraph(
        self, nodes: Any, upward: bool, missing_ok: bool, max_depth: int | None
    ) -> tuple[list[Any], Iterable[tuple[Any, Any]]]:
        return lookups.subgraph(self._settled(), list_of(nodes), WAYS[upward], missing_ok, max_depth)

    def _extremes(self, upward: bool) -> set[Any]:
        return lookups.extremes(self._settled(), "roots" if upward else "leaves")

    def move(self, node: Hashable, parent: Hashable) -> None:
        """Make ``parent`` the node's only parent, or with None make the node a root. All or nothing.

        Raises NodeNotFound for an unknown node, and CycleError as ``add_edges`` does.
        """
        self._write(writes.move, node, parent)

    def add_edges(self, edges: GraphLike) -> int:
        """Add the edges, and any nodes that they bring. Returns how many were new.

        Raises CycleError, and adds none, if they would close a cycle in a graph not built to condense them.
        """
        return self._write(writes.add_edges, *split_pairs(as_graph(edges).edges))

    def remove_edges(self, edges: GraphLike) -> int:
        """Remove those of the edges that exist, and return their number."""
        return self._write(writes.remove_edges, *split_pairs(as_graph(edges).edges))

    def sync(self, graph: GraphLike, *, progress: Progress | None = None) -> tuple[int, int]:
        """Make the edges equal to those of ``graph``, by writing only the differences. All or nothing.

        Returns the numbers of edges added and removed. A graph made by ``Store.create`` also gets exactly the
        nodes of ``graph``. An attached table is written as by ``remove_edges`` and then ``add_edges``. Raises
        CycleError if ``graph`` has a cycle, unless this one was built to condense them.
        """
        return self._write(syncing.sync, as_graph(graph), progress or silent)

    def add_nodes(self, nodes: Iterable[Hashable]) -> int:
        """Add nodes to a graph that was made by ``Store.create``. Returns how many were new."""
        return self._write(writes.add_nodes, list_of(as_column(nodes, "nodes")))

    def remove_nodes(self, nodes: Iterable[Hashable]) -> int:
        """Remove nodes and their edges from a graph made by ``Store.create``. Returns how many existed."""
        return self._write(writes.remove_nodes, list_of(as_column(nodes, "nodes")))


def handle_of(graph: StoredGraph) -> Handle:
    """For the layers of this package that are built on a stored graph."""
    return graph._settled()  # noqa: SLF001
