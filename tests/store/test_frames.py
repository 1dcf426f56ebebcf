"""Stored graphs take the tables and the columns of any library."""

import numpy as np
import pytest

from ..dag.test_tables import TABLES


@pytest.mark.parametrize("library", ["polars", "duckdb"])
def test_the_rows_of_a_table_are_stored(store, library):
    make = TABLES[library]
    graph = store.create("g", make({"source": ["a", "c", None], "target": ["b", "d", "z"]}))
    assert [graph.descendants(node) for node in "acz"] == [{"b"}, {"d"}, set()]
    assert graph.add_edges(make({"source": ["b", "e"], "target": ["c", "f"]})) == 2
    assert graph.remove_edges(make({"source": ["c", "e"], "target": ["d", "f"]})) == 2
    assert graph.descendants("a") == {"b", "c"}


def test_a_masked_cell_is_no_node(store):
    graph = store.create("g", np.ma.array([[0, 1], [0, 2]], mask=[[0, 0], [1, 0]]))
    assert graph.descendants(0) == {1}
    sources = np.ma.array([0, 0], mask=[0, 1])
    assert graph.reaches_many(sources, [1, 1], missing_ok=True).tolist() == [True, False]
