"""Checking a table's parents against its ids.

A parent without a row of its own is a null marker, a number that pandas wrote as a float, a value of another
column, or just a node. A key that does have a row is left as it is.
"""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np

from ...dag.column_names import Columns, is_child, is_parent, usual_pairs
from ...errors import InputError
from ..core.edges import EMPTY, SOURCE, TARGET, Edges
from ..core.options import Options, counted, listed, option, shown
from .batches import Batch
from .columns import title
from .rivals import Rivals
from .values import MARKERS, ROOT_VALUES, SURE_MARKERS, Wanted, text_of, unfloated, whole_number

_EXACT_FLOATS = 2**53
_SUSPECT_KEYS = SURE_MARKERS | {"#REF!", "#NAME?", "#VALUE!", "#DIV/0!"}
_DUMPED_NULL = "\\N"


class _Kind(IntEnum):
    """How strongly the header says that one end is the other's parent."""

    EDGES = 0
    CHOSEN = 1  # The caller chose columns whose names say nothing.
    CHILDREN = 2  # Parents and children, where a root needs no row.
    NODES = 3  # A row for each node.


class _Parents:
    """One end of the rows taken as the parents, and the other as the ids."""

    def __init__(self, edges: Edges, end: int) -> None:
        self.edges, self.end = edges, end
        self._is_parent, self._is_id = edges.occurs(end), edges.occurs(1 - end)
        rowless = edges.keys_where(self._is_parent & ~self._is_id)
        self.markers = [key for key in rowless if key in MARKERS]
        self.orphans = [key for key in rowless if key not in MARKERS]
        self.some_have_rows = bool(np.any(self._is_parent & self._is_id))
        self.has_gaps = bool(np.any((edges.ends[end] == EMPTY) & (edges.ends[1 - end] != EMPTY)))
        self.ids_are_distinct = np.count_nonzero(self._is_id) == len(edges.ends[end])

    @cached_property
    def ids(self) -> list[Any]:
        return self.edges.keys_where(self._is_id)

    @property
    def all(self) -> list[Any]:
        return self.edges.keys_where(self._is_parent)


class Hierarchy:
    def __init__(self, names: Sequence[str], ends: Columns, options: Options, key_type: str | None) -> None:
        self._names, self._ends, self._options, self._key_type = names, ends, options, key_type
        self._guesses = options.no_parent != ""
        parents = [end for end in (SOURCE, TARGET) if is_parent(names[ends[end]])]
        self._parent = parents[0] if len(parents) == 1 else SOURCE
        if len(parents) == 1:
            self._kind = _Kind.CHILDREN if is_child(names[ends[1 - self._parent]]) else _Kind.NODES
        else:
            chosen = options.source is not None and ends not in usual_pairs(names)
            self._kind = _Kind.CHOSEN if chosen else _Kind.EDGES
        self.has_row_for_each_node = self._kind == _Kind.NODES
        self.parent_column = ends[self._parent] if parents else None
        self.rivals = Rivals(
            names if self.has_row_for_each_node else [], ends[self._parent], ends[1 - self._parent]
        )
        self._nulls: set[str] = set()
        self._notes: list[str] = []

    def cells(self, batch: Batch) -> list[list[Any]]:
        """The sources and the targets. A marker is no integer or UUID, so among those it goes at once."""
        cells = list(map(batch.column, self._ends))
        if self._key_type in ("int", "uuid") and self._kind > _Kind.EDGES and self._guesses:
            null = Wanted([None])
            cells[self._parent] = null.cleared(cells[self._parent])
            self._nulls |= null.markers_met
        return cells

    def mend(self, edges: Edges, no_parent: Wanted | None) -> tuple[Edges, list[str]]:
        """The edges as the table means them, and what was done or noticed."""
        markers = set(_SUSPECT_KEYS.intersection(edges.objects))
        if _DUMPED_NULL in markers and self._guesses and not self.has_row_for_each_node:
            edges = edges.renamed({_DUMPED_NULL: None})
            self._nulls.add(_DUMPED_NULL)
        for end in (SOURCE, TARGET):
            kind = self._kind if end == self._parent else _Kind.EDGES
            if kind >= _Kind.CHILDREN or _starts_with_float(edges, end):
                edges = edges.renamed(self._respelt(_Parents(edges, end), kind, no_parent))
        if self._kind > _Kind.EDGES:
            parents = _Parents(edges, self._parent)
            self._check_rivals(parents)
            nulls = [marker for marker in parents.markers if self._guesses and self._is_null(marker, parents)]
            self._nulls.update(nulls)
            self._note_orphans(parents.orphans)
            edges = edges.renamed(dict.fromkeys(nulls))
        if self._guesses and not self.has_row_for_each_node and (kept := sorted(markers - self._nulls)):
            advice = self._root_advice(kept[0]) if kept[0] in MARKERS and _is_source(edges, kept[0]) else ""
            self._notes.append(f"{shown(kept[0])} taken as a key{advice}")
        nulls_note = [f"{listed(sorted(self._nulls))} taken as an empty cell"] if self._nulls else []
        return edges, nulls_note + self._notes

    def _title(self, end: int) -> str:
        return title(self._ends[end], self._names)

    def _is_null(self, marker: str, parents: _Parents) -> bool:
        closed = parents.some_have_rows and not parents.orphans
        if self._kind == _Kind.CHOSEN:
            return marker in SURE_MARKERS and closed and bool(parents.ids_are_distinct)
        if self._kind == _Kind.CHILDREN and parents.orphans:
            return False
        if marker in SURE_MARKERS or (closed and not parents.has_gaps):
            return True
        if self._options.no_parent is not None:
            return False
        mend = option("no_parent", marker) if parents.end == SOURCE else "empty cells"
        raise InputError(
            f"cannot tell whether {shown(marker)} in {self._title(parents.end)} is a node with no row "
            f"or means no parent; use {mend} for no parent, or {option('no_parent', '')} for a node"
        )

    def _respelt(self, parents: _Parents, kind: _Kind, no_parent: Wanted | None) -> dict[Any, Any]:
        """The parents that are ids in another type or spelling, each with that of the ids."""
        if not parents.orphans:
            return {}
        types = set(map(type, parents.ids))
        if kind >= _Kind.CHILDREN and types.isdisjoint(map(type, parents.orphans)):
            by_text = {text_of(key): key for key in parents.ids}
            changes = {key: by_text[text] for key in parents.orphans if (text := unfloated(key)) in by_text}
            done = f"{self._title(parents.end)} converted to the type of the ids"
        else:
            changes = self._integers(parents, kind)
            done = f"floats in {self._title(parents.end)} taken as integers"
        if changes:
            self._notes.append(done)
        if no_parent and parents.end == SOURCE:
            return dict(zip(changes, no_parent.cleared(list(changes.values())), strict=True))
        return changes

    def _integers(self, parents: _Parents, kind: _Kind) -> dict[Any, Any]:
        texts = (key for key in parents.orphans if isinstance(key, str) and not key.isdecimal())
        floats = {key: number for key in texts if (number := whole_number(key)) is not None}
        if not floats:
            return {}
        changes = {key: str(number) for key, number in floats.items()}
        if not all(text_of(key).lstrip("-").isdecimal() or key in MARKERS for key in parents.ids):
            # Beside ids such as 1.1, a parent 2.0 may be a version.
            ids = set(parents.ids) if kind == _Kind.NODES else set()
            return {key: new for key, new in changes.items() if new in ids}
        if kind < _Kind.CHILDREN:
            if (
                len(floats) < len(parents.orphans)
                or parents.some_have_rows
                or set(parents.ids).isdisjoint(changes.values())
            ):
                return {}
            if not (parents.has_gaps or parents.markers):  # which are why pandas makes floats
                self._ask_about_floats(parents, changes)
                return {}
        if rounded := [key for key, number in floats.items() if abs(number) >= _EXACT_FLOATS]:
            raise InputError(
                f"{shown(rounded[0])} in {self._title(parents.end)} is a float, and too large to be exact; "
                'export the column as integers, as with astype("Int64") in pandas'
            )
        return changes

    def _ask_about_floats(self, parents: _Parents, changes: dict[str, str]) -> None:
        sources, targets = parents.edges.renamed(changes).ends
        if self._key_type is None and not np.any(sources == targets):
            key, number = next(iter(changes.items()))
            raise InputError(
                f"{self._title(parents.end)} has floats and {self._title(1 - parents.end)} has integers; use "
                f"{option('keys', 'int')} if {key} is the node {number}, or else {option('keys', 'text')}"
            )

    def _check_rivals(self, parents: _Parents) -> None:
        if not (self.rivals.columns and parents.orphans):
            return
        if (best := self.rivals.better(parents.all, parents.orphans)) is not None:
            end = ("source", "target")[1 - self._parent]
            finding = (
                f"the parents match {title(best, self._names)} better than {self._title(1 - self._parent)}"
            )
            if getattr(self._options, end) is None:
                raise InputError(f"{finding}; name the right one, as with {option(end, self._names[best])}")
            self._notes.append(finding)

    def _note_orphans(self, orphans: list[Any]) -> None:
        roots = [key for key in orphans if text_of(key) in ROOT_VALUES]
        if orphans and (self.has_row_for_each_node or (roots and len(orphans) == 1)):
            key, alone = (roots or orphans)[0], len(orphans) == 1
            self._notes.append(
                f"{counted(len(orphans), 'parent')} with no row "
                f"({'' if alone else 'such as '}{shown(key)}) kept"
                + (self._root_advice(key) if roots or alone else "")
            )

    def _root_advice(self, key: Any) -> str:
        if self._parent != SOURCE or self._options.no_parent is not None:
            return ""
        return f" unless {option('no_parent', text_of(key))} makes it mean no parent"


def _is_source(edges: Edges, key: str) -> bool:
    return bool(np.any(edges.ends[SOURCE] == edges.objects.index(key)))


def _starts_with_float(edges: Edges, end: int) -> bool:
    """A quick test that spares most lists of edges the closer look."""
    ids = edges.ends[end][:1000]
    first = [key for key in edges.keys.take(ids[ids != EMPTY]) if key not in MARKERS][:1]
    return any(isinstance(key, str) and whole_number(key) is not None for key in first)
