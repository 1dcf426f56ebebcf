"""From rows to edges: the steps that every table goes through, whatever its format."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any
from uuid import UUID

from ...dag.column_names import NEO4J, Columns, apoc_ends
from ...errors import InputError
from ..core.edges import SOURCE, TARGET, Edges
from ..core.options import Options, counted, option, shown
from ..core.sinks import GraphSink, Sink
from . import columns, snomed
from .batches import Batch
from .filters import Filter
from .hierarchy import Hierarchy
from .impostors import check_no_period
from .relations import Relations, relation_columns
from .values import Wanted, text_of


class Rows:
    """Takes a table's rows in batches. ``names`` has an empty string for each column without one."""

    def __init__(self, names: Sequence[str], ends: Columns, options: Options, sink: Sink) -> None:
        self._filter = Filter(names, options.where or {})
        if rf2 := snomed.places_in(names, options):
            ends, options = snomed.defaults(rf2, ends, options, self._filter.columns)
            self._filter = Filter(names, options.where or {})
        self._names, self.ends, self._options, self._sink = names, ends, options, sink
        self._no_parent = None if options.no_parent is None else _wanted_key(options.no_parent, sink.key_type)
        self.hierarchy = Hierarchy(names, ends, options, sink.key_type)
        typed = isinstance(sink, GraphSink) and not self.hierarchy.has_row_for_each_node
        self._relations = [
            Relations(names, at, at in self._filter.columns) for at in relation_columns(names, ends) if typed
        ]
        # APOC writes the nodes and the edges into one table, and the row of a node has neither end.
        is_apoc = isinstance(sink, GraphSink) and set(ends) == set(apoc_ends(names) or ())
        self._lone_ids = [at for at, name in enumerate(names) if is_apoc and name.casefold() == "_id"][:1]
        self._ends_are_sure = options.source is not None or options.target is not None
        used = {
            *ends,
            *self._lone_ids,
            *self._filter.columns,
            *self.hierarchy.rivals.columns,
            *(each.column for each in self._relations),
        }
        self._latest = snomed.Latest(rf2, list(used)) if rf2 else None
        self.columns = sorted({*used, *(rf2 or {}).values()})
        """The columns that may be asked for."""

    def add(self, batch: Batch) -> None:
        if self._latest:
            self._latest.add(batch)
        else:
            self._take(batch)

    def _take(self, batch: Batch) -> None:
        self.hierarchy.rivals.watch(batch)
        batch = self._filter.apply(batch)
        for relations in self._relations:
            relations.watch(batch)
        sources, targets = self.hierarchy.cells(batch)
        for at in self._lone_ids:
            cells = zip(sources, targets, batch.column(at), strict=True)
            sources = [start if text_of(start) or text_of(end) else node for start, end, node in cells]
        self._ends_are_sure = self._ends_are_sure or check_no_period(self._names, self.ends, sources)
        self._sink.add(self._no_parent.cleared(sources) if self._no_parent else sources, targets, batch.place)

    def close(self) -> list[str]:
        """Finish the table, and say how it was read."""
        notes = [columns.describe(self.ends, self._names)]
        if self._latest:
            for batch in self._latest.batches():
                self._take(batch)
            old = (
                f" without {counted(self._latest.superseded, 'superseded row')}"
                if self._latest.superseded
                else ""
            )
            notes.insert(0, f"SNOMED RF2 relationships{old}")
        notes += self._filter.notes
        if not isinstance(sink := self._sink, GraphSink):
            return notes
        sink.edges, found = self.hierarchy.mend(sink.edges, self._no_parent)
        if self._no_parent and self._options.no_parent != "":
            value = shown(self._options.no_parent)
            met = self._no_parent.met
            notes.append(
                f"{value} taken as no parent" if met else f"no source is the {value} of {option('no_parent')}"
            )
        self._check_id_spaces(sink.edges)
        if self._relations:
            found += self._relations[0].close(sink.edges)
            sink.advise = self._relations[0].advice
        return notes + found

    def _check_id_spaces(self, edges: Edges) -> None:
        """In Neo4j's files, an id is unique only within the space that the header names."""
        spaces = [match[2] or "" for at in self.ends if (match := NEO4J.fullmatch(self._names[at]))]
        if len(set(spaces)) == 2 and (
            shared := edges.keys_where(edges.occurs(SOURCE) & edges.occurs(TARGET))
        ):
            raise InputError(
                f"{shown(shared[0])} is in both id spaces, {shown(spaces[0])} and {shown(spaces[1])}, "
                "and names a different node in each; export ids that differ, as with a prefix"
            )


def _wanted_key(value: Any, key_type: str | None) -> Wanted:
    """The value as it is written, and in any spelling of the graph's type of key."""
    with suppress(ValueError):
        if isinstance(value, str) and key_type in ("int", "uuid"):
            return Wanted([value, int(value) if key_type == "int" else UUID(value)])
    return Wanted([value])
