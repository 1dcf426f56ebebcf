"""The option ``where``."""

from collections.abc import Sequence
from typing import Any

from ..core.options import SHOWN_ITEMS, Where, counted, listed, option
from . import columns
from .batches import Batch
from .values import Wanted, text_of


class Filter:
    def __init__(self, names: Sequence[str], where: Where) -> None:
        self._names = names
        self._tests = [
            (columns.find(column, names, option("where")), Wanted(values)) for column, values in where.items()
        ]
        self.columns = [at for at, _ in self._tests]
        self._rows = self._kept = 0
        self._met: dict[int, dict[str, Any]] = {at: {} for at in self.columns}

    def apply(self, batch: Batch) -> Batch:
        kept: list[bool] = []
        for step, (at, wanted) in enumerate(self._tests):
            cells = batch.column(at)
            if not self._kept and len(self._met[at]) <= SHOWN_ITEMS:
                self._met[at].update(dict.fromkeys(map(text_of, cells)))
            self._rows += 0 if step else len(cells)
            kept = wanted.among(cells)
            batch = batch.only(kept)
        self._kept += sum(kept)
        return batch

    @property
    def notes(self) -> list[str]:
        if not self._tests:
            return []
        note = f"{self._kept:,} of {counted(self._rows, 'row')} chosen by " + " and ".join(
            columns.title(at, self._names) for at in self.columns
        )
        if self._rows and not self._kept:
            at, values = [item for item in self._met.items() if item[1]][-1]
            note += f" ({columns.title(at, self._names)} has {listed(values)})"
        markers = sorted(marker for _, wanted in self._tests for marker in wanted.markers_met)
        return [note, f"{listed(markers)} taken as NULL"] if markers else [note]
