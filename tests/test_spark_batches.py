"""What Spark's executors do with a batch. The tests in spark/ run it on a cluster; these need no Java."""

import random
import subprocess
import sys
from collections import Counter
from uuid import UUID

import networkx as nx
import pyarrow as pa
import pytest

import weakdom_index as wd
from weakdom_index.spark import batches

from .oracle import closure, random_dag


def uuid(n):
    return UUID(int=n * 3**70)


# For each type of key: the key of a number, its cell, and the column's type.
KINDS = {
    "int": (lambda n: n * 2**40, lambda key: key, pa.int64()),
    "str": ("é{}".format, lambda key: key, pa.string()),
    "bytes": (bytes, lambda key: key, pa.large_binary()),
    "uuid": (lambda n: "no UUID" if n == 69 else uuid(n), str, pa.string()),
    ("int", "uuid"): (
        lambda n: (n % 2, uuid(n // 2)),
        lambda key: {"_1": key[0], "_2": str(key[1])},
        pa.struct({"_1": pa.int64(), "_2": pa.string()}),
    ),
}


def case(key_type, indexed):
    name, cell, arrow_type = KINDS[key_type]
    graph = nx.relabel_nodes(random_dag(0, 60, 3), name)
    reached = closure(graph) if indexed else {}
    return (
        wd.Index.build(graph) if indexed else None,
        lambda key: reached.get(key, {key}),
        lambda keys: pa.array([None if key is None else cell(key) for key in keys], arrow_type),
    )


@pytest.mark.parametrize("indexed", [True, False])
@pytest.mark.parametrize("key_type", KINDS, ids=str)
def test_pairs_equal_networkx(key_type, indexed):
    index, below, array = case(key_type, indexed)
    keys, rng = list(map(KINDS[key_type][0], range(70))), random.Random(0)
    for pool in keys[:60], [*keys[:65], None], [*keys, None], keys[60:], [None]:
        for size in 0, 500:
            left, right = rng.choices(pool, k=size), rng.choices(pool, k=size)
            expected = [
                None if None in pair else pair[1] in below(pair[0]) for pair in zip(left, right, strict=True)
            ]
            assert (
                batches.reaches(index, array(left)[3:], array(right)[3:], key_type).to_pylist()
                == expected[3:]
            )


@pytest.mark.parametrize("most", [1, 7, 1000])
@pytest.mark.parametrize("indexed", [True, False])
@pytest.mark.parametrize("key_type", KINDS, ids=str)
def test_closure_equals_networkx_in_bounded_batches(key_type, indexed, most, monkeypatch):
    monkeypatch.setattr(batches, "_MOST_ROWS", most)
    index, below, array = case(key_type, indexed)
    starts = random.Random(0).choices([*map(KINDS[key_type][0], range(40, 70)), None], k=80)
    found = Counter()
    for rows, nodes in batches.closure(index, pa.record_batch({"row": range(80)}), array(starts), key_type):
        assert 0 < len(rows) <= most
        found.update(zip(rows.to_pylist(), map(str, nodes.to_pylist()), strict=True))
    assert found == Counter(
        (row, str(node))
        for row, start in enumerate(starts)
        if start is not None
        for node in array(below(start)).to_pylist()
    )


def test_uuids_are_read_in_either_case():
    index = wd.Index.build([(uuid(1), uuid(2))])
    left, right = [str(uuid(1)).upper(), str(uuid(3)).upper(), "A"], [str(uuid(2)), str(uuid(3)), "a"]
    assert batches.reaches(index, pa.array(left), pa.array(right), "uuid").to_pylist() == [True, True, False]


def test_runs_take_nulls_for_equal():
    assert list(batches.runs(pa.array([None, None, 1, 1, 1, 2, None]))) == [(0, 2), (2, 3), (5, 1), (6, 1)]
    assert list(batches.runs(pa.array([], pa.int64()))) == []


def test_pyspark_is_imported_on_first_use():
    program = """
import sys, pytest, weakdom_index as wd
from weakdom_index import spark
assert "pyspark" not in sys.modules
sys.modules["pyspark"] = None
with pytest.raises(wd.InputError, match=r"weakdom-index\\[spark]"):
    spark.open(None, "path")
"""
    subprocess.run([sys.executable, "-c", program], check=True)
