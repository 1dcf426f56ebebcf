"""Copying a graph into our tables."""

import time
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...dag.cycles import condense
from ...dag.graph import Graph, digraph_of
from ...errors import InputError
from ...progress import Progress
from ..builds import builds
from ..builds.computing import compute
from ..connections import waiting
from ..connections.database import Database
from ..contents import log
from ..contents.edges import take_turn, write_graph
from ..contents.record import Settings, last_build
from ..handle import Handle
from ..model.definition import Definition
from ..model.keys import KeyCodec, check_key_type, type_of
from . import attaching, catalogue, home


def create(
    database: Database,
    name: str,
    graph: Graph,
    key_type: str | None,
    replace: bool,
    build: Mapping[str, Any] | None,
    progress: Progress,
) -> Handle:
    """Every check is made, and the index computed, before one transaction writes it all."""
    started, progress = time.monotonic(), waiting.stoppable(progress)
    check_key_type(key_type)
    catalogue.check_name(name)
    old = catalogue.find(database, name)
    if old is not None and not replace:
        raise catalogue.taken(name)
    if old is not None and old.definition.attachment is not None:
        raise InputError(
            f"the edges of {name!r} are in your table {old.definition.attachment.table!r}; write to "
            "it instead"
        )
    nodes = database.off_loop(lambda: graph.nodes)
    key_type = key_type or (type_of(nodes[0]) if nodes else old.codec.key_type if old else None)
    texts = database.off_loop(lambda: KeyCodec(key_type, database.backend).encode_for_writing(nodes))
    computed = None
    if build is not None:
        changes = dict(build)
        threads = changes.pop("threads", None)
        settings = _settings_of(old).updated(changes)
        options = settings.options(threads, progress)
        computed = database.off_loop(
            lambda: compute(condense(graph, settings.cycles), graph, texts, settings, options, None)
        )

    place = old.schema if old else home.ensure(database)
    if old is not None and attaching.is_in_need(old):
        attaching.repair(old)
    with database.one_transaction() as inside, inside.writing() as connection:
        if old is not None and old.codec.key_type == key_type:
            handle = old.on(inside)
        else:
            if old is not None:
                catalogue.drop(old.on(inside))
            handle = catalogue.add(inside, connection, place, Definition(0, name, key_type, (), _lean(graph)))
        take_turn(handle, connection)
        handle.run(connection, "edges.set_importing", importing=True)
        seen = log.read(handle, connection)
        for table in ("edge", "node"):
            handle.run(
                connection,
                "catalogue.forget",
                {"table": table, "column": "graph_id"},
                id=handle.definition.id,
            )
        write_graph(handle, connection, graph, texts, progress)
        handle.run(connection, "edges.set_importing", importing=False)
        if computed is None:
            handle.run(connection, "log.reset")
        else:
            builds.publish(handle, computed, last_build(handle, connection)[0], seen, started, progress)
    handle = handle.on(database)
    handle.backend.labels.tidy(handle)
    return handle


def _lean(graph: Graph) -> str:
    """Edges that fan out from few sources are quicker to walk up."""
    digraph = digraph_of(graph)
    sources, targets = (np.count_nonzero(np.diff(way.start)) for way in (digraph.down, digraph.up))
    return "up" if sources <= targets else "down"


def _settings_of(handle: Handle | None) -> Settings:
    if handle is not None:
        with handle.database.reading() as connection:
            if record := last_build(handle, connection)[1]:
                return record.settings
    return Settings()
