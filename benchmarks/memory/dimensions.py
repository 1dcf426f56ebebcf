"""Whether fewer fips make queries quicker: one graph at a time, under drawings of rising quality."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

import numpy as np

import weakdom_index as wd

from ..common import pairs
from ..common.graphs import folder_parser, random_dag, read_folder
from ..common.tables import figure, print_table
from ..common.timing import best_times

DRAWINGS = [(1, "fast"), (2, "fast"), (2, "balanced"), (4, "fast"), (4, "balanced")]
PAIRS, ROUNDS = 100_000, 5


def measure(name: str, graph: wd.Graph) -> Iterator[list[object]]:
    indexes = {f"{effort} {count}": wd.Index.build(graph, count, effort) for count, effort in DRAWINGS}
    yield [name, "fips, % of pairs", *(200 * i.drawing.fips / len(i) ** 2 for i in indexes.values())]
    for workload in pairs.uniform, pairs.reachable:
        ends = np.ascontiguousarray(workload(graph, PAIRS).T)
        jobs = {key: partial(index.reaches_many, *ends, threads=1) for key, index in indexes.items()}
        times = best_times(jobs, ROUNDS).values()
        yield ["", f"ns, {workload.__name__} pairs", *(figure(1e9 * time / ends.shape[1]) for time in times)]


def main() -> None:
    arguments = folder_parser(__doc__).parse_args()
    graphs = chain(
        read_folder(arguments.folder, arguments.only), [("dense-random", random_dag(20_000, 200_000))]
    )
    heads = ["graph", "", *(f"d = {count}, {effort}" for count, effort in DRAWINGS)]
    print_table(heads, (row for item in graphs for row in measure(*item)), text_columns=2)
