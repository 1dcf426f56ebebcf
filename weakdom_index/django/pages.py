"""Fitting a sliced QuerySet into the race of store/queries/pages.sql, which finds a page at any size."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from django.db.models import BooleanField, Func, Lookup, OrderBy, TextField
from django.db.models.expressions import Col, RawSQL
from django.db.models.functions import Cast, Random
from django.db.models.sql import Query
from django.db.models.sql.where import AND

from ..store.frameworks import IS_LISTED, NODE_COLUMN, Page, Sql, can_nest, id_column, sliced


class Restriction(Lookup):  # type: ignore[misc]
    """A condition that may race. Its left side holds the node."""


class PageCompiler:
    """Compiles its query as a page.

    Only ``as_sql`` does so. Django also makes a compiler just to read a query's order, as for a Prefetch.
    """

    query: Any
    select: Any
    compile: Any
    _is_ordered = False

    def as_sql(self, with_limits: bool = True, with_col_aliases: bool = False) -> Sql:
        if not self._is_ordered:
            self.query, self._is_ordered = self.query.clone(), True
            self.query.order_by = _total_order(self.query)
        rows = super().as_sql(False, with_col_aliases)  # type: ignore[misc]
        return sliced(rows, self.query.low_mark, self.query.high_mark)

    def get_order_by(self) -> list[Any]:
        """The selected columns break the last ties, since the primary key of a view may repeat."""
        parts = _parts(selected for selected, _, _ in (self.select if self._is_ordered else ()))
        terms = [OrderBy(Cast(part, TextField())) for part in parts if isinstance(part, Col)]
        own = [(term, (*self.compile(term), False)) for term in terms]
        return [*super().get_order_by(), *own]  # type: ignore[misc]


@cache
def _page_compiler(base: type) -> type:
    return type("PageCompiler", (PageCompiler, base), {})


class PagedQuery(Query):  # type: ignore[misc]
    """A query that is compiled as a page if it ends up with a slice.

    Its order is made total only then. Any sooner, that would alter ``distinct()`` and ``annotate()``.
    """

    def get_compiler(self, using: Any = None, connection: Any = None, elide_empty: bool = True) -> Any:
        compiler = super().get_compiler(using, connection, elide_empty)
        if not _is_page(self):
            return compiler
        kind: type = type(compiler)
        return _page_compiler(kind)(self, compiler.connection, compiler.using, elide_empty)


def allow_pages(query: Any) -> None:
    """A query of some other library's own class keeps it, and is answered by listing."""
    if type(query) is Query:
        query.__class__ = PagedQuery


def _is_page(query: Any) -> bool:
    """Whether it has a limit, each of its rows comes from one row of its tables, and it stands by itself."""
    if query.high_mark is None or query.where.connector != AND or query.where.negated:
        return False
    if query.distinct or query.group_by is not None or query.combinator or query.select_for_update:
        return False
    if query.extra or query.extra_order_by or "?" in _order(query):
        return False
    # The whole clause would remember its answer, and a Prefetch adds a window to it after this has run.
    if any(getattr(leaf, "contains_over_clause", False) for leaf in query.where.leaves()):
        return False
    if any(isinstance(part, Random) for part in _parts(query.where.leaves())):
        return False
    is_correlated = query.subquery and query.get_external_cols()
    return not is_correlated and all(map(_is_scalar, _parts([*query.annotations.values(), *_order(query)])))


def _parts(terms: Iterable[Any]) -> Iterator[Any]:
    return (part for term in terms if hasattr(term, "flatten") for part in term.flatten())


def _is_scalar(part: Any) -> bool:
    """Whether it is known to give one value for each row, and the same one in the race as around it.

    Raw SQL, a bare Func or a function of the user's could hide an aggregate, a window or a set from Django.
    """
    if type(part) in (RawSQL, Func, Random) or getattr(part, "set_returning", False):
        return False
    is_foreign = isinstance(part, Func) and not type(part).__module__.startswith(("django.", __package__))
    return not is_foreign and not getattr(part, "contains_over_clause", False)


def _order(query: Any) -> tuple[Any, ...]:
    return tuple(query.order_by or (query.get_meta().ordering if query.default_ordering else ()))


def _total_order(query: Any) -> tuple[Any, ...]:
    """Rows that tie follow their primary key and node, so that no row is lost or repeated between pages."""
    order = _order(query)
    # An index can be read backwards only as a whole.
    last = order[-1] if order else ""
    backwards = last.descending if isinstance(last, OrderBy) else isinstance(last, str) and last[:1] == "-"
    nodes = [OrderBy(each.lhs, backwards) for each in query.where.children if isinstance(each, Restriction)]
    return (*order, "-pk" if backwards else "pk", *nodes)


def parts(compiler: Any, condition: Any) -> Page | None:
    """The compiler's query, taken apart for the race.

    ``condition`` is the one that races. Its left side holds the node. The result is None if the database
    could not parse the race.
    """
    page = compiler.query
    rows = page.clone()
    rows.where.children = [each for each in rows.where.children if each is not condition]
    rows.clear_limits()
    rows.clear_select_clause()
    rows.explain_info = None
    identity = enumerate(page.get_meta().pk_fields)
    columns = {id_column(place): rows.resolve_ref(field.attname) for place, field in identity}
    columns[NODE_COLUMN] = condition.lhs
    rows.annotations |= columns
    rows.set_annotation_mask(columns)

    def compiled() -> Sql:
        sql: Sql = rows.get_compiler(connection=compiler.connection).as_sql()
        return sql

    all_rows = compiled()
    if not can_nest(compiler.connection.vendor, all_rows):
        return None
    is_listed = Func(condition.lhs, template=IS_LISTED.format("%(expressions)s"), output_field=BooleanField())
    rows.where.children.append(is_listed)
    listed_rows = compiled()
    rows.clear_ordering(force=True)
    row = compiler.compile(Func(*columns.values(), function=""))
    return Page(row, list(columns), page.high_mark, all_rows, listed_rows, compiled())
