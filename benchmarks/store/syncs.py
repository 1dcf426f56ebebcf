"""A sync and its catch-up, beside importing and building the graph. Each has a process of its own."""

import argparse
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa

import weakdom_index as wd

from ..common.tables import print_table
from ..common.timing import in_new_process, peak_megabytes, timed
from .contest import Limit
from .database import KINDS, sandbox
from .workloads import hierarchy

SECOND_PARENTS = 0.25
FEW, BESIDE_IMPORT = 10, Limit(0.5)


class Release(NamedTuple):
    """A version of a near-tree, in which some edges of the first have made way for edges to new leaves."""

    nodes: int
    keys: str
    differences: int

    def edges(self) -> pa.Table:
        ends = np.array(hierarchy(self.nodes, SECOND_PARENTS).edges)
        rng = np.random.default_rng(1)
        replaced = rng.choice(len(ends), self.differences // 2, replace=False)
        ends[replaced, 1] = self.nodes + np.arange(len(replaced))
        kind = pa.int64() if self.keys == "int" else pa.string()
        return pa.table(
            {"source": pa.array(ends[:, 0]).cast(kind), "target": pa.array(ends[:, 1]).cast(kind)}
        )


def imported(url: str, edges: pa.Table) -> tuple[float, int]:
    with wd.connect(url) as store:
        return timed(partial(store.create, "g", edges, build={"effort": "fast"}))[0], peak_megabytes()


def synced(url: str, edges: pa.Table) -> tuple[int, float, float, int]:
    with wd.connect(url) as store:
        stored = store["g"]
        syncing, counts = timed(partial(stored.sync, edges))
        catching_up, status = timed(stored.catch_up)
        assert not status.stale
        return sum(counts), syncing, catching_up, peak_megabytes()


def measure(kind: str, release: Release) -> Iterator[object]:
    first = release._replace(differences=0).edges()
    with sandbox(kind) as db:
        importing, import_peak = in_new_process(imported, db.url, first)
        written, syncing, catching_up, peak = in_new_process(synced, db.url, release.edges())
    assert written == release.differences
    total = syncing + catching_up
    yield from (kind, release.keys, len(first), written, syncing, catching_up, importing, total / importing)
    yield from (peak, import_peak)
    yield "OVER" if written == FEW and BESIDE_IMPORT.used(total, importing) > 1 else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--databases", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--nodes", type=int, default=800_000, help="by default, enough for a million edges")
    parser.add_argument("--large", action="store_true", help="also with 1% and 80% of the edges different")
    arguments = parser.parse_args()
    nodes = arguments.nodes
    releases = [Release(nodes, keys, FEW) for keys in ("int", "text")]
    releases += [Release(nodes, "int", 2 * (nodes // share)) for share in (160, 2) if arguments.large]
    heads = ["edges", "written", "sync, s", "catch-up, s", "create and build, s", "ratio"]
    heads += ["peak, MB", "that of create and build", f"limit {BESIDE_IMPORT} for {FEW}"]
    rows = (list(measure(kind, release)) for kind in arguments.databases for release in releases)
    print_table(["database", "keys", *heads], rows, 2)
