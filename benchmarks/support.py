"""What the benchmarks share: their graphs, their clock and their tables."""

import argparse
import resource
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from time import perf_counter
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

import weakdom_index as wd
from weakdom_index.dag.adjacency import Dag
from weakdom_index.dag.cycles import condense
from weakdom_index.dag.graph import graph_of_ids
from weakdom_index.dag.keys import IntegerKeys

Result = TypeVar("Result")


def folder_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help="a folder of graph files; see docs/benchmarks.md")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="the graphs to run")
    return parser


def read_folder(folder: Path, names: Sequence[str] | None) -> Iterator[tuple[str, wd.Graph]]:
    """Each graph on the keys 0..n-1, with cycles condensed, so that every contender can take it."""
    for path in sorted(folder.iterdir()):
        name = path.name.split(".")[0]
        if path.is_file() and path.suffix != ".md" and (names is None or name in names):
            dag = dag_of(wd.read(path, keys="int" if ".gra" in path.name else None))
            yield name, numbered(dag.node_count, np.column_stack(dag.down.pairs()))


def numbered(node_count: int, edges: NDArray[np.integer]) -> wd.Graph:
    sources, targets = edges.astype(np.int32).T.copy()
    return graph_of_ids(IntegerKeys(np.arange(node_count)), sources, targets)


def dag_of(graph: wd.Graph) -> Dag:
    return condense(graph, "condense").dag


def random_dag(node_count: int, edge_count: int, seed: int = 0) -> wd.Graph:
    """Edges between uniformly random nodes, directed by a hidden order."""
    rng = np.random.default_rng(seed)
    ends = np.sort(rng.integers(node_count, size=(edge_count, 2), dtype=np.int32))
    return numbered(node_count, rng.permutation(node_count).astype(np.int32)[ends[ends[:, 0] < ends[:, 1]]])


def growing_dag(node_count: int, edge_count: int, seed: int = 0) -> wd.Graph:
    """Like a history or a citation graph: an edge leads back by a distance with a heavy tail."""
    rng = np.random.default_rng(seed)
    targets = rng.integers(1, node_count, size=edge_count)
    sources = targets - (targets ** rng.random(edge_count)).astype(np.int64)
    return numbered(node_count, rng.permutation(node_count)[np.column_stack([sources, targets])])


def citation_dag(node_count: int, edge_count: int, seed: int = 0) -> wd.Graph:
    """Each paper cites as many older ones: recent ones, or ones that a recent paper cites, half and half."""
    rng = np.random.default_rng(seed)
    each = edge_count // node_count
    citing = np.repeat(np.arange(node_count), each)
    age = 1 + rng.exponential(1 + citing / 10).astype(np.int64)
    cited = np.maximum(citing - age, 0)
    copies = np.flatnonzero((rng.random(len(cited)) < 0.5) & (cited > 0))
    original = np.arange(len(cited))
    original[copies] = cited[copies] * each + rng.integers(each, size=len(copies))
    while (original != original[original]).any():
        original = original[original]
    edges = np.column_stack([citing, cited[original]])[each:]
    return numbered(node_count, rng.permutation(node_count)[edges])


def timed(job: Callable[[], Result]) -> tuple[float, Result]:
    began = perf_counter()
    result = job()
    return perf_counter() - began, result


def in_new_process(job: Callable[..., Result], *arguments: object) -> Result:
    """For a true peak of memory, and a heap that no earlier case has scattered."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(job, *arguments).result()


def peak_megabytes() -> int:
    status = Path("/proc/self/status")
    if status.exists():  # Linux's rusage would carry over the peak of the parent
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) // 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024**2


def best_times(jobs: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """The least time of each job. They take turns, so that a busy spell falls on all alike."""
    turns = [{name: timed(job)[0] for name, job in jobs.items()} for _ in range(rounds)]
    return {name: min(turn[name] for turn in turns) for name in jobs}


def figure(value: float) -> str:
    """About three significant digits."""
    if 0 < value < 0.095:
        return f"{value:.2g}"
    return f"{value:,.0f}" if value >= 99.5 else f"{value:.1f}" if value >= 9.95 else f"{value:.2f}"


def print_table(heads: Sequence[str], rows: Iterable[Sequence[object]], text_columns: int = 1) -> None:
    """A Markdown table, a row at a time."""
    print(f"| {' | '.join(heads)} |")
    print("|" + "---|" * text_columns + "--:|" * (len(heads) - text_columns))
    for row in rows:
        cells = [figure(c) if isinstance(c, float) else f"{c:,}" if type(c) is int else str(c) for c in row]
        print(f"| {' | '.join(cells)} |", flush=True)
    print()
