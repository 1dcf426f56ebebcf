"""From rows to edges: the steps that every table goes through, whatever its format."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any
from uuid import UUID

from ..core.options import Options, option, shown
from ..core.sinks import Sink
from .batches import Batch
from .columns import Columns
from .filters import Filter
from .values import Wanted


class Rows:
    """Takes a table's rows in batches. ``names`` has an empty string for each column without one."""

    def __init__(self, names: Sequence[str], ends: Columns, options: Options, sink: Sink) -> None:
        self._names, self._ends, self._options, self._sink = names, ends, options, sink
        self._filter = Filter(names, options.where or {})
        self._no_parent = None if options.no_parent is None else _wanted_key(options.no_parent, sink.key_type)
        self._roots = 0

    @property
    def columns(self) -> list[int]:
        """The columns that may be asked for."""
        return sorted({*self._ends, *self._filter.columns})

    def add(self, batch: Batch) -> None:
        batch = self._filter.apply(batch)
        sources, targets = map(batch.column, self._ends)
        if self._no_parent and any(roots := self._no_parent.among(sources)):
            sources = [None if root else cell for cell, root in zip(sources, roots, strict=True)]
            self._roots += sum(roots)
        self._sink.add(sources, targets, batch.place)

    def close(self) -> list[str]:
        """Finish the table, and say how it was read."""
        notes = [self._ends.describe(self._names), *self._filter.notes]
        if self._options.no_parent not in (None, ""):
            value = shown(self._options.no_parent)
            notes.append(
                f"{value} taken as no parent"
                if self._roots
                else f"no source is {value} of {option('no_parent')}"
            )
        return notes


def _wanted_key(value: Any, key_type: str | None) -> Wanted:
    """The value as it is written, and in any spelling of the graph's type of key."""
    with suppress(ValueError):
        if isinstance(value, str) and key_type in ("int", "uuid"):
            return Wanted([value, int(value) if key_type == "int" else UUID(value)])
    return Wanted([value])
