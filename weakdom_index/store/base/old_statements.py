"""Renders the statements in the store's .sql files, where each is a Jinja macro, and runs them.

A macro writes a parameter as ``p("name")``. That leaves a mark made of NULs, which no identifier or literal
can hold, so users' text is never taken for a parameter.
"""

import hashlib
import re
from collections.abc import Callable
from functools import cache, cached_property, lru_cache, partial
from pathlib import Path
from typing import Any, TypeAlias

import jinja2
import sqlalchemy as sa
from sqlalchemy import Connection, CursorResult

from .definition import Definition
from .failures import CYCLE_REFUSED
from .old_spelling import EdgeSql, KeySql, literal, quote

Rows: TypeAlias = "CursorResult[*tuple[Any, ...]]"

_MARK = re.compile("\0(\\w+)\0")


@cache
def _environment() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(sorted(Path(__file__).parents[1].glob("[a-z]*/"))),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )


def _own_prefix(ours: str, graph_id: int, name: str) -> str:
    """Of a graph's functions. An id is given out again once the tables are emptied, hence the name."""
    return f"{ours}{graph_id}_{hashlib.sha256(name.encode()).hexdigest()[:8]}_"


def mark(name: str) -> str:
    return f"\0{name}\0"


def fill_marks(sql: str, fill: Callable[[str], str], escape: Callable[[str], str] = str) -> str:
    """Replace each parameter's mark, and escape all that lies between them."""
    return "".join(fill(part) if row % 2 else escape(part) for row, part in enumerate(_MARK.split(sql)))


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
    facts = graph and (
        graph.id,
        graph.name,
        graph.key_type,
        graph.attachment and graph.attachment.to_json(),
        graph.lean,
    )
    return _shared(postgres, schema, facts)


@lru_cache(maxsize=256)
def _shared(postgres: bool, schema: str, facts: tuple[Any, ...] | None) -> "Statements":
    return Statements(postgres, schema, None if facts is None else Definition.of_row(facts))


class Statements:
    """The SQL for one schema and, if it is given, one graph. Names read "file.macro"."""

    def __init__(self, postgres: bool, schema: str, graph: Definition | None = None) -> None:
        self._postgres = postgres
        self.literal = partial(literal, postgres)
        ours = f"{quote(schema)}.weakdom_" if postgres else "weakdom_"
        self._variables: dict[str, Any] = {
            "pg": postgres,
            "schema": schema,
            "ours": ours,
            "graph": graph,
            "attached": graph.attachment if graph else None,
            "cycle_refused": CYCLE_REFUSED,
            "prefix_of": partial(_own_prefix, ours),
            "p": mark,
            "quote": quote,
            "literal": self.literal,
        }
        if graph is not None:
            keys = KeySql(postgres, graph)
            own = _own_prefix(ours, graph.id, graph.name)
            self._variables |= {"k": keys, "e": EdgeSql(keys, graph, ours), "own": own}
        self._modules: dict[str, Any] = {}
        self._rendered: dict[tuple[Any, ...], str] = {}
        self._statements: dict[tuple[Any, ...], Statement] = {}
        self._variables["use"] = self._module

    def _module(self, file: str) -> Any:
        """A file's macros. Files reach each other by ``use(file)``, which is evaluated once."""
        if file not in self._modules:
            self._modules[file] = _environment().get_template(f"{file}.sql").make_module(self._variables)
        return self._modules[file]

    def render(self, name: str, *arguments: Any) -> str:
        key = (name, *arguments)
        if key not in self._rendered:
            file, macro = name.split(".")
            self._rendered[key] = getattr(self._module(file), macro)(*arguments).strip()
        return self._rendered[key]

    def get(self, *key: Any) -> Statement:
        """Takes the arguments of ``render``."""
        if (statement := self._statements.get(key)) is None:
            statement = self._statements[key] = Statement(self.render(*key), self._postgres)
        return statement

    def run(self, connection: Connection, name: str, /, *arguments: Any, **parameters: Any) -> Rows:
        """Run a macro. ``arguments`` shape its text, and ``parameters`` are bound."""
        return connection.execute(self.get(name, *arguments).clause, parameters)

    def define(self, connection: Connection, name: str, *arguments: Any) -> None:
        """Run a macro of DDL, whose statements each end with ``p("end")``."""
        for statement in self.render(name, *arguments).split(mark("end")):
            if statement.strip():
                connection.exec_driver_sql(statement, execution_options={"no_parameters": True})
