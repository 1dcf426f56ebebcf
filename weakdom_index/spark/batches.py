"""Builds from Arrow arrays, and answers them. Knows nothing of Spark."""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from typing import Any
from uuid import UUID

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..dag.graph import graph_of_ids, keys_of
from ..dag.keys import Keys, as_column, list_of, number_columns
from ..drawing.drawing import parts_of
from ..errors import NodeNotFound
from ..index import Index

KeyType = str | tuple[str, ...]
"""One of "int", "str", "bytes" and "uuid", or a tuple of those. Spark holds a UUID as a string."""

_UUID = "^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$"
_MOST_ROWS, _MOST_BYTES = 1 << 16, 1 << 25


def keys_in(index: Index) -> Keys:
    return keys_of(parts_of(index.drawing).graph)


def index_of_edges(sources: Any, targets: Any, key_type: KeyType, options: dict[str, Any]) -> Index:
    keys, ids = number_columns(_column(sources, key_type), _column(targets, key_type))
    return Index.build(graph_of_ids(keys, ids[0], ids[1]), **options)


def reaches(index: Index | None, sources: Any, targets: Any, key_type: KeyType) -> Any:
    """A boolean array. A null gives a null, and an unknown node reaches only itself."""
    sources, targets = _canonical(sources, key_type), _canonical(targets, key_type)
    if index is None:
        return _equal(sources, targets)
    left, right = _column(sources, key_type), _column(targets, key_type)
    try:
        return pa.array(index.reaches_many(left, right, threads=1))
    except NodeNotFound:
        # Not by missing_ok, which compares the unknown keys one at a time.
        keys = keys_in(index)
        known = pa.array((keys.find_all(left) >= 0) & (keys.find_all(right) >= 0))
    left, right = (_column(ends.filter(known), key_type) for ends in (sources, targets))
    answers = pa.array(index.reaches_many(left, right, threads=1))
    return pc.replace_with_mask(_equal(sources, targets), known, answers)


def closure(index: Index | None, rows: Any, starts: Any, key_type: KeyType) -> Iterator[list[Any]]:
    """The columns of ``rows``, with the nodes that each row's start reaches, in batches of bounded size."""
    step = max(min(_MOST_ROWS, _MOST_BYTES * len(rows) // max(rows.nbytes, 1)), 1)
    rows_of: dict[Any, list[int]] = {}
    for row, start in enumerate(list_of(_column(_canonical(starts, key_type), key_type))):
        if start is not None:
            rows_of.setdefault(start, []).append(row)
    nodes: list[Any] = []
    picks: list[tuple[Any, Any]] = []
    size = 0

    def flush() -> list[Any]:
        row_picks, node_picks = map(np.concatenate, zip(*picks, strict=True))
        return [*rows.take(row_picks).columns, _array(nodes, key_type, starts.type).take(node_picks)]

    for start, members in rows_of.items():
        reached = (
            [start] if index is None else list(index.descendants(start, include_self=True, missing_ok=True))
        )
        places, done = np.array(members), 0
        while done < len(members) * len(reached):
            # Pairs run node by node, so that a batch converts only the nodes that it holds.
            pairs = np.arange(done, min(done + step - size, len(members) * len(reached)))
            node, member = np.divmod(pairs, len(members))
            picks.append((places[member], node - node[0] + len(nodes)))
            nodes += reached[node[0] : node[-1] + 1]
            done, size = done + len(pairs), size + len(pairs)
            if size == step:
                yield flush()
                nodes, picks, size = [], [], 0
    if picks:
        yield flush()


def _canonical(array: Any, key_type: KeyType) -> Any:
    """The same keys, with each UUID in lower case."""
    if key_type == "uuid":
        lowered = pc.ascii_lower(array)
        return pc.if_else(pc.match_substring_regex(lowered, _UUID), lowered, array)
    if isinstance(key_type, str) or "uuid" not in key_type:
        return array
    fields = list(map(_canonical, array.flatten(), key_type))
    return pa.StructArray.from_arrays(fields, fields=list(array.type), mask=array.is_null())


def _column(array: Any, key_type: KeyType) -> Any:
    """The column of keys that a canonical array stands for. Text that is no UUID stays text."""
    if isinstance(key_type, tuple):
        fields = [list_of(_column(*pair)) for pair in zip(array.flatten(), key_type, strict=True)]
        return [None if None in key else key for key in zip(*fields, strict=True)]
    if key_type != "uuid":
        return as_column(array, "keys")
    coded = array.dictionary_encode()
    texts, valid = coded.dictionary, pc.match_substring_regex(coded.dictionary, _UUID)
    if valid.false_count:
        keys = [
            UUID(text) if ok else text for text, ok in zip(texts.to_pylist(), valid.to_pylist(), strict=True)
        ]
        return [None if code is None else keys[code] for code in coded.indices.to_pylist()]
    raw = bytes.fromhex("".join(texts.to_pylist()).replace("-", ""))
    uuids = pa.Array.from_buffers(pa.binary(16), len(texts), [None, pa.py_buffer(raw)])
    return as_column(uuids.take(coded.indices).cast(pa.uuid()), "keys")


def _array(keys: list[Any], key_type: KeyType, arrow_type: Any) -> Any:
    if isinstance(key_type, str):
        return pa.array(list(map(str, keys)) if key_type == "uuid" else keys, arrow_type)
    fields = [_array([key[n] for key in keys], kind, arrow_type[n].type) for n, kind in enumerate(key_type)]
    return pa.StructArray.from_arrays(fields, fields=list(arrow_type))


def _equal(left: Any, right: Any) -> Any:
    if not pa.types.is_struct(left.type):
        return pc.equal(left, right)
    return reduce(pc.and_, map(pc.equal, left.flatten(), right.flatten()))


def runs(values: Any) -> Iterator[tuple[int, int]]:
    """The start and the length of each run of equal values. Nulls are equal."""
    before, after = values[:-1], values[1:]
    same = pc.coalesce(_equal(before, after), pc.and_(before.is_null(), after.is_null()))
    cuts = [0, *(np.flatnonzero(~same.to_numpy(zero_copy_only=False)) + 1).tolist(), len(values)]
    return ((start, end - start) for start, end in pairwise(cuts) if end > start)
