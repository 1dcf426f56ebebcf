"""Builds and queries in memory, for a comparison with an earlier commit."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import weakdom_index as wd

from ..common.cases import Case, Timed
from ..common.graphs import folder_parser, read_folder

PAIRS, SINGLE_CALLS, LISTINGS = 200_000, 10_000, 200


def on_graph(name: str, graph: wd.Graph) -> Iterator[Case]:
    build = partial(wd.Index.build, graph, effort="fast")
    yield Timed(f"{name}: fast build", lambda: len(build()))
    index = build()
    sources, targets = np.random.default_rng(0).integers(len(index), size=(2, PAIRS))
    pairs = np.column_stack([sources, targets])[:SINGLE_CALLS].tolist()
    starts = sources[:LISTINGS].tolist()
    yield Timed(f"{name}: {PAIRS:,} pairs at once", lambda: int(index.reaches_many(sources, targets).sum()))
    yield Timed(f"{name}: {SINGLE_CALLS:,} single calls", lambda: sum(index.reaches(*pair) for pair in pairs))
    yield Timed(f"{name}: {LISTINGS} listings", lambda: sum(len(index.descendants(node)) for node in starts))


def cases(options: list[str]) -> Iterator[Case]:
    arguments = folder_parser(__doc__).parse_args(options)
    for name, graph in read_folder(arguments.folder, arguments.only):
        yield from on_graph(name, graph)
