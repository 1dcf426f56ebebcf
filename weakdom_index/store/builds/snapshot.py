"""Loading a stored graph into memory."""

import hashlib
from typing import NamedTuple

import numpy as np
from sqlalchemy import Connection

from ...dag.cycles import condense
from ...dag.graph import Graph
from ...drawing.drawing import Drawing
from ...drawing.fips.counting import FipCount
from ...drawing.layout import Layout, lay_out
from ...errors import DamagedIndexError
from ...index.index import Index
from ...index.labels import Packed, node_spans
from ..attached import triggers
from ..base.handle import Handle
from ..contents.edges import graph_digest, read_graph
from ..contents.record import BuildRecord, Settings, damaged, in_service
from . import labels
from .builds import read_previous
from .computing import carried_layout


class State(NamedTuple):
    """The build in service and the log's rows, which together fix what the graph holds."""

    build: int | None
    record: BuildRecord | None
    changes: list[tuple[int, str, str | None, str | None]]

    @property
    def version(self) -> str:
        # The rows themselves, since SQLite gives the ids of a rolled-back transaction out again.
        pending = "+" + hashlib.sha256(repr(self.changes).encode()).hexdigest()[:16] if self.changes else ""
        return f"{self.build or 0}{pending}"


def read_state(handle: Handle, connection: Connection) -> State:
    while True:
        build, record = in_service(handle, connection)
        changes = [tuple(row) for row in handle.run(connection, "edges.changes")]
        if handle.one(connection, "builds.in_service")[0] == build:
            return State(build, record, changes)


class Snapshot(Index):
    """A stored graph as it was when loaded, pending changes included. Pickling gives a plain Index."""

    def __init__(self, drawing: Drawing, packed: Packed, handle: Handle, version: str) -> None:
        super().__init__(drawing, packed)
        self._handle = handle
        self._version = version

    @property
    def version(self) -> str:
        """An opaque token that changes with every write and every build."""
        return self._version

    def is_current(self) -> bool:
        """Whether nothing has been written or built since this snapshot was loaded."""
        with self._handle.database.reading() as connection:
            triggers.check(self._handle, connection)
            return read_state(self._handle, connection).version == self._version

    def refresh(self) -> "Snapshot":
        """This snapshot if it is current, and else a new one."""
        return self if self.is_current() else load(self._handle)


def load(handle: Handle) -> Snapshot:
    # Statements see different snapshots, so a failed check is damage only if nothing moved meanwhile.
    while True:
        with handle.database.reading() as connection:
            triggers.check(handle, connection)
            state = read_state(handle, connection)
            graph = read_graph(handle, connection)
            handle = handle.settled(connection)
            texts = handle.codec.encode_for_writing(graph.nodes)
            if state.build is None or state.record is None or state.changes:
                settings = state.record.settings if state.record else Settings()
                previous = read_previous(handle, connection, state.build, state.record, settings)
                break
            try:
                stored = labels.read(handle, connection, state.build, state.record)
                return Snapshot(*restore(handle, graph, texts, stored, state.record), handle, state.version)
            except DamagedIndexError:
                if read_state(handle, connection).version == state.version:
                    raise
    condensation = condense(graph, "condense")  # raw SQL may have made a cycle
    options = Settings(settings.dimensions, "fast", seed=settings.seed).options()
    layout = carried_layout(condensation, texts, previous)
    layout = layout or lay_out(condensation.dag, options, condensation.sizes())
    packed = Packed.of(condensation.spread(layout.ranks), node_spans(condensation, settings.span_budget))
    return Snapshot(Drawing(graph, condensation, layout), packed, handle, state.version)


def restore(
    handle: Handle, graph: Graph, texts: list[str], stored: labels.Labels, record: BuildRecord
) -> tuple[Drawing, Packed]:
    """Join stored labels to the edges that they were built from."""
    if graph_digest(graph, texts) != record.graph_digest or texts != stored.texts:
        raise damaged(handle, "the edges have changed with no trace in the log")
    condensation = condense(graph, "condense")
    dag = condensation.dag
    ranks = stored.ranks
    if condensation.component is not None:
        ranks = np.empty((dag.node_count, ranks.shape[1]), np.int32)
        ranks[condensation.component] = stored.ranks
    sources, targets = dag.down.pairs()
    for column in ranks.T:
        if (
            not np.array_equal(np.sort(column), np.arange(len(column)))
            or (column[sources] > column[targets]).any()
        ):
            raise damaged(handle, "its coordinates are not topological orders")
    layout = Layout.of_ranks(
        dag,
        ranks,
        condensation.sizes(),
        fips=FipCount(record.fips, record.fips_exact, *record.fips_interval),
        lower_bound=record.lower_bound,
        k=record.k,
        tree_is_complete=record.tree_is_complete,
    )
    return Drawing(graph, condensation, layout), Packed.of(stored.ranks, stored.spans["down"])
