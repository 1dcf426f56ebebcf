"""How long taking the edges of a table in memory takes, by library.

Each library holds the same edges in its own form before the clock starts. Times are CPU time, so that the
threads of Polars and DuckDB count in full.
"""

import argparse
from collections.abc import Iterator
from functools import partial
from time import process_time
from typing import Any

from weakdom_index.dag.graph import as_graph
from weakdom_index.readers import read

from ..common.tables import print_table
from ..common.timing import best_times
from .formats import random_edges

LIBRARIES = ("pandas", "Polars", "Arrow", "DuckDB")
CALLS = {"`wd.read`": read, "`Index.build` and the like, before they build": as_graph}


def tables_of(columns: dict[str, list[Any]]) -> list[Any]:
    import duckdb
    import pandas
    import polars
    import pyarrow

    database = duckdb.connect()
    database.from_arrow(pyarrow.table(columns)).create("edge")
    return [
        pandas.DataFrame(columns),
        polars.DataFrame(columns),
        pyarrow.table(columns),
        database.table("edge"),
    ]


def results(count: int, rounds: int) -> Iterator[list[object]]:
    for keys, spell in ("integers", int), ("text", "n{}".format):
        sources, targets = (list(map(spell, ends.tolist())) for ends in random_edges(count))
        tables = tables_of({"source": sources, "target": targets})
        for name, call in CALLS.items():
            jobs = {library: partial(call, table) for library, table in zip(LIBRARIES, tables, strict=True)}
            yield [name, keys, *best_times(jobs, rounds, process_time).values()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=1_000_000, help="the size")
    parser.add_argument("--rounds", type=int, default=5, help="take the best of this many times")
    arguments = parser.parse_args()
    print_table(["call", "keys", *LIBRARIES], results(arguments.edges, arguments.rounds), 2)
