"""Some rows of a table, whose columns are taken out only when they are needed."""

from collections.abc import Callable, Iterable
from itertools import compress, islice
from typing import Any, NamedTuple

from ..core.keys import Place

BATCH_ROWS = 1 << 16


def column_of(rows: Iterable[list[Any]], at: int) -> list[Any]:
    """With an empty cell for each row that is too short."""
    return [row[at] if at < len(row) else "" for row in rows]


class Batch(NamedTuple):
    """``column`` gives the cells at a place in the row, from 0."""

    column: Callable[[int], list[Any]]
    place: Place

    def only(self, kept: list[bool]) -> "Batch":
        if all(kept):
            return self
        return Batch(
            lambda at: list(compress(self.column(at), kept)),
            lambda row: self.place(next(islice(compress(range(len(kept)), kept), row, None))),
        )
