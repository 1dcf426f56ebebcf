"""The command subgraph."""

import json

import weakdom_index as wd


def test_edges_are_printed_sources_first(weakdom):
    weakdom("build", "deps", "deps.csv")
    weakdom("add-edges", "deps", "libc", "abi", "web", "db")
    assert weakdom("subgraph", "deps", "web").out == "web\tdb\nweb\tlibc\ndb\tlibc\nlibc\tabi\n"
    assert (
        weakdom("subgraph", "deps", "db", "--upward", "--max-depth", 1).out == "app\tdb\napp\tweb\nweb\tdb\n"
    )
    assert json.loads(weakdom("subgraph", "deps", "libc", "007", "--json").out) == {
        "nodes": ["007", "libc", "abi"],
        "edges": [{"source": "libc", "target": "abi"}],
    }
    assert weakdom("subgraph", "deps", "nothing").code == 2
    assert weakdom("subgraph", "deps", "app", "--dot", "--json").code == 2


def test_the_nodes_of_a_cycle_stand_together(weakdom):
    with wd.connect("weakdom.db") as store:
        store.create("g", [(9, 5), (5, 3), (3, 5), (3, 1), (1, 0)], build={"cycles": "condense"})
    printed = weakdom("subgraph", "g", 9, "x", "--missing-ok", "--json").out
    assert json.loads(printed)["nodes"] == [9, 3, 5, 1, 0, "x"]


def test_dot_reads_back_as_the_same_graph(weakdom, tmp_path):
    weakdom("build", "deps", "deps.csv")
    (tmp_path / "piece.dot").write_text(weakdom("subgraph", "deps", "web", "007", "--dot").out)
    piece = wd.read(tmp_path / "piece.dot")
    assert (piece.nodes, piece.edges) == (["007", "libc", "web"], [("web", "libc")])


def test_keys_stay_text(weakdom):
    with wd.connect("weakdom.db") as store:
        store.create('a"b', [('"] x\\', "=1\x1b\n"), ("%1", "&lt;\\N")])
    starts = ['a"b', '"] x\\', "%1"]
    assert weakdom("subgraph", *starts).out == "\\x22] x\\\\\t\\x3d1\\x1b\\n\n%1\t&lt;\\\\N\n"
    assert weakdom("subgraph", *starts, "--dot").out.splitlines() == [
        r'digraph "a\"b" {',
        r'  "\"] x\\";',
        r'  "%1" [label="%1"];',
        r'  "&lt;\\N" [label="&amp;lt;\\N"];',
        r'  "=1\x1b\n" [label="=1\\x1b\\n"];',
        r'  "\"] x\\" -> "=1\x1b\n";',
        r'  "%1" -> "&lt;\\N";',
        "}",
    ]
