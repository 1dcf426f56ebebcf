"""Times ``Index.reaches_many`` on columns of keys, beside mapping the same keys through a dict."""

import argparse
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from uuid import UUID

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc

import weakdom_index as wd

from ..common.graphs import numbered
from ..common.tables import print_table
from ..common.timing import best_times

Convert = Callable[[list[Any]], Any]

TEXT_FORMS: dict[str, Convert] = {
    "pandas": pd.Series,
    "Arrow": pa.array,
    "Polars": pl.Series,
    "categorical": lambda keys: pd.Series(keys, dtype="category"),
    "list": list,
}
UUID_FORMS: dict[str, Convert] = {
    "Arrow": lambda keys: pa.array([key.bytes for key in keys], pa.binary(16)).cast(pa.uuid()),
    "list": list,
}
INTEGER_FORMS: dict[str, Convert] = {"NumPy": np.array, "nullable": partial(pd.Series, dtype="Int64")}
KEYS: dict[str, tuple[Callable[[int], Any], dict[str, Convert]]] = {
    "code": (lambda n: f"GO:{n:07}", TEXT_FORMS),
    "path": (lambda n: f"org/{n % 97}/{'team' * (n % 7)}/{n * 7919:x}", TEXT_FORMS),
    "UUID": (lambda n: UUID(int=(n + 1) * 3**80 % 2**128), UUID_FORMS),
    "sparse": (lambda n: n * 3**38 % 2**63, INTEGER_FORMS),
}


def as_list(column: Any) -> list[Any]:
    for way in "to_pylist", "to_list", "tolist":
        if hasattr(column, way):
            return getattr(column, way)()
    return column


def rows_of(nodes: int, pairs: int, kind: str, rounds: int) -> Iterator[list[object]]:
    """On a random tree, with uniformly random pairs."""
    name, forms = KEYS[kind]
    children = np.arange(1, nodes)
    graph = numbered(nodes, np.column_stack([np.random.default_rng(1).integers(children), children]))
    by_id = wd.Index.build(graph, effort="fast")
    names = list(map(name, range(nodes)))
    edges = [(names[source], names[target]) for source, target in graph.edges]
    index = wd.Index.build(edges, effort="fast")
    ids = {key: node for node, key in enumerate(names)}
    ends = np.random.default_rng(0).integers(nodes, size=(2, pairs))
    # Objects of their own, as from a file or a query; the dict's own would be compared by address.
    lists = [list(map(name, end.tolist())) for end in ends]
    expected = by_id.reaches_many(*ends)

    def through_dict(columns: list[Any]) -> Any:
        mapped = (np.fromiter(map(ids.__getitem__, as_list(keys)), np.int32, pairs) for keys in columns)
        return by_id.reaches_many(*mapped, threads=1)

    def through_arrow(columns: list[Any], known: Any) -> Any:
        found = pc.index_in(pa.chunked_array(columns), known).to_numpy()
        return by_id.reaches_many(found[:pairs], found[pairs:], threads=1)

    for form, convert in forms.items():
        columns = list(map(convert, lists))
        jobs = {
            "ours": partial(index.reaches_many, *columns, threads=1),
            "dict": partial(through_dict, columns),
            "listed": partial(through_dict, lists),
        }
        if form == "Arrow" and kind != "UUID":
            jobs["index_in"] = partial(through_arrow, columns, pa.array(names))
        assert np.array_equal(jobs["ours"](), expected)
        times = best_times(jobs, rounds)
        ratios = [
            times[job] / times["ours"] if job in times else "" for job in ("dict", "listed", "index_in")
        ]
        yield [kind, form, nodes, times["ours"] / pairs * 1e9, *ratios]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, nargs="+", default=[10_000, 1_000_000])
    parser.add_argument("--keys", nargs="+", choices=KEYS, default=list(KEYS))
    parser.add_argument("--pairs", type=int, default=500_000)
    parser.add_argument("--rounds", type=int, default=3)
    given = parser.parse_args()
    heads = ["keys", "column", "nodes", "ns a pair", "over dict", "over dict, lists at hand", "over index_in"]
    cases = [(nodes, given.pairs, kind, given.rounds) for kind in given.keys for nodes in given.nodes]
    print_table(heads, (row for case in cases for row in rows_of(*case)), text_columns=2)
