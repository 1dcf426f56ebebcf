import gzip
import io
import json
import sys

import networkx as nx
import pytest

from .support import edges_of, graph_of, refusal

GRA = "graph_for_greach\n4\n0: 1 2 2 #\n1: 2 #\n2: #\n3: #\n"
OBO = """format-version: 1.2

[Term]
id: X:1
name: whole

[Term]
id: X:2

is_a: X:1 {source="y"} ! whole
[Term]
id: X:3
relationship: part_of X:2 ! piece
relationship: regulates Y:1

[Term]
id: X:4
is_obsolete: true
is_a: X:1

[Typedef]
id: part_of
is_a: overlaps
"""
MANIFEST = json.dumps({"metadata": {"dbt_schema_version": "v12"}, "parent_map": {"m.b": ["s.a"], "s.c": []}})
A, B, C = (letter * 40 for letter in "abc")


def digraph(*edges, lone):
    graph = nx.DiGraph(edges)
    graph.add_node(lone, colour="red")
    return graph


def graphml(graph):
    file = io.BytesIO()
    nx.write_graphml(graph, file)
    return file.getvalue().decode()


SAMPLES = {
    "gra": (GRA, {0, 1, 2, 3}, {(0, 1), (0, 2), (1, 2)}),
    "obo": (OBO, {"X:1", "X:2", "X:3"}, {("X:1", "X:2")}),
    "dot": ("digraph {\n é -> 007\n z\n}\n", {"é", "007", "z"}, {("é", "007")}),
    "gml": ("\n".join(nx.generate_gml(digraph(("é", "007"), lone="z"))), {"é", "007", "z"}, {("é", "007")}),
    "records": ('{"from": "é", "to": 7}\n{"from": "z", "to": null}\n', {"é", 7, "z"}, {("é", 7)}),
    "printed": ("from  to\n----  --\né     07\nz\n", {"é", "07", "z"}, {("é", "07")}),
    "ncbi": ("1\t|\t1\t|\tno rank\t|\n2\t|\t1\t|\tgenus\t|\n", {"1", "2"}, {("1", "2")}),
    "dbt": (MANIFEST, {"s.a", "m.b", "s.c"}, {("s.a", "m.b")}),
    "git": (f"{A} {B} {C}\n{B} {C}\n{C}\n", {A, B, C}, {(B, A), (C, A), (C, B)}),
    "graphml": (graphml(digraph(("é", "007"), lone="z")), {"é", "007", "z"}, {("é", "007")}),
    "node-link": (
        json.dumps({"nodes": [{"id": 0}, {"id": 5}], "links": [{"source": 0, "target": 1}]}),
        {0, 1, 5},
        {(0, 1)},
    ),
}
SAVERS = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
}


@pytest.mark.parametrize("saver", SAVERS)
@pytest.mark.parametrize("format", SAMPLES)
def test_each_format_is_read_when_named_or_detected(format, saver):
    text, nodes, edges = SAMPLES[format]
    for named in (format, None):
        graph = graph_of(SAVERS[saver](text), format=named)
        assert (set(graph.nodes), set(graph.edges)) == (nodes, edges)


@pytest.mark.parametrize("format", SAMPLES)
def test_each_format_can_be_reversed_and_read_as_text(format):
    text, _, edges = SAMPLES[format]
    assert edges_of(text, reverse=True, keys="text") == {
        (str(target), str(source)) for source, target in edges
    }


def test_obo_relations_replace_is_a():
    assert edges_of(OBO, relations=["part_of"]) == {("X:2", "X:3")}
    assert edges_of(OBO, relations=["is_a", "regulates"]) == {("X:1", "X:2"), ("Y:1", "X:3")}


@pytest.mark.parametrize("asked", ["part_of", "part of", "R:50"])
@pytest.mark.parametrize(("own", "other"), [("R:50", "name: part of"), ("part_of", "xref: R:50 ! part")])
def test_an_obo_relation_goes_by_its_id_its_name_or_its_xref(own, other, asked):
    content = f"[Term]\nid: wheel\nrelationship: {own} car\n[Typedef]\nid: {own}\n{other}\n"
    assert edges_of(content, relations=["is_a", asked]) == {("car", "wheel")}
    assert refusal(content, relations=["near"]).endswith("takes 'is_a', 'part_of'")


@pytest.mark.parametrize(
    ("qualifiers", "holds"),
    [
        ('{all_only="true"} ! a car', False),
        ('{source="a}, b", all_only=true}', False),
        ('{cardinality="0"}', False),
        ('{minCardinality="0", maxCardinality="2"}', False),
        ('{maxCardinality="2"}', False),
        ('{gci_filler="toy", gci_relation="in"}', False),
        ('{all_only="true", all_some="true"}', True),
        ('{all_only="false"}', True),
        ('{cardinality="4"}', True),
        ('{minCardinality="1", maxCardinality="2"}', True),
        ('{comment="not all_only=true"}', True),
        ('! {all_only="true"}', True),
    ],
)
def test_an_obo_line_that_does_not_always_hold_is_no_edge(qualifiers, holds):
    content = f"[Term]\nid: wheel\nrelationship: on car {qualifiers}\n[Typedef]\nid: on\n"
    assert edges_of(content, relations="on") == ({("car", "wheel")} if holds else set())


def test_an_unknown_relation_lists_the_known_ones():
    assert "'is_a', 'part_of', 'regulates'" in refusal(OBO, relations=["partof"])


def test_an_obsolete_term_is_no_parent():
    graph = graph_of(OBO + "\n[Term]\nid: X:5\nis_a: X:4\n")
    assert (graph.nodes, graph.edges) == (["X:1", "X:2", "X:3", "X:5"], [("X:1", "X:2")])


def test_graphml_takes_an_attribute_or_yeds_label_as_the_key():
    graph = nx.DiGraph([("n0", "n1")])
    nx.set_node_attributes(graph, {"n0": "Board", "n1": "Sales"}, "title")
    assert edges_of(graphml(graph), label="title") == {("Board", "Sales")}
    assert edges_of(json.dumps(nx.node_link_data(graph, edges="edges")), label="title") == {
        ("Board", "Sales")
    }
    shape = "<y:ShapeNode><y:NodeLabel>Board</y:NodeLabel></y:ShapeNode>"
    drawn = f'<node id="n0"><data key="d">{shape}</data></node>'
    content = f'<graphml xmlns:y="y"><graph>{drawn}<edge source="n0" target="n1"/></graph></graphml>'
    assert "--label label" in graph_of(content).description
    assert edges_of(content, label="label") == {("Board", "n1")}


def test_node_link_json_from_networkx():
    assert edges_of(json.dumps(nx.node_link_data(digraph(("a", 1), lone=2), edges="edges"))) == {("a", 1)}


def test_nested_graphml_without_a_namespace_keeps_every_edge():
    inner = '<graph edgedefault="directed"><node id="b"/><edge source="b" target="c"/></graph>'
    content = f'<graphml><graph><node id="a">{inner}</node><edge source="a" target="b"/></graph></graphml>'
    assert edges_of(content) == {("a", "b"), ("b", "c")}


def test_graphml_follows_its_declared_encoding():
    content = graphml(digraph(("я", "b"), lone="b")).replace("utf-8", "windows-1251")
    assert edges_of(content.encode("cp1251")) == {("я", "b")}


def test_short_hashes_are_a_history_unless_always_two_to_a_line():
    assert edges_of("abcdef1 abcdef2\nabcdef2\n") == {("abcdef2", "abcdef1")}
    assert edges_of("abcdef1 abcdef2\n") == {("abcdef1", "abcdef2")}


@pytest.mark.parametrize(
    ("format", "content", "words"),
    [
        ("gra", GRA[:-5], "promises 4 nodes but 3"),
        ("gra", GRA[:-2], "line 6"),
        ("gra", GRA.replace("1: 2", "1: 4"), "line 4: there is no node 4"),
        ("gra", GRA.replace("3:", "9:"), "line 6: there is no node 9"),
        ("gra", GRA.replace("3:", "1:"), "line 6: node 1 already"),
        ("gra", GRA.replace("1: 2", "1: -2"), "line 4"),
        ("gra", "title\nmore\n", "line 2"),
        ("git", f"{A}\ncommit {B}\n", "line 2"),
        ("obo", "[Term]\nname: a\n", "line 1: the stanza has no id"),
        ("obo", "[Term]\nid: a\nrelationship: b\n", "line 3"),
        ("obo", "[Term]\nid: a\nis_", "line 3"),
        ("dbt", '{"nodes": {}}', "no parent_map"),
        ("dbt", '{"parent_map": {"a": "b"}}', "parents of 'a'"),
        ("dbt", MANIFEST[:-3], "line 1"),
        pytest.param("node-link", "[" * 100_000, "not readable as JSON", id="deep"),
        ("node-link", "[]", "not an object"),
        ("node-link", '{"directed": false, "edges": []}', "undirected"),
        ("node-link", '{"edges": [{"source": 1}]}', 'edge 1 has no "target"'),
        ("node-link", '{"edges": [{"source": "", "target": "b"}]}', "edge 1: an end of the edge is empty"),
        ("node-link", '{"edges": [{"source": 1, "target": [2]}]}', "edge 1: a key must be"),
        ("node-link", '{"edges": [{"source": "a", "target": "\\u0000"}]}', "NUL"),
        ("node-link", '{"edges": [{"source": "a", "target": "\\ud800"}]}', "not valid Unicode"),
        ("node-link", '{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": 0}]}', "ids are text"),
        ("graphml", graphml(nx.path_graph(2)), "undirected"),
        ("graphml", "<graphml><graph>", "not readable as GraphML"),
        ("graphml", "<graphml><graph/><graph/></graphml>", "2 graphs"),
        ("graphml", '<graphml><graph><edge source="a"/></graph></graphml>', "edge 1 lacks"),
        ("graphml", '<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entities"),
        ("parquet", "PAR1", "not readable as Parquet"),
        ("xlsx", "PK", "not readable as an Excel workbook"),
    ],
)
def test_a_malformed_file_is_explained(format, content, words):
    assert words in refusal(content, format=format)


@pytest.mark.parametrize(
    ("module", "extra"),
    [("obonet", "obo"), ("pyarrow.parquet", "parquet"), ("openpyxl", "xlsx"), ("defusedxml", "xlsx")],
)
def test_a_missing_extra_is_named(monkeypatch, module, extra):
    monkeypatch.setitem(sys.modules, module, None)
    assert f"weakdom-index[{extra}]" in refusal("x", f"graph.{extra}")
