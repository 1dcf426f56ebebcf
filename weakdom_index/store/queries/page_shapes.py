"""Which SQLAlchemy statements are known to be safe for the race and the tie-breakers of pages.py.

Anything that is not recognised here is left as the user wrote it, and is answered by listing.
"""

# SQLAlchemy has no public way to read the clauses of a SELECT. tests/store/test_restrict.py covers each of
# these.

# ruff: noqa: SLF001

import re
from collections.abc import Collection, Iterator
from typing import Any

import sqlalchemy as sa
from sqlalchemy.sql import elements, functions, operators, visitors

from .constructs import Template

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
# These give one value for each row, if their parts do.
_SCALAR_ELEMENTS = (
    elements.BindParameter, elements.Null, elements.True_, elements.False_, elements.Label, elements.Grouping,
    elements.OperatorExpression, elements.ClauseList, elements.Case, elements.Cast, elements.TypeClause,
    elements.TypeCoerce, elements.Extract, elements.CollationClause, elements._label_reference,
    elements._textual_label_reference, sa.ScalarSelect, sa.SelectBase, Template,
)  # fmt: skip
_SCALAR_PREFIXES = (
    None,
    operators.neg,
    operators.inv,
    operators.exists,
    operators.is_true,
    operators.is_false,
)
# The last four hold the syntax extensions of SQLAlchemy 2.1.
_OTHER_CLAUSES = (
    "_group_by_clauses", "_having_criteria", "_distinct", "_prefixes", "_suffixes", "_for_update_arg",
    "_post_select_clause", "_pre_columns_clause", "_post_criteria_clause", "_post_body_clause",
)  # fmt: skip
_NAMED_TERM = r'\s*[\w."]+(\s+(ASC|DESC))?(\s+NULLS\s+(FIRST|LAST))?\s*'
_ORDER_OF_NAMES = re.compile(f"{_NAMED_TERM}(,{_NAMED_TERM})*", re.IGNORECASE)


def outside_subqueries(element: Any) -> Iterator[Any]:
    yield element
    if not isinstance(element, sa.ScalarSelect | sa.SelectBase | sa.ColumnClause | Template):
        for child in element.get_children():
            yield from outside_subqueries(child)


def is_text(element: Any) -> bool:
    return isinstance(element, sa.TextClause | elements._textual_label_reference) or (
        isinstance(element, sa.ColumnClause) and element.table is None
    )


def is_row_by_row(statement: sa.Select[Any]) -> bool:
    """Whether each row of the result comes from one row of its tables, and a limit only counts rows."""
    if any(getattr(statement, name, None) not in (None, False, ()) for name in _OTHER_CLAUSES):
        return False
    if any((statement._fetch_clause_options or {}).values()):  # WITH TIES, or PERCENT
        return False
    selected = (part for column in statement._all_selected_columns for part in outside_subqueries(column))
    ordered = (part for term in statement._order_by_clauses for part in outside_subqueries(term))
    return all(_is_scalar(part) or str(part) == "*" for part in selected) and all(
        _is_scalar(part) or (is_text(part) and _ORDER_OF_NAMES.fullmatch(str(part))) for part in ordered
    )


def _is_scalar(part: Any) -> bool:
    if isinstance(part, _SCALAR_ELEMENTS):
        return True
    if isinstance(part, sa.ColumnClause):
        return part.table is not None
    if isinstance(part, sa.UnaryExpression):
        return part.operator in _SCALAR_PREFIXES
    return isinstance(part, sa.Function) and not part.packagenames and part.name.lower() in _SCALAR_FUNCTIONS


def is_sampled(statement: sa.Select[Any]) -> bool:
    """Whether it picks rows by chance, so that the race would find other rows than the page around it."""
    return any(isinstance(part, functions.random | sa.TableSample) for part in visitors.iterate(statement))


def depends_on(element: Any, outside: Collection[Any]) -> bool:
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
