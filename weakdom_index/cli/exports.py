"""Commands that show a graph's drawing, SQL and dimension."""

from pathlib import Path
from typing import Annotated, Any

import typer

import weakdom_index as wd

from ..drawing.drawing import parts_of
from . import options as opt
from .keys import parse_key
from .output import emit, emit_json


def plot(
    context: typer.Context,
    name: opt.Name,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="An .svg or .png file.")],
    dimensions: Annotated[
        tuple[int, int] | None, typer.Option(help="The two dimensions to show; by default 0 and 1.")
    ] = None,
    node: Annotated[str | None, typer.Option(help="Shade this node's quadrant.")] = None,
    labels: Annotated[bool | None, typer.Option(help="Name the nodes. By default, in small graphs.")] = None,
    db: opt.Db = None,
) -> None:
    """Draw two of the dimensions, with edges and fips. Needs the plot extra.

    Example: weakdom plot deps -o deps.svg --node app
    """
    if output.suffix.lower() not in (".svg", ".png"):
        raise wd.InputError(
            f"cannot tell a picture format from {output.name!r}; end the name in .svg or .png"
        )
    graph = opt.open_store(context, db)[name]
    key = None if node is None else parse_key(node, graph.keys)
    graph.load().drawing.plot(dimensions, node=key, labels=labels).figure.savefig(output, dpi=150)


def _paging(help_: str, *flags: str, metavar: str | None = None) -> Any:
    return typer.Option(
        *flags, help=help_, metavar=metavar, show_default=False, rich_help_panel="The query page"
    )


def sql(
    context: typer.Context,
    name: opt.Name,
    query: Annotated[
        str | None,
        typer.Argument(help="One question, such as reaches, descendants or page. By default, all but page."),
    ] = None,
    max_depth: opt.MaxDepth = None,
    table: Annotated[str | None, _paging("The table whose rows are paged, such as document.")] = None,
    column: Annotated[
        list[str] | None, _paging("Its column that holds a node, such as folder_id. Repeat it for tuples.")
    ] = None,
    order: Annotated[
        list[str] | None, _paging("A column to sort by, such as 'id desc'. Repeat it for more.")
    ] = None,
    where: Annotated[list[str] | None, _paging(opt.WHERE_HELP, metavar="COLUMN=VALUE")] = None,
    schema: Annotated[str | None, _paging("The table's schema, if it is not on the search path.")] = None,
    upward: Annotated[
        bool, _paging("Keep the rows above the starts, and not those below.", "--upward")
    ] = False,
    kind: Annotated[str | None, _paging("Where nodes have kinds, the kind of the column's ids.")] = None,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Print statements that any client can run. They take the parameters :source and :target.

    The query page gives the rows of a table that lie below some nodes, and is quick however many those are.
    It takes :starts, a JSON array of keys, and :limit and :offset.

    Example: weakdom sql deps descendants > descendants.sql

    Example: weakdom sql folders page --table document --column folder_id --order 'id desc'
    """
    graph = opt.open_store(context, db)[name]
    if (query == "page") != bool(table and column) or (
        query != "page" and (table or column or order or where)
    ):
        raise wd.InputError(
            "the query page, and no other, takes --table and --column, with --order if need be"
        )
    if table and column:
        from ..store.graph import handle_of
        from ..store.queries.printed_page import page

        filters = opt.parse_where(where)
        statements = {
            "page": page(
                handle_of(graph), table, schema, column, order or (), filters, upward=upward, kind=kind
            )
        }
    else:
        statements = graph.sql.statements(max_depth=max_depth)
    if query is not None:
        if (query := query.replace("-", "_")) not in statements:
            raise wd.InputError(f"there is no query {query!r}; ask for {', '.join(statements)} or page")
        statements = {query: statements[query]}
    if json:
        emit_json(statements)
    else:
        emit(f"-- {title}\n{statement};\n" for title, statement in statements.items())


def dimension(
    context: typer.Context,
    name: Annotated[str, typer.Argument(help="A graph's name, or else a file of edges.")],
    at_most: Annotated[
        int | None, typer.Option(metavar="D", help="Only ask whether D dimensions do.")
    ] = None,
    time_limit: opt.TimeLimit = 60,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Print the fewest dimensions that leave no fip; out of time, print bounds and exit 3.

    With --at-most, print yes and exit 0, or no and exit 1; --json adds the drawing that proves a yes.

    Example: weakdom dimension deps --time-limit 10
    """
    store = opt.open_store(context, db)
    from_file = name not in store and (name == "-" or Path(name).is_file())
    graph = wd.read(name) if from_file else parts_of(store[name].load().drawing).graph
    report: dict[str, object]
    try:
        if at_most is None:
            found = wd.dominance_dimension(graph, time_limit=time_limit)
            report, line, code = {"dimension": found, "lower": found, "upper": found}, str(found), 0
        else:
            witness = wd.dominance_drawing(graph, at_most, time_limit=time_limit)
            coordinates = None if witness is None else list(witness.coordinates.items())
            report = {"at_most": at_most, "holds": witness is not None, "coordinates": coordinates}
            line, code = ("no", 1) if witness is None else ("yes", 0)
    except wd.DimensionUndecided as bounds:
        report = {"dimension": None, "lower": bounds.lower, "upper": bounds.upper}
        line, code = f"undecided: from {bounds.lower} to {bounds.upper}; raise --time-limit", 3
    if json:
        emit_json(report)
    else:
        emit([line])
    raise typer.Exit(code)
