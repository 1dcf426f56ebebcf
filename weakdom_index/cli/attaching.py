"""The command that makes a graph of a user's tables."""

import shlex
from typing import Annotated

import typer

import weakdom_index as wd

from . import options as opt
from .output import emit_json
from .summary import as_json, print_status


def attach(
    context: typer.Context,
    name: opt.Name,
    table: Annotated[str | None, typer.Option(help="The table that holds the edges.")] = None,
    source: Annotated[
        list[str] | None, typer.Option(help="Its column of sources, such as parent_id. Repeat it for tuples.")
    ] = None,
    target: Annotated[
        list[str] | None, typer.Option(help="Its column of targets, such as id. Repeat it for tuples.")
    ] = None,
    link: Annotated[
        list[str] | None,
        typer.Option(
            metavar="'TABLE SOURCE TARGET'",
            help="One of several tables, in place of --table; repeat it for each. Write an end as "
            "KIND:COLUMN to give it a kind, and add COLUMN=VALUE to take only such rows.",
        ),
    ] = None,
    schema: Annotated[str | None, typer.Option(help="Its schema, if not on the search path.")] = None,
    where: Annotated[list[str] | None, typer.Option(metavar="COLUMN=VALUE", help=opt.WHERE_HELP)] = None,
    keys: Annotated[
        list[str] | None, typer.Option(help="int, text, uuid or bytes, where SQLite's types do not tell.")
    ] = None,
    no_parent: Annotated[
        str | None, typer.Option(metavar="VALUE", help="The value that marks a root.")
    ] = None,
    self_loops: Annotated[str, typer.Option(help="error, or ignore if a root is its own parent.")] = "error",
    rows: Annotated[
        str | None, typer.Option(help="edges or nodes, where the table does not show it.")
    ] = None,
    soft_delete: Annotated[
        bool | None,
        typer.Option(
            "--soft-delete/--hard-delete", help="Whether a removed edge's row is marked or deleted."
        ),
    ] = None,
    soft_delete_as: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN=VALUE", help="What marks a row as deleted; now is the time."),
    ] = None,
    guard_cycles: Annotated[
        bool, typer.Option("--guard-cycles", help="Make any write that closes a cycle fail.")
    ] = False,
    exist_ok: Annotated[bool, typer.Option("--exist-ok", help="Let the same graph exist already.")] = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Make a graph of a table's rows, where they are. Answers are exact at once, and quick after a build.

    Example: weakdom attach org --table membership --source parent_id --target child_id

    Example: weakdom attach flow --link 'reads data:data_id job:job' --link 'writes job:job data:data_id'
    """
    if bool(link) == bool(table) or bool(table) != bool(source and target):
        raise wd.InputError("give --table with --source and --target, or else one --link for each table")
    marks = {column: values[-1] for column, values in opt.parse_where(soft_delete_as).items()}
    graph = opt.open_store(context, db).attach(
        name,
        [_parse_link(text, schema) for text in link] if link else table,
        source or None,
        target or None,
        schema=None if link else schema,
        where=opt.parse_where(where) or None,
        keys=tuple(keys) if keys else None,
        no_parent=no_parent,
        self_loops=self_loops,
        rows=rows,
        soft_delete=marks or soft_delete,
        guard_cycles=guard_cycles,
        exist_ok=exist_ok,
    )
    if json:
        emit_json(as_json(graph.status()))
    else:
        print_status(graph.status())


def _parse_link(text: str, schema: str | None) -> "wd.Link":
    """Its words are split as a shell would split them, so that a name with a space can stand in quotes."""
    try:
        table, source, target, *conditions = shlex.split(text)
    except ValueError:
        raise wd.InputError(
            f"cannot read --link {text!r}; write it as 'TABLE SOURCE TARGET', with any COLUMN=VALUE after"
        ) from None
    (source_kind, _, source), (target_kind, _, target) = source.rpartition(":"), target.rpartition(":")
    kinds = (source_kind, target_kind) if source_kind or target_kind else None
    return wd.Link(table, source, target, kinds=kinds, where=opt.parse_where(conditions), schema=schema)
