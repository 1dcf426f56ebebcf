"""Tables with a row for each node, whose parents are checked against the ids."""

from unittest import mock

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import weakdom_index as wd
from weakdom_index.readers.core import stream

from .support import edges_of, frame_as, graph_of, refusal, seeded

forests = st.integers(2, 15).flatmap(
    lambda count: st.tuples(
        st.none(), st.just(1), *(st.none() | st.integers(1, node) for node in range(2, count))
    )
)


@seeded
@given(
    forests,
    st.sampled_from(["", "NULL", "\\N", "NA", "None", "nan", "<NA>"]),
    st.sampled_from(["id,parent_id", "employee_id,manager_id", "child,parent"]),
    st.sampled_from([None, "text", "int"]),
    st.sampled_from([float, "Int64"]),
)
def test_what_pandas_writes_of_a_forest_is_read_back(parents, null, names, keys, dtype):
    own, parent = names.split(",")
    frame = pd.DataFrame({own: range(1, len(parents) + 1), parent: pd.Series(parents, dtype=dtype)})
    with mock.patch.object(stream, "CHUNK_BYTES", 32):
        graph = graph_of(frame.to_csv(na_rep=null), keys=keys)
    key = int if keys == "int" else str
    assert set(graph.nodes) == set(map(key, frame[own]))
    assert set(graph.edges) == {(key(above), key(node)) for node, above in enumerate(parents, 1) if above}


@pytest.mark.parametrize(
    ("content", "options", "edges", "said"),
    [
        ("id,parent_id\n5,\n6,5.0\n", {}, {("5", "6")}, "floats in column 'parent_id' taken as integers"),
        ("id,parent_id\n100000,NA\n6,1e+05\n", {}, {("100000", "6")}, "'NA' taken as an empty cell"),
        ("id;parent_id\n5;\n6;5,0\n", {}, {("5", "6")}, "floats"),
        ("id,parent_id\n5,0.0\n6,5.0\n", {"no_parent": "0"}, {("5", "6")}, "'0' taken as no parent"),
        ("from,to\n,5\n5.0,6\n", {}, {("5", "6")}, "floats"),
        ("id,parent_id\n5,NULL\n6,9\n", {}, {("9", "6")}, "1 parent with no row ('9')"),
        ("id,parent_id\n5,NULL\n6,5\n", {"source": "id"}, {("6", "5")}, "'NULL' taken as an empty cell"),
        ("5\t\\N\n6\t5\n", {}, {("6", "5")}, "taken as an empty cell"),
        ("5,NULL\n6,5\n", {"source": 2, "target": 1}, {("5", "6")}, "taken as an empty cell"),
        ("id,parent_id\n5,0\n6,5\n", {}, {("0", "5"), ("5", "6")}, "--no-parent 0"),
        ("parent,child\n0,5\n5,6\n", {"keys": "int"}, {(0, 5), (5, 6)}, "--no-parent 0"),
        ("from,to\nNULL,a\na,b\n", {}, {("NULL", "a"), ("a", "b")}, "--no-parent NULL"),
        ("parent,child\nnull,a\nb,c\n", {}, {("null", "a"), ("b", "c")}, "'null' taken as a key"),
    ],
)
def test_what_was_done_or_noticed_is_said(content, options, edges, said):
    graph = graph_of(content, **options)
    assert set(graph.edges) == edges
    assert said in graph.description


@pytest.mark.parametrize("key", ["NULL", "\\N", "NA", "1.0", "0"])
def test_a_key_with_a_row_stays_a_node(key):
    assert edges_of(f"id,parent_id\n1,\n{key},1\nb,{key}\n") == {("1", key), (key, "b")}


def test_no_parent_is_not_advised_for_a_key_that_is_only_a_target():
    assert "'NULL' taken as a key;" in graph_of("from,to\na,NULL\n").description


def test_versions_in_a_list_of_edges_are_no_floats():
    assert edges_of("parent,child\n1.0,1.1\n1.1,1\n") == {("1.0", "1.1"), ("1.1", "1")}
    assert edges_of("from,to\n1.0,1\n") == {("1.0", "1")}


def test_a_marker_that_could_be_a_node_is_asked_about():
    content = "id,parent\nUS,NA\nFR,EU\n"
    assert "--no-parent NA" in refusal(content)
    assert edges_of(content, no_parent="NA") == {("EU", "FR")}
    assert edges_of(content, no_parent="") == {("EU", "FR"), ("NA", "US")}


def test_floats_with_no_gap_to_explain_them_are_asked_about():
    content = "from,to\n1.0,2\n2.0,3\n"
    assert "--keys int" in refusal(content)
    assert edges_of(content, keys="int") == {(1, 2), (2, 3)}
    assert edges_of(content, keys="text") == {("1.0", "2"), ("2.0", "3")}


@pytest.mark.parametrize("keys", [None, "int"])
@pytest.mark.parametrize("node", [2**53 + 1, 10**17 + 1])
def test_a_float_that_has_lost_digits_is_refused(node, keys):
    assert "float" in refusal(f"id,parent_id\n{node},\n2,{float(node)}\n", keys=keys)


def test_parents_of_another_type_meet_their_ids():
    assert wd.read(pd.DataFrame({"id": ["5", "6"], "parent_id": [None, 5]})).edges == [("5", "6")]


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet", "frame"])
@pytest.mark.parametrize("codes", [[40, 50, 60], ["T", "T1", "T12"], [2, 4, 5]])
def test_parents_that_match_another_column_are_refused_by_its_name(kind, codes):
    frame = pd.DataFrame({"id": [1, 2, 3], "name": list("xyz"), "code": codes, "parent": [None, *codes[:2]]})
    with pytest.raises(wd.InputError, match=r"match column 'code' better .*--target code"):
        wd.read(frame_as(kind, frame))
    texts = list(map(str, codes))
    graph = wd.read(frame_as(kind, frame), target="code", keys="text")
    assert graph.edges == [(texts[0], texts[1]), (texts[1], texts[2])]
    assert "match column 'code'" in wd.read(frame_as(kind, frame), target="id").description


def test_another_column_is_noticed_when_the_parents_come_last_in_a_large_file():
    rows = [f"{row},c{row},c{2999 - row % 4}\n" for row in range(3000)]
    with mock.patch.object(stream, "CHUNK_BYTES", 1024):
        assert "column 'code'" in refusal("id,code,parent\n" + "".join(rows))


def test_orphans_alone_do_not_make_another_column_the_key():
    content = ",id,rank,root,parent_id\n0,1,0,9,0\n1,2,1,9,1\n2,3,1,9,9\n9,4,2,9,1\n"
    assert "2 parents with no row" in graph_of(content).description
