"""``restrict`` for SQLAlchemy: fitting the user's SELECT into the race of pages.sql.

The result is the user's own statement with one more condition. That condition is compiled from the statement
around it, so a filter or a slice that is added later takes part in the race too.
"""

# SQLAlchemy has no public way to read the clauses of a SELECT. tests/store/test_restrict.py covers each of
# these.

# ruff: noqa: SLF001

from collections.abc import Collection, Iterator, Sequence
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql import operators, visitors
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.elements import _textual_label_reference
from sqlalchemy.sql.functions import FunctionElement

from ..backend import backend_named
from .constructs import Condition, Template, Text, compile_template, text_of

Statement = TypeVar("Statement", bound=sa.Select[Any])

_NO_LIMIT = 2**31 - 1
_WANTED_KEYS = "(SELECT * FROM wd_wanted)"
# Both databases define these to give one value for each row. Any other function could be an aggregate.
_SCALAR_FUNCTIONS = frozenset(
    [
        "abs",
        "char_length",
        "coalesce",
        "concat",
        "date",
        "date_trunc",
        "length",
        "lower",
        "ltrim",
        "nullif",
        "replace",
        "round",
        "rtrim",
        "strftime",
        "substr",
        "substring",
        "to_char",
        "trim",
        "upper",
    ]
)


class Restriction(Condition):
    """Its arguments are the race's own, the condition that lists, and a tuple of the key's columns."""

    inherit_cache = True

    def self_group(self, against: Any = None) -> "Restriction":
        """SQLAlchemy would compare it with 1 on SQLite, which then could not use an index for it."""
        return self


def restrict(
    statement: Statement, keys: Sequence[Any], listed: Any, race: Text, arguments: Sequence[Any]
) -> Statement:
    condition = Restriction(race, *arguments, listed, sa.tuple_(*keys))
    if _is_row_by_row(statement) and (statement._order_by_clauses or statement._has_row_limiting_clause):
        statement = statement.order_by(*_tie_breakers(statement, keys))
    return statement.where(condition)


def _tie_breakers(statement: sa.Select[Any], keys: Sequence[Any]) -> list[Any]:
    """Columns that make the order total, so that each page agrees with the next on rows that tie."""
    order = statement._order_by_clauses
    ordered = [getattr(term, "element", term) for term in order]
    wanted: list[Any] = []
    tables = [*statement.columns_clause_froms, *_tables(keys)]
    for table in {table._deannotate(): None for table in tables}:
        selected = (column for column in statement.selected_columns if table in column._from_objects)
        wanted += _primary_key(table) or [sa.cast(column, sa.Text) for column in selected]
    # An index can be read backwards only as a whole.
    backwards = bool(order) and any(
        getattr(part, "modifier", None) is operators.desc_op for part in _outside_subqueries(order[-1])
    )
    return [column.desc() if backwards else column for column in wanted if column not in set(ordered)]


def _tables(keys: Sequence[Any]) -> list[Any]:
    columns = (key.expression for key in keys)
    return [
        column.table for column in columns if isinstance(column, sa.ColumnClause) and column.table is not None
    ]


def _primary_key(table: Any) -> list[Any]:
    """Of a table or an alias of one. That of a subquery or a join may repeat, or be NULL."""
    return list(table.primary_key) if isinstance(getattr(table, "element", table), sa.Table) else []


def _outside_subqueries(element: Any) -> Iterator[Any]:
    yield element
    if not isinstance(element, sa.ScalarSelect | sa.SelectBase | sa.ColumnClause | Template):
        for child in element.get_children():
            yield from _outside_subqueries(child)


def _is_text(element: Any) -> bool:
    return isinstance(element, sa.TextClause | _textual_label_reference) or (
        isinstance(element, sa.ColumnClause) and element.table is None
    )


def _is_row_by_row(statement: sa.Select[Any]) -> bool:
    """Whether each row of the result comes from one row of its tables, and from no other."""
    if statement._group_by_clauses or statement._having_criteria or statement._distinct:
        return False
    if statement._prefixes or statement._suffixes or statement._for_update_arg is not None:
        return False
    selected = [part for column in statement._all_selected_columns for part in _outside_subqueries(column)]
    ordered = [part for term in statement._order_by_clauses for part in _outside_subqueries(term)]
    return not any(_is_text(part) and str(part) != "*" for part in selected) and not any(
        isinstance(part, sa.Over)
        or (
            isinstance(part, FunctionElement)
            and not isinstance(part, Template)
            and getattr(part, "name", "").lower() not in _SCALAR_FUNCTIONS
        )
        for part in selected + ordered
    )


def _depends_on(element: Any, outside: Collection[Any]) -> bool:
    """Whether an expression could differ from one row of the ``outside`` tables to the next."""
    parts = list(visitors.iterate(element))
    if {
        table for part in parts if isinstance(part, sa.ColumnClause) for table in part._from_objects
    }.isdisjoint(outside):
        return bool(element._from_objects)
    # A SELECT from one table is not correlated, unless it is told to be.
    return bool(element._from_objects) or any(
        part._correlate or part._correlate_except is not None or len(part.get_final_froms()) > 1
        for part in parts
        if isinstance(part, sa.Select)
    )


def _can_race(restriction: Restriction, starts: Sequence[Any], compiler: SQLCompiler) -> bool:
    if not compiler.stack or not isinstance(page := compiler.stack[-1]["selectable"], sa.Select):
        return False
    around = compiler.stack[-2]["correlate_froms"] if len(compiler.stack) > 1 else set()
    return (
        any(condition is restriction for condition in page._where_criteria)
        and page._limit_clause is not None
        and _is_row_by_row(page)
        and not _depends_on(page.scalar_subquery(), around)
        and not any(_depends_on(start, compiler.stack[-1]["correlate_froms"]) for start in starts)
    )


@compiles(Restriction)
def _compile_restriction(restriction: Restriction, compiler: SQLCompiler, **options: Any) -> str:
    *starts, listed, _, _ = restriction.clauses
    race = _race(restriction, compiler, options) if _can_race(restriction, starts, compiler) else None
    return f"({race or compiler.process(listed, **options)})"


def _race(restriction: Restriction, compiler: SQLCompiler, options: dict[str, Any]) -> str | None:
    """The condition that races, or None if the database could not parse it."""
    *starts, _, key_tuple, text = restriction.clauses
    page: Any = compiler.stack[-1]["selectable"]
    state: Any = compiler.stack[-1]["compile_state"]
    keys = list(key_tuple.clauses)
    identity = [column for table in dict.fromkeys(_tables(keys)) for column in _primary_key(table)]
    names = [f"wd_id_{place}" for place in range(len(identity))]
    names += ["wd_key"] if len(keys) == 1 else [f"wd_key_{place + 1}" for place in range(len(keys))]
    columns = [column.label(name) for column, name in zip(identity + keys, names, strict=True)]
    order = page._order_by_clauses
    # An order that is written as text may name a selected column, or give its number.
    by_name = any(_is_text(part) for term in order for part in _outside_subqueries(term))
    rows = (
        sa.select(*(page._raw_columns if by_name else ()), *columns)
        .select_from(*state._get_display_froms())
        .where(*(condition for condition in page._where_criteria if condition is not restriction))
        .correlate(None)
    )
    kept = rows.where(sa.tuple_(*keys).bool_op("IN")(sa.literal_column(_WANTED_KEYS)))
    parts = {
        "all_rows": rows.order_by(*order),
        "listed_rows": kept.order_by(*order),
        "listed_in_no_order": kept,
    }
    fills = {name: compiler.process(part, **options) for name, part in parts.items()}
    if not backend_named(text_of(text).dialect).printing.can_nest(fills["all_rows"]):
        return None
    # A row's primary key tells its node, if every part of that is a column of a table that has one.
    is_told = len(_tables(keys)) == len(keys) and all(map(_primary_key, _tables(keys)))
    matched = identity if is_told else identity + keys
    fills |= {"columns": ", ".join(names), "matched": ", ".join(names[: len(matched)])}
    fills["wanted"] = _wanted(page, compiler, options)
    race = compile_template(text, starts, compiler, options, fills)
    return f"{compiler.process(sa.tuple_(*matched).self_group(), **options)} IN {race}"


def _wanted(page: Any, compiler: SQLCompiler, options: dict[str, Any]) -> str:
    limit, offset = (
        "0" if clause is None else f"CAST({compiler.process(clause, **options)} AS bigint)"
        for clause in (page._limit_clause, page._offset_clause)
    )
    return wanted_rows(limit, offset)


def wanted_rows(limit: str, offset: str) -> str:
    """The rows of a page and of those before it. A limit that is NULL, or on SQLite negative, is none."""
    return f"CASE WHEN {limit} >= 0 THEN {limit} + coalesce(abs({offset}), 0) ELSE {_NO_LIMIT} END"
