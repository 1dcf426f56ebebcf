import gzip
from uuid import UUID

import pytest

from weakdom_index.errors import InputError
from weakdom_index.readers import read_pairs

from .support import edges_of, file_of, graph_of, refusal

CLEAN = "source,target\nZoë,café\ncafé,x\n"
EDGES = {("Zoë", "café"), ("café", "x")}
MANY = "".join(f"n{row},n{row + 1}\n" for row in range(40_000))

SAVED = {
    "clean": CLEAN,
    "gzip": gzip.compress(CLEAN.encode()),
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "doubled cr": CLEAN.replace("\n", "\r\r\n"),
    "no last newline": CLEAN.strip(),
    "dos end mark": CLEAN + "\x1a",
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "spaces": CLEAN.replace(",", "  "),
    "excel hint": "sep=:\n" + CLEAN.replace(",", ":"),
    "blank rows": "\n,\n" + CLEAN.replace("\n", "\n\n , \n"),
    "title": "Our graph\n\n" + CLEAN,
    "title with a comma": "Edges, as of May\n" + CLEAN.replace(",", ";"),
    "padded title": "Our graph,\n" + CLEAN,
    "extra columns": 'n,target,note,source\n1,café,"a,\n# b",Zoë\n2,x,,café\n',
    "padding": ' Source , TARGET\n Zoë , "café" \ncafé\xa0,x\n',
    "trailing delimiters": CLEAN.replace("\n", ",\n"),
    "comments": "# made by hand, twice\n#\n" + CLEAN + "#end\n",
    "header in a comment": "# Directed graph\n# ToNodeId\tFromNodeId\ncafé\tZoë\nx\tcafé\n",
    "joined files": "\ufeffsource,target\nZoë,café\n\ufeffsource,target\ncafé,x\n",
    "no header": "Zoë,café\ncafé,x\n",
    "weights": "Zoë café 1.5\ncafé\tx 2 # heavy\n",
    "networkx": "Zoë café {'a': 1, 'b': 2}\ncafé x {}\n",
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_gives_the_clean_graph(form):
    graph = graph_of(SAVED[form])
    assert set(graph.edges) == EDGES
    assert len(graph.nodes) == 3


@pytest.mark.parametrize(
    "names",
    ["source,target", "From,To", "src,dst", "parent_id,child_id", "Parent ID,id", "parent_id,node_id"],
)
def test_usual_headers_set_the_direction_in_either_order(names):
    assert edges_of(f"{names}\na,b\n") == {("a", "b")}
    assert edges_of(",".join(names.split(",")[::-1]) + "\na,b\n") == {("b", "a")}


def test_the_id_of_an_edge_is_not_a_node():
    assert edges_of("id,child_id,parent_id\n1,b,a\n") == {("a", "b")}


def test_one_usual_name_of_two_sets_the_direction():
    assert edges_of("folder,parent\nb,a\n", header=True) == {("a", "b")}


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"reverse": True}, {("b", "a")}),
        ({"source": "TO", "target": "from"}, {("b", "a")}),
        ({"source": "to"}, {("b", "a")}),
        ({"source": 3, "target": "1"}, {("c", "a")}),
        ({"source": 1, "target": 2, "header": False}, {("from", "to"), ("a", "b")}),
    ],
)
def test_options_override_the_header(options, expected):
    assert edges_of("from,to,via\na,b,c\n", **options) == expected


def test_keys_stay_text():
    assert graph_of("007,1.0\nNA,null\n").nodes == ["007", "1.0", "NA", "null"]


def test_keys_are_converted_on_request():
    assert edges_of("007,1.0\n-3,7\n", keys="int") == {(7, 1), (-3, 7)}
    assert edges_of(f"{UUID(int=1)},{UUID(int=2).hex}\n", keys="uuid") == {(UUID(int=1), UUID(int=2))}


def test_keys_may_hold_delimiters_and_start_with_a_hash():
    assert edges_of('"a,b",#1\n#1,"# c"\n"# c",d\n') == {("a,b", "#1"), ("#1", "# c"), ("# c", "d")}
    assert edges_of('"New York" b#c\n') == {("New York", "b#c")}


@pytest.mark.parametrize("content", ["a,b\nc,\n,d\n", "a\tb\nc\t\n\td\n", "a b\nc\nd\n"])
def test_a_row_with_one_end_declares_a_node(content):
    graph = graph_of(content)
    assert (graph.nodes, graph.edges) == (["a", "b", "c", "d"], [("a", "b")])
    assert "2 rows with a node alone (last 'd')" in graph.description


@pytest.mark.parametrize("twin", ["cafe\u0301 1", "café\xa01", "café \uff11"])
def test_keys_that_only_look_alike_are_pointed_out(twin):
    assert "look alike" in graph_of(f"from,to\na,café 1\n{twin},b\n").description
    assert "look alike" not in graph_of(f"from,to\na,{twin}\n{twin},b\n").description


def test_a_spreadsheets_error_is_pointed_out():
    assert "'#REF!' taken as a key" in graph_of("from,to\na,#REF!\n").description


def test_a_hash_that_starts_a_key_is_pointed_out():
    assert "the # on line 3 taken as part of a key" in graph_of("#from,to\n# note\n#a,b\n").description


@pytest.mark.parametrize("content", ["source,target\n", "employee,reports_to\n", "from,to,km\n-,-,km\n"])
def test_a_header_alone_is_an_empty_graph(content):
    assert graph_of(content).nodes == []


def test_the_description_says_how_and_is_safe_to_print():
    assert graph_of(gzip.compress(b"child;parent\nb\x1b;a\n")).description == (
        "CSV with semicolons, gzipped, header on line 1, from column 'parent' to column 'child'; "
        "for example 'a' -> 'b\\x1b'"
    )


def test_a_code_page_is_assumed_aloud_even_late_in_a_file():
    graph = graph_of((MANY + "é,x\n").encode("cp1252"))
    assert "é" in graph.nodes
    assert "Windows-1252" in graph.description


@pytest.mark.parametrize(("key", "encoding"), [("Москва", "cp1251"), ("Łódź", "cp1250"), ("東京都", "cp932")])
def test_other_code_pages_must_be_named(key, encoding):
    content = f"a,b\nb,{key}\n".encode(encoding)
    assert "line 2" in refusal(content)
    assert ("b", key) in edges_of(content, encoding=encoding)


@pytest.mark.parametrize(
    ("content", "settling"),
    [
        ("user,group\nann,bob\n", "--no-header"),
        ("left,right\n1,2\n", "--no-header"),
        ("folder_id,owner_id\nann,bob\n", "--no-header"),
        ("a,from\nfrom,to\n", "--no-header"),
        ("a,b\nc,d\nfrom,to\n", "--no-header"),
        ("a,b,c\nb,c,d\n", "--source"),
        ("source,target,from,to\na,b,c,d\n", "--source"),
        ("a,b;c\nd,e;f\n", "--delimiter"),
        ("a>b\nb>c\n", "--delimiter"),
        ("é,b\n".encode() + b"\xe9,c\n", "--encoding"),
    ],
)
def test_ambiguity_names_the_option_that_settles_it(content, settling):
    assert settling in refusal(content)


@pytest.mark.parametrize("lead", ["a,b\n", 'a,"b\nc"\n\n', MANY], ids=["short", "tall", "long"])
@pytest.mark.parametrize(
    "row", ["x\n", "x,y,z\n", 'x,"y\nz,w\n', 'x,"y\nz,w"\n', "x,y\0\n", "x," + "é" * 501], ids=range(6)
)
def test_a_malformed_row_is_reported_with_its_line(lead, row):
    assert f"line {lead.count(chr(10)) + 1}" in refusal(lead + row)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"keys": "int"}, "line 2: 'a' is not an integer"),
        ({"keys": "uuid"}, "line 2: 'a' is not a UUID"),
        ({"keys": "float"}, "--keys"),
        ({"format": "pajek"}, "--format"),
        ({"source": "boss"}, "no column 'boss'"),
        ({"source": 0}, "no column 0"),
        ({"source": 1, "target": "from"}, "same column"),
        ({"delimiter": "::"}, "one character"),
        ({"encoding": "rot13"}, "not a text encoding"),
        ({"sheet": "edges"}, "does not apply"),
    ],
)
def test_a_wrong_option_is_explained(options, words):
    assert words in refusal("from,to\na,b\n", **options)


def test_pairs_keep_their_order_and_repeats():
    assert read_pairs(file_of("to;from\n1;2\n0;3\n\n1;2\n"), keys="int") == ([2, 3, 2], [1, 0, 1])


def test_an_empty_file_has_no_pairs():
    assert read_pairs(file_of("")) == ([], [])


def test_pairs_of_hashes_are_not_taken_for_a_history():
    assert read_pairs(file_of(f"{'a' * 40} {'b' * 40}\n")) == (["a" * 40], ["b" * 40])


@pytest.mark.parametrize(("content", "words"), [("a,b\nc,\n", "line 2"), ('{"nodes": []}', "from a table")])
def test_pairs_need_a_table_with_both_ends(content, words):
    with pytest.raises(InputError, match=words):
        read_pairs(file_of(content))
