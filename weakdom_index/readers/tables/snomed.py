"""SNOMED CT's relationship files in RF2, which are told by their header in any kind of table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...dag.arrays import Ints
from ...dag.column_names import Columns, words
from ...dag.keys import Keys, Numbering
from ...errors import InputError
from ..core.options import Options, Where, option
from .batches import BATCH_ROWS, Batch
from .values import distinct, text_of

_HEADER = ("id", "effectivetime", "active", "sourceid", "destinationid", "typeid")
_CURRENT_IS_A = {"active": (1,), "typeid": (116680003,)}


def places_in(names: Sequence[str], options: Options) -> dict[str, int] | None:
    """The columns that matter, if the header is that of RF2."""
    places = {"".join(words(name)): at for at, name in enumerate(names)}
    missing = [name for name in _HEADER if name not in places]
    if not missing:
        return {name: places[name] for name in _HEADER}
    if (
        places.keys() >= {"sourceid", "destinationid", "moduleid", "relationshipgroup"}
        and options.source is None
    ):
        raise InputError(
            f"it looks like SNOMED's RF2, but has no column {missing[0]}; export all the columns, or choose "
            f"{option('source')}, {option('target')} and {option('where')} yourself"
        )
    return None


def defaults(
    places: dict[str, int], ends: Columns, options: Options, filtered: list[int]
) -> tuple[Columns, Options]:
    """Active is-a rows, from the parent down, as far as the caller has not said otherwise."""
    if options.source is None and options.target is None:
        ends = Columns(places["destinationid"], places["sourceid"])
    where: Where = {
        places[name] + 1: values for name, values in _CURRENT_IS_A.items() if places[name] not in filtered
    }
    return ends, replace(options, where={**where, **(options.where or {})})


class Latest:
    """A Full release has a row for each version of a relationship. Only the latest one holds."""

    def __init__(self, places: dict[str, int], columns: list[int]) -> None:
        self._id, self._time, self._columns = places["id"], places["effectivetime"], columns
        self._numberings = {at: Numbering() for at in {*columns, self._id, self._time}}
        self._codes: dict[int, list[Ints]] = {at: [np.empty(0, np.int32)] for at in self._numberings}
        self.superseded = 0

    def add(self, batch: Batch) -> None:
        for at, numbering in self._numberings.items():
            self._codes[at].append(numbering.add(distinct(batch.column(at))[0]))

    def batches(self) -> Iterator[Batch]:
        ids = np.concatenate(self._codes[self._id])
        values: dict[int, Keys] = {}
        codes: dict[int, Ints] = {}
        for at in {*self._columns, self._time}:
            values[at], final = self._numberings[at].finish()
            codes[at] = final[np.concatenate(self._codes[at])]
        # A row that is not yet released has no time, and is the newest.
        times = np.array([text_of(time) or "~" for time in values[self._time].to_list()], str)
        ranks = np.argsort(np.argsort(times))[codes[self._time]]
        newest = np.zeros(len(self._numberings[self._id]), np.int64)
        np.maximum.at(newest, ids, ranks)
        rows = np.flatnonzero(ranks == newest[ids]).astype(np.int32)
        self.superseded = len(ranks) - len(rows)

        def column(rows: Ints, at: int) -> list[Any]:
            return values[at].take(codes[at][rows])

        def place(rows: Ints, row: int) -> str:
            return f"relationship {rows[row] + 1}"

        for start in range(0, len(rows), BATCH_ROWS):
            some = rows[start : start + BATCH_ROWS]
            yield Batch(partial(column, some), partial(place, some))
