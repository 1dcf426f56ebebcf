"""Reading the store's .sql files.

A file holds named blocks. The comment under a name gives its purpose::

    -- name: find
    -- The graph of this name.
    SELECT id FROM {{ home }}.weakdom_graph WHERE name = :name;

That block of catalogue.sql is "catalogue.find". A block that ends with a semicolon is a whole statement, and
any other is a piece of one. A heading such as ``-- name: list (for each way)`` makes a statement once for
each way, and "for each graph" marks a function that every graph has of its own. A file in a folder called
sqlite or postgresql serves that database, and any other serves both. ``{{ ... }}`` is filled in by Jinja;
statements.py lists what with.
"""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import jinja2

from ..backend import NAMES, backend_named
from .spelling import quote

# No name or literal holds a NUL, so these marks cannot be mistaken for the user's text.
_MARK = re.compile("\0(\\w+)\0")
_BODY = "\0$\0"
_BREAK = "\0\n"  # a line break of the template's own, after which text may be indented

_STORE = Path(__file__).parents[1]
_HEADING = re.compile(r"^-- name: (\w+)(?: \(for each ([\w ]+)\))?\n", re.MULTILINE)
_COMMENT = re.compile(r"^ *--.*\n", re.MULTILINE)
_PARAMETER = re.compile(r"(?<![\w:\[]):([a-z_]+)")
_TAG = re.compile(r"(\{\{.*?\}\}|\{%.*?%\}\n?)", re.DOTALL)
_BLANK_LINE = re.compile(f"{_BREAK} *(?={_BREAK})")


class Block(NamedTuple):
    folder: str
    source: str
    for_each: tuple[str, ...]
    is_own: bool  # it is installed for each graph

    @property
    def is_statement(self) -> bool:
        return self.source.endswith(";")


def mark(name: str) -> str:
    """A parameter's place in rendered SQL."""
    return f"\0{name}\0"


def fill_marks(sql: str, fill: Callable[[str], str], escape: Callable[[str], str] = str) -> str:
    """Replace each parameter's mark, and escape all that lies between them."""
    return "".join(fill(part) if row % 2 else escape(part) for row, part in enumerate(_MARK.split(sql)))


@cache
def blocks(dialect: str) -> dict[str, Block]:
    """Every block for one database, in the order of its file."""
    found = {}
    for path in sorted(_STORE.rglob("*.sql")):
        folder = path.parent.relative_to(_STORE)
        if set(NAMES).intersection(folder.parts) - {dialect}:
            continue
        parts = _HEADING.split(path.read_text("utf-8"))[1:]
        for name, each, source in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
            text = _COMMENT.sub("", source).strip()
            kinds = each.split(" and ") if each else []
            for_each = tuple(kind for kind in kinds if kind != "graph")
            if f"{path.stem}.{name}" in found:
                raise ValueError(f"two blocks are called {path.stem}.{name}; rename the one in {path}")
            found[f"{path.stem}.{name}"] = Block(folder.as_posix(), text, for_each, "graph" in kinds)
    return found


@cache
def _environment(dialect: str) -> jinja2.Environment:
    environment = jinja2.Environment(undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters |= {
        "indented": lambda text, width: str(text).replace(_BREAK, _BREAK + " " * width),
        "quote": quote,
        "literal": backend_named(dialect).spelling.literal,
    }
    return environment


@cache
def template(dialect: str, name: str) -> jinja2.Template:
    """A block, ready to be filled in. What it includes is indented to suit the line where it stands."""
    source = blocks(dialect)[name].source.removesuffix(";")
    source = _PARAMETER.sub(lambda found: mark(found[1]), source).replace("$$", _BODY)
    truth = backend_named(dialect).spelling.truth
    source = re.sub(r"\b(TRUE|FALSE)\b", lambda word: truth(word[0] == "TRUE"), source)
    pieces, indent = [], 0
    for piece in _TAG.split(source):
        if piece.startswith("{{"):
            pieces.append(f"{{{{ ({piece[2:-2]}) | indented({indent}) }}}}")
        elif piece.startswith("{%"):
            pieces.append(piece)
        else:
            line = piece.rpartition("\n")[2]
            if "\n" in piece or not pieces or pieces[-1].endswith("\n"):
                indent = len(line) - len(line.lstrip(" "))
            pieces.append(piece.replace("\n", _BREAK))
    return _environment(dialect).from_string("".join(pieces))


def trimmed(sql: str) -> str:
    """A rendered block with no empty lines, within it or around it."""
    return _BLANK_LINE.sub("", _BREAK + sql + _BREAK).removeprefix(_BREAK).removesuffix(_BREAK).strip(" ")


def finished(sql: str) -> str:
    """The text of a whole statement. A function's body gets a quote that no name inside it can end."""
    body_quote = "$body$"
    while body_quote[:-1] in sql:
        body_quote = body_quote[:-1] + "_$"
    return sql.replace(_BODY, body_quote).replace(_BREAK, "\n")
