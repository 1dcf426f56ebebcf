"""How near the lower bound comes to the count of fips, and what it costs in processor time."""

from collections.abc import Iterator
from statistics import geometric_mean
from time import process_time

import weakdom_index as wd

from ..common.graphs import folder_parser, read_folder
from ..common.tables import print_table


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--dimensions", type=int, default=2)
    parser.add_argument("--effort", default="thorough")
    arguments = parser.parse_args()

    def rows() -> Iterator[list[object]]:
        ratios = []
        for name, graph in read_folder(arguments.folder, arguments.only):
            began = process_time()
            drawing = wd.draw(graph, arguments.dimensions, arguments.effort, threads=1)
            drawn = process_time()
            if drawing.fips:
                ratios.append(drawing.fips / max(drawing.lower_bound, 1))
                yield [
                    name,
                    drawing.fips,
                    drawing.lower_bound,
                    ratios[-1],
                    (process_time() - drawn) / (drawn - began),
                ]
        yield ["geometric mean", "", "", geometric_mean(ratios or [1]), ""]

    print_table(["graph", "fips", "lower bound", "times the bound", "times the drawing's time"], rows())
