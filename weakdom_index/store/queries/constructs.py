"""Our SQL as SQLAlchemy constructs, which correlate, alias and translate schemas as its own do."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement

from ...errors import InputError
from ..rendering.templates import fill_marks


class Text(NamedTuple):
    """SQL with a mark for each argument."""

    dialect: str
    sql: str
    # If a statement's schema_translate_map has ``schema``, the graph is asked for by name in the schema that
    # it maps to. Then ``by_name`` is used, with the mark "schema". None refuses such a statement.
    translated: bool
    schema: str | None
    by_name: str | None


class Template(FunctionElement[Any]):
    """The text rides as the last clause, so that it is in the cache key."""

    name = "weakdom"
    inherit_cache = True

    def __init__(self, text: Text, *arguments: Any) -> None:
        super().__init__(*arguments, sa.literal_column(json.dumps(text)))


class Condition(Template):
    type = sa.Boolean()
    inherit_cache = True


class Number(Template):
    type = sa.Integer()
    inherit_cache = True


class Listing(sa.Select[Any]):
    """A SELECT from a Template, whose arguments correlate as if they stood where this does."""

    inherit_cache = True


@compiles(Listing)
def _compile_listing(select: Listing, compiler: SQLCompiler, **options: Any) -> str:
    stands_alone = options.get("asfrom") and not options.get("lateral")
    options["weakdom_outside"] = None if stands_alone or not compiler.stack else compiler.stack[-1]
    return str(compiler.visit_select(select, **options))  # type: ignore[no-untyped-call]


@compiles(Template)
def _compile_template(element: Template, compiler: SQLCompiler, **options: Any) -> str:
    *arguments, text = element.clauses
    options.pop("asfrom", None)
    outside = options.pop("weakdom_outside", None)
    stand_in = [] if outside is None or isinstance(element, Condition | Number) else [outside]
    compiler.stack.extend(stand_in)
    try:
        return compile_template(text, arguments, compiler, options, {})
    finally:
        del compiler.stack[len(compiler.stack) - len(stand_in) :]


def text_of(last: Any) -> Text:
    """From a Template's last clause."""
    return Text(*json.loads(last.name))


def compile_template(
    last: Any, arguments: Sequence[Any], compiler: SQLCompiler, options: dict[str, Any], fills: dict[str, str]
) -> str:
    """From a Template's last clause and its arguments. ``fills`` has the SQL for any other marks."""
    text = text_of(last)
    if compiler.dialect.name not in (text.dialect, "default"):
        raise InputError(
            f"the graph is in a {text.dialect} database, but the statement is for {compiler.dialect.name}"
        )
    fills = fills | {str(place): compiler.process(value, **options) for place, value in enumerate(arguments)}
    sql = text.sql
    schema_map = compiler.schema_translate_map or {}
    if text.translated and text.schema in schema_map:
        if text.by_name is not None:
            stand_in_table = sa.Table("weakdom_graph", sa.MetaData(), schema=text.schema)
            qualified = compiler.preparer.format_table(stand_in_table)
            sql, fills["schema"] = text.by_name, qualified.removesuffix(".weakdom_graph")
        elif schema_map[text.schema] not in (None, "main"):
            raise InputError(
                "schema_translate_map moves this graph's table to an attached SQLite database; "
                "open that file and attach the table there"
            )
    return fill_marks(sql, fills.__getitem__, compiler.post_process_text)
