"""Commands that keep indexes up to date."""

import logging
import signal
import threading
from typing import Annotated

import typer

import weakdom_index as wd

from . import options as opt
from .output import NO_GRAPHS, emit, emit_json, plain, progress_bar, warn
from .summary import as_json


def catch_up(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(help="The graph's name.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Catch up with every graph in the database.")] = False,
    db: opt.Db = None,
    json: opt.Json = False,
) -> None:
    """Bring an index up to date with the least work: patch its labels, or else build.

    Example: weakdom catch-up deps
    """
    if every == (name is not None):
        raise wd.InputError("name one graph, or pass --all")
    store, reports = opt.open_store(context, db), []
    if not (names := list(store) if name is None else [name]):
        raise wd.GraphNotFound(NO_GRAPHS)
    for each in names:
        try:
            with progress_bar() as progress:
                reports.append(store[each].catch_up(progress=progress))
        except wd.WeakdomError as error:
            if name is not None:
                raise
            warn("error", f"{each}: {error}")
    if json:
        emit_json(list(map(as_json, reports)) if every else as_json(reports[0]))
    else:
        emit(f"{plain(report.name)} has caught up" for report in reports)
    raise typer.Exit(0 if len(reports) == len(names) else 2)


class _PlainLines(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        return plain(super().formatMessage(record))


def watch(
    context: typer.Context,
    names: Annotated[list[str] | None, typer.Argument(help="Graphs' names; by default, every graph.")] = None,
    verbose: Annotated[bool, typer.Option("--verbose", help="Report each patch too.")] = False,
    db: opt.Db = None,
) -> None:
    """Keep indexes caught up, until Ctrl-C or SIGTERM. Builds and errors are reported on standard error.

    Example: weakdom watch --db postgresql:///app
    """
    handler, logger, stop = (
        logging.StreamHandler(),
        logging.getLogger("weakdom_index.watch"),
        threading.Event(),
    )
    handler.setFormatter(_PlainLines("%(asctime)s %(levelname)s %(message)s"))
    logger.addHandler(handler)
    logger.setLevel(logging.DEBUG if verbose else logging.INFO)
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda *_: stop.set())
    with opt.open_store(context, db) as store:
        store.watch(names or None, stop)
