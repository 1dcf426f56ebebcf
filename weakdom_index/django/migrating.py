"""Around ``migrate``: making a database's graphs agree with the models' declarations."""

import sys
from collections.abc import Callable, Sequence
from typing import Any

from django.apps import apps
from django.core.management import CommandError
from django.db import connections, migrations

from ..errors import CycleError, WeakdomError
from ..store.frameworks import Graph, Graphs
from .database import VENDORS, forget_graphs, graphs_in
from .declaration import PREFIX, Declaration
from .hierarchy import declarations

_MAY_RENAME = (
    migrations.AlterField,
    migrations.AlterModelTable,
    migrations.RenameField,
    migrations.RenameModel,
    migrations.RunSQL,
    migrations.SeparateDatabaseAndState,
)


def before_migrate(using: str, plan: Any = None, **_: Any) -> None:
    """Lift the guards that would keep SQLite from renaming a table or a column. They are put back after."""
    prefixes = tuple(
        f"{PREFIX}{migration.app_label}."
        for migration, _backwards in plan or ()
        if any(isinstance(operation, _MAY_RENAME) for operation in migration.operations)
    )
    if not prefixes or connections[using].vendor != "sqlite":
        return
    graphs = graphs_in(using)
    if not graphs.has_tables():
        return
    graphs.upgrade()
    for graph in graphs.starting_with(prefixes):
        if graph.is_guarded and not graph.is_damaged():
            graph.with_guard(False)


def after_migrate(using: str, verbosity: int = 1, plan: Any = None, **options: Any) -> None:
    """``flush`` sends this signal too, with no plan. It needs no repair, as the triggers see it."""
    if plan is None or connections[using].vendor not in VENDORS:
        return

    def say(text: str) -> None:
        if verbosity >= 1:
            (options.get("stdout") or sys.stdout).write(f"  {text}\n")

    try:
        _synchronise(using, say)
    finally:
        forget_graphs()


def _synchronise(alias: str, say: Callable[[str], None]) -> None:
    connection, graphs = connections[alias], graphs_in(alias)
    wanted = [each for each in declarations() if each.belongs_in(alias) and _exists(each, connection)]
    if not wanted and not graphs.has_tables():
        return
    graphs.upgrade()
    for graph in _unwanted(graphs, wanted):
        graph.drop()
        say(f"Dropped the hierarchy {graph.name.removeprefix(PREFIX)}.")
    failures = []
    for declared in wanted:
        try:
            link, rows = (
                declared.link.for_store(connection),
                "nodes" if declared.link.rows_are_nodes else None,
            )
            graph, deed = graphs.fit(declared.name, link, declared.guard_cycles, rows)
            if deed:
                hint = "`manage.py weakdom build --if-due` indexes it"
                say(f"{deed.capitalize()} the hierarchy {declared.label}. {hint}.")
            # Rows may be older than the guard, and it may have been lifted during the migrations.
            if graph.is_guarded:
                graph.check_acyclic()
        except CycleError as error:
            cycle = " -> ".join(map(str, [*error.cycle[:12], "..." if error.cycle[12:] else error.cycle[0]]))
            failures.append(
                f"{declared.label} has guard_cycles, but its rows hold the cycle {cycle}; unlink one"
            )
        except WeakdomError as error:
            failures.append(f"{declared.label}: {error}")
    if failures:
        raise CommandError(
            "\n".join(["The migrations are applied, but a hierarchy needs mending.", *failures])
        )


def _exists(declared: Declaration, connection: Any) -> bool:
    """After migrating backwards or part of the way, the table or one of its columns may not."""
    link, introspection = declared.link, connection.introspection
    with connection.cursor() as cursor:
        if link.table not in introspection.table_names(cursor, include_views=True):
            return False
        return link.columns <= {
            column.name for column in introspection.get_table_description(cursor, link.table)
        }


def _unwanted(graphs: Graphs, wanted: Sequence[Declaration]) -> list[Graph]:
    """A sound graph of an app that is not installed stays, since another project may share the database."""
    names = {declared.name for declared in wanted}
    installed = tuple(f"{PREFIX}{config.label}." for config in apps.get_app_configs())
    others = [graph for graph in graphs.starting_with(PREFIX) if graph.name not in names]
    return [graph for graph in others if graph.name.startswith(installed) or graph.is_damaged()]
