import datetime
import gzip
import io
from uuid import UUID

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from weakdom_index.errors import InputError
from weakdom_index.readers import read, read_pairs

from .support import edges_of, file_of, graph_of, refusal


def parquet(**columns):
    file = io.BytesIO()
    pq.write_table(pa.table(columns), file, row_group_size=2)
    return file.getvalue()


def workbook(change=None, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        if change:
            change(sheet)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize("key", [int, str, lambda number: UUID(int=number)])
def test_parquet_and_frames_keep_their_types(key):
    a, b, c = map(key, (1, 2, 3))
    columns = {"id": [a, b, c], "size": [0.5] * 3, "parent_id": [None, a, a]}
    assert edges_of(parquet(**columns)) == set(read(pd.DataFrame(columns)).edges) == {(a, b), (a, c)}


def test_parquet_is_read_from_a_path_gzipped_or_not(tmp_path):
    content = parquet(a=["x"], b=pa.array(["y"]).dictionary_encode())
    for name, saved in (("plain", content), ("packed", gzip.compress(content))):
        (tmp_path / name).write_bytes(saved)
        assert read(tmp_path / name).edges == [("x", "y")]


def test_parquet_pairs_keep_their_order():
    assert read_pairs(file_of(parquet(src=["b", "a", "b"], dst=["c", "d", "c"]))) == (
        ["b", "a", "b"],
        ["c", "d", "c"],
    )


@pytest.mark.parametrize(
    "cell", [0.5, 2.0**60, True, datetime.date(2024, 1, 2), b"a", "x" * 1001], ids=range(6)
)
def test_a_cell_that_is_no_key_is_reported_with_its_row(cell):
    assert "row 3" in refusal(parquet(src=[1, 2, 3], dst=[None, None, cell]))


def test_a_frame_may_have_a_named_index_and_missing_values():
    frame = pd.DataFrame({"id": [1, 2, 9], "parent_id": pd.array([None, 1, None], "Int64")}).set_index("id")
    graph = read(frame, keys="text")
    assert (graph.nodes, graph.edges) == (["1", "2", "9"], [("1", "2")])


def test_unnamed_columns_of_a_frame_count_from_one():
    frame = pd.DataFrame([(1, 2, 3)])
    assert read(frame, source=3, target=1).edges == [(3, 1)]
    with pytest.raises(InputError, match="--source"):
        read(frame)


def test_a_sheet_reads_like_its_csv():
    rows = [
        ["Our graph"],
        [],
        [None, " Child", "Parent", "since"],
        [None, 2, 1.0, datetime.date(2024, 1, 2)],
        [None, "007", 2],
    ]
    assert edges_of(workbook(notes=[["read me"]], edges=rows)) == {("1", "2"), ("2", "007")}


def test_a_sheet_is_read_as_it_is_shown():
    def change(sheet):
        sheet.merge_cells("A2:A3")
        sheet["B3"].number_format = "000"

    assert edges_of(workbook(change, edges=[["from", "to"], ["a", "b"], [None, 7]])) == {
        ("a", "b"),
        ("a", "007"),
    }


@pytest.mark.parametrize("margin", [[], [None]])
def test_a_sheet_of_one_column_is_refused(margin):
    assert "has one column" in refusal(workbook(Staff=[[*margin, name] for name in ("Who", "Ann", "Bo")]))


def test_a_second_column_may_start_far_down_a_sheet():
    assert edges_of(workbook(Staff=[*([n] for n in range(300)), [1, 2]])) == {("1", "2")}


def test_one_of_several_sheets_must_be_chosen():
    content = workbook(old=[["a", "b"]], new=[["c", "d"]])
    assert "--sheet" in refusal(content)
    assert "'old', 'new'" in refusal(content, sheet="newer")
    assert edges_of(content, sheet="NEW") == edges_of(content, sheet=3) == {("c", "d")}


@pytest.mark.parametrize("cell", [datetime.date(2024, 3, 1), "#N/A", "=A2", 12345678901234567])
def test_a_key_that_excel_changed_is_refused(cell):
    assert "row 3" in refusal(workbook(edges=[["from", "to"], ["a", "b"], ["b", cell]]))


def test_the_description_names_the_sheet():
    assert "sheet 'edges'" in graph_of(workbook(edges=[["a", "b"]])).description
