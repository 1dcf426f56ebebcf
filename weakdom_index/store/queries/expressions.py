"""SQLAlchemy expressions over a stored graph."""

from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa

from ...errors import InputError
from ...index.queries import checked_depth
from ..handle import Handle
from ..model.ways import DOWN, UP, Way
from ..rendering.statements import Fill
from . import fills, pages
from .arguments import Arguments, is_expression, is_fixed, value
from .constructs import Condition, Listing, Number, Template
from .fills import Shown
from .pages import Statement


class Expressions:
    """``graph.sql``: pieces for the user's own statements, to run on any engine for the same database.

    As in a recursive CTE, an unknown node reaches only itself, and NULL gives NULL. Where keys are tuples, an
    end is a tuple of keys or columns, and a result has the columns ``node_1``, ``node_2`` and so on.

    Where nodes have kinds, an end is ``(kind, id)``, and a result has the kind as ``node_1`` and the id, as
    text, as ``node_2``. With ``kind=``, it has only the nodes of that kind, as bare ids of their own type in
    ``node``.
    """

    def __init__(self, handle: Handle) -> None:
        if handle.codec.key_type is None:
            raise InputError(
                f"the graph {handle.name!r} has no key type yet; add a node, or create it with keys="
            )
        self._handle = handle

    def reaches(self, source: Any, target: Any) -> sa.ColumnElement[bool]:
        """The condition that a path leads from ``source`` to ``target``. Each is a key or an expression."""
        call = Arguments(self._handle)
        fixed = {(True, False): DOWN, (False, True): UP}.get((is_fixed(source), is_fixed(target)))
        fill: dict[str, Any] = {"source": call.node(source), "target": call.node(target), "fixed": fixed}
        fill["by_row"] = not (is_fixed(source) and is_fixed(target))
        condition = Condition(fills.text(self._handle, "reaches.query", fill), *call.values)
        return condition.as_comparison(1, len(call.values))

    def distance(self, source: Any, target: Any) -> sa.ColumnElement[int]:
        """The fewest edges on a path from ``source`` to ``target``, or NULL if there is no path."""
        call = Arguments(self._handle)
        fill = {"source": call.node(source), "target": call.node(target)}
        return Number(fills.text(self._handle, "distance.query", fill), *call.values)

    def descendants(
        self, start: Any, *, max_depth: Any = None, include_self: bool = False, kind: str | None = None
    ) -> sa.Select[Any]:
        """A SELECT of the nodes that ``start`` reaches, in the column ``node``.

        ``start`` is a key, a column, a list of keys, or a SELECT of keys.
        """
        return self._listing(DOWN, start, max_depth, include_self, kind)

    def ancestors(
        self, start: Any, *, max_depth: Any = None, include_self: bool = False, kind: str | None = None
    ) -> sa.Select[Any]:
        """Like ``descendants``, for the nodes that reach ``start``."""
        return self._listing(UP, start, max_depth, include_self, kind)

    def restrict(
        self,
        statement: Statement,
        column: Any,
        starts: Any,
        upward: bool = False,
        include_self: bool = True,
        *,
        kind: str | None = None,
    ) -> Statement:
        """Keep only those rows of a SELECT whose ``column`` holds a node that one of the ``starts`` reaches.

        With ``upward``, it holds a node that reaches one of them. ``starts`` is what ``descendants`` takes.
        The result has the same columns, entities, limit and offset. It has the same order too, in which rows
        that tie follow their primary key, so that no row is lost or repeated between pages.

        A statement with a limit is quick however many nodes the starts reach. One that groups, is DISTINCT,
        locks rows or calls an aggregate is answered by listing those nodes.
        """
        if not isinstance(statement, sa.Select):
            raise InputError(
                f"restrict takes a select(), not a {type(statement).__name__}; restrict each part"
            )
        call, way = Arguments(self._handle), UP if upward else DOWN
        if self._handle.definition.kinds and isinstance(column, tuple) and isinstance(column[0], str):
            kind, column = column
        if isinstance(starts, Iterator):  # it is read twice
            starts = list(starts)
        codec = self._handle.codec if kind is None else self._handle.codec.of_kind(kind)
        parts = call.parts(column) if kind is None else (column,)
        if not any(map(is_expression, parts)):
            raise InputError(
                f"restrict needs a column of the statement, such as Document.folder_id, not {column!r}"
            )
        keys = [value(part, codec.of_part(place)) for place, part in enumerate(parts)]
        key = keys[0] if len(keys) == 1 else sa.tuple_(*keys)
        listed = key.in_(self._listing(way, starts, None, include_self, kind))
        fill = fills.race(way, call.starts(starts), include_self, Shown.of(self._handle, kind))
        return pages.restrict(
            statement, keys, listed, fills.text(self._handle, "pages.race", fill), call.values
        )

    def between(self, source: Any, target: Any, *, kind: str | None = None) -> sa.Select[Any]:
        """A SELECT of the nodes on any path from ``source`` to ``target``, those two included."""
        call = Arguments(self._handle)
        return self._question(call, "between", kind, source=call.node(source), target=call.node(target))

    def common_ancestors(self, nodes: Any, *, kind: str | None = None) -> sa.Select[Any]:
        """A SELECT of the nodes that reach all of ``nodes``, which may be a list or a SELECT of keys."""
        call = Arguments(self._handle)
        return self._question(call, "common_ancestors", kind, starts=call.starts(nodes))

    def lowest_common_ancestors(self, nodes: Any, *, kind: str | None = None) -> sa.Select[Any]:
        """A SELECT of those common ancestors that have no other below them."""
        call = Arguments(self._handle)
        return self._question(call, "lowest", kind, starts=call.starts(nodes))

    def roots(self, *, kind: str | None = None) -> sa.Select[Any]:
        """A SELECT of the nodes that no edge leads to."""
        return self._question(Arguments(self._handle), "extremes", kind, name="roots")

    def leaves(self, *, kind: str | None = None) -> sa.Select[Any]:
        """A SELECT of the nodes that no edge leads from."""
        return self._question(Arguments(self._handle), "extremes", kind, name="leaves")

    def closure(
        self, sources: Any = None, targets: Any = None, depth: bool = False, max_depth: Any = None
    ) -> sa.Select[Any]:
        """A SELECT of a closure table's rows: ``source``, ``target`` and, if asked, ``depth``.

        They include each node paired with itself. Each end is what ``descendants`` takes as a start, or None
        for all nodes.
        """
        call = Arguments(self._handle)
        ends = {"sources": sources, "targets": targets}
        fill: dict[str, Any] = {name: None if end is None else call.starts(end) for name, end in ends.items()}
        fewer_targets = not call.is_many(targets) and (
            call.is_many(sources) or self._handle.definition.lean == UP
        )
        way = UP if targets is not None and (sources is None or fewer_targets) else DOWN
        fill |= {"way": way, "with_depth": bool(depth), "limit": call.limit(max_depth)}
        columns = _columns(Shown.of(self._handle, None), "source", "target")
        return self._select(
            call, "shown.closure", fill, columns + [sa.column("depth", sa.Integer)] * bool(depth)
        )

    def statements(self, *, max_depth: int | None = None) -> dict[str, str]:
        """Plain SQL for each question, for any client, with the parameters ``:source`` and ``:target``."""
        depth = checked_depth(max_depth)
        return self._handle.backend.printing.statements(self._handle, None if depth is None else str(depth))

    def _listing(self, way: Way, start: Any, max_depth: Any, include_self: bool, kind: str | None) -> Listing:
        call, shown = Arguments(self._handle), Shown.of(self._handle, kind)
        fill = fills.listing(way, call.starts(start), include_self, call.limit(max_depth), shown)
        return self._select(call, "listings.query", fill, _columns(shown, "node"))

    def _question(self, call: Arguments, block: str, kind: str | None, **given: Any) -> Listing:
        shown = Shown.of(self._handle, kind)
        return self._select(
            call, "shown.question", fills.question(block, shown, **given), _columns(shown, "node")
        )

    def _select(self, call: Arguments, name: str, fill: Fill, columns: list[sa.ColumnClause[Any]]) -> Listing:
        template = Template(fills.text(self._handle, name, fill), *call.values)
        return Listing(*template.table_valued(*columns).c)


def _columns(shown: Shown, *names: str) -> list[sa.ColumnClause[Any]]:
    return [
        sa.column(*typed) for name in names for typed in zip(shown.keys.names(name), shown.types, strict=True)
    ]
