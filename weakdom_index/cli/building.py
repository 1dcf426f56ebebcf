"""Commands that make a graph or its index."""

from typing import Annotated, Any

import typer

import weakdom_index as wd

from . import options as opt
from .output import NO_GRAPHS, emit, emit_json, plain, progress_bar, warn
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
    if not (names := list(store) if name is None else [name]):
        raise wd.GraphNotFound(NO_GRAPHS)
    for each in names:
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
