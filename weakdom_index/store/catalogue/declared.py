"""Keeping a graph on one table in step with a declaration in the application's code."""

from dataclasses import replace

from ...dag.cycles import condense
from ...errors import InputError
from ..attached.description import describe
from ..attached.examination import examine
from ..attached.request import Request
from ..connections.database import Database
from ..contents.edges import read_graph
from ..handle import Handle
from ..model.definition import Definition
from . import attaching, catalogue


def fit(database: Database, name: str, request: Request) -> tuple[Handle, str | None]:
    """The graph, and what had to be done to it. It keeps its id where it can."""
    if (old := catalogue.find(database, name)) is None:
        return attaching.attach(database, name, [request], exist_ok=True), "attached"
    with database.reading() as connection:
        graph = examine(connection, name, [request])
    if _serves_another_schema(old, graph):
        if attaching.is_another_tenants(old, graph):
            return attaching.attach(database, name, [request], exist_ok=True), "attached"
        link = old.definition.attachments[0]
        raise InputError(
            f"its graph in the schema {old.schema!r} serves the table {link.table!r} of the schema "
            f"{link.schema!r}; keep each tenant's index in the tenant's own schema, or drop that graph first"
        )
    if _places(old.definition) != _places(graph):
        with database.one_transaction() as together:
            catalogue.drop(old.on(together))
            return attaching.attach(together, name, [request], exist_ok=False).on(database), "moved"
    if _options(old.definition) != _options(graph):
        return attaching.redefine(old, replace(graph, lean=old.definition.lean)), "updated"
    return (attaching.repair(old), "repaired") if attaching.is_in_need(old) else (old, None)


def _serves_another_schema(old: Handle, graph: Definition) -> bool:
    """A schema that was copied or renamed holds a graph that names the former one, but does not serve it."""
    before, now = old.definition.attachment, graph.attachments[0]
    if before is None or now.schema in (before.schema, old.schema):
        return False
    with old.database.reading() as connection:
        return describe(connection, before.schema, before.table) is not None


def has_its_columns(handle: Handle) -> bool:
    """Whether each table and column that the graph reads is still there, under the same name."""
    with handle.database.reading() as connection:
        return all(
            (table := describe(connection, link.schema, link.table)) is not None
            and set(link.columns) <= {column.name for column in table.columns}
            for link in handle.definition.attachments
        )


def _places(graph: Definition) -> object:
    return [(link.schema, link.table, link.source, link.target) for link in graph.attachments]


def _options(graph: Definition) -> object:
    return graph.attachments, graph.guard_cycles


def set_guard(handle: Handle, is_on: bool) -> Handle:
    graph = handle.definition
    links = tuple(replace(link, guard_cycles=is_on) for link in graph.attachments)
    return attaching.redefine(handle, replace(graph, attachments=links))


def check_acyclic(handle: Handle) -> None:
    """Raises CycleError."""
    with handle.database.reading_afresh() as connection:
        graph = read_graph(handle, connection)
    condense(graph, "error")
