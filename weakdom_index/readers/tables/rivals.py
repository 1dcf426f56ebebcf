"""Whether a table's parents refer to another column than the one taken for its ids."""

from collections.abc import Sequence
from typing import Any

from ...dag.column_names import is_parent
from .batches import Batch
from .values import MARKERS, ROOT_VALUES, text_of, unfloated

_FIRST_BATCHES = 4
_MOST_COLUMNS = 24
_ROW_NUMBERS = ("", "index", "Unnamed: 0")


class Rivals:
    """Keeps the first batches, the last and a few between. They are looked at only if a parent has no row."""

    def __init__(self, names: Sequence[str], parent_column: int, id_column: int) -> None:
        self._parent, self._id = parent_column, id_column
        self.columns = [
            at
            for at, name in enumerate(names)
            if at != id_column and name not in _ROW_NUMBERS and not is_parent(name)
        ][:_MOST_COLUMNS]
        self._sample: list[Batch] = []
        self._batches = 0

    def watch(self, batch: Batch) -> None:
        if self.columns:
            last = self._batches - 1
            if last > _FIRST_BATCHES and last.bit_count() > 1:
                self._sample.pop()
            self._sample.append(batch)
            self._batches += 1

    def better(self, parents: list[Any], orphans: list[Any]) -> int | None:
        """The column that could be a key and holds the most parents, if that is more than the ids hold."""
        if not (unknown := set(map(unfloated, orphans)) - ROOT_VALUES):
            return None
        wanted = set(map(unfloated, parents)) - ROOT_VALUES - MARKERS
        ids = self._values(self._id)
        best, most = None, len(ids & wanted)
        for at in self.columns:
            values = self._values(at)
            found, explained = len(values & wanted), len(values & unknown)
            # In a mere sample, two columns of dense integers differ by chance.
            telling = explained > (0 if len(self._sample) == self._batches else found / 10)
            if found > most and telling and 2 * len(values) > len(ids):
                best, most = at, found
        return best

    def _values(self, at: int) -> set[str]:
        """Without those that only repeat the parent of their row."""
        values: set[str] = set()
        for batch in self._sample:
            cells, parents = (map(text_of, batch.column(place)) for place in (at, self._parent))
            values.update(cell for cell, parent in zip(cells, parents, strict=True) if cell != parent)
        return {unfloated(value) if "." in value else value for value in values if value}
