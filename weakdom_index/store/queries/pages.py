"""``restrict`` for SQLAlchemy: fitting the user's SELECT into the race of pages.sql.

The result is the user's own statement with one more condition, which means ``column IN listing``. All else is
decided when that condition is compiled, since only then is the statement around it complete.
"""

# SQLAlchemy has no public way to read the clauses of a SELECT. tests/store/test_restrict.py covers each of
# these.

# ruff: noqa: SLF001

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql import operators
from sqlalchemy.sql.compiler import SQLCompiler

from ..backend import backend_named
from .constructs import Condition, Text, compile_template, text_of
from .page_shapes import depends_on, is_row_by_row, is_sampled, is_text, outside_subqueries

Statement = TypeVar("Statement", bound=sa.Select[Any])

# More rows than any table has. A sum of a few of these still fits in 64 bits.
ALL_ROWS = 2**60
_WANTED_KEYS = "(SELECT * FROM wd_wanted)"


class Restriction(Condition):
    """Its arguments are the race's own, the condition that lists, and a tuple of the key's columns."""

    inherit_cache = True

    def self_group(self, against: Any = None) -> "Restriction":
        """SQLAlchemy would compare it with 1 on SQLite, which then could not use an index for it."""
        return self


def restrict(
    statement: Statement, keys: Sequence[Any], listed: Any, race: Text, arguments: Sequence[Any]
) -> Statement:
    return statement.where(Restriction(race, *arguments, listed, sa.tuple_(*keys)))


@compiles(Restriction)
def _compile_restriction(restriction: Restriction, compiler: SQLCompiler, **options: Any) -> str:
    *starts, listed, keys, _ = restriction.clauses
    race = None
    if (page := _page_of(restriction, compiler)) is not None:
        by_identity, by_value = _tie_breakers(page, list(keys.clauses), compiler.stack[-1]["asfrom_froms"])
        if _can_race(page, starts, compiler):
            race = _race(restriction, page, by_identity, compiler, options)
        _extend_order(page, by_identity + by_value, compiler)
    return f"({race or compiler.process(listed, **options)})"


def _page_of(restriction: Restriction, compiler: SQLCompiler) -> sa.Select[Any] | None:
    """The statement around the condition, if it has an order or a slice and is safe to treat as a page.

    Only the first restriction of a statement does so, since each would need the other's whole listing anyway.
    """
    page = compiler.stack[-1]["selectable"] if compiler.stack else None
    if not isinstance(page, sa.Select) or not (page._order_by_clauses or page._has_row_limiting_clause):
        return None
    first = next((each for each in page._where_criteria if isinstance(each, Restriction)), None)
    return page if first is restriction and is_row_by_row(page) else None


def _can_race(page: sa.Select[Any], starts: Sequence[Any], compiler: SQLCompiler) -> bool:
    around = compiler.stack[-2]["correlate_froms"] if len(compiler.stack) > 1 else set()
    return (
        page._limit_clause is not None
        and not is_sampled(page)
        and not depends_on(page.scalar_subquery(), around)
        and not any(depends_on(start, compiler.stack[-1]["correlate_froms"]) for start in starts)
    )


def _tie_breakers(page: sa.Select[Any], keys: list[Any], own_tables: set[Any]) -> tuple[list[Any], list[Any]]:
    """Terms that make the order total, so that each page agrees with the next on rows that tie.

    The first are the primary keys and the node. A primary key may be missing, and one that is only declared
    may repeat, so the selected columns follow. The race has no need of those: rows that tie without them have
    the same primary key and node, and it lets all such rows through together.
    """
    parts = (part for column in page._all_selected_columns for part in outside_subqueries(column))
    selected = [part for part in parts if isinstance(part, sa.ColumnClause) and part.table in own_tables]
    primary = [column for table in _tables(selected + keys) for column in _primary_key(table)]
    order = page._order_by_clauses
    seen = {getattr(term, "element", term) for term in order}

    def unseen(columns: Iterable[Any]) -> list[Any]:
        found = [each for each in dict.fromkeys(columns) if each not in seen]
        seen.update(found)
        return [each for each in found if own_tables.issuperset(each._from_objects)]

    by_identity = unseen(primary + [key for key in keys if not isinstance(key, sa.BindParameter)])
    # Some types have no order, but each can be cast to text.
    by_value = [sa.cast(column, sa.Text) for column in unseen(selected) if page._has_row_limiting_clause]
    # An index can be read backwards only as a whole.
    last = outside_subqueries(order[-1]) if order else ()
    if any(getattr(part, "modifier", None) is operators.desc_op for part in last):
        by_identity = [column.desc() for column in by_identity]
    return by_identity, by_value


def _extend_order(page: sa.Select[Any], terms: list[Any], compiler: SQLCompiler) -> None:
    """Have the compiler write these terms after the page's own order, which it has yet to reach.

    The statement is the user's and must not be changed, so this one compiler's method is wrapped for one
    call. A subclass of Select would not do: ``subqueryload`` repeats a statement without its class.
    """
    if not terms:
        return
    is_ordered = bool(page._order_by_clauses)
    name = "order_by_clause" if is_ordered else "_row_limit_clause"
    write = getattr(compiler, name)

    def write_with_terms(select: Any, **options: Any) -> str:
        clause: str = write(select, **options)
        if select is not page:
            return clause
        setattr(compiler, name, write)
        more = ", ".join(compiler.process(term, **options) for term in terms)
        return f"{clause}, {more}" if is_ordered else f" ORDER BY {more}{clause}"

    setattr(compiler, name, write_with_terms)


def _tables(columns: Iterable[Any]) -> list[Any]:
    tables = (column.table for column in columns if isinstance(column, sa.ColumnClause))
    return list(dict.fromkeys(table._deannotate() for table in tables if table is not None))


def _primary_key(table: Any) -> list[Any]:
    """Of a table or an alias of one, unless it may be NULL. That of a subquery or a join always may.

    SQLite lets a primary key be NULL, unless it is a lone integer.
    """
    columns = list(table.primary_key) if isinstance(getattr(table, "element", table), sa.Table) else []
    is_lone_integer = len(columns) == 1 and isinstance(columns[0].type, sa.Integer)
    return columns if is_lone_integer or not any(column.nullable for column in columns) else []


def _race(
    restriction: Restriction,
    page: Any,
    tie_breakers: list[Any],
    compiler: SQLCompiler,
    options: dict[str, Any],
) -> str | None:
    """The condition that races, or None if the database could not parse it."""
    *starts, _, key_tuple, text = restriction.clauses
    state: Any = compiler.stack[-1]["compile_state"]
    keys = list(key_tuple.clauses)
    identity = [column for table in _tables(keys) for column in _primary_key(table)]
    names = [f"wd_id_{place}" for place in range(len(identity))]
    names += ["wd_key"] if len(keys) == 1 else [f"wd_key_{place + 1}" for place in range(len(keys))]
    columns = [column.label(name) for column, name in zip(identity + keys, names, strict=True)]
    order = [*page._order_by_clauses, *tie_breakers]
    # An order that is written as text may name a selected column, or give its number.
    by_name = any(is_text(part) for term in order for part in outside_subqueries(term))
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
    fills |= {"columns": ", ".join(names), "wanted": _wanted(page, compiler, options)}
    race = compile_template(text, starts, compiler, options, fills)
    return f"{compiler.process(sa.tuple_(*identity, *keys).self_group(), **options)} IN {race}"


def _wanted(page: Any, compiler: SQLCompiler, options: dict[str, Any]) -> str:
    """The rows of a page and of those before it. A limit that is NULL, or on SQLite negative, is none."""
    limit, offset = (
        "0" if clause is None else f"CAST({compiler.process(clause, **options)} AS bigint)"
        for clause in (page._limit_clause, page._offset_clause)
    )
    skipped = f"coalesce(abs({offset}), 0)"
    return (
        f"CASE WHEN {limit} BETWEEN 0 AND {ALL_ROWS} - {skipped} THEN {limit} + {skipped} ELSE {ALL_ROWS} END"
    )
