"""Time and peak memory of an in-memory build on large generated graphs, each in a process of its own."""

import argparse
from collections.abc import Iterator

import weakdom_index as wd

from .support import growing_dag, in_new_process, peak_megabytes, print_table, random_dag, timed

FAMILIES = {"random": random_dag, "growing": growing_dag}
EDGES_PER_NODE = 3


def build(family: str, nodes: int, effort: str, counted: bool) -> list[object]:
    graph = FAMILIES[family](nodes, EDGES_PER_NODE * nodes)
    seconds, index = timed(lambda: wd.Index.build(graph, effort=effort))
    megabytes = peak_megabytes()
    drawing = index.drawing
    fips = f"{'' if drawing.fips_exact else '~'}{drawing.fips:.2e}" if counted else ""
    return [family, effort, nodes, seconds, megabytes, fips]


def rows(nodes: int) -> Iterator[list[object]]:
    for family in FAMILIES:
        for size, effort in (nodes, "balanced"), (nodes, "fast"), (10 * nodes, "fast"):
            yield in_new_process(build, family, size, effort, size == nodes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=1_000_000, help="fast also runs at ten times this")
    print_table(
        ["family", "effort", "nodes", "seconds", "peak MB", "fips"], rows(parser.parse_args().nodes), 2
    )


if __name__ == "__main__":
    main()
