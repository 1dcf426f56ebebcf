"""Files that earlier releases saved. Add to them, and never write one again."""

import random
from pathlib import Path

import networkx as nx
import pytest

import weakdom_index as wd

from ..oracle import assert_answers, assert_questions

EDGES = [
    (0, 4),
    (0, 5),
    (1, 4),
    (1, 6),
    (2, 5),
    (2, 6),
    (4, 7),
    (5, 7),
    (6, 8),
    (7, 9),
    (8, 9),
    (3, 8),
    (9, 10),
]
GRAPHS = {
    "1-spans.wdi": nx.DiGraph([(f"é{source}", f"é{target}") for source, target in [*EDGES, (10, 9)]]),
    "1-landmarks.wdi": nx.DiGraph([(7 * source, 7 * target) for source, target in EDGES]),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_an_old_file_opens(name):
    index, graph = wd.Index.open(Path(__file__).parent / "files" / name), GRAPHS[name]
    assert_answers(index, graph)
    assert_questions(index, graph, random.Random(0))
    assert set(index.drawing.coordinates) == set(graph)
    assert index.drawing.fips == len(list(index.drawing.iter_fips()))
