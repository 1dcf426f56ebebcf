"""Fills in the blocks of the store's .sql files, and runs them.

Every block may use:

home      the quoted schema of our tables, whose bare name is ``schema``
sql()     another block, given the names that it needs: ``sql("walks.plain", way=up, start="wd_pair.target")``
quote()   an identifier, literal() a value where no parameter can stand, and truth() a Python condition
down, up  the ways of ways.py, and ``ways`` for both
tuning    the numbers of tuning.py

A graph's blocks may also use:

graph     its Definition, and ``lean`` for the way in which its walks tend to be short
keys      its keys in SQL (spelling.py)
tables    the tables that give it nodes, and ``links`` for those that give it edges (links.py)
links_towards()   those links by which a walk can come to a kind
unindexed the ends, source or target, that some link has no index for
step()    a step of a walk from a node: a ``join``, and the ``node`` that this leads to
turns     the plain walks that a search tries in turn, each a way and the most nodes for it
one_start(), listed_starts(), selected_starts()   a Starts (starts.py), from a node, a JSON array or a query

The function ``names`` in each database's spelling.py adds a few of its own.
"""

from collections.abc import Hashable, Mapping
from functools import cached_property, lru_cache, partial
from itertools import product
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

import sqlalchemy as sa
from sqlalchemy import Connection, CursorResult

from ..backend import Backend, backend_of
from ..model.definition import CYCLE_REFUSED, Definition
from ..model.ways import DOWN, UP, WAYS, Way
from . import tuning
from .kinds import KindsSql
from .links import LinkSql, links_of
from .spelling import quote
from .starts import one_start, selected_starts
from .templates import blocks, fill_marks, finished, template, trimmed

Rows: TypeAlias = "CursorResult[*tuple[Any, ...]]"
Fill = Mapping[str, Hashable]
"""The names that a block needs, besides those that all have."""
NOTHING: Fill = MappingProxyType({})


class Step(NamedTuple):
    join: str
    node: str


class Turn(NamedTuple):
    way: Way
    most: int | None


_EACH = {"way": WAYS, "table": ("weakdom_edge", "weakdom_node")}


class Statement:
    """SQL with marks, for SQLAlchemy and for the bare driver."""

    def __init__(self, sql: str, backend: Backend) -> None:
        self._sql = sql
        self._backend = backend

    @cached_property
    def clause(self) -> sa.TextClause:
        return sa.text(fill_marks(self._sql, " :{} ".format, lambda part: part.replace(":", "\\:")))

    @cached_property
    def bare(self) -> str:
        return self._backend.spelling.for_driver(self._sql)


def statements_for(backend: Backend, schema: str, graph: Definition | None = None) -> "Statements":
    """Shared, since rendering takes milliseconds and a web application may open a graph for each request."""
    return _shared(backend, schema, graph and graph.to_row())


def statements_on(connection: Connection, schema: str = "", graph: Definition | None = None) -> "Statements":
    return statements_for(backend_of(connection), schema, graph)


@lru_cache(maxsize=256)
def _shared(backend: Backend, schema: str, row: tuple[Any, ...] | None) -> "Statements":
    return Statements(backend, schema, None if row is None else Definition.of_row(row))


class Statements:
    """The SQL for one schema and, if it is given, one graph. ``overrides`` replace some usual names."""

    def __init__(
        self, backend: Backend, schema: str, graph: Definition | None = None, **overrides: str
    ) -> None:
        self.backend, self.schema, self._graph = backend, schema, graph
        self._dialect = backend.name
        self.literal = backend.spelling.literal
        self._is_qualified = backend.spelling.qualifier(schema) is not None
        self._names: dict[str, Any] = {
            "schema": schema,
            "home": overrides.get("home") or (quote(schema) if self._is_qualified else "main"),
            "sql": self.include,
            "quote": quote,
            "literal": self.literal,
            "truth": backend.spelling.truth,
            "down": DOWN,
            "up": UP,
            "ways": WAYS,
            "tuning": tuning,
        }
        if graph is not None:
            self._names |= self._names_of(graph, self._names["home"]) | overrides
        self._rendered: dict[Hashable, str] = {}
        self._statements: dict[Hashable, Statement] = {}
        self._variants: dict[Hashable, Statements] = {}

    def _names_of(self, graph: Definition, home: str) -> dict[str, Any]:
        spelling = self.backend.spelling
        self.keys = (
            KindsSql(spelling, graph.kinds)
            if graph.kinds
            else spelling.keys(graph.key_type, graph.parts, graph.attachment is None)
        )
        self.tables = links_of(graph, self.keys, home if self._is_qualified else None)
        self.links = [table for table in self.tables if len(table.ends) > 1]
        unindexed, lean = {end for link in self.links for end in link.unindexed}, Way(graph.lean)
        first_turns = [Turn(lean, tuning.FIRST_TURN), Turn(lean.back, tuning.SECOND_TURN)]
        return {
            "graph": graph,
            "lean": lean,
            "keys": self.keys,
            "tables": self.tables,
            "table_names": list(dict.fromkeys(table.name for table in self.tables)),
            "links": self.links,
            "link": self.links[0],
            "shape": graph.attachment and graph.attachment.shape,
            "unindexed": unindexed,
            "links_towards": self.links_towards,
            "step": partial(spelling.step, self),
            "turns": [*([] if unindexed else first_turns), Turn(lean, None)],
            "one_start": one_start,
            "selected_starts": selected_starts,
            "listed_starts": lambda array: selected_starts(self.include("json_keys.nodes", array=array)),
            "refusal": f"{CYCLE_REFUSED} in {graph.name}",
            **spelling.names(graph, home),
        }

    def links_towards(self, kind: str | None, way: Way) -> list[LinkSql]:
        """Those by which a walk can come to a node of this kind, or all if none is given."""
        if kind is None or self._graph is None:
            return self.links
        useful = self._graph.kinds_that_lead_to(kind, way == UP)
        far_kinds = (link.kinds[way == DOWN] for link in self._graph.attachments)
        return [link for link, far in zip(self.links, far_kinds, strict=True) if far in useful]

    def variant(self, **overrides: str) -> "Statements":
        key = tuple(overrides.items())
        if key not in self._variants:
            self._variants[key] = Statements(self.backend, self.schema, self._graph, **overrides)
        return self._variants[key]

    def include(self, name: str, /, **fill: Any) -> str:
        return trimmed(template(self._dialect, name).render(self._names | fill))

    def render(self, name: str, fill: Fill = NOTHING) -> str:
        key = (name, *fill.items())
        if key not in self._rendered:
            self._rendered[key] = finished(self.include(name, **fill))
        return self._rendered[key]

    def get(self, name: str, fill: Fill = NOTHING) -> Statement:
        key = (name, *fill.items())
        if (statement := self._statements.get(key)) is None:
            statement = self._statements[key] = Statement(self.render(name, fill), self.backend)
        return statement

    def run(self, connection: Connection, name: str, fill: Fill = NOTHING, /, **parameters: Any) -> Rows:
        """``fill`` shapes the statement's text, and ``parameters`` are bound."""
        return connection.execute(self.get(name, fill).clause, parameters)

    def definitions(self, name: str, fill: Fill = NOTHING) -> list[str]:
        """The DDL of one block, or of every whole statement in a file."""
        return [
            self.render(each, {**fill, **dict(zip(block.for_each, values, strict=True))})
            for each, block in blocks(self._dialect).items()
            if name in (each, each.partition(".")[0]) and block.is_statement
            for values in product(*map({**_EACH, **self.backend.spelling.EACH}.__getitem__, block.for_each))
        ]

    def define(self, connection: Connection, name: str, fill: Fill = NOTHING) -> None:
        for statement in self.definitions(name, fill):
            connection.exec_driver_sql(statement, execution_options={"no_parameters": True})
