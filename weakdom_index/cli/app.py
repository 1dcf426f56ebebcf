"""The list of commands, and the exit codes."""

import os
import sys
import traceback
from collections.abc import Callable
from importlib.metadata import version
from typing import Annotated

import typer

from ..errors import WeakdomError
from . import attaching, building, editing, exports, keeping_up, managing, node_sets, reachability, subgraphs
from .options import Db, DbSchema, with_db_schema
from .output import plain_warnings, warn

_ERROR = 2
_BROKEN_PIPE = 141  # as a shell reports SIGPIPE

_COMMANDS: dict[str, list[Callable[..., None]]] = {
    "Build": [building.build, attaching.attach, keeping_up.catch_up, keeping_up.watch],
    "Ask": [reachability.reaches, reachability.path, node_sets.distance, node_sets.between],
    "List": [
        node_sets.descendants,
        node_sets.ancestors,
        node_sets.descendant_depths,
        node_sets.ancestor_depths,
        node_sets.common_ancestors,
        node_sets.lowest_common_ancestors,
        node_sets.roots,
        node_sets.leaves,
        node_sets.closure,
        subgraphs.subgraph,
    ],
    "Change": [
        editing.add_edges,
        editing.remove_edges,
        editing.sync,
        editing.move,
        editing.add_nodes,
        editing.remove_nodes,
    ],
    "Look": [exports.plot, exports.sql, exports.dimension],
    "Manage": [
        managing.status,
        managing.list_,
        managing.verify,
        managing.repair,
        managing.save,
        managing.upgrade,
        managing.drop,
    ],
}

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
for panel, commands in _COMMANDS.items():
    for command in commands:
        app.command(command.__name__.strip("_").replace("_", "-"), rich_help_panel=panel)(
            with_db_schema(command)
        )


def _print_version(wanted: bool) -> None:
    if wanted:
        print(version("weakdom-index"))
        raise typer.Exit


@app.callback()
def _weakdom(
    context: typer.Context,
    db: Db = None,
    db_schema: DbSchema = None,
    _: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """An exact reachability index for graphs in SQLite or PostgreSQL.

    Example: weakdom build deps edges.csv && weakdom reaches deps app libc
    """
    context.obj = db


def main() -> None:
    """Exit codes 0 and 1 are answers, so no failure may end in 1."""
    try:
        with plain_warnings():
            app(prog_name="weakdom")
    except SystemExit as stop:
        if not isinstance(stop.__context__, BrokenPipeError):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python would complain when it flushes at exit
        sys.exit(_BROKEN_PIPE)
    except (WeakdomError, OSError) as error:
        warn("error", str(error))
    except MemoryError:
        warn("error", "out of memory; use a larger machine, a lower --effort or a smaller --span-budget")
    except Exception:
        traceback.print_exc()
    sys.exit(_ERROR)
