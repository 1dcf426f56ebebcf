"""Keeping a graph on one table in step with a declaration in the application's code."""

from dataclasses import replace

from ...dag.cycles import condense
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
    if _places(old.definition) != _places(graph):
        with database.one_transaction() as together:
            catalogue.drop(old.on(together))
            return attaching.attach(together, name, [request], exist_ok=False).on(database), "moved"
    if _options(old.definition) != _options(graph):
        return attaching.redefine(old, replace(graph, lean=old.definition.lean)), "updated"
    return (attaching.repair(old), "repaired") if attaching.is_in_need(old) else (old, None)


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
