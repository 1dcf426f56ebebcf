"""Fills in the blocks of the store's .sql files, and runs them.

Every block may use:

home      the quoted schema of our tables
sql()     another block, given the names that it needs: ``sql("walks.plain", way=up, start="wd_pair.target")``
quote()   an identifier, and literal() a value, where no parameter can stand
down, up  the ways of ways.py, and ``ways`` for both

A graph's blocks may also use:

graph     its Definition, and ``lean`` for the way in which its walks tend to be short
keys      its keys in SQL (spelling.py)
tables    the tables that give it nodes, and ``links`` for those that give it edges (links.py)
steps()   a step of a walk from a node: for each, a ``join``, and the ``node`` that this leads to
own       PostgreSQL: the start of the names of its own functions
"""

import hashlib
from collections.abc import Hashable, Mapping
from functools import cached_property, lru_cache, partial
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

import sqlalchemy as sa
from sqlalchemy import Connection, CursorResult

from . import old_statements
from .definition import Definition
from .links import links_of
from .spelling import KeySql, literal, quote
from .templates import blocks, fill_marks, quote_body, template
from .ways import DOWN, UP, WAYS, Way

Rows: TypeAlias = "CursorResult[*tuple[Any, ...]]"
Fill = Mapping[str, Hashable]
"""The names that a block needs, besides those that all have."""
NOTHING: Fill = MappingProxyType({})


class Step(NamedTuple):
    join: str
    node: str


class Statement:
    """SQL with marks, for SQLAlchemy and for the bare driver."""

    def __init__(self, sql: str, postgres: bool) -> None:
        self._sql = sql
        self._postgres = postgres

    @cached_property
    def clause(self) -> sa.TextClause:
        return sa.text(fill_marks(self._sql, " :{} ".format, lambda part: part.replace(":", "\\:")))

    @cached_property
    def bare(self) -> str:
        if self._postgres:
            return fill_marks(self._sql, "%({})s".format, lambda part: part.replace("%", "%%"))
        return fill_marks(self._sql, ":{} ".format)


def statements_for(postgres: bool, schema: str, graph: Definition | None = None) -> "Statements":
    """Shared, since rendering takes milliseconds and a web application may open a graph for each request."""
    return _shared(postgres, schema, graph and graph.to_row())


@lru_cache(maxsize=256)
def _shared(postgres: bool, schema: str, row: tuple[Any, ...] | None) -> "Statements":
    return Statements(postgres, schema, None if row is None else Definition.of_row(row))


class Statements:
    """The SQL for one schema and, if it is given, one graph."""

    def __init__(self, postgres: bool, schema: str, graph: Definition | None = None) -> None:
        self._postgres = postgres
        self._dialect = "postgresql" if postgres else "sqlite"
        self.literal = partial(literal, postgres)
        self.old = old_statements.Statements(postgres, schema, graph)
        home = quote(schema) if postgres else "main"
        self._names: dict[str, Any] = {
            "schema": schema,
            "home": home,
            "sql": self._include,
            "quote": quote,
            "literal": self.literal,
            "down": DOWN,
            "up": UP,
            "ways": WAYS,
            "old": self.old._module,  # noqa: SLF001
        }
        if graph is not None:
            self.keys = KeySql(postgres, graph.key_type, graph.parts, graph.attachment is None)
            tables = links_of(graph, self.keys, home)
            self.links = [table for table in tables if len(table.ends) > 1]
            self._names |= {
                "graph": graph,
                "lean": Way(graph.lean),
                "keys": self.keys,
                "tables": tables,
                "links": self.links,
                "link": self.links[0],
                "shape": graph.attachment and graph.attachment.shape,
                "unindexed": {end for link in self.links for end in link.unindexed},
                "steps": self._steps,
                "own": f"{home}.weakdom_{graph.id}_{hashlib.sha256(graph.name.encode()).hexdigest()[:8]}_",
            }
        self._rendered: dict[Hashable, str] = {}
        self._statements: dict[Hashable, Statement] = {}

    def _include(self, indent: int, name: str, /, **fill: Any) -> str:
        return template(self._dialect, name, indent).render(self._names | fill).strip()

    def _steps(self, way: Way, node: str) -> list[Step]:
        """SQLite takes a step for each link. On PostgreSQL one function takes them all."""
        if self._postgres:
            return [Step(self._include(0, "walks.step", way=way, node=node), self.keys.exact("wd_next.node"))]
        return [
            Step(self._include(8, "walks.step", way=way, node=node, link=link), link.node(way.far))
            for link in self.links
        ]

    def render(self, name: str, fill: Fill = NOTHING) -> str:
        key = (name, *fill.items())
        if key not in self._rendered:
            self._rendered[key] = quote_body(self._include(0, name, **fill))
        return self._rendered[key]

    def get(self, name: str, fill: Fill = NOTHING) -> Statement:
        key = (name, *fill.items())
        if (statement := self._statements.get(key)) is None:
            statement = self._statements[key] = Statement(self.render(name, fill), self._postgres)
        return statement

    def run(self, connection: Connection, name: str, fill: Fill = NOTHING, /, **parameters: Any) -> Rows:
        """``fill`` shapes the statement's text, and ``parameters`` are bound."""
        if name not in blocks(self._dialect):
            return self.old.run(connection, name, *fill.values(), **parameters)
        return connection.execute(self.get(name, fill).clause, parameters)

    def definitions(self, name: str, fill: Fill = NOTHING) -> list[str]:
        """The DDL of one block, or of every block of a file. A block may turn out to be empty."""
        found = []
        for each, block in blocks(self._dialect).items():
            if name in (each, each.partition(".")[0]):
                fills = [{**fill, "way": way} for way in WAYS] if block.for_each_way else [fill]
                found += [self.render(each, one) for one in fills]
        return list(filter(None, found))

    def define(self, connection: Connection, name: str, fill: Fill = NOTHING) -> None:
        for statement in self.definitions(name, fill):
            connection.exec_driver_sql(statement, execution_options={"no_parameters": True})
