"""The user's keys, columns and SELECTs as arguments of our SQL."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from ...errors import InputError
from ...index.queries import checked_depth
from ..handle import Handle
from ..model.keys import KeyCodec, to_json
from ..rendering.kinds import KindsSql
from ..rendering.starts import Starts, one_start, selected_starts
from ..rendering.templates import mark


@dataclass(frozen=True)
class JsonKeys:
    """Starts that come as one value, a JSON array of keys."""

    array: sa.ColumnElement[Any]


class Arguments:
    """Collects the arguments of one expression, and gives SQL for each with a mark in its place."""

    def __init__(self, handle: Handle) -> None:
        self.values: list[Any] = []
        self._codec = handle.codec
        self._statements = handle.statements
        self._keys = handle.statements.keys

    def _mark(self, argument: Any) -> str:
        self.values.append(argument)
        return mark(str(len(self.values) - 1))

    def is_many(self, start: Any) -> bool:
        if isinstance(start, sa.SelectBase | sa.Subquery | sa.CTE | sa.ScalarSelect | JsonKeys):
            return True
        if isinstance(start, tuple) and len(self._codec.parts) > 1:
            return all(isinstance(item, tuple) for item in start)
        return isinstance(start, Iterable) and not isinstance(start, str | bytes) and not is_expression(start)

    def parts(self, end: Any) -> tuple[Any, ...]:
        """A key or an expression for each part of a key."""
        width = len(self._codec.parts)
        if width > 1 and isinstance(end, sa.Tuple):
            end = tuple(end.clauses)
        parts = (end,) * width if width == 1 or end is None else end
        if not isinstance(parts, tuple) or len(parts) != width:
            form = "kind, id" if isinstance(self._keys, KindsSql) else self._codec.key_type
            raise InputError(f"the graph's keys are tuples of ({form}), but {end!r} is not")
        return parts

    def node(self, end: Any) -> str:
        """Of a key, an expression, or for a tuple one of either for each part."""
        parts = self.parts(end)
        if isinstance(self._keys, KindsSql) and isinstance(parts[0], str):
            id_ = self._mark(value(parts[1], self._codec.of_kind(parts[0], end)))
            return self._keys.kinds[parts[0]].given([id_])
        values = (value(part, self._codec.of_part(place)) for place, part in enumerate(parts))
        return self._keys.given(list(map(self._mark, values)))

    def starts(self, start: Any) -> Starts:
        if not self.is_many(start):
            return one_start(self.node(start))
        if isinstance(start, JsonKeys):
            return selected_starts(
                self._statements.render("json_keys.nodes", {"array": self._mark(start.array)})
            )
        if isinstance(start, sa.Subquery | sa.CTE):
            start = sa.select(start)
        if isinstance(start, sa.ScalarSelect):
            start = start.element
        if isinstance(start, sa.SelectBase):
            if len(start.selected_columns) != (width := len(self._codec.parts)):
                wanted = "one column" if width == 1 else f"{width} columns, one for each part of a key"
                raise InputError(f"a SELECT of start nodes must have {wanted}")
            return self.selected(self._mark(start.scalar_subquery()))
        items = list(start)
        if any(map(_holds_expression, items)):
            return selected_starts(" UNION ALL ".join(f"SELECT {self.node(item)} AS node" for item in items))
        texts = self._codec.encode_for_writing(key for key in items if key is not None)
        return self.starts(JsonKeys(sa.literal(to_json(texts))))

    def selected(self, select: str) -> Starts:
        """From a SELECT of keys, in parentheses."""
        names = self._keys.names("key")
        return Starts(
            f"wd_keys({', '.join(names)}) AS {select}", self._keys.given([f"wd_keys.{n}" for n in names])
        )

    def limit(self, max_depth: Any) -> str | None:
        if max_depth is None:
            return None
        limit = max_depth if is_expression(max_depth) else sa.literal(checked_depth(max_depth))
        return f"CAST({self._mark(limit)} AS integer)"


def value(part: Any, codec: KeyCodec) -> Any:
    """One part of a key as an expression of SQLAlchemy's."""
    (sql_type,) = codec.sql_types
    if isinstance(part, sa.SelectBase):
        return part.scalar_subquery()
    if not is_expression(part):
        return sa.literal(
            None if part is None else codec.decode(codec.encode_for_writing([part]))[0], sql_type
        )
    if isinstance(part, sa.ColumnClause) and part.table is None and not part.is_literal:
        # Inside our subqueries, a bare name could mean a column of ours.
        raise InputError(f"the column {part.name!r} has no table; take it from a table, alias or model")
    return sa.type_coerce(part, sql_type) if isinstance(part, sa.BindParameter) else part


def is_expression(value: object) -> bool:
    return isinstance(value, sa.ClauseElement) or hasattr(value, "__clause_element__")


def is_fixed(end: object) -> bool:
    """Whether an end is the same for every row."""
    parts = end if isinstance(end, tuple) else [end]
    return all(isinstance(part, sa.BindParameter) or not is_expression(part) for part in parts)


def _holds_expression(item: object) -> bool:
    return any(map(is_expression, item if isinstance(item, tuple) else [item]))
