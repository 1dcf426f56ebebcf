"""Workloads: arrays of (source, target) rows."""

import numpy as np

import weakdom_index as wd
from weakdom_index.dag.arrays import Ints
from weakdom_index.dag.spans import find_spans
from weakdom_index.drawing.drawing import parts_of

from .graphs import dag_of

_UNLIMITED = 1e6
_CHANCES = 15
_DRAWS, _ROUNDS = 1_000_000, 30


def uniform(graph: wd.Graph, count: int) -> Ints:
    return np.random.default_rng(1).integers(dag_of(graph).node_count, size=(count, 2), dtype=np.int32)


def reachable(graph: wd.Graph, count: int) -> Ints:
    """Drawn evenly from all pairs of different nodes that a path joins."""
    dag, rng = dag_of(graph), np.random.default_rng(2)
    spans = find_spans(dag, _UNLIMITED)
    nodes = np.flatnonzero(np.diff(dag.down.start)).astype(np.int32)
    low, high = spans.rows(nodes).astype(np.int64).T
    rows = rng.choice(len(low), 3 * count, p=(high - low) / (high - low).sum())
    sources = np.repeat(nodes, spans.count[nodes])[rows]
    targets = np.argsort(spans.position)[rng.integers(low[rows], high[rows])]
    return np.column_stack([sources, targets])[sources != targets][:count].astype(np.int32)


def fips(index: wd.Index, count: int) -> Ints:
    """Fips met among random pairs, repeated if they are rare. Empty if none was met."""
    rng, ranks = np.random.default_rng(3), parts_of(index.drawing).layout.ranks
    found = np.empty((0, 2), np.int32)
    for _ in range(_ROUNDS if index.drawing.fips else 0):
        pairs = rng.integers(len(index), size=(_DRAWS, 2), dtype=np.int32)
        for column in ranks.T:
            pairs = pairs[column[pairs[:, 0]] < column[pairs[:, 1]]]
        found = np.concatenate([found, pairs[~index.reaches_many(*pairs.T)]])
        if len(found) >= count:
            return found[:count]
    return found[rng.integers(len(found), size=count)] if len(found) else found


def often_reachable(index: wd.Index, count: int) -> Ints:
    """As ``reachable``, for a graph with so many such pairs that they are met by chance."""
    pairs = np.random.default_rng(2).integers(len(index), size=(_CHANCES * count, 2), dtype=np.int32)
    return pairs[index.reaches_many(*pairs.T) & (pairs[:, 0] != pairs[:, 1])][:count]
