"""The command that makes a graph of a user's tables."""

from typing import Annotated

import typer

from . import options as opt
from .output import emit_json
from .summary import as_json, print_status


def attach(
    context: typer.Context,
    name: opt.Name,
    table: Annotated[str, typer.Option(help="The table that holds the edges.")],
    source: Annotated[
        list[str], typer.Option(help="Its column of sources, such as parent_id; repeat it for tuples.")
    ],
    target: Annotated[
        list[str], typer.Option(help="Its column of targets, such as id; repeat it for tuples.")
    ],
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
    """
    marks = {column: values[-1] for column, values in opt.parse_where(soft_delete_as).items()}
    graph = opt.open_store(context, db).attach(
        name,
        table,
        source,
        target,
        schema=schema,
        where=opt.parse_where(where),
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
