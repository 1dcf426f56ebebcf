"""The order in which edges are given does not change a drawing."""

import random
from collections import namedtuple
from datetime import date, timedelta
from enum import Enum

import pytest

import weakdom_index as wd

from .. import families

Cell = namedtuple("Cell", "row column")
Kind = Enum("Kind", "job dataset")
KEYS = {
    "pairs": lambda node: ("job" if node % 2 else "dataset", node),
    "ids of two types": lambda node: ("job", str(node) if node % 2 else node),
    "nested": lambda node: ((node % 3, None if node % 2 else b"x"), node / 2),
    "named": lambda node: Cell(*divmod(node, 7)),
    "enums and dates": lambda node: (Kind(1 + node % 2), date(2000, 1, 1) + timedelta(node)),
    "sets": lambda node: (frozenset(bit for bit in range(6) if node >> bit & 1),),
    "several lengths": lambda node: (node,) * (1 + node % 3),
}


@pytest.mark.parametrize("name", KEYS)
def test_shuffled_edges_give_the_same_coordinates(name):
    edges = [tuple(map(KEYS[name], edge)) for edge in families.sparse_dag(60, 120, 0).edges]
    one, other = (random.Random(seed).sample(edges, len(edges)) for seed in (0, 1))
    assert dict(wd.draw(one, 3, "fast").coordinates) == dict(wd.draw(other, 3, "fast").coordinates)


def test_keys_that_cannot_be_compared_are_still_drawn():
    top, left, right = ((object(), 1) for _ in range(3))
    assert wd.draw([(top, left), (top, right)]).fips == 0
