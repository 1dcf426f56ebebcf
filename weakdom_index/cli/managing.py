"""Commands that look after a database."""

import warnings
from pathlib import Path
from typing import Annotated

import typer

import weakdom_index as wd

from . import options as opt
from .output import NO_GRAPHS, emit, emit_json, emit_keys, plain, warn, words_of
from .summary import as_json, print_status


def status(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(help="A graph's name; by default, every graph.")] = None,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Show a graph's figures, what is pending, and whether a build is due; exit 1 on a problem.

    Example: weakdom status deps --json
    """
    store = opt.open_store(context, db)
    reports = [store.status(each) for each in (store if name is None else [name])]
    if json:
        emit_json([as_json(report) for report in reports] if name is None else as_json(reports[0]))
    else:
        for place, report in enumerate(reports):
            emit([""] if place else [])
            print_status(report)
    if not reports:
        warn("problem", NO_GRAPHS)
    raise typer.Exit(1 if not reports or any(report.problems for report in reports) else 0)


def list_(context: typer.Context, db: opt.Db = None, json: opt.Json = False) -> None:
    """List the graphs' names.

    Example: weakdom list --db postgresql:///app
    """
    emit_keys(opt.open_store(context, db), json)


def verify(context: typer.Context, name: opt.Name, db: opt.Db = None, json: opt.Json = False) -> None:
    """Check the triggers, and the stored index against the edges; exit 1 on damage.

    Example: weakdom verify deps
    """
    problems = opt.open_store(context, db).verify(name)
    if json:
        emit_json({"name": name, "ok": not problems, "problems": problems})
    else:
        emit(map(plain, problems or ["ok"]))
    raise typer.Exit(1 if problems else 0)


def repair(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(help="The graph's name.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Repair every graph that needs it.")] = False,
    db: opt.Db = None,
) -> None:
    """Fit a graph's triggers to its table as it is now.

    Answers are exact from then on, and quick after a build.

    Example: weakdom repair org && weakdom build org
    """
    if every == (name is not None):
        raise wd.InputError("name one graph, or pass --all")
    store = opt.open_store(context, db)
    with warnings.catch_warnings(record=True) as beyond_repair:
        names = store.repair_all() if name is None else [store.repair(name).name]
    for warning in beyond_repair:
        warn("error", words_of(warning.message))
    emit([f"repaired {plain(each)}; now run `weakdom build`" for each in names] or ["nothing was repaired"])
    raise typer.Exit(2 if beyond_repair else 0)


def save(
    context: typer.Context,
    name: opt.Name,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The file to write.")],
    db: opt.Db = None,
) -> None:
    """Write the graph as it is now to one file, for Index.open.

    Example: weakdom save deps -o deps.wdx
    """
    opt.open_store(context, db)[name].load().save(output)


def upgrade(context: typer.Context, db: opt.Db = None) -> None:
    """Create our tables, or bring them up to this release's format.

    Example: weakdom upgrade --db postgresql:///app
    """
    opt.open_store(context, db).upgrade()
    emit(["the database is up to date"])


def drop(context: typer.Context, name: opt.Name, db: opt.Db = None) -> None:
    """Remove a graph. Imported edges go with it; an attached table keeps its rows.

    Example: weakdom drop deps
    """
    opt.open_store(context, db).drop(name)
    emit([f"dropped {plain(name)}"])
