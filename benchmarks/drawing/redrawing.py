"""A drawing made from the last one after some changes, beside a fresh drawing of the changed graph."""

from collections.abc import Iterator
from functools import partial
from statistics import geometric_mean

import numpy as np

import weakdom_index as wd
from tests import families
from weakdom_index.drawing import redraw
from weakdom_index.drawing.layout import lay_out
from weakdom_index.drawing.options import Options

from ..common.graphs import dag_of, folder_parser, read_folder
from ..common.tables import print_table
from ..common.timing import timed

KINDS = ("ordinary", "edges")


def measure(
    graph: wd.Graph, options: Options, kinds: list[str], changes: int, rounds: int
) -> Iterator[float]:
    """For each kind of change, the ratios of the fips and of the times. A count of 0 is taken as 1."""
    dag = dag_of(graph)
    before = lay_out(dag, options).ranks
    edges = families.digraph(dag.node_count, np.column_stack(dag.down.pairs()).tolist())
    for kind in kinds:
        after, rows = families.changed(edges, changes, 0, kind)
        dag = families.as_dag(after)
        start = np.where(rows[:, None] < 0, np.int32(-1), before[rows])
        jobs = partial(redraw, dag, start, options), partial(lay_out, dag, options)
        runs = [[timed(job) for job in jobs] for _ in range(rounds)]
        again, fresh = (max(layout.fips.value, 1) for _, layout in runs[0])
        yield again / fresh
        again, fresh = (min(seconds for seconds, _ in side) for side in zip(*runs, strict=True))
        yield again / fresh


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--dimensions", type=int, default=4)
    parser.add_argument("--effort", default="balanced")
    parser.add_argument("--changes", type=int, default=100)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--threads", type=int)
    arguments = parser.parse_args()
    options = Options(arguments.dimensions, arguments.effort, threads=arguments.threads)
    rounds = 5 if arguments.effort == "fast" else 1

    def rows() -> Iterator[list[object]]:
        table = []
        for name, graph in read_folder(arguments.folder, arguments.only):
            table.append(list(measure(graph, options, arguments.kinds, arguments.changes, rounds)))
            yield [name, *table[-1]]
        yield ["geometric mean", *map(geometric_mean, zip(*table, strict=True))]

    print_table(
        ["graph", *(f"{kind}: times {what}" for kind in arguments.kinds for what in ("fips", "time"))], rows()
    )
