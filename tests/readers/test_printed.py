"""Tables as the shells of databases print them, and NCBI's dump."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from weakdom_index.readers import read_pairs

from .support import edges_of, file_of, graph_of, refusal, seeded


def columns_wide(text):
    return sum(1 + (unicodedata.east_asian_width(character) == "W") for character in text)


def printed(style, rows, measure=len):
    widths = [max(map(measure, column)) for column in zip(*rows, strict=True)]
    padded = [
        [cell + " " * (width - measure(cell)) for cell, width in zip(row, widths, strict=True)]
        for row in rows
    ]
    if style == "column":
        return "".join(
            "  ".join(row) + "\n" for row in [padded[0], ["-" * width for width in widths], *padded[1:]]
        )

    def rule(left, middle, right, dash="-"):
        return left + middle.join(dash * (width + 2) for width in widths) + right

    bar = "│" if style == "box" else "|"
    head, *body = [f"{bar} {f' {bar} '.join(row)} {bar}" for row in padded]
    lines = {
        "psql": [
            head[1:-1],
            rule("", "+", ""),
            *(line[1:-1].rstrip() for line in body),
            f"({len(body)} rows)",
            "",
        ],
        "mysql": [
            rule(*"+++"),
            head,
            rule(*"+++"),
            *body,
            rule(*"+++"),
            f"{len(body)} rows in set (0.00 sec)",
        ],
        "markdown": [head, rule(*"|||"), *body],
        "box": [rule(*"┌┬┐─"), head, rule(*"├┼┤─"), *body, rule(*"└┴┘─")],
    }
    return "\n".join(lines[style]) + "\n"


STYLES = ["psql", "mysql", "markdown", "box", "column"]
keys = st.text("ab1 |+,#é東", min_size=1, max_size=6).filter(lambda key: key == key.strip())


@seeded
@given(
    st.sampled_from(STYLES),
    st.lists(st.tuples(keys, keys | st.just(""), keys), max_size=6),
    st.sampled_from([len, columns_wide]),
)
def test_a_printed_table_is_read_back(style, rows, measure):
    content = printed(
        style, [("child", "note", "parent"), *rows], columns_wide if style == "psql" else measure
    )
    assert read_pairs(file_of(content)) == ([row[2] for row in rows], [row[0] for row in rows])


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("null", ["", "NULL"])
def test_a_printed_hierarchy_has_its_roots(style, null):
    graph = graph_of(
        "db=> select 1;\n" + printed(style, [("id", "parent_id"), ("5", null), ("6", "5")]), "out.csv"
    )
    assert (graph.nodes, graph.edges) == (["5", "6"], [("5", "6")])


@pytest.mark.parametrize(
    "content",
    [
        "parent|child\nx|y\n(1 row)\n",
        "parent,child\n------,-----\nx,y\n\n(1 rows affected)\n",
        "up | down\n:-- | --:\nx | y\n",
        "+---+---+\n| x | y |\n| x | y |\n+---+---+\n",
        " parent │ child \n────────┼───────\n x      │ y\n(1 Zeile)\n\nTime: 0.3 ms\n",
    ],
)
def test_other_settings_of_the_shells(content):
    assert edges_of(content) == {("x", "y")}


ROWS = [("parent", "child"), ("a", "b"), ("b", "c")]
WRAPPED = [("parent", "child"), ("a", "z" * 60), ("", "zz"), ("b", "c")]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (printed("psql", ROWS).replace("(2", "(3"), "it says '(3 rows)'"),
        (printed("psql", ROWS) * 2, "follows the table"),
        (printed("markdown", ROWS) * 2, "second table"),
        (printed("psql", ROWS).replace("a      |", "a     +|"), "line 3: a cell takes more than one line"),
        (printed("markdown", WRAPPED), "more than one line"),
        (printed("column", [*ROWS, ("", ""), ("c", "d")]), "more than one line"),
        (printed("box", ROWS).rpartition("└")[0], "cut short"),
        (printed("mysql", ROWS).replace("| a      | b     |", "| a"), "line 4"),
        ("up|down\nx|y\ny|up\n(2 rows)\n", "--header"),
    ],
)
def test_a_table_is_never_half_read(content, words):
    assert words in refusal(content)


NODES = "1\t|\t1\t|\tno rank\t|\n20\t|\t1\t|\tgenus\t|\n30\t|\t20\t|\tspecies\t|\n"


@pytest.mark.parametrize("options", [{}, {"source": 2, "target": 1}, {"source": "3", "target": "1"}])
def test_ncbis_taxonomy_leads_down_from_its_root(options):
    assert edges_of(NODES, **options) == {("1", "20"), ("20", "30")}


def test_ncbis_taxonomy_is_a_table():
    assert edges_of(NODES, where={"rank": "species"}, keys="int") == {(20, 30)}
    assert "line 3" in refusal(NODES[:-5])
    assert "nothing but '|'" in refusal(NODES, source=2, target=1, delimiter="tab")
