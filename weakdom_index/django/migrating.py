"""Around ``migrate``: making a database's graphs agree with the models' declarations."""

import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.core.management import CommandError
from django.db import connections, migrations

from ..errors import CycleError, InputError, WeakdomError
from ..store.frameworks import Graph
from .database import VENDORS, forget_graphs, graphs_in
from .declaration import PREFIX, Declaration
from .hierarchy import declarations
from .inventory import project_graphs
from .tenants import current_schema

_HINT = "`manage.py weakdom catch-up` indexes it."
_MAY_MEET_A_GUARD = (
    migrations.AddField,  # when it is undone
    migrations.AlterField,
    migrations.AlterModelTable,
    migrations.RemoveField,
    migrations.RenameField,
    migrations.RenameModel,
    migrations.RunSQL,
    migrations.SeparateDatabaseAndState,
)


# The guards that `before_migrate` has lifted, by alias. Nothing else would tell of one that is not declared.
_lifted: dict[str, set[str]] = {}


def before_migrate(using: str, plan: Any = None, **_: Any) -> None:
    """Lift the guards that would keep SQLite from renaming or dropping a column, or from renaming a table."""
    prefixes = tuple(
        f"{PREFIX}{migration.app_label}."
        for migration, _backwards in plan or ()
        if any(isinstance(operation, _MAY_MEET_A_GUARD) for operation in migration.operations)
    )
    if not prefixes or connections[using].vendor != "sqlite":
        return
    graphs = graphs_in(using)
    if not graphs.has_tables():
        return
    graphs.upgrade()
    for graph in graphs.all():
        if graph.name.startswith(prefixes) and graph.is_guarded and not graph.is_damaged():
            graph.with_guard(False)
            _lifted.setdefault(using, set()).add(graph.name)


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
    connection = connections[alias]
    # In a schema that is named, we grant nothing to PUBLIC. django-tenants cannot copy such a grant.
    graphs = graphs_in(alias, current_schema(connection))
    wanted = [each for each in declarations() if each.belongs_in(alias) and _exists(each, connection)]
    if not wanted and not graphs.has_tables():
        return
    graphs.upgrade()
    names, lifted = {declared.name for declared in wanted}, _lifted.pop(alias, set())
    for graph in project_graphs(alias):
        if not graph.name.startswith(PREFIX):
            _repair(graph, say)
        elif graph.name not in names:
            _keep_if_possible(graph, graph.name in lifted, say)
    failures = []
    for declared in wanted:
        try:
            link, rows = (
                declared.link.for_store(connection),
                "nodes" if declared.link.rows_are_nodes else None,
            )
            graph, deed = graphs.fit(declared.name, link, declared.guard_cycles, rows)
            if deed:
                say(f"{deed.capitalize()} the hierarchy {declared.label}. {_HINT}")
            # Rows may be older than the guard, and it may have been lifted during the migrations.
            if graph.is_guarded:
                graph.check_acyclic()
        except CycleError as error:
            failures.append(declared.complaint_about(error.cycle))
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


def _keep_if_possible(graph: Graph, was_guarded: bool, say: Callable[[str], None]) -> None:
    """A hierarchy that this code lacks. Other code may still be using it, as during a deploy."""
    label = graph.name.removeprefix(PREFIX)
    if graph.has_its_columns():
        with suppress(InputError):  # it is past repair
            (graph.with_guard(True) if was_guarded else graph).repair()
            say(
                f"Kept the hierarchy {label}, which no model here declares. Once no running code uses it, "
                f"run `manage.py weakdom drop {label}`."
            )
            return
    graph.drop()
    say(f"Dropped the hierarchy {label}, whose table or columns have gone.")


def _repair(graph: Graph, say: Callable[[str], None]) -> None:
    """A graph that was attached through ``connect``. It is the user's to drop."""
    try:
        if graph.repair():
            say(f"Repaired the graph {graph.name}. {_HINT}")
    except InputError as error:
        say(f"Could not repair the graph {graph.name}: {error}.")
