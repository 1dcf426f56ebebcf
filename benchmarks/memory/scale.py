"""Time and peak memory of builds, saves and opens on large generated graphs, each in a process of its own."""

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import numpy as np

import weakdom_index as wd

from ..common.graphs import citation_dag, growing_dag, random_dag
from ..common.tables import print_table
from ..common.timing import Result, best_times, in_new_process, peak_megabytes, timed

FAMILIES = {"random": (random_dag, 3), "growing": (growing_dag, 3), "citation": (citation_dag, 10)}
PAIRS = 100_000


def generate(family: str, nodes: int) -> wd.Graph:
    make, edges_per_node = FAMILIES[family]
    return make(nodes, edges_per_node * nodes)


def build(family: str, nodes: int, effort: str, counted: bool) -> list[object]:
    graph = generate(family, nodes)
    seconds, index = timed(lambda: wd.Index.build(graph, effort=effort))
    megabytes = peak_megabytes()
    with TemporaryDirectory() as folder:
        path = Path(folder, "index")
        saving, _ = timed(lambda: index.save(path))
        opening = best_times({"open": lambda: wd.Index.open(path)}, 3)["open"]
        file = [path.stat().st_size >> 20, saving, 1e3 * opening, 100 * opening / seconds]
    drawing = index.drawing
    fips = f"{'' if drawing.fips_exact else '~'}{drawing.fips:.2e}" if counted else ""
    return [family, effort, nodes, seconds, megabytes, *file, fips]


def rows(nodes: int) -> Iterator[list[object]]:
    for family in "random", "growing":
        for size, effort in (nodes, "balanced"), (nodes, "fast"), (10 * nodes, "fast"):
            yield in_new_process(build, family, size, effort, size == nodes)


def step(name: str, job: Callable[[], Result], log: list[list[object]]) -> Result:
    began = process_time()
    seconds, result = timed(job)
    log.append([name, seconds, process_time() - began, peak_megabytes()])
    return result


def query(index: wd.Index) -> bytes:
    return index.reaches_many(*np.random.default_rng(1).integers(len(index), size=(2, PAIRS))).tobytes()


def build_and_save(family: str, edges: int, path: Path) -> tuple[list[list[object]], bytes]:
    log: list[list[object]] = []
    graph = step("generate", lambda: generate(family, edges // FAMILIES[family][1]), log)
    index = step(f"build {graph}", lambda: wd.Index.build(graph, effort="fast"), log)
    step("save", lambda: index.save(path), log)
    return log, query(index)


def open_and_query(path: Path, expected: bytes) -> list[list[object]]:
    log: list[list[object]] = []
    index = step(f"open {path.stat().st_size >> 20:,} MB", lambda: wd.Index.open(path), log)
    assert step(f"query {PAIRS:,} uniform pairs", lambda: query(index), log) == expected
    return log


def journey(family: str, edges: int) -> Iterator[list[object]]:
    with TemporaryDirectory() as folder:
        log, answers = in_new_process(build_and_save, family, edges, Path(folder, "index"))
        yield from log
        yield from in_new_process(open_and_query, Path(folder, "index"), answers)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=1_000_000, help="fast also runs at ten times this")
    parser.add_argument("--edges", type=int, help="instead, take one such graph from build to query")
    parser.add_argument("--family", choices=FAMILIES, default="citation", help="of that one graph")
    arguments = parser.parse_args()
    if arguments.edges:
        print_table(["step", "seconds", "CPU seconds", "peak MB"], journey(arguments.family, arguments.edges))
    else:
        file = ["file, MB", "save, s", "open, ms", "% of the build"]
        print_table(
            ["family", "effort", "nodes", "seconds", "peak MB", *file, "fips"], rows(arguments.nodes), 2
        )
