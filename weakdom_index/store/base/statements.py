"""Renders the statements in the store's .sql files, where each is a Jinja macro, and runs them.

A macro writes a parameter as ``p("name")``. That leaves a mark made of NULs, which no identifier or literal
can hold, so users' text is never taken for a parameter.
"""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

import jinja2
import sqlalchemy as sa
from sqlalchemy import Connection, CursorResult

from .definition import Definition, FilterValue

Rows: TypeAlias = "CursorResult[*tuple[Any, ...]]"

MOST_TO_HOP = 256
"""Past this many log rows, listings and hops no longer use the labels, and a build is due."""

_MARK = re.compile("\0(\\w+)\0")


@cache
def _environment() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(sorted(Path(__file__).parents[1].glob("[a-z]*/")))
    return jinja2.Environment(
        loader=loader,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )


def mark(name: str) -> str:
    return f"\0{name}\0"


def fill_marks(sql: str, fill: Callable[[str], str], escape: Callable[[str], str] = str) -> str:
    """Replace each parameter's mark, and escape all that lies between them."""
    return "".join(fill(part) if row % 2 else escape(part) for row, part in enumerate(_MARK.split(sql)))


def quote(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


class Statements:
    """The SQL for one database and, if it is given, one graph. Names read "file.macro"."""

    def __init__(self, postgres: bool, schema: str, graph: Definition | None = None) -> None:
        self._postgres = postgres
        self._variables = {
            "pg": postgres,
            "ours": f"{quote(schema)}.weakdom_" if postgres else "weakdom_",
            "graph": graph,
            "attached": graph.attachment if graph else None,
            "most_to_hop": MOST_TO_HOP,
            "p": mark,
            "quote": quote,
            "literal": self.literal,
        }
        self._modules: dict[str, Any] = {}
        self._rendered: dict[tuple[Any, ...], str] = {}
        self._clauses: dict[str, sa.TextClause] = {}

    def literal(self, value: FilterValue) -> str:
        """For DDL and printed statements, which can take no parameter."""
        if not self._postgres and not isinstance(value, str):
            return "NULL" if value is None else str(int(value))
        if value is None:
            return "NULL"
        text = "'" + str(value).replace("'", "''") + "'"
        return "E" + text.replace("\\", "\\\\") if self._postgres and "\\" in text else text

    def render(self, name: str, *arguments: Any) -> str:
        key = (name, *arguments)
        if key not in self._rendered:
            file, macro = name.split(".")
            if file not in self._modules:
                self._modules[file] = _environment().get_template(f"{file}.sql").make_module(self._variables)
            self._rendered[key] = getattr(self._modules[file], macro)(*arguments).strip()
        return self._rendered[key]

    def run(self, connection: Connection, name: str, /, *arguments: Any, **parameters: Any) -> Rows:
        """Run a macro. ``arguments`` shape its text, and ``parameters`` are bound."""
        sql = self.render(name, *arguments)
        if sql not in self._clauses:
            self._clauses[sql] = sa.text(
                fill_marks(sql, " :{} ".format, lambda part: part.replace(":", "\\:"))
            )
        return connection.execute(self._clauses[sql], parameters)

    def define(self, connection: Connection, name: str, *arguments: Any) -> None:
        """Run a macro of DDL, whose statements each end with ``p("end")``."""
        for statement in self.render(name, *arguments).split(mark("end")):
            if statement.strip():
                connection.exec_driver_sql(statement, execution_options={"no_parameters": True})
