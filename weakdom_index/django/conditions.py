"""The condition that keeps a QuerySet to the nodes that some starts lead to.

It becomes SQL only when Django compiles the query. So a QuerySet stays lazy, may move to another database,
and has by then been given its last filter and its slice.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models.sql import Query

from ..store.handle import Handle
from ..store.model.keys import to_json
from ..store.model.ways import WAYS
from ..store.queries import texts
from ..store.queries.arguments import Arguments
from ..store.rendering.starts import Starts, one_start, selected_starts
from ..store.rendering.statements import Fill
from ..store.rendering.templates import fill_marks, mark
from . import pages
from .database import known_handle
from .pages import Sql
from .starts import Keys


class Question(NamedTuple):
    graph: str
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
        graph, upward, include_self, max_depth = self.question
        handle = known_handle(connection, graph)
        way, shown = WAYS[upward], texts.Shown.of(handle, None)
        starts, given = self._starts(handle, compiler)
        holes = {"starts": given}
        if self._can_race(compiler) and (page := pages.parts(compiler, self)):
            name, fill = "pages.race", texts.race(way, starts, include_self, shown)
            (left, parameters), parts = page
            holes |= parts
        else:
            limit = None if max_depth is None else mark("limit")
            name, fill = "listings.query", texts.listing(way, starts, include_self, limit, shown)
            left, parameters = compiler.compile(self.lhs)
            holes["limit"] = "CAST(%s AS integer)", [max_depth]
        sql, more = _filled(_text(handle, name, fill), holes)
        return f"{left} IN ({sql})", (*parameters, *more)

    def _starts(self, handle: Handle, compiler: Any) -> tuple[Starts, Sql]:
        """The starts with a mark, and what fills it. The text does not depend on the keys or their number."""
        keys, hole = handle.statements.keys, mark("starts")
        if isinstance(self.rhs, Query):
            return Arguments(handle).selected(hole), compiler.compile(self.rhs)
        if not isinstance(self.rhs, Keys):
            return one_start(keys.given([hole])), compiler.compile(self.rhs)
        spelled = [text for text in map(handle.codec.encode, self.rhs.keys) if text is not None]
        if len(spelled) == 1:
            return one_start(keys.unspelled(hole)), ("%s", spelled)
        nodes = handle.statements.render("json_keys.nodes", {"array": hole})
        return selected_starts(nodes), ("%s", [to_json(spelled)])

    def _can_race(self, compiler: Any) -> bool:
        """Only one condition of a query races, since each would need the other's whole listing anyway."""
        if self.question.max_depth is not None or not isinstance(compiler, pages.PageCompiler):
            return False
        is_fixed = isinstance(self.rhs, Keys) or (
            isinstance(self.rhs, Query) and not self.rhs.get_external_cols()
        )
        conditions = (each for each in compiler.query.where.children if isinstance(each, Reached))
        return is_fixed and next(conditions, None) is self


def _text(handle: Handle, name: str, fill: Fill) -> str:
    """On PostgreSQL it asks for the graph by name, so it outlives a graph that is attached again."""
    statements = handle.statements.variant(expected_id="")
    return statements.render(name, fill)


def _filled(text: str, holes: Mapping[str, Sql]) -> Sql:
    template, names = _template(text)
    parameters = [parameter for name in names for parameter in holes[name][1]]
    pieces = [
        piece for name, after in zip(names, template[1:], strict=True) for piece in (holes[name][0], after)
    ]
    return "".join([template[0], *pieces]), parameters


@lru_cache(maxsize=256)
def _template(text: str) -> tuple[Sequence[str], Sequence[str]]:
    """The text between the marks, escaped for Django, and the names of the marks."""
    pieces = fill_marks(text, "\0{}\0".format, lambda part: part.replace("%", "%%")).split("\0")
    return pieces[::2], pieces[1::2]
