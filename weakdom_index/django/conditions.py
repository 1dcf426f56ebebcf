"""The condition that keeps a QuerySet to the nodes that some starts lead to.

It becomes SQL only when Django compiles the query. So a QuerySet stays lazy, may move to another database,
and has by then been given its last filter and its slice.
"""

from typing import Any, NamedTuple

from django.db.models.sql import Query

from ..errors import InputError
from ..store.frameworks import Origin, Sql
from . import pages
from .caches import uncached
from .columns import check_holds_keys, own_key
from .database import known_graph
from .declaration import Declaration
from .starts import Keys


class Question(NamedTuple):
    declared: Declaration
    upward: bool
    include_self: bool
    max_depth: int | None


class Reached(pages.Restriction):
    """Its left side is the column that holds a node, and its right side the starts."""

    prepare_rhs = False

    def __init__(self, column: Any, starts: Any, question: Question) -> None:
        super().__init__(column, starts)
        self.question = question

    @property
    def identity(self) -> tuple[Any, ...]:
        return (*super().identity, self.question)

    def as_sql(self, compiler: Any, connection: Any) -> Sql:
        declared, upward, include_self, max_depth = self.question
        check_holds_keys(self.lhs, declared.link.key)
        graph, origin = known_graph(connection, declared.name), self._origin(compiler)
        if self._can_race(compiler) and (page := pages.parts(compiler, self)):
            return uncached(graph.is_on_page(page, origin, upward, include_self))
        return uncached(graph.is_listed(compiler.compile(self.lhs), origin, upward, include_self, max_depth))

    def _origin(self, compiler: Any) -> Origin:
        if isinstance(self.rhs, Keys):
            return Origin(keys=self.rhs.keys)
        # A QuerySet leaves the database that was named for it on its query, for Django's own `__in` to check.
        alias, named = compiler.connection.alias, getattr(self.rhs, "_db", None)
        if named not in (None, alias):
            raise InputError(
                f"the starts are in the database {named!r}, but the query runs on {alias!r}; ask through "
                f"using({named!r}), or pass a list of their keys"
            )
        starts = own_key(self.rhs, key := self.question.declared.link.key)
        check_holds_keys(starts, key)
        sql = compiler.compile(starts)
        return Origin(query=sql) if isinstance(self.rhs, Query) else Origin(expression=sql)

    def _can_race(self, compiler: Any) -> bool:
        """Only one condition of a query races, since each would need the other's whole listing anyway."""
        if self.question.max_depth is not None or not isinstance(compiler, pages.PageCompiler):
            return False
        is_fixed = isinstance(self.rhs, Keys) or (
            isinstance(self.rhs, Query) and not self.rhs.get_external_cols()
        )
        conditions = (each for each in compiler.query.where.children if isinstance(each, Reached))
        return is_fixed and next(conditions, None) is self
