"""where, no_parent and self_loops."""

import sqlite3
from contextlib import closing
from uuid import UUID

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import weakdom_index as wd
from weakdom_index.readers import read_pairs

from .support import edges_of, file_of, frame_as, graph_of, refusal, seeded

KINDS = ["csv", "xlsx", "parquet", "frame"]
UNITS = pd.DataFrame(
    {
        "id": [1, 2, 3, 4],
        "parent_id": [0, 1, 1, 4],
        "kind": ["a", "b", None, "a"],
        "level": [1, 2, None, 2],
        "open": [True, True, False, False],
    }
)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("where", "nodes"),
    [
        ({"kind": "a"}, [1, 4]),
        ({"KIND": ["b", None]}, [1, 2, 3]),
        ({"level": 2, "kind": "a"}, [4]),
        ({"level": None}, [1, 3]),
        ({"open": True}, [1, 2]),
        ({3: {"b"}}, [1, 2]),
        ({"id": "4"}, [4]),
        ({"kind": "z"}, []),
    ],
)
def test_every_kind_of_table_is_filtered_alike(kind, where, nodes):
    graph = wd.read(frame_as(kind, UNITS), where=where, no_parent=0, self_loops="ignore", keys="int")
    assert graph.nodes == nodes
    assert set(graph.edges) == {(1, node) for node in nodes if node in (2, 3)}


small = st.integers(0, 5)
kinds = st.sampled_from(["a", "b", None])


@seeded
@given(
    st.lists(st.tuples(small | st.none(), small, kinds)),
    st.lists(kinds, min_size=1),
    st.sampled_from(["", "\\N"]),
)
def test_the_options_mean_what_they_do_in_sql(rows, wanted, null):
    with closing(sqlite3.connect(":memory:")) as db:
        db.execute("CREATE TABLE e (s, t, k)")
        db.executemany("INSERT INTO e VALUES (?, ?, ?)", rows)
        chosen = "FROM e WHERE (" + " OR ".join(["k IS ?"] * len(wanted)) + ")"
        edges = set(db.execute(f"SELECT s, t {chosen} AND s <> 0 AND s <> t", wanted))
        nodes = {
            node
            for (node,) in db.execute(f"SELECT t {chosen} UNION SELECT s {chosen} AND s <> 0", wanted * 2)
        }
    content = "from,to,k\n" + "".join(f"{'' if s is None else s},{t},{k or null}\n" for s, t, k in rows)
    graph = graph_of(content, where={"k": wanted}, no_parent="0", self_loops="ignore", keys="int")
    assert (set(graph.nodes), set(graph.edges)) == (nodes, edges)


def test_text_in_a_filter_is_only_that_text():
    content = "from,to,v\na,b,1\na,c,1.0\na,d,NULL\na,e,\n"
    assert edges_of(content, where={"v": "1"}) == {("a", "b")}
    assert edges_of(content, where={"v": "NULL"}) == {("a", "d")}
    assert "'NULL' taken as NULL" in graph_of(content, where={"v": None}).description


def test_text_from_a_command_line_matches_typed_cells():
    assert wd.read(UNITS, where={"open": "false", "level": "2"}).edges == [(4, 4)]


def test_a_filter_that_leaves_nothing_shows_what_the_column_has():
    said = graph_of("from,to,k\na,b,is_a\n", where={"k": "isa"}).description
    assert "0 of 1 row chosen by column 'k' (column 'k' has 'is_a')" in said


def test_a_row_that_is_left_out_is_not_checked_and_lines_still_count():
    content = "from,to,k\nx,y,old\n1,2,new\n2,z,bad\n"
    assert edges_of(content, where={"k": "new"}, keys="int") == {(1, 2)}
    assert "line 4" in refusal(content, where={"k": ["new", "bad"]}, keys="int")


def test_pairs_can_be_filtered():
    assert read_pairs(file_of("from,to,k\na,b,1\nc,d,2\n"), where={"k": "2"}) == (["c"], ["d"])


def test_no_parent_is_in_the_source_column_even_when_reversed():
    graph = graph_of("from,to\n0,a\na,0\n", no_parent="0", reverse=True)
    assert graph.edges == [("0", "a")]


def test_no_parent_takes_any_spelling_of_a_typed_key():
    graph = graph_of(f"from,to\n{UUID(int=0).hex},{UUID(int=1)}\n", no_parent=str(UUID(int=0)), keys="uuid")
    assert graph.nodes == [UUID(int=1)]


def test_self_loops_stay_a_cycle_unless_ignored():
    closure = "from,to\n1,1\n1,2\n2,2\n3,3\n"
    with pytest.raises(wd.CycleError, match=r"--self-loops ignore.*condense"):
        wd.Index.build(graph_of(closure))
    graph = graph_of(closure, self_loops="ignore")
    assert (graph.nodes, graph.edges) == (["1", "2", "3"], [("1", "2")])
    assert graph.description.endswith("3 self-loops ignored; for example '1' -> '2'")
    assert edges_of("g\n2\n0: 0 1 #\n1: #\n", self_loops="ignore") == {(0, 1)}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"where": "k=1"}, "must map columns"),
        ({"where": {"to": []}}, "no value"),
        ({"where": {"k": 1}}, "no column 'k'; give where= (--where) one of 'from', 'to'"),
        ({"no_parent": [0]}, "one value"),
        ({"self_loops": True}, '"ignore"'),
        ({"where": {"to": 1}, "format": "gra"}, "does not apply"),
    ],
)
def test_a_wrong_option_is_explained(options, words):
    assert words in refusal("from,to\na,b\n", **options)
