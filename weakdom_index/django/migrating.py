"""Around ``migrate``: making a database's graphs agree with the models' declarations."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from django.apps import apps
from django.core.management import CommandError
from django.db import connections, migrations

from ..dag.cycles import condense
from ..errors import CycleError, WeakdomError
from ..store.attached.examination import examine
from ..store.attached.request import Request
from ..store.builds.status import read_status
from ..store.catalogue import attaching, catalogue, upgrading
from ..store.contents.edges import read_graph
from ..store.handle import Handle
from ..store.model.definition import Definition
from ..store.schema import formats
from .database import VENDORS, DjangoDatabase, forget_handles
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
    database = DjangoDatabase(using)
    if not _has_store(database):
        return
    upgrading.upgrade(database)
    for handle in _handles(database, prefixes):
        graph = handle.definition
        if graph.guard_cycles and not read_status(handle).problems:
            links = tuple(replace(link, guard_cycles=False) for link in graph.attachments)
            attaching.redefine(handle, replace(graph, attachments=links))


def after_migrate(using: str, verbosity: int = 1, plan: Any = None, **options: Any) -> None:
    """``flush`` sends this signal too, with no plan. It needs no repair, as the triggers see it."""
    if plan is None or connections[using].vendor not in VENDORS:
        return

    def say(text: str) -> None:
        if verbosity >= 1:
            (options.get("stdout") or sys.stdout).write(f"  {text}\n")

    try:
        _synchronise(DjangoDatabase(using), say)
    finally:
        forget_handles()


def _synchronise(database: DjangoDatabase, say: Callable[[str], None]) -> None:
    connection = connections[database.alias]
    wanted = [
        each for each in declarations() if each.belongs_in(database.alias) and _exists(each, connection)
    ]
    if not wanted and not _has_store(database):
        return
    upgrading.upgrade(database)
    for handle in _unwanted(database, wanted):
        catalogue.drop(handle)
        say(f"Dropped the hierarchy {handle.name.removeprefix(PREFIX)}.")
    failures = []
    for declared in wanted:
        try:
            handle, deed = _fit(
                database, declared.name, declared.link.request(connection, declared.guard_cycles)
            )
            if deed:
                say(f"{deed} the hierarchy {declared.label}. `manage.py weakdom build --if-due` indexes it.")
            _look_for_cycles(handle)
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


def _has_store(database: DjangoDatabase) -> bool:
    with database.reading() as connection:
        return bool(formats.by_schema(connection, database.schema))


def _handles(database: DjangoDatabase, prefixes: str | tuple[str, ...]) -> list[Handle]:
    return [catalogue.get(database, name) for name in catalogue.names(database) if name.startswith(prefixes)]


def _exists(declared: Declaration, connection: Any) -> bool:
    """After migrating backwards or part of the way, the table or one of its columns may not."""
    link, introspection = declared.link, connection.introspection
    with connection.cursor() as cursor:
        if link.table not in introspection.table_names(cursor, include_views=True):
            return False
        return link.columns <= {
            column.name for column in introspection.get_table_description(cursor, link.table)
        }


def _unwanted(database: DjangoDatabase, wanted: Sequence[Declaration]) -> list[Handle]:
    """A sound graph of an app that is not installed stays, since another project may share the database."""
    names = {declared.name for declared in wanted}
    installed = tuple(f"{PREFIX}{config.label}." for config in apps.get_app_configs())
    handles = [handle for handle in _handles(database, PREFIX) if handle.name not in names]
    return [handle for handle in handles if handle.name.startswith(installed) or read_status(handle).problems]


def _fit(database: DjangoDatabase, name: str, request: Request) -> tuple[Handle, str | None]:
    """The graph, and what had to be done to it. It keeps its id where it can, since workers remember that."""
    if (old := catalogue.find(database, name)) is None:
        return attaching.attach(database, name, [request], exist_ok=True), "Attached"
    with database.reading() as connection:
        graph = examine(connection, name, [request])
    if _places(old.definition) != _places(graph):
        with database.one_transaction() as together:
            catalogue.drop(old.on(together))
            return attaching.attach(together, name, [request], exist_ok=False).on(database), "Moved"
    if _options(old.definition) != _options(graph):
        return attaching.redefine(old, replace(graph, lean=old.definition.lean)), "Updated"
    return (attaching.repair(old), "Repaired") if attaching.is_in_need(old) else (old, None)


def _places(graph: Definition) -> object:
    return [(link.schema, link.table, link.source, link.target) for link in graph.attachments]


def _options(graph: Definition) -> object:
    return graph.attachments, graph.guard_cycles


def _look_for_cycles(handle: Handle) -> None:
    """Rows may be older than the guard, and on SQLite it may have been absent during the migrations."""
    if handle.definition.guard_cycles:
        with handle.database.reading_afresh() as connection:
            graph = read_graph(handle, connection)
        condense(graph, "error")
