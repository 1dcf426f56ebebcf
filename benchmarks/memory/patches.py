"""The cost of bringing an index in memory up to date after a few changes, as Snapshot.refresh does."""

import argparse
from collections.abc import Iterator
from functools import partial

import numpy as np

import weakdom_index as wd
from weakdom_index.index.patches.patching import Patch

from ..common import pairs as workloads
from ..common.graphs import dag_of
from ..common.tables import print_table
from ..common.timing import best_times, timed
from .scale import generate

CHANGES = 100
PAIRS = 200


def patches(graph: wd.Graph) -> Iterator[tuple[str, Patch]]:
    dag, rng = dag_of(graph), np.random.default_rng(0)
    parents = rng.integers(dag.node_count, size=CHANGES).tolist()
    yield "new leaves", Patch([(parent, dag.node_count + new) for new, parent in enumerate(parents)])
    added = dag.order[np.sort(rng.integers(dag.node_count, size=(CHANGES // 2, 2)))]
    removed = rng.choice(np.column_stack(dag.down.pairs()), CHANGES // 2)
    yield "random edges", Patch(added.tolist(), removed.tolist())


def patched(index: wd.Index, patch: Patch) -> tuple[wd.Index, int]:
    drawing, packed = index._patched(patch)  # noqa: SLF001
    return wd.Index(drawing, packed), packed.touched


def rows(nodes: int) -> Iterator[list[object]]:
    for family in "random", "growing":
        graph = generate(family, nodes)
        building, index = timed(partial(wd.Index.build, graph, effort="fast"))
        ends = workloads.uniform(graph, PAIRS).T.copy()
        for name, patch in patches(graph):
            seconds = best_times({name: partial(patched, index, patch)}, 3)[name]
            new, touched = patched(index, patch)
            asking = best_times({name: partial(new.reaches_many, *ends)}, 2)[name]
            yield [
                family,
                name,
                1e3 * seconds,
                100 * seconds / building,
                100 * touched / nodes,
                1e6 * asking / PAIRS,
            ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=1_000_000)
    heads = ["family", f"{CHANGES} changes", "ms", "% of a fast build", "% touched", "µs a uniform pair"]
    print_table(heads, rows(parser.parse_args().nodes), 2)
