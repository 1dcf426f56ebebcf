import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from weakdom_index.errors import InputError

from .support import edges_of, graph_of, refusal, seeded

BARE = re.compile(r"[^\W\d]\w*|-?(\.\d+|\d+(\.\d*)?)")
names = st.text('ab1.-é東 ;{}[]>"/#*', min_size=1, max_size=4) | st.sampled_from(
    ["node", "Edge", "nodes", "graph1"]
)
groups = st.lists(names, min_size=1, max_size=3)
GAPS = [" ", " ", " ", "\n", "\t", " /* a -> b */ ", " // c\n", "\n# 1 x\n"]
ATTRIBUTES = ["", "", "[]", "[a=b]", '[a="x]->y", b=1.5; c=<<b>x]</b>>]', "[a=b] [c=d]"]


def spelt(name, random):
    if BARE.fullmatch(name) and name.lower() not in ("node", "edge") and random.random() < 0.7:
        return name
    parts = [name] if random.random() < 0.8 else [name[:1], name[1:]]
    return " + ".join('"' + part.replace('"', '\\"') + '"' for part in parts)


def tokens_of(group, random):
    nodes = [spelt(name, random) + random.choice(["", "", "", ":p", ':"p":n']) for name in group]
    if len(nodes) == 1 and random.random() < 0.8:
        return nodes
    return random.choice([["{", *nodes, "}"], ["subgraph", "{", ";".join(nodes), "}"], [" , ".join(nodes)]])


@seeded
@given(st.lists(st.lists(groups, min_size=1, max_size=3), max_size=6), st.randoms(use_true_random=True))
def test_any_spelling_of_a_graph_is_read_back(chains, random):
    tokens = [random.choice(["digraph", "strict DiGraph", 'digraph "a b"']), "{"]
    for chain in chains:
        for at, group in enumerate(chain):
            tokens += ["->"] * bool(at) + tokens_of(group, random)
        tokens += [random.choice(ATTRIBUTES), random.choice(["", ";", "; rank = same", "node [shape=box]"])]
    graph = graph_of("".join(token + random.choice(GAPS) for token in [*tokens, "}"]))
    assert set(graph.nodes) == {name for chain in chains for group in chain for name in group}
    assert set(graph.edges) == {
        (u, v) for chain in chains for at in range(1, len(chain)) for u in chain[at - 1] for v in chain[at]
    }


@seeded
@given(st.lists(st.sampled_from([*'{}[];,:=+<>"\\a1 \n', "->", "--", "/*", "subgraph", "node"]), max_size=12))
def test_any_tokens_give_a_graph_or_one_line_of_refusal(tokens):
    try:
        said = graph_of("digraph {" + " ".join(tokens) + "}").description
    except InputError as error:
        said = str(error)
    assert said.isprintable()


def test_spaces_and_semicolons_are_optional():
    assert edges_of("digraph{x->y\ny->z w->x}") == {("x", "y"), ("y", "z"), ("w", "x")}


def test_a_named_subgraph_keeps_its_nodes():
    assert edges_of("digraph { subgraph s { a } c -> subgraph s { b } }") == {("c", "a"), ("c", "b")}


def test_labels_become_keys_on_request():
    content = 'digraph { 1 [label="Board"]; 2 [label="\\N"]; 3 [color=red, label=<Sales>]; 1 -> {2 3} }'
    assert edges_of(content, label="label") == {("Board", "2"), ("Board", "Sales")}
    assert "label= (--label) takes 'label', 'color'" in refusal(content, label="name")
    assert "both have the key 'x'" in refusal("digraph { a [label=x]; x -> a }", label="label")


def test_cmakes_legend_is_left_out():
    content = """digraph "p" {
    subgraph clusterLegend { legendNode0 [ label = "app" ]; legendNode1 [ label = "Library" ];
        legendNode0 -> legendNode1; }
        "node0" [ label = "app", shape = egg ]; "node1" [ label = "m" ];
        "node0" -> "node1" [ style = dotted ] // app -> m
    }"""
    graph = graph_of(content, label="label")
    assert (graph.nodes, graph.edges) == (["app", "m"], [("app", "m")])


def test_bazels_merged_targets_are_split():
    content = 'digraph mygraph {\n "//a:a" -> "//b:x\\n@c//:y"\n}'
    assert edges_of(content) == {("//a:a", "//b:x"), ("//a:a", "@c//:y")}
    assert "--nograph:factored" in refusal(content.replace("@c//:y", "...and 3 more items"))


def test_arrows_that_are_drawn_otherwise_are_pointed_out():
    assert "'dir=back'" in graph_of('digraph { a -> b [dir="back"] }').description


@pytest.mark.parametrize(
    ("charset", "encoding", "name"),
    [
        ("latin1", "latin-1", "ðæþøå"),
        ('"ISO-8859-1"', "cp1252", "ðæþ€"),
        ("L1", "utf-8", "ðæþøå"),
        ('"big-5"', "big5", "臺北"),
    ],
)
def test_a_file_that_is_not_utf8_has_the_charset_that_it_declares(charset, encoding, name):
    assert edges_of(f'digraph {{ "{name}" -> b; charset = {charset} }}'.encode(encoding)) == {(name, "b")}


MANY = "{" + " ".join(f"n{at}" for at in range(3000)) + "}"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("graph { a -- b }", "undirected"),
        ("digraph {\n a -- b }", "line 2: the edge is undirected"),
        ("digraph {\n a -> b\n", "cut short"),
        ("digraph { a -> }", "'}' is out of place"),
        ("digraph {\n\n a-b -> c }", "line 3"),
        ('digraph { "a -> b }', "close them"),
        ('digraph { "" -> b }', "empty"),
        ("digraph { a } digraph { b }", "file of its own"),
        pytest.param("digraph " + "{" * 5000, "limit of 100", id="deep"),
        pytest.param(f"digraph {{ {MANY} -> {MANY} }}", "limit of 4,194,304", id="square"),
        pytest.param(f"digraph {{ {'x' * 1001} }}", "limit of 1,000 bytes", id="long"),
    ],
)
def test_a_malformed_file_is_explained(content, words):
    assert words in refusal(content)
