"""The parsers written here, on generated files that are cut into blocks at arbitrary places."""

import csv
import io
from itertools import chain, product
from unittest import mock

from hypothesis import given
from hypothesis import strategies as st

from weakdom_index.errors import InputError
from weakdom_index.readers import read_pairs
from weakdom_index.readers.core import stream
from weakdom_index.readers.formats import delimited
from weakdom_index.readers.tables import cells

from .support import file_of, graph_of, seeded

keys = st.text('ab01 ,;\t|"#é東😀\\', min_size=1, max_size=6).filter(
    lambda key: key == key.strip() and key[0] != "#"
)
words = st.text("ab01é,;:", min_size=1, max_size=4)
chunk_sizes = st.sampled_from([16, 17, 31, 1 << 18])
endings = st.sampled_from(["\n", "\r\n", "\r"])
adjacency = st.integers(1, 12).flatmap(
    lambda count: st.lists(st.lists(st.integers(0, count - 1), max_size=5), min_size=count, max_size=count)
)


def chunked(size):
    return mock.patch.object(stream, "CHUNK_BYTES", size)


@seeded
@given(
    st.lists(st.tuples(keys, keys, st.text('a,\n"#', max_size=8)), max_size=20),
    st.sampled_from(",;\t|"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    endings,
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]),
    chunk_sizes,
)
def test_what_the_csv_module_writes_is_read_back(rows, delimiter, quoting, ending, encoding, size):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator="\n").writerows(
        [("from", "to", "note"), *rows]
    )
    with chunked(size), mock.patch.object(delimited, "_SAMPLE_CHARACTERS", 20):
        found = read_pairs(file_of(text.getvalue().replace("\n", ending).encode(encoding)))
    assert found == ([row[0] for row in rows], [row[1] for row in rows])


@seeded
@given(
    st.lists(
        st.tuples(
            words,
            st.sampled_from([" ", "\t", "  "]),
            words,
            st.sampled_from(["", " ", " # c", "\n", "\n# c d"]),
        ),
        min_size=1,
    ),
    chunk_sizes,
)
def test_white_space_and_comments_do_not_change_the_pairs(rows, size):
    content = "".join("".join(row) + "\n" for row in rows)
    with chunked(size), mock.patch.object(delimited, "_SAMPLE_CHARACTERS", 20):
        found = read_pairs(file_of(content), format="whitespace", header=False)
    assert found == ([row[0] for row in rows], [row[2] for row in rows])


@seeded
@given(adjacency, endings, chunk_sizes, st.randoms(use_true_random=False))
def test_adjacency_lists_are_read_back_in_any_order(lists, ending, size, random):
    lines = [f"{node}: {' '.join(map(str, targets))} #" for node, targets in enumerate(lists)]
    random.shuffle(lines)
    with chunked(size):
        graph = graph_of(ending.join(["graph_for_greach", str(len(lists)), *lines]), format="gra")
    assert graph.nodes == list(range(len(lists)))
    assert set(graph.edges) == {(node, target) for node, targets in enumerate(lists) for target in targets}


@seeded
@given(adjacency, chunk_sizes)
def test_a_history_is_read_back(lists, size):
    content = "".join(" ".join(f"{at:040x}" for at in [node, *own]) + "\n" for node, own in enumerate(lists))
    with chunked(size):
        graph = graph_of(content, format="git")
    assert len(graph.nodes) == len(lists)
    assert set(graph.edges) == {
        (f"{at:040x}", f"{node:040x}") for node, own in enumerate(lists) for at in own
    }


FRAGMENTS = [
    *(bytes([byte]) for byte in b'\n\n\r\t ,;"#:{}012a\0\xe9\x1a'),
    *(
        b"from,to\n",
        b"sep=",
        b"--+--\n",
        b"|",
        b"(1 row)",
        b"\xff\xfe",
        b"\x1f\x8b",
        b"g\n2\n",
        b"0: 1 #\n",
        b"[Term]\n",
        b"id: a\n",
        b"is_a: ",
    ),
]


@seeded
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=14).map(b"".join))
def test_any_bytes_give_a_graph_or_one_line_of_refusal(content):
    for format in (None, "csv", "tsv", "whitespace", "gra", "git", "obo", "printed", "ncbi", "records"):
        try:
            said = graph_of(content, format=format).description
        except InputError as error:
            said = str(error)
        assert said.isprintable()


def test_no_padded_cell_escapes_the_quick_test():
    for letters in product('a, \t"\n', repeat=6):
        block = "".join(letters) + "\n"
        if (found := cells.plain_cells(block, ",", 2)) and not cells.may_be_padded(block, ","):
            assert found == [cell.strip() for cell in found]
    assert not cells.may_be_padded("a b,c\n", ",")


def test_the_quick_split_agrees_with_the_csv_module_on_every_short_block():
    taken = 0
    for letters in chain.from_iterable(product('a,"\n', repeat=length) for length in range(9)):
        block = '"' + "".join(letters) + '"\n'
        if (found := cells.plain_cells(block, ",", 2)) is not None:
            assert found == list(chain.from_iterable(csv.reader(io.StringIO(block))))
            taken += 1
    assert taken > 20
