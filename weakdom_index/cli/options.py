"""Arguments that several commands share, and their conversion."""

import functools
import inspect
import os
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Annotated, Any

import typer

import weakdom_index as wd

from ..readers import FORMATS

if TYPE_CHECKING:
    from ..store import Store

_SCHEMA = "weakdom.schema"


def _reading(help_: str, *flags: str, metavar: str | None = None) -> Any:
    return typer.Option(
        *flags, help=help_, metavar=metavar, show_default=False, rich_help_panel="Reading the file"
    )


Name = Annotated[str, typer.Argument(help="The graph's name.")]
Db = Annotated[
    str | None,
    typer.Option(
        metavar="URL", help="A database URL or SQLite file. By default WEAKDOM_DB, or else ./weakdom.db."
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
MissingOk = Annotated[bool, typer.Option("--missing-ok", help="Let an unknown node reach only itself.")]
Kind = Annotated[str | None, typer.Option(help="Where nodes have kinds, keep only the ids of this kind.")]
MaxDepth = Annotated[int | None, typer.Option(metavar="EDGES", help="Go no further than this many edges.")]
TimeLimit = Annotated[float | None, typer.Option(metavar="SECONDS", help="Stop searching after this long.")]

Format = Annotated[str | None, _reading(f"One of {', '.join(FORMATS)}. By default, told from the file.")]
Source = Annotated[str | None, _reading("The column of sources: its name, or its number from 1.")]
Target = Annotated[str | None, _reading("The column of targets.")]
Reverse = Annotated[bool, _reading("Turn every edge round.", "--reverse")]
Header = Annotated[bool | None, _reading("Whether the columns have names.", "--header/--no-header")]
Keys = Annotated[str | None, _reading("The type of the keys: text, int or uuid.")]
Delimiter = Annotated[str | None, _reading("The character between cells.")]
Encoding = Annotated[str | None, _reading("The text encoding, such as cp1252.")]
Sheet = Annotated[str | None, _reading("The sheet of a workbook.")]
Relation = Annotated[
    list[str] | None, _reading("A relation of an ontology or an SPDX file to follow; may be repeated.")
]
Label = Annotated[str | None, _reading("The attribute of a node, such as label, to take as its key.")]

WHERE_HELP = (
    "Take only such rows; may be repeated. A bare NULL is no value, and 'NULL' in quotes is the word."
)
Where = Annotated[list[str] | None, _reading(WHERE_HELP, metavar="COLUMN=VALUE")]
NoParent = Annotated[str | None, _reading("The source that marks a root, such as 0.", metavar="VALUE")]
SelfLoops = Annotated[str | None, _reading("error (the default), or ignore an edge from a node to itself.")]

_READING = (
    *("format", "source", "target", "reverse", "header", "keys", "delimiter", "encoding", "sheet"),
    *("no_parent", "self_loops", "label"),
)


def reading_options(context: typer.Context) -> dict[str, Any]:
    """The command's options for ``read``, leaving out the ones not given."""
    given = {name: context.params.get(name) for name in _READING}
    given["relations"] = context.params.get("relation") or None
    given["where"] = parse_where(context.params.get("where")) or None
    given["reverse"] = given["reverse"] or None
    return {name: value for name, value in given.items() if value is not None}


def parse_where(conditions: Iterable[str] | None) -> dict[str, list[str | None]]:
    """Each COLUMN=VALUE. As in SQL, a bare NULL is None, and within single quotes two stand for one."""
    filters: dict[str, list[str | None]] = {}
    for condition in conditions or ():
        column, equals, text = condition.partition("=")
        if not equals:
            raise wd.InputError(f"--where {condition!r} has no =; write it as COLUMN=VALUE")
        quoted = len(text) > 1 and text[0] == text[-1] == "'"
        value = text[1:-1].replace("''", "'") if quoted else None if text == "NULL" else text
        filters.setdefault(column, []).append(value)
    return filters


def remember_schema(context: typer.Context, schema: str | None) -> None:
    if schema is not None:
        context.meta[_SCHEMA] = schema


DbSchema = Annotated[
    str | None,
    typer.Option(
        metavar="SCHEMA",
        callback=remember_schema,
        help="The PostgreSQL schema of our tables. By default WEAKDOM_SCHEMA, or else the search path.",
    ),
]


def with_db_schema(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the option --db-schema, which ``open_store`` reads."""

    @functools.wraps(command)
    def run(db_schema: str | None = None, **given: Any) -> None:
        command(**given)

    signature = inspect.signature(command)
    added = inspect.Parameter("db_schema", inspect.Parameter.KEYWORD_ONLY, default=None, annotation=DbSchema)
    run.__signature__ = signature.replace(parameters=[*signature.parameters.values(), added])  # type: ignore[attr-defined]
    run.__annotations__ = {**command.__annotations__, "db_schema": DbSchema}
    return run


def open_store(context: typer.Context, db: str | None) -> "Store":
    """Connect, until the command ends. ``--db`` and ``--db-schema`` may also stand before its name."""
    from ..store.connections.database import DEFAULT_DATABASE

    schema = context.meta.get(_SCHEMA) or os.environ.get("WEAKDOM_SCHEMA") or None
    store = wd.connect(db or context.obj or os.environ.get("WEAKDOM_DB") or DEFAULT_DATABASE, schema=schema)
    context.call_on_close(store.close)
    return store
