"""SQLAlchemy expressions over a stored graph."""

from collections.abc import Iterable
from typing import Any

import sqlalchemy as sa

from ...errors import InputError
from ...index.queries import checked_depth
from ..base.handle import Handle
from ..base.keys import to_json
from ..base.templates import mark
from . import printed
from .constructs import Condition, Listing, Number, Template, Text


class _Call:
    """Collects one expression's arguments, and gives SQL for each with marks in their places."""

    def __init__(self, handle: Handle) -> None:
        self.arguments: list[Any] = []
        self._codec = handle.codec
        self._render = handle.statements.old.render

    def _mark(self, argument: Any) -> str:
        self.arguments.append(argument)
        return mark(str(len(self.arguments) - 1))

    def is_many(self, start: Any) -> bool:
        if isinstance(start, sa.SelectBase | sa.Subquery | sa.CTE | sa.ScalarSelect):
            return True
        if isinstance(start, tuple) and len(self._codec.parts) > 1:
            return all(isinstance(item, tuple) for item in start)
        return (
            isinstance(start, Iterable) and not isinstance(start, str | bytes) and not _is_expression(start)
        )

    def node(self, end: Any) -> str:
        """Of a key, an expression, or for a tuple one of either for each part."""
        types = self._codec.sql_types
        if len(types) > 1 and isinstance(end, sa.Tuple):
            end = tuple(end.clauses)
        parts = (end,) * len(types) if len(types) == 1 or end is None else end
        if not isinstance(parts, tuple) or len(parts) != len(types):
            raise InputError(f"the graph's keys are tuples of ({self._codec.key_type}), but {end!r} is not")
        marks = tuple(self._mark(self._value(part, place)) for place, part in enumerate(parts))
        return self._render("expressions.given", marks)

    def _value(self, part: Any, place: int) -> Any:
        kind = self._codec.sql_types[place]
        if isinstance(part, sa.SelectBase):
            return part.scalar_subquery()
        if not _is_expression(part):
            codec = self._codec.of_part(place)
            return sa.literal(
                None if part is None else codec.decode(codec.encode_for_writing([part]))[0], kind
            )
        if isinstance(part, sa.ColumnClause) and part.table is None and not part.is_literal:
            # Inside our subqueries, a bare name could mean a column of ours.
            raise InputError(f"the column {part.name!r} has no table; take it from a table, alias or model")
        return sa.type_coerce(part, kind) if isinstance(part, sa.BindParameter) else part

    def nodes(self, start: Any) -> str:
        """A query for the column node."""
        if not self.is_many(start):
            return f"SELECT {self.node(start)} AS node"
        if isinstance(start, sa.Subquery | sa.CTE):
            start = sa.select(start)
        if isinstance(start, sa.ScalarSelect):
            start = start.element
        if isinstance(start, sa.SelectBase):
            if len(start.selected_columns) != (width := len(self._codec.parts)):
                wanted = "one column" if width == 1 else f"{width} columns, one for each part of a key"
                raise InputError(f"a SELECT of start nodes must have {wanted}")
            return self._render("expressions.selected", self._mark(start.scalar_subquery()))
        items = list(start)
        if any(map(_holds_expression, items)):
            return " UNION ALL ".join(f"SELECT {self.node(item)} AS node" for item in items)
        texts = self._codec.encode_for_writing(key for key in items if key is not None)
        return self._render("expressions.listed", self._mark(sa.literal(to_json(texts))))

    def limit(self, max_depth: Any) -> str | None:
        if max_depth is None:
            return None
        limit = max_depth if _is_expression(max_depth) else sa.literal(checked_depth(max_depth))
        return f"CAST({self._mark(limit)} AS integer)"


class Expressions:
    """``graph.sql``: pieces for the user's own statements, to run on any engine for the same database.

    As in a recursive CTE, an unknown node reaches only itself, and NULL gives NULL. Where keys are tuples, an
    end is a tuple of keys or columns, and a result has the columns ``node_1``, ``node_2`` and so on.
    """

    def __init__(self, handle: Handle) -> None:
        if handle.codec.key_type is None:
            raise InputError(
                f"the graph {handle.name!r} has no key type yet; add a node, or create it with keys="
            )
        self._handle = handle

    def reaches(self, source: Any, target: Any) -> sa.ColumnElement[bool]:
        """A condition. Each end is a key, a column or any other expression."""
        call = _Call(self._handle)
        fixed = {(True, False): "down", (False, True): "up"}.get((_is_fixed(source), _is_fixed(target)))
        text = self._text("reaches", call.node(source), call.node(target), fixed)
        return Condition(text, *call.arguments).as_comparison(1, len(call.arguments))

    def distance(self, source: Any, target: Any) -> sa.ColumnElement[int]:
        """The fewest edges on a path, or NULL."""
        call = _Call(self._handle)
        return Number(self._text("distance", call.node(source), call.node(target)), *call.arguments)

    def descendants(self, start: Any, *, max_depth: Any = None, include_self: bool = False) -> sa.Select[Any]:
        """A SELECT of one column, ``node``. ``start`` is a key, a column, many keys, or a SELECT of keys."""
        return self._listing("down", start, max_depth, include_self)

    def ancestors(self, start: Any, *, max_depth: Any = None, include_self: bool = False) -> sa.Select[Any]:
        """Like ``descendants``, for the nodes that reach ``start``."""
        return self._listing("up", start, max_depth, include_self)

    def between(self, source: Any, target: Any) -> sa.Select[Any]:
        """A SELECT of the nodes on any path from ``source`` to ``target``."""
        call = _Call(self._handle)
        return self._select(
            call, self._text("nodes", "between", (call.node(source), call.node(target)), False)
        )

    def common_ancestors(self, nodes: Any) -> sa.Select[Any]:
        """A SELECT of the nodes that reach all of ``nodes``, which is what a listing's start may be."""
        call = _Call(self._handle)
        return self._select(call, self._text("nodes", "common_ancestors", (call.nodes(nodes),), True))

    def lowest_common_ancestors(self, nodes: Any) -> sa.Select[Any]:
        call = _Call(self._handle)
        return self._select(call, self._text("nodes", "lowest_common_ancestors", (call.nodes(nodes),), True))

    def roots(self) -> sa.Select[Any]:
        return self._select(_Call(self._handle), self._text("nodes", "roots", (), False))

    def leaves(self) -> sa.Select[Any]:
        return self._select(_Call(self._handle), self._text("nodes", "leaves", (), False))

    def closure(
        self, sources: Any = None, targets: Any = None, depth: bool = False, max_depth: Any = None
    ) -> sa.Select[Any]:
        """A SELECT of ``source``, ``target`` and, if asked, ``depth``: the rows that a closure table would
        have.

        They include each node paired with itself. Either end takes what a listing's start takes, or None for
        all.
        """
        call = _Call(self._handle)
        ends = [None if end is None else call.nodes(end) for end in (sources, targets)]
        fewer_targets = not call.is_many(targets) and (
            call.is_many(sources) or self._handle.definition.lean == "up"
        )
        way = "up" if targets is not None and (sources is None or fewer_targets) else "down"
        text = self._text("closure", way, *ends, bool(depth), call.limit(max_depth))
        return self._select(call, text, ("source", "target"), bool(depth))

    def statements(self, *, max_depth: int | None = None) -> dict[str, str]:
        """Plain SQL for each question, with the parameters ``:source`` and ``:target``."""
        return printed.statements(self._handle, checked_depth(max_depth))

    def _listing(self, way: str, start: Any, max_depth: Any, include_self: bool) -> sa.Select[Any]:
        call = _Call(self._handle)
        many = call.is_many(start)
        starts = call.nodes(start) if many else call.node(start)
        return self._select(
            call, self._text("listing", way, many, starts, bool(include_self), call.limit(max_depth))
        )

    def _text(self, macro: str, *arguments: Any) -> Text:
        handle, attachment = self._handle, self._handle.definition.attachment
        if attachment is None:
            translated, schema = handle.database.schema_map.get(None) == handle.schema, None
        else:
            translated, schema = True, attachment.declared_schema
        name = f"expressions.{macro}"
        sql = handle.statements.old.render(name, False, *arguments)
        by_name = handle.statements.old.render(name, True, *arguments) if handle.database.postgres else None
        return Text(handle.database.engine.dialect.name, sql, translated, schema, by_name)

    def _select(
        self, call: _Call, text: Text, names: tuple[str, ...] = ("node",), depth: bool = False
    ) -> sa.Select[Any]:
        types = self._handle.codec.sql_types
        columns: list[sa.ColumnClause[Any]] = [
            sa.column(name if len(types) == 1 else f"{name}_{place}", kind)
            for name in names
            for place, kind in enumerate(types, 1)
        ]
        columns += [sa.column("depth", sa.Integer)] if depth else []
        return Listing(*Template(text, *call.arguments).table_valued(*columns).c)


def _is_expression(value: object) -> bool:
    return isinstance(value, sa.ClauseElement) or hasattr(value, "__clause_element__")


def _is_fixed(end: object) -> bool:
    """Whether an end is the same for every row."""
    parts = end if isinstance(end, tuple) else [end]
    return all(isinstance(part, sa.BindParameter) or not _is_expression(part) for part in parts)


def _holds_expression(item: object) -> bool:
    return any(map(_is_expression, item if isinstance(item, tuple) else [item]))
