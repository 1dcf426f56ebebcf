import datetime
import gc
import random
import subprocess
import sys
import tracemalloc
from uuid import UUID

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import weakdom_index as wd
from weakdom_index.dag.keys import (
    as_column,
    keys_from_arrays,
    keys_to_arrays,
    list_of,
    number_columns,
)

from ..oracle import random_dag
from .test_stored_keys import keys_of

NAMES = {
    "text": lambda n: "né\0"[: n % 4] + "x" * (n % 23) + (str(n) if n else ""),
    "bytes": lambda n: b"\xff" * (n % 19) + bytes([n % 256, n // 256]),
    "wide": lambda n: n.to_bytes(16),
    "uuid": lambda n: UUID(int=n * 3**70),
    "sparse": lambda n: (n - 50) * (2**52 + 1),
    "unsigned": lambda n: 2**64 - 1 - n,
    "dense": lambda n: n,
}


def arrow(kind):
    return lambda values: pa.array(values, kind)


def chunked(make):
    return lambda values: pa.chunked_array([make(values[a:b]) for a, b in [(0, 0), (0, 21), (21, None)]])


def encoded(kind, nulls="mask"):
    return lambda values: pa.array(values, kind).dictionary_encode(nulls)


def series(dtype):
    return lambda values: pd.Series(pd.array(values, object), dtype=dtype)


def uuids(values):
    return pa.array([value and value.bytes for value in values], pa.binary(16)).cast(pa.uuid())


TEXT_TYPES = [pa.string(), pa.large_string(), pa.string_view()]
FORMS = {
    "text": [
        *map(arrow, TEXT_TYPES),
        *(chunked(arrow(kind)) for kind in TEXT_TYPES),
        encoded(pa.string()),
        chunked(encoded(pa.large_string(), "encode")),
        *map(series, ["str", "string[pyarrow]", "string[python]", "category", object]),
        series(pd.ArrowDtype(pa.string())),
        lambda values: pd.Index(values, dtype="str"),
        lambda values: pd.CategoricalIndex(values),
        lambda values: pd.array(values, "string"),
        lambda values: pl.Series(values, dtype=pl.String),
        lambda values: pl.Series(values, dtype=pl.Categorical),
        lambda values: pl.Series(values, dtype=pl.Enum(sorted(set(values) - {None}))),
        lambda values: pl.Series(values[:9], dtype=pl.String).append(pl.Series(values[9:], dtype=pl.String)),
    ],
    "bytes": [*map(arrow, [pa.binary(), pa.large_binary(), pa.binary_view()]), pl.Series],
    "wide": [arrow(pa.binary(16))],
    "uuid": [
        uuids,
        chunked(uuids),
        lambda values: pd.Series(pd.arrays.ArrowExtensionArray(uuids(values))),
        series("category"),
        series(object),
        lambda values: pl.Series(values, dtype=pl.Object),
    ],
    "sparse": [
        arrow(pa.int64()),
        chunked(arrow(pa.int64())),
        encoded(pa.int64()),
        *map(series, ["Int64", "int64[pyarrow]", "category"]),
        pl.Series,
    ],
    "unsigned": [arrow(pa.uint64()), series("UInt64")],
    "dense": [*map(arrow, [pa.int8(), pa.uint16(), pa.int32(), pa.float64()]), series("Int16")],
}
CASES = [pytest.param(kind, make, id=f"{kind}{n}") for kind in FORMS for n, make in enumerate(FORMS[kind])]


def listed(column):
    return next(getattr(column, way) for way in ("to_pylist", "to_list", "tolist") if hasattr(column, way))()


def outcome(call, *columns, **options):
    try:
        result = call(*columns, **options)
    except wd.NodeNotFound as error:
        return str(error)
    return result.tolist() if isinstance(result, np.ndarray) else result


@pytest.mark.parametrize(("kind", "make"), CASES)
def test_a_column_is_answered_as_its_list(kind, make):
    graph = nx.relabel_nodes(random_dag(0, 80), NAMES[kind])
    index, rng = wd.Index.build(graph, effort="fast"), random.Random(0)
    for extras in [], [NAMES[kind](99)] * 20, [None] * 20:
        left, right = (make(rng.choices([*graph, *extras], k=300)) for _ in range(2))
        for rows in slice(None), slice(3, 290), slice(29, 30), slice(0, 0):
            columns = left[rows], right[rows]
            lists = list(map(listed, columns))
            assert repr(list_of(as_column(columns[0], "nodes"))) == repr(lists[0])
            for ok in False, True:
                for call, count in (index.reaches_many, 2), (index.descendants_of_any, 1):
                    expected = outcome(call, *lists[:count], missing_ok=ok)
                    assert outcome(call, *columns[:count], missing_ok=ok) == expected
            if not extras:
                expected = [nx.has_path(graph, *pair) for pair in zip(*lists, strict=True)]
                assert index.reaches_many(*columns).tolist() == expected


@pytest.mark.parametrize(("kind", "make"), CASES)
def test_every_kind_of_keys_finds_a_column_as_a_dict_would(kind, make):
    column = make([None, *map(NAMES[kind], range(40))])
    known = [[name(n) for n in range(30)] for name in NAMES.values()]
    plain = [*map(keys_of, known), keys_of([key for keys in known for key in keys])]
    reopened = [keys_from_arrays(*keys_to_arrays(keys)) for keys in plain]
    for keys in [*plain, *reopened, keys_of([None, NAMES[kind](1)]), keys_of([])]:
        ids = {key: node for node, key in enumerate(keys.to_list())}
        assert keys.find_all(as_column(column, "nodes")).tolist() == [ids.get(k, -1) for k in listed(column)]


@pytest.mark.parametrize(
    "make", [*map(arrow, TEXT_TYPES), encoded(pa.string()), series("str"), series("category"), pl.Series]
)
def test_no_object_is_made_for_each_key(make):
    names = [f"a rather long key, number {n}" for n in range(50_000)]
    keys, column = keys_of(names), make([*names, None])
    keys.find_all(as_column(column, "nodes"))
    tracemalloc.start()
    keys.find_all(as_column(column, "nodes"))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < len(names) * sys.getsizeof(names[0]) / 2


def test_what_lies_under_a_null_is_not_read():
    valid = pa.py_buffer(b"\1")
    views = pa.py_buffer(np.array([[1, ord("a"), 0, 0], [2**30, 0, 2**30, 2**30]], np.int32))
    codes = pa.Array.from_buffers(pa.int32(), 2, [valid, pa.py_buffer(np.array([0, 2**30], np.int32))])
    texts = [valid, pa.py_buffer(np.array([0, 1, 2], np.int32)), pa.py_buffer(b"a\xff")]
    for column in [
        pa.Array.from_buffers(pa.string_view(), 2, [valid, views]),
        pa.DictionaryArray.from_arrays(codes, ["a"], safe=False),
        pa.Array.from_buffers(pa.string(), 2, texts),
    ]:
        assert keys_of(["a"]).find_all(as_column(column, "nodes")).tolist() == [0, -1]
        assert keys_of(["a", 1.5]).find_all(as_column(column, "nodes")).tolist() == [0, -1]


@pytest.mark.parametrize("make", [arrow(pa.string()), chunked(arrow(pa.string_view()))])
def test_a_column_keeps_its_memory_and_then_frees_it(make):
    gc.collect()
    before = pa.total_allocated_bytes()
    column = as_column(make(["some text of a fair length"] * 1000), "nodes")
    assert pa.total_allocated_bytes() > before
    assert column[-1] == "some text of a fair length"
    del column
    assert pa.total_allocated_bytes() == before


def test_other_arrow_types_are_read_as_their_values():
    days = [datetime.date(2024, 1, day) for day in (1, 2)]
    index = wd.Index.build([days])
    assert index.reaches_many(pa.array(days), pl.Series(days[::-1])).tolist() == [True, False]


def test_pyarrow_is_not_needed():
    program = """
import sys
sys.modules["pyarrow"] = None
import pandas as pd, polars as pl, weakdom_index as wd
index = wd.Index.build([("a", "b"), (1, 2)])
assert index.reaches_many(pl.Series(["a", "b"]), pd.Categorical(["b", "a"])).tolist() == [True, False]
assert index.reaches_many(pd.Series(["a"]), pd.Series([2], dtype="Int64")).tolist() == [False]
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize(("kind", "make"), CASES)
def test_numbered_columns_read_back(kind, make):
    values = random.Random(0).choices(
        [NAMES[kind](n) for n in range(100 if kind == "dense" else 900)], k=2000
    )
    columns = [make(values[:1200]), make(values[:30])[:0], make(values[1200:])]
    keys, ids = number_columns(*(as_column(column, "nodes") for column in columns))
    assert list(map(keys.take, ids)) == list(map(listed, columns))
    assert sorted(keys.to_list()) == sorted(set(values))
    assert keys.find_all(values).tolist() == np.concatenate(ids).tolist()
    if kind in ("text", "uuid", "sparse"):
        assert keys.to_list() == keys_of(values).to_list()


def test_text_that_is_not_utf8_is_refused():
    with pytest.raises(wd.InputError, match="UTF-8"):
        number_columns(as_column(pa.array([b"a", b"\xff"]).view(pa.string()), "nodes"))
