"""Reading the store's .sql files.

A file holds named blocks, each a statement or a piece of one. The comment under a name gives its purpose::

    -- name: find
    -- The graph of this name.
    SELECT id FROM {{ home }}.weakdom_graph WHERE name = :name;

That block of catalogue.sql is "catalogue.find". A file in a folder called sqlite or postgresql serves that
database, and any other serves both. ``{{ ... }}`` is filled in by Jinja; statements.py lists what with.
"""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import jinja2

_STORE = Path(__file__).parents[1]
_HEADING = re.compile(r"^-- name: (\w+)( \(for each way\))?\n", re.MULTILINE)
_COMMENT = re.compile(r"^ *--.*\n", re.MULTILINE)
_PARAMETER = re.compile(r"(?<![\w:\[]):([a-z_]+)")
_INCLUSION = re.compile(r"^( *)(.*\{\{ sql\(.*)$", re.MULTILINE)
_MARK = re.compile("\0(\\w+)\0")
_BODY = "\0$\0"
_JINJA = jinja2.Environment(undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True)


class Block(NamedTuple):
    source: str
    for_each_way: bool


def mark(name: str) -> str:
    """A parameter's place in rendered SQL. No name or literal holds a NUL, so none is taken for a mark."""
    return f"\0{name}\0"


def fill_marks(sql: str, fill: Callable[[str], str], escape: Callable[[str], str] = str) -> str:
    """Replace each parameter's mark, and escape all that lies between them."""
    return "".join(fill(part) if row % 2 else escape(part) for row, part in enumerate(_MARK.split(sql)))


@cache
def blocks(dialect: str) -> dict[str, Block]:
    """Every block for one database, in the order of its file."""
    found = {}
    for path in [*sorted(_STORE.glob("*/*.sql")), *sorted(_STORE.glob(f"*/{dialect}/*.sql"))]:
        parts = _HEADING.split(path.read_text("utf-8"))[1:]
        for name, each_way, source in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
            found[f"{path.stem}.{name}"] = Block(source, bool(each_way))
    return found


@cache
def template(dialect: str, name: str, indent: int) -> jinja2.Template:
    """A block, ready to be filled in. Its lines are indented to suit where it is included."""
    source = _COMMENT.sub("", blocks(dialect)[name].source).strip().removesuffix(";")
    source = _PARAMETER.sub(lambda found: mark(found[1]), source).replace("$$", _BODY)
    if dialect == "sqlite":  # which takes these words for columns, if a table in scope has such
        source = re.sub(r"\bFALSE\b", "0", re.sub(r"\bTRUE\b", "1", source))
    source = re.sub(r"\n(?=.)", "\n" + " " * indent, " " * indent + source)
    source = _INCLUSION.sub(lambda line: line[0].replace("sql(", f"sql({len(line[1]) or indent}, "), source)
    return _JINJA.from_string(" " * indent + source.lstrip())


def quote_body(sql: str) -> str:
    """Give a function's body, written between ``$$``, a quote that no name inside it can end."""
    quote = "$body$"
    while quote[:-1] in sql:
        quote = quote[:-1] + "_$"
    return sql.replace(_BODY, quote)
