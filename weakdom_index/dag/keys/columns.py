"""Columns of keys that are not Python objects.

Wherever keys come many at a time, "a column" is a list, a one-dimensional array or one of these.
"""

from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bools, Ints
from . import spelling_cy, strings_cy


class Column(Sequence[Any]):
    """Reads as the list that its library would make of it."""

    @abstractmethod
    def item(self, row: int) -> Any:
        """The key in a row that is in range."""

    def at(self, rows: Ints) -> list[Any]:
        """The keys in some rows that are in range. No other row is read."""
        return list(map(self.item, rows.tolist()))

    def tolist(self) -> list[Any]:
        return self.at(np.arange(len(self), dtype=np.int32))

    def __iter__(self) -> Iterator[Any]:
        return iter(self.tolist())

    def __getitem__(self, row: Any) -> Any:
        rows = range(len(self))[row]
        return list(map(self.item, rows)) if isinstance(rows, range) else self.item(rows)


class Spelled(Column):
    """Text, bytes or UUIDs, in the spelling that stored.py gives their ``kind``."""

    def __init__(self, kind: str, strings: strings_cy.Source) -> None:
        self.kind, self.strings = kind, strings

    def __len__(self) -> int:
        return len(self.strings)

    def item(self, row: int) -> Any:
        return spelling_cy.read(self.strings.item(row), self.kind)

    def at(self, rows: Ints) -> list[Any]:
        return spelling_cy.read_all(*self.strings.take(rows), np.arange(len(rows), dtype=np.int32), self.kind)


class Coded(Column):
    """Places in a dictionary, which is a column."""

    def __init__(self, codes: NDArray[np.integer], dictionary: Any) -> None:
        self.codes, self.dictionary = codes, dictionary

    def __len__(self) -> int:
        return len(self.codes)

    def item(self, row: int) -> Any:
        return item_of(self.dictionary, self.codes.item(row))

    def at(self, rows: Ints) -> list[Any]:
        """Each distinct key is made once, so that an overlong one cannot fill the memory with copies."""
        used, places = np.unique(self.codes[rows], return_inverse=True)
        return _spread(_items_at(self.dictionary, used.astype(np.int32)), places)


class Masked(Column):
    """A column in which some rows hold ``null``, whatever ``values`` has there."""

    def __init__(self, values: Any, nulls: Bools, null: object) -> None:
        self.values, self.nulls, self.null = values, nulls, null

    def __len__(self) -> int:
        return len(self.nulls)

    def item(self, row: int) -> Any:
        return self.null if self.nulls.item(row) else item_of(self.values, row)

    def at(self, rows: Ints) -> list[Any]:
        filled = ~self.nulls[rows]
        return _spread([self.null, *_items_at(self.values, rows[filled])], filled.cumsum() * filled)


class Chunked(Column):
    """Columns end to end."""

    def __init__(self, chunks: list[Any]) -> None:
        self.chunks = chunks
        self._starts = [0, *accumulate(map(len, chunks))]

    def __len__(self) -> int:
        return self._starts[-1]

    def item(self, row: int) -> Any:
        chunk = bisect_right(self._starts, row) - 1
        return item_of(self.chunks[chunk], row - self._starts[chunk])

    def tolist(self) -> list[Any]:
        return list(chain.from_iterable(map(list_of, self.chunks)))


def joined(chunks: list[Any]) -> Any:
    """One column from several of the same type."""
    chunks = [chunk for chunk in chunks if len(chunk)]
    if len(chunks) <= 1:
        return chunks[0] if chunks else []
    return np.concatenate(chunks) if all(type(chunk) is np.ndarray for chunk in chunks) else Chunked(chunks)


def item_of(column: Any, row: int) -> Any:
    return column[row] if type(column) is list else column.item(row)


def _items_at(column: Any, rows: Ints) -> list[Any]:
    if type(column) is list:
        return _spread(column, rows)
    return column.at(rows) if isinstance(column, Column) else list_of(column[rows])


def _spread(items: list[Any], places: NDArray[np.integer]) -> list[Any]:
    return list(map(items.__getitem__, places.tolist()))


def list_of(column: Any) -> list[Any]:
    return column if type(column) is list else column.tolist()
