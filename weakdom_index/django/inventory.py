"""Which of a database's graphs are this project's to look after."""

# Django names its documented model API `_meta`.
# ruff: noqa: SLF001

from contextlib import suppress
from typing import Any, NamedTuple

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, connections, router

from ..errors import WeakdomError
from ..store.frameworks import Graph
from .database import graphs_in
from .declaration import PREFIX, Declaration
from .hierarchy import declarations
from .tenants import as_tenant, covered_tenants, current_schema


class Target(NamedTuple):
    """A graph on which a command works."""

    alias: str
    tenant: Any  # as covered_tenants gives it
    name: str
    should_be_guarded: bool = False

    @property
    def label(self) -> str:
        return self.name.removeprefix(PREFIX)

    @property
    def schema(self) -> str | None:
        return None if self.tenant is None else str(self.tenant.schema_name)

    def __str__(self) -> str:
        return self.label if self.tenant is None else f"{self.label} of {self.schema}"


def project_graphs(alias: str) -> list[Graph]:
    """Those that a Hierarchy has made, and those on a model's table. A tenant has only its own."""
    schema = current_schema(connections[alias])
    tables = {model._meta.db_table.strip('"') for model in apps.get_models(include_auto_created=True)}
    return [
        graph
        for graph in graphs_in(alias).all()
        if graph.name.startswith(PREFIX) or any(table in tables for _, table in graph.tables)
        if schema is None or schema == graph.home or any(place == schema for place, _ in graph.tables)
    ]


def targets(database: str | None, with_undeclared: bool = False) -> list[Target]:
    """Each declared hierarchy, and each graph from ``connect``, in this database and its tenants.

    With no database, a hierarchy is taken where its model is written. Other graphs are looked for there, and
    in the default database. ``with_undeclared`` adds the hierarchies that other code has left.
    """
    by_alias: dict[str, list[Declaration]] = {database or DEFAULT_DB_ALIAS: []}
    for declared in declarations():
        by_alias.setdefault(database or router.db_for_write(declared.model), []).append(declared)
    found = []
    for alias, here in by_alias.items():
        for tenant in covered_tenants(alias):
            with as_tenant(alias, tenant):
                guards = {each.name: each.guard_cycles for each in here if each.belongs_in(alias)}
                with suppress(WeakdomError):  # each hierarchy will report it
                    for graph in project_graphs(alias):
                        if with_undeclared or not graph.name.startswith(PREFIX):
                            guards.setdefault(graph.name, False)
            found += [Target(alias, tenant, *entry) for entry in guards.items()]
    return found
