"""The graphs: generated ones, and real ones from a folder."""

import argparse
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import weakdom_index as wd
from weakdom_index.dag.adjacency import Dag
from weakdom_index.dag.cycles import condense
from weakdom_index.dag.graph import graph_of_ids
from weakdom_index.dag.keys import IntegerKeys


def folder_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument(
        "folder", type=Path, help="a folder of graph files; see docs/explanation/benchmarks.md"
    )
    parser.add_argument("--only", nargs="+", metavar="NAME", help="the graphs to run")
    return parser


def read_folder(folder: Path, names: Sequence[str] | None) -> Iterator[tuple[str, wd.Graph]]:
    """Each graph on the keys 0..n-1, with cycles condensed, so that every contender can take it."""
    for path in sorted(folder.iterdir()):
        name = path.name.split(".")[0]
        if path.is_file() and path.suffix != ".md" and (names is None or name in names):
            dag = dag_of(wd.read(path, keys="int" if ".gra" in path.name else None))
            yield name, numbered(dag.node_count, np.column_stack(dag.down.pairs()))


def generate(names: Sequence[str] | None) -> Iterator[tuple[str, wd.Graph]]:
    """Graphs of other kinds than the folder's."""
    makers = {
        "random-20k": partial(random_dag, 20_000, 50_000),
        "growing-20k": partial(growing_dag, 20_000, 50_000),
        **{f"near-tree-{percent}": partial(near_tree, 50_000, percent / 100) for percent in (1, 3, 20)},
        "planted-700": partial(planted_order, 700, 4),
    }
    return ((name, make()) for name, make in makers.items() if names is None or name in names)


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


def near_tree(node_count: int, second_parents: float, seed: int = 0) -> wd.Graph:
    """Each node hangs below a random older one, and the given share of them below a second one too."""
    rng = np.random.default_rng(seed)
    children = np.arange(1, node_count)
    children = np.concatenate([children, children[rng.random(len(children)) < second_parents]])
    edges = np.column_stack([rng.integers(children), children])
    return numbered(node_count, rng.permutation(node_count)[edges])


def planted_order(node_count: int, dimensions: int, seed: int = 0) -> wd.Graph:
    """Random points, joined where one is below another in every dimension. They are a drawing with no fip."""
    points = np.random.default_rng(seed).random((node_count, dimensions))
    return numbered(node_count, np.argwhere((points[:, None] < points[None]).all(axis=2)))
