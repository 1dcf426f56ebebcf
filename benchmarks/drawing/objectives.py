"""The nodes in fips under each objective, and the fips that fewer nodes cost."""

from collections.abc import Iterator
from statistics import geometric_mean

import weakdom_index as wd

from ..common.graphs import folder_parser, read_folder
from ..common.tables import print_table


def main() -> None:
    parser = folder_parser(__doc__)
    parser.add_argument("--dimensions", type=int, default=4)
    parser.add_argument("--effort", default="balanced")
    arguments = parser.parse_args()

    def rows() -> Iterator[list[object]]:
        ratios = []
        for name, graph in read_folder(arguments.folder, arguments.only):
            default = wd.draw(graph, arguments.dimensions, arguments.effort, threads=1)
            if default.fips:
                few = wd.draw(graph, arguments.dimensions, arguments.effort, threads=1, objective="nodes")
                ratios.append(max(few.fip_nodes, 1) / default.fip_nodes)
                yield [
                    name,
                    len(graph.nodes),
                    default.fip_nodes,
                    few.fip_nodes,
                    ratios[-1],
                    few.fips / default.fips,
                ]
        yield ["geometric mean", "", "", "", geometric_mean(ratios or [1]), ""]

    print_table(
        ["graph", "nodes", "in fips, by default", 'with "nodes"', "times nodes", "times fips"], rows()
    )
