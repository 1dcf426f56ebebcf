"""Tables and arrays of any library, wherever edges or columns are taken."""

import datetime
import sqlite3
import sys
from uuid import UUID

import duckdb
import nanoarrow
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import sqlalchemy as sa

import weakdom_index as wd
from weakdom_index.dag.graph import as_graph
from weakdom_index.readers import read_pairs
from weakdom_index.readers.formats import frames


class Stream:
    """Offers nothing but Arrow's stream interface, and can be read only once."""

    def __init__(self, data):
        self.left = [data]

    def __arrow_c_stream__(self, requested_schema=None):
        return self.left.pop().__arrow_c_stream__(requested_schema)


def in_chunks(columns):
    return pa.Table.from_batches(pa.table(columns).to_batches(1), pa.table(columns).schema)


TABLES = {
    "pandas": lambda columns: pd.DataFrame({name: pd.array(cells) for name, cells in columns.items()}),
    "pandas objects": lambda columns: pd.DataFrame(columns, dtype=object),
    "pandas categories": lambda columns: pd.DataFrame(columns, dtype=object).astype("category"),
    "polars": pl.DataFrame,
    "lazy polars": pl.LazyFrame,
    "arrow": in_chunks,
    "arrow batch": pa.record_batch,
    "arrow reader": lambda columns: in_chunks(columns).to_reader(),
    "duckdb": lambda columns: duckdb.from_arrow(pa.table(columns)),
    "nanoarrow": lambda columns: nanoarrow.Array(in_chunks(columns)),
    "stream": lambda columns: Stream(in_chunks(columns)),
}
each_library = pytest.mark.parametrize("make", TABLES.values(), ids=TABLES)


def refusal(call, *arguments):
    with pytest.raises(wd.InputError) as caught:
        call(*arguments)
    assert str(caught.value).isprintable() and len(str(caught.value)) < 300
    return str(caught.value)


@each_library
@pytest.mark.parametrize("keys", ["abcd", [1, 2, 3, 2**60 + 1]])
def test_the_rows_of_a_table_are_its_edges(make, keys):
    a, b, c, d = keys
    columns = {"x": [a, c], "y": [b, d]}
    assert as_graph(make(columns)).edges == wd.read(make(columns)).edges == [(a, b), (c, d)]
    assert read_pairs(make(columns)) == ([a, c], [b, d])
    assert wd.Index.build(make(columns)).descendants(a) == {b}


@each_library
@pytest.mark.parametrize("keys", ["abcd", [0, 1, 2, 2**60 + 1]])
def test_a_null_is_no_node(make, keys):
    a, b, c, d = keys
    columns = {"parent": [None, b, None, d], "child": [c, a, None, None]}
    for graph in as_graph(make(columns)), wd.read(make(columns)):
        assert (graph.nodes, graph.edges) == ([a, b, c, d], [(b, a)])


@each_library
def test_read_takes_every_table_as_it_takes_that_of_pandas(make, monkeypatch):
    monkeypatch.setattr(frames, "BATCH_ROWS", 2)
    columns = {
        "id": [1, 2, 3, 4, 5],
        "closed": [None, None, datetime.date(2024, 1, 2), None, None],
        "active": [True, True, True, False, True],
        "parent_id": [None, 1.0, 1.0, 2.0, 2.0],
    }
    graph = wd.read(make(columns), where={"closed": None, "active": True})
    assert graph.edges == [(1, 2), (2, 5)]
    assert "3 of 5 rows chosen" in graph.description


@each_library
@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"child": ["a"], "parent": ["b"]}, "suggest otherwise"),
        ({"id": [1], "manager_id": [2]}, "suggest otherwise"),
        ({"descendant": [1], "ancestor": [2]}, "suggest otherwise"),
        ({"a": [1], "b": [2], "c": [3]}, "two columns, not 3"),
        ({"a": [1]}, "two columns, not 1"),
        ({"a": [1.5], "b": [2]}, "floats"),
    ],
)
def test_a_table_that_needs_a_choice_is_sent_to_read(make, columns, words):
    message = refusal(as_graph, make(columns))
    assert words in message and "read()" in message


@pytest.mark.parametrize("library", sorted(TABLES.keys() - {"nanoarrow"}))  # Its tables are columns of dicts.
def test_a_table_is_no_column(library):
    index, make = wd.Index.build([(1, 2)]), TABLES[library]
    assert "single column" in refusal(index.descendants_of_any, make({"a": [1] * 50, "b": [2] * 50}))


@pytest.mark.parametrize("library", ["polars", "arrow", "duckdb"])
def test_other_columns_may_be_of_any_type(library):
    others = {"place": [{"x": 1}] * 2, "tags": [["a"], []], "wait": [datetime.timedelta(1), None]}
    assert wd.read(TABLES[library]({"id": [1, 2], "parent_id": [9, 1], **others})).edges == [(1, 2), (9, 1)]


def test_frames_keep_their_objects_and_need_no_pyarrow(monkeypatch):
    a, b = UUID(int=1), UUID(int=2)
    columns = {"x": [a, None], "y": [b, b]}
    tables = pd.DataFrame(columns), pl.DataFrame(columns, dict.fromkeys("xy", pl.Object))
    relation = duckdb.sql("SELECT 1, 2")
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    for table in tables:
        assert as_graph(table).edges == wd.read(table).edges == [(a, b)]
    assert "weakdom-index[arrow]" in refusal(wd.read, relation)


def test_a_named_index_of_pandas_is_no_end_of_an_edge():
    frame = pd.DataFrame({"id": [7], "parent_id": [1], "child_id": [2]})
    assert as_graph(frame.set_index("id")).edges == [(1, 2)]
    assert "read()" in refusal(as_graph, frame.rename(columns={"child_id": "size"}).set_index("id"))


def test_a_query_that_fails_is_an_input_error():
    assert "could not be read" in refusal(as_graph, pl.LazyFrame({"a": [1]}).select("b"))
    assert "no edges today" in refusal(
        wd.read, duckdb.sql("SELECT 1 AS a, error('no edges today')::INT AS b")
    )


class ByColumns:
    """A frame of a library that we do not know, which iterates as Polars does."""

    def __init__(self):
        self.columns = [["a", "c"], ["b", "d"]]

    def __iter__(self):
        return iter(self.columns)


@pytest.mark.parametrize(
    "edges",
    [
        ByColumns(),
        pl.DataFrame({"x": ["a", "c"], "y": ["b", "d"]}).iter_columns(),
        [pd.Series(["a", "c"]), pd.Series(["b", "d"])],
        [{"source": "a", "target": "b"}],
        [{"a", "b"}],
        {"source": ["a"], "target": ["b"]},
        pa.array([1, 2]),
        [list(range(1000))],
    ],
    ids=range(8),
)
def test_what_may_not_be_pairs_is_refused(edges):
    assert any(words in refusal(as_graph, edges) for words in ("pair", "table"))


def test_pairs_come_in_many_containers():
    connection = sqlite3.connect(":memory:")
    connection.row_factory = sqlite3.Row
    with sa.create_engine("sqlite://").connect() as alchemy:
        for edges in [
            connection.execute("SELECT 1, 2"),
            alchemy.execute(sa.text("SELECT 1, 2")),
            {1: 2}.items(),
            nx.DiGraph([(1, 2)]).edges,
            [map(int, "12")],
            list(np.array([[1, 2]])),
            np.ma.array([[1, 2]]),
            pd.Series([(1, 2)]),
            pd.MultiIndex.from_tuples([(1, 2)]),
            pl.Series([[1, 2]]),
        ]:
            assert as_graph(edges).edges == [(1, 2)]
    connection.close()


@pytest.mark.parametrize("kind", ["INT", "TEXT"])
def test_a_masked_cell_is_a_null(kind):
    zero, one, two = keys = [0, 1, 2] if kind == "INT" else list("012")
    rows = "(VALUES (0, 1), (NULL, 2)) AS edge(a, b)"
    ends = duckdb.sql(f"SELECT a::{kind} AS a, b::{kind} AS b FROM {rows}").fetchnumpy()
    ends["a"].data[1] = zero
    graph = as_graph(np.ma.column_stack([ends["a"], ends["b"]]))
    assert (graph.nodes, graph.edges) == (keys, [(zero, one)])
    index = wd.Index.build([(zero, one), (zero, two)])
    assert index.reaches_many(ends["a"], ends["b"], missing_ok=True).tolist() == [True, False]
    with pytest.raises(wd.NodeNotFound, match="None"):
        index.reaches_many(ends["a"], ends["b"])


def test_wide_and_chunked_columns_are_answered():
    index = wd.Index.build([(1, 2**100), (1, 2)])
    wide = pl.Series([2**100, 1], dtype=pl.Int128)
    assert index.reaches_many(wide, wide.reverse()).tolist() == [False, True]
    assert as_graph(pl.DataFrame({"a": wide[1:], "b": wide[:1]})).edges == [(1, 2**100)]
    for chunks in [[1], [2]], [[1.0], [2.0]]:
        column = nanoarrow.Array(pa.chunked_array(chunks))
        assert index.reaches_many(column, [2, 1]).tolist() == [True, False]
    assert "cast it" in refusal(index.descendants_of_any, Stream(pa.chunked_array([[1.5]])))


@pytest.mark.parametrize("kind", [order + size for order in "<>" for size in ("u8", "i8", "u4", "i2")])
def test_integers_keep_their_value_in_any_byte_order(kind):
    top = int(np.iinfo(kind).max)
    edges = np.array([[top, 5]], kind)
    assert as_graph(edges).edges == [(top, 5)]
    index = wd.Index.build([(-1, 5)])
    assert index.reaches_many(edges[:, 0], edges[:, 1], missing_ok=True).tolist() == [False]


@pytest.mark.parametrize("kind", ["M8[ns]", "M8[s]", "M8[D]", "m8[ns]", "m8[D]"])
def test_times_in_an_array_are_the_keys_that_its_tuples_give(kind):
    edges = np.array([[1, 2], [2, 3]]).astype(kind)
    pairs = list(map(tuple, edges))
    for graph in edges, pairs:
        assert repr(as_graph(graph).edges) == repr(pairs)
        index = wd.Index.build(graph)
        assert index.reaches(*edges[0]) and index.reaches_many(edges[:, 0], edges[:, 1]).all()
    assert wd.Index.build([(1, 2)]).reaches_many(*edges.T, missing_ok=True).tolist() == [
        {(1, 2): True}.get(pair, False) for pair in pairs
    ]
