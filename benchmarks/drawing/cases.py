"""The time and the fips of drawings, for a comparison with an earlier commit."""

from collections.abc import Iterator

import weakdom_index as wd

from ..common.cases import Case, Figure, Timed
from ..common.graphs import folder_parser, read_folder


def drawn(name: str, graph: wd.Graph, dimensions: int, effort: str) -> Iterator[Case]:
    title, drawings = f"{name}, d = {dimensions}, {effort}", []
    yield Timed(title, lambda: drawings.append(wd.draw(graph, dimensions, effort=effort)), once=True)
    yield Figure(f"{title}, fips", drawings[0].fips)


def cases(options: list[str]) -> Iterator[Case]:
    parser = folder_parser(__doc__)
    parser.add_argument("--dimensions", nargs="+", type=int, default=[2, 4])
    parser.add_argument("--efforts", nargs="+", default=["fast", "balanced"])
    arguments = parser.parse_args(options)
    for name, graph in read_folder(arguments.folder, arguments.only):
        for dimensions in arguments.dimensions:
            for effort in arguments.efforts:
                yield from drawn(name, graph, dimensions, effort)
