"""Commands that make a graph or its index."""

from typing import Annotated, Any

import typer

import weakdom_index as wd

from . import options as opt
from .output import emit, emit_json, plain, progress_bar, warn
from .summary import as_json, print_status

_SETTINGS = ("dimensions", "effort", "cycles", "seed", "span_budget", "time_limit", "objective", "threads")


def _drawing(help_: str, *flags: str) -> Any:
    return typer.Option(*flags, help=help_, show_default=False, rich_help_panel="The index")


def build(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(help="The graph's name.")] = None,
    file: Annotated[
        str | None, typer.Argument(help="A file of edges to import; - for standard input.")
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Let FILE overwrite a graph of that name.")
    ] = False,
    every: Annotated[bool, typer.Option("--all", help="Build every graph in the database.")] = False,
    if_stale: Annotated[bool, typer.Option("--if-stale", help="Do nothing if nothing has changed.")] = False,
    if_due: Annotated[bool, typer.Option("--if-due", help="Do nothing unless queries suffer.")] = False,
    dimensions: Annotated[int | None, _drawing("From 1 to 8; at first 4.", "--dimensions", "-d")] = None,
    effort: Annotated[str | None, _drawing("fast, balanced (at first), thorough or exact.")] = None,
    cycles: Annotated[str | None, _drawing("error (at first), or condense to allow cycles.")] = None,
    seed: Annotated[int | None, _drawing("The seed of the search; at first 0.")] = None,
    span_budget: Annotated[
        float | None, _drawing("Spans allowed for each node and edge; at first 16.")
    ] = None,
    time_limit: Annotated[float | None, _drawing("Stop searching after this many seconds.")] = None,
    objective: Annotated[
        str | None, _drawing("fips (at first), or nodes for the fewest nodes in fips.")
    ] = None,
    threads: Annotated[int | None, _drawing("By default, one for each core.")] = None,
    fresh: Annotated[bool, _drawing("Do not start from the previous coordinates.", "--fresh")] = False,
    format: opt.Format = None,
    source: opt.Source = None,
    target: opt.Target = None,
    reverse: opt.Reverse = False,
    header: opt.Header = None,
    keys: opt.Keys = None,
    delimiter: opt.Delimiter = None,
    encoding: opt.Encoding = None,
    sheet: opt.Sheet = None,
    relation: opt.Relation = None,
    where: opt.Where = None,
    no_parent: opt.NoParent = None,
    self_loops: opt.SelfLoops = None,
    label: opt.Label = None,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Import FILE if it is given, then index the graph. A rebuild keeps the options of the last build.

    Example: weakdom build deps edges.csv --effort fast
    """
    if every == (name is not None):
        raise wd.InputError("name one graph, or pass --all")
    if file is None and (replace or opt.reading_options(context)):
        raise wd.InputError("--replace and the options for reading need a FILE; give one, or leave them out")
    if file is not None and (if_stale or if_due):
        raise wd.InputError("--if-stale and --if-due cannot tell whether a FILE has changed; leave one out")
    settings = {option: context.params[option] for option in _SETTINGS}
    store = opt.open_store(context, db)
    if name is not None and file is not None:
        with progress_bar() as progress:
            graph = wd.read(file, progress=progress, **opt.reading_options(context))
            status = store.create(
                name, graph, keys=keys, replace=replace, build=settings, progress=progress
            ).status()
        if json:
            emit_json(as_json(status, rebuilt=True, read_as=graph.description))
        else:
            print_status(status, graph.description)
        return
    reports, failed = [], False
    for each in store if name is None else [name]:
        try:
            reports.append(_rebuild(store, each, if_stale, json, fresh=fresh, if_due=if_due, **settings))
        except wd.WeakdomError as error:
            if name is not None:
                raise
            warn("error", f"{each}: {error}")
            failed = True
    if json:
        emit_json(reports if every else reports[0])
    raise typer.Exit(2 if failed else 0)


def _rebuild(store: "wd.Store", name: str, if_stale: bool, quiet: bool, **settings: Any) -> dict[str, Any]:
    graph, phases = store[name], []
    if not if_stale or (status := graph.status()).stale:
        with progress_bar() as show:

            def progress(phase: str, done: int, total: int) -> None:
                phases.append(phase)
                show(phase, done, total)

            status = graph.build(progress=progress, **settings)
    if not quiet and phases:
        print_status(status)
    elif not quiet:
        emit([f"{plain(name)} {'needs no build yet' if status.stale else 'is up to date'}"])
    return as_json(status, rebuilt=bool(phases))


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
