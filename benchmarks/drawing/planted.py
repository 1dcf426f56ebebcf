"""How often the search finds a drawing with no fip, on random orders that are known to have one."""

import argparse
from functools import partial
from itertools import product
from statistics import mean

import weakdom_index as wd

from ..common.graphs import planted_order
from ..common.tables import print_table
from ..common.timing import timed


def measure(dimensions: int, nodes: int, samples: int, effort: str) -> list[object]:
    graphs = (planted_order(nodes, dimensions, seed) for seed in range(samples))
    runs = [timed(partial(wd.draw, graph, dimensions, effort)) for graph in graphs]
    fips = [drawing.fips for _, drawing in runs]
    return [dimensions, nodes, f"{fips.count(0)} of {samples}", max(fips), mean(time for time, _ in runs)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dimensions", type=int, nargs="+", default=[3, 4, 5])
    parser.add_argument("--nodes", type=int, nargs="+", default=[150, 300, 700, 1500, 5000])
    parser.add_argument("--samples", type=int, default=10)
    parser.add_argument("--effort", default="balanced")
    arguments = parser.parse_args()
    cases = product(arguments.dimensions, arguments.nodes)
    rows = (measure(*case, arguments.samples, arguments.effort) for case in cases)
    print_table(["d", "nodes", "with no fip", "most fips", "mean time, s"], rows, 0)
