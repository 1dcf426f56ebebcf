"""What Neo4j and D3 write, and graphs whose edges are of several kinds."""

import json

import networkx as nx
import pandas as pd
import pytest

import weakdom_index as wd
from weakdom_index.readers.tables.batches import BATCH_ROWS

from .support import edges_of, file_of, frame_as, graph_of, refusal

APOC = {
    "_id": ["0", "1", "2", None, None],
    "_labels": [":Shop"] * 3 + [None] * 2,
    "_start": [None] * 3 + ["0", "1"],
    "_end": [None] * 3 + ["1", "0"],
    "_type": [None] * 3 + ["OWNS", "PAYS"],
    "from": [None] * 3 + ["2001", "2002"],
    "to": [None] * 3 + ["2003", "2004"],
    "kind": [None] * 3 + ["old", "old"],
}
APOC_RECORDS = [
    *({"type": "node", "id": node, "labels": ["Shop"], "properties": {"from": 1}} for node in "012"),
    {"type": "relationship", "id": "0", "label": "OWNS", "start": {"id": "0"}, "end": {"id": "1"}},
    {"type": "relationship", "id": "1", "label": "PAYS", "start": {"id": "1"}, "end": {"id": "0"}},
]


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet", "frame"])
def test_apocs_own_columns_come_before_properties(kind):
    graph = wd.read(frame_as(kind, pd.DataFrame(APOC)))
    assert (graph.nodes, graph.edges) == (["0", "1", "2"], [("0", "1"), ("1", "0")])
    assert "2 relation types in column '_type'" in graph.description
    assert wd.read(frame_as(kind, pd.DataFrame(APOC)), where={"_type": "PAYS"}).edges == [("1", "0")]


@pytest.mark.parametrize("content", [json.dumps(APOC_RECORDS), "\n".join(map(json.dumps, APOC_RECORDS))])
def test_apocs_records_are_nodes_and_edges(content):
    graph = graph_of(content)
    assert (graph.nodes, graph.edges) == (["0", "1", "2"], [("0", "1"), ("1", "0")])
    assert "2 relation types in column 'label'" in graph.description and "no row" not in graph.description
    assert edges_of(content, where={"label": "PAYS"}) == {("1", "0")}


def test_apocs_columns_are_known_in_capitals():
    graph = graph_of("_ID,_START,_END,_TYPE,FROM,TO\n7,,,,,\n,0,1,MANAGES,2001,2003\n")
    assert (sorted(graph.nodes), graph.edges) == (["0", "1", "7"], [("0", "1")])


def test_tables_that_resemble_apocs_are_read_by_their_own_names():
    assert edges_of("source,target,_start,_end\na,b,1,2\n") == {("a", "b")}
    assert edges_of('[{"type": "node", "id": 2, "parent": 1}]') == {(1, 2)}


@pytest.mark.parametrize("period", ["2001,2003", "2001-02-03,", "3/2/2001,NULL", "2001-02-03T04:05Z,2003"])
def test_dates_under_from_and_to_are_not_taken_before_another_pair(period):
    content = f"id,parent_id,From,To\n1,,NULL,\n2,1,{period}\n"
    assert "look like dates" in refusal(content)
    assert edges_of(content, source="parent_id", target="id") == {("1", "2")}


def test_from_and_to_are_the_ends_unless_they_are_dates_beside_another_pair():
    assert edges_of("from,to\n2001,2003\n") == {("2001", "2003")}
    assert edges_of("from,to,from_name,to_name\n1,2,a,b\n") == {("1", "2")}


def test_start_and_end_are_another_pair():
    assert "look like dates" in refusal("Start,End,Type,from,to\n0,1,MANAGES,2001,2003\n")


def test_keys_far_down_a_table_may_look_like_years():
    sources = [1] * BATCH_ROWS + [2001]
    frame = pd.DataFrame({"from": sources, "to": 2, "from_name": "a", "to_name": "b"})
    assert sorted(wd.read(frame).edges) == [(1, 2), (2001, 2)]


def d3(nodes, source, target):
    return json.dumps({"nodes": nodes, "links": [{"source": source, "target": target, "value": 5}]})


@pytest.mark.parametrize(
    ("nodes", "ends", "edge"),
    [
        ([{"name": "x"}, {"name": "y"}], (1, 0), ("y", "x")),
        ([{"name": "x", "node": 0}, {"name": "y", "node": 1}], (1, 0), ("y", "x")),
        ([{"id": "x"}, {"id": "y"}], (1, 0), ("y", "x")),
        ([{"name": "x"}, {"name": "y"}], ("y", "x"), ("y", "x")),
        ([{"name": "x"}, {"name": "x"}], (1, 0), (1, 0)),
        ([{}, {}], (1, 0), (1, 0)),
        ([{"id": 1}, {"id": 0}], (1, 0), (1, 0)),
    ],
)
def test_links_may_name_nodes_by_place(nodes, ends, edge):
    assert edges_of(d3(nodes, *ends)) == {edge}


@pytest.mark.parametrize(
    ("nodes", "ends", "words"),
    [
        ([{"name": "x"}, {"name": "y"}], (1, 2), "neither ids nor places"),
        ([{"name": "x"}, {"name": "y"}], (-1, 0), "neither ids nor places"),
        ([{"id": "1"}, {"id": "0"}], (1, 0), "or their 'id'"),
        ([{"name": name, "key": key} for key, name in enumerate("xyz", 1)], (1, 2), "or their 'key'"),
        ([{"name": "x", "key": "k"}], ("k", "k"), 'node 1 has no "id"'),
    ],
)
def test_links_that_may_mean_something_else_are_refused(nodes, ends, words):
    assert words in refusal(d3(nodes, *ends))


WRITERS = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
}


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_the_kinds_of_a_graphs_edges_are_listed_and_can_be_chosen(write):
    graph = nx.DiGraph([("a", "b", {"label": "owns", "share": 1}), ("b", "c", {"label": "owns"})])
    graph.add_edge("c", "a", label="pays")
    content = write(graph)
    assert "2 relation types in column 'label' ('owns', 'pays')" in graph_of(content).description
    with pytest.raises(wd.CycleError, match="take one that has no cycle"):
        wd.Index.build(wd.read(file_of(content)))
    chosen = graph_of(content, where={"label": "pays"})
    assert (chosen.nodes, chosen.edges) == (["a", "b", "c"], [("c", "a")])
    assert "1 of 3 rows chosen" in chosen.description
    assert edges_of(content, where={"label": "owns", "share": None}) == {("b", "c")}
    assert "'label', 'share'" in refusal(content, where={"colour": "red"})


def test_graphml_gives_a_kind_as_data_as_an_attribute_or_by_default():
    content = """<graphml><key id="k" for="edge" attr.name="label"><default>owns</default></key><graph>
        <edge source="a" target="b"/><edge source="b" target="c" label="pays"/>
        <edge source="c" target="d"><data key="k">pays</data></edge></graph></graphml>"""
    assert edges_of(content, where={"label": "owns"}) == {("a", "b")}
    assert edges_of(content, where={"label": "pays"}) == {("b", "c"), ("c", "d")}
