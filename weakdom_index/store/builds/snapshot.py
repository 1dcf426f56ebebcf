"""Loading a stored graph into memory."""

from dataclasses import replace
from functools import partial

from ...dag.arrays import Ints
from ...dag.cycles import condense
from ...dag.graph import Graph
from ...drawing.drawing import Drawing, parts_of
from ...drawing.fips.counting import FipCount
from ...drawing.layout import Layout, lay_out
from ...errors import DamagedIndexError
from ...index.index import Index
from ...index.labels import Deferred, Packed, labels_for
from ...index.patches.patching import Patch
from ..contents.edges import graph_digest, read_graph, with_keys
from ..contents.record import BuildRecord, Settings, damaged
from ..handle import Handle
from .computing import Previous, carried_layout
from .reading import read_previous, read_ranks
from .state import State, changes_since, read_state

_MOST_TOUCHED = 1 / 8  # of the nodes; each query for one needs a search


class Snapshot(Index):
    """A stored graph as it was when loaded, pending changes included. Pickling gives a plain Index."""

    def __init__(self, drawing: Drawing | Deferred, packed: Packed, handle: Handle, state: State) -> None:
        super().__init__(drawing, packed)
        self._handle = handle
        self._state = state

    @property
    def version(self) -> str:
        """An opaque token that changes with every write, catch-up and build."""
        return self._state.version

    def is_current(self) -> bool:
        """Whether it is certain that there has been no write, catch-up or build since this was loaded."""
        with self._handle.database.reading() as connection:
            state = read_state(self._handle, connection)
        return state.whole and state.version == self.version

    def refresh(self) -> "Snapshot":
        """This snapshot if it is current, and else a new one.

        It reads only what has changed, unless there has been a build or a reset.
        """
        if self.is_current():
            return self
        if (changes := changes_since(self._handle, self._state)) is not None:
            state = changes.state
            patch = Patch(
                changes.present_edges, changes.absent_edges, changes.present_nodes, changes.absent_nodes
            )
            budget = (state.record.settings if state.record else Settings()).span_budget
            drawing, packed = self._handle.database.off_loop(lambda: self._patched(patch, budget))
            if packed.touched <= _MOST_TOUCHED * len(self):
                return Snapshot(drawing, packed, self._handle, state)
            # The edges are all here, and to read them again would take longer than to label them.
            drawn = self._handle.database.off_loop(drawing.make)
            packed = self._handle.database.off_loop(lambda: labels_for(drawn, budget))
            return Snapshot(drawn, packed, self._handle, state)
        return load(self._handle)


def load(handle: Handle) -> Snapshot:
    """The edges and the coordinates are read. Spans take less time to find again than to read."""
    off_loop = handle.database.off_loop
    # Statements see different snapshots, so a failed check is damage only if nothing moved meanwhile.
    while True:
        with handle.database.reading_afresh() as connection:
            handle = handle.current(connection)
            state = read_state(handle, connection)
            graph = read_graph(handle, connection)
            handle = handle.current(connection)
            settings = state.record.settings if state.record else Settings()
            rows = handle.run(connection, "edges.spellings").all() if handle.definition.ignores_case else []
            spellings = {row[0]: row[1] for row in rows}
            if state.build is None or state.record is None or not _is_as_built(handle, state, graph):
                previous = read_previous(handle, connection, graph, state.build, state.record, settings)
                break
            try:
                ranks = read_ranks(handle, connection, graph, state.build, state.record)
                drawing = off_loop(partial(restore, handle, graph, ranks, state.record))
                return off_loop(partial(_snapshot, drawing, spellings, settings, handle, state))
            except DamagedIndexError:
                if read_state(handle, connection).version == state.version:
                    raise
    drawing = off_loop(partial(_drawn_again, graph, previous, settings))
    return off_loop(partial(_snapshot, drawing, spellings, settings, handle, state))


def _is_as_built(handle: Handle, state: State, graph: Graph) -> bool:
    """Whether the stored drawing and its figures should be those of this graph."""
    if state.record is None or not state.is_clean or state.record.wear.is_patched:
        return False
    return not state.record.wear.absorbed or has_built_edges(handle, graph, state.record)


def has_built_edges(handle: Handle, graph: Graph, record: BuildRecord) -> bool:
    return graph_digest(graph, handle.codec.encode_for_writing(graph.nodes)) == record.graph_digest


def _drawn_again(graph: Graph, previous: Previous | None, settings: Settings) -> Drawing:
    condensation = condense(graph, "condense")  # raw SQL may have made a cycle
    options = replace(settings, effort="fast", time_limit=None).options()
    layout = carried_layout(condensation, previous, options)
    return Drawing(graph, condensation, layout or lay_out(condensation.dag, options, condensation.sizes()))


def _snapshot(
    drawing: Drawing, spellings: dict[str, str], settings: Settings, handle: Handle, state: State
) -> Snapshot:
    if spellings:
        graph, condensation, layout = parts_of(drawing)
        keys = handle.codec.decode(
            spellings.get(text, text) for text in handle.codec.encode_for_writing(graph.nodes)
        )
        drawing = Drawing(with_keys(graph, keys), condensation, layout)
    return Snapshot(drawing, labels_for(drawing, settings.span_budget), handle, state)


def restore(handle: Handle, graph: Graph, node_ranks: Ints, record: BuildRecord) -> Drawing:
    """Join stored coordinates to the edges that they were built from."""
    if not has_built_edges(handle, graph, record):
        raise damaged(handle, "the edges have changed with no trace in the log")
    condensation = condense(graph, "condense")
    if (ranks := condensation.orders_of(node_ranks)) is None:
        raise damaged(handle, "its coordinates are not topological orders")
    layout = Layout.of_ranks(
        condensation.dag,
        ranks,
        condensation.sizes(),
        fips=FipCount(record.fips, record.fips_exact, *record.fips_interval),
        lower_bound=record.lower_bound,
        k=record.k,
        tree_is_complete=record.tree_is_complete,
        objective=record.settings.objective,
    )
    return Drawing(graph, condensation, layout)
