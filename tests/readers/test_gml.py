import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from weakdom_index.errors import InputError

from .support import edges_of, graph_of, refusal, seeded

names = st.text('ab1 é東"&;#[]\n', min_size=1, max_size=5)
PLAIN = (
    'Creator "x"\ngraph\n[\n directed 1\n node [ id 5 ]\n node [ id 7 ]\n edge\n [ target 7 source 5 ]\n]\n'
)


@seeded
@given(st.lists(st.tuples(names, names, st.booleans()), min_size=1), names)
def test_what_networkx_writes_is_read_back(edges, lone):
    graph = nx.MultiDiGraph()
    graph.add_node(lone, graphics={"id": 3, "label": "x", "node": {"w": 1.5}})
    for source, target, plain in edges:
        graph.add_edge(source, target, **({} if plain else {"line": {"source": 9}}))
    for written in (graph, nx.DiGraph(graph)):
        found = graph_of("\n".join(nx.generate_gml(written)))
        assert (set(found.nodes), set(found.edges)) == (set(graph), set(graph.edges()))


@seeded
@given(
    st.lists(
        st.sampled_from(["[", "]", "node [", "edge [", "id 1", "source 1", "target 1", '"', "x"]), max_size=12
    )
)
def test_any_tokens_give_a_graph_or_one_line_of_refusal(tokens):
    try:
        said = graph_of(f"graph [ directed 1 {' '.join(tokens)} ]").description
    except InputError as error:
        said = str(error)
    assert said.isprintable()


def test_ids_are_the_keys_unless_each_node_has_its_own_label():
    assert edges_of(PLAIN) == {(5, 7)}
    labelled = PLAIN.replace("id 5", 'id 5 label "a"').replace("id 7", 'id 7 label "b"')
    assert edges_of(labelled) == {("a", "b")}
    assert edges_of(labelled, label="id") == edges_of(labelled.replace('"b"', '"a"')) == {(5, 7)}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (PLAIN.replace("directed 1", ""), "undirected"),
        (PLAIN[:-2], "cut short"),
        (PLAIN + "]", "line 10"),
        (PLAIN.replace("id 7", "id 5"), "two nodes"),
        (PLAIN.replace("id 7", "id 8"), "no node has the id 7"),
        (PLAIN.replace("source 5", ""), "line 8: the edge has no source"),
        (PLAIN + PLAIN, "2 GML graphs"),
        pytest.param("graph [" + "a [" * 5000, "limit of 100", id="deep"),
    ],
)
def test_a_malformed_file_is_explained(content, words):
    assert words in refusal(content)
