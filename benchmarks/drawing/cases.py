"""The time and the fips of drawings, for a comparison with an earlier commit."""

from collections.abc import Iterator
from itertools import chain

import weakdom_index as wd

from ..common.cases import Case, Figure, Timed
from ..common.graphs import folder_parser, generate, read_folder


def drawn(name: str, graph: wd.Graph, dimensions: int, effort: str, seed: int) -> Iterator[Case]:
    title, drawings = f"{name}, d = {dimensions}, {effort}", []
    yield Timed(title, lambda: drawings.append(wd.draw(graph, dimensions, effort, seed=seed)), once=True)
    yield Figure(f"{title}, fips", drawings[0].fips)


def cases(options: list[str]) -> Iterator[Case]:
    parser = folder_parser(__doc__)
    parser.add_argument("--dimensions", nargs="+", type=int, default=[2, 4])
    parser.add_argument("--efforts", nargs="+", default=["fast", "balanced"])
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args(options)
    for name, graph in chain(read_folder(arguments.folder, arguments.only), generate(arguments.only)):
        for dimensions in arguments.dimensions:
            for effort in arguments.efforts:
                yield from drawn(name, graph, dimensions, effort, arguments.seed)
