"""SQLAlchemy expressions over a stored graph."""

from collections.abc import Iterable
from typing import Any

import sqlalchemy as sa
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement

from ...errors import InputError
from ..base.handle import Handle
from ..base.statements import fill_marks, mark
from .lookups import to_json


class _Template(FunctionElement[Any]):
    """SQL with marks for its arguments. The text rides as the last clause, so it is in the cache key."""

    name = "weakdom"
    inherit_cache = True

    def __init__(self, dialect: str, sql: str, *arguments: Any) -> None:
        super().__init__(*arguments, sa.literal_column(f"{dialect} {sql}"))


class _Reaches(_Template):
    type = sa.Boolean()
    inherit_cache = True


@compiles(_Template)
def _compile(element: _Template, compiler: SQLCompiler, **options: Any) -> str:
    *arguments, text = element.clauses
    dialect, _, sql = text.name.partition(" ")
    if compiler.dialect.name not in (dialect, "default"):
        raise InputError(
            f"the graph is in a {dialect} database, but the statement is for {compiler.dialect.name}"
        )
    options.pop("asfrom", None)
    rendered = [compiler.process(argument, **options) for argument in arguments]
    return fill_marks(sql, lambda place: rendered[int(place)], compiler.post_process_text)


class Expressions:
    """``graph.sql``: pieces for the user's own statements, to run on any engine for the same database.

    As in a recursive CTE, an unknown node reaches only itself, and NULL gives NULL.
    """

    def __init__(self, handle: Handle) -> None:
        if handle.codec.key_type is None:
            raise InputError(
                f"the graph {handle.name!r} has no key type yet; add a node, or create it with keys="
            )
        self._handle = handle
        self._render = handle.statements.render
        self._dialect = handle.database.engine.dialect.name

    def reaches(self, source: Any, target: Any) -> sa.ColumnElement[bool]:
        """A condition. Each end is a key, a column or any other expression."""
        sql = self._render("reaches.expression", mark("0"), mark("1"))
        return _Reaches(self._dialect, sql, self._end(source), self._end(target)).as_comparison(1, 2)

    def descendants(self, start: Any, *, include_self: bool = False) -> sa.Select[Any]:
        """A SELECT of one column, ``node``. ``start`` is a key, a column, many keys, or a SELECT of keys."""
        return self._listing("down", start, include_self)

    def ancestors(self, start: Any, *, include_self: bool = False) -> sa.Select[Any]:
        """Like ``descendants``, for the nodes that reach ``start``."""
        return self._listing("up", start, include_self)

    def statements(self) -> dict[str, str]:
        """Plain SQL for ``reaches``, ``descendants`` and ``ancestors``, with ``:source`` and ``:target``."""
        if self._dialect == "postgresql":
            kind = {"int": "bigint"}.get(key_type := str(self._handle.codec.key_type), key_type)
            name = self._handle.statements.literal(self._handle.name)
            source, target = f"CAST(:source AS {kind})", f"CAST(:target AS {kind})"
            return {
                "reaches": f"SELECT weakdom_reaches({name}, {source}, {target})",
                "descendants": f"SELECT node FROM weakdom_descendants({name}, {source})",
                "ancestors": f"SELECT node FROM weakdom_ancestors({name}, {target})",
            }
        return {
            "reaches": f"SELECT {self._render('reaches.expression', ':source', ':target')} AS reaches",
            "descendants": self._render("listings.keys", "down", False, ":source", False),
            "ancestors": self._render("listings.keys", "up", False, ":target", False),
        }

    def _listing(self, way: str, start: Any, include_self: bool) -> sa.Select[Any]:
        if isinstance(start, sa.Subquery | sa.CTE):
            start = sa.select(start)
        if isinstance(start, sa.ScalarSelect):
            start = start.element
        argument: Any
        if isinstance(start, sa.SelectBase):
            if len(start.selected_columns) != 1:
                raise InputError("a SELECT of start nodes must have one column")
            many, starts, argument = (
                True,
                mark("0"),
                start.scalar_subquery(),
            )
        elif isinstance(start, Iterable) and not isinstance(start, str | bytes) and not _is_expression(start):
            texts = self._handle.codec.encode_for_writing(key for key in start if key is not None)
            many, starts, argument = (
                True,
                self._render("listings.starts_in_json", mark("0")),
                sa.literal(to_json(texts)),
            )
        else:
            many, starts, argument = False, mark("0"), self._end(start)
        sql = self._render("listings.keys", way, many, starts, bool(include_self))
        rows = _Template(self._dialect, f"({sql})", argument).table_valued(
            sa.column("node", self._handle.codec.sql_type)
        )
        return sa.select(rows.c.node)

    def _end(self, end: Any) -> Any:
        kind = self._handle.codec.sql_type
        if isinstance(end, sa.SelectBase):
            return end.scalar_subquery()
        if not _is_expression(end):
            if end is not None:
                (end,) = self._handle.codec.decode(self._handle.codec.encode_for_writing([end]))
            return sa.literal(end, kind)
        if isinstance(end, sa.ColumnClause) and end.table is None and not end.is_literal:
            # Inside our subqueries, a bare name could mean a column of ours.
            raise InputError(f"the column {end.name!r} has no table; take it from a table, alias or model")
        return sa.type_coerce(end, kind) if isinstance(end, sa.BindParameter) else end


def _is_expression(value: object) -> bool:
    return isinstance(value, sa.ClauseElement) or hasattr(value, "__clause_element__")
