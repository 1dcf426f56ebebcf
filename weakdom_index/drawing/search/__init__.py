"""The heuristic for prime nodes that are too large to solve exactly."""

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ..options import Options
from .carry import carry_over
from .starts import depth_first, follow, mirror, opposed_pair


def search(
    dag: Dag,
    weights: Longs | None,
    options: Options,
    *,
    share: float = 1.0,
    deadline: float | None = None,
) -> Ints:
    """Ranks, of shape (nodes, dimensions), with few fips.

    ``share`` is this DAG's part of the effort's work, and ``deadline`` a reading of ``time.monotonic``.
    """
    rng = np.random.default_rng(options.seed)
    firsts = [depth_first(dag), mirror(depth_first(dag.reversed()))]
    while 2 * len(firsts) < options.dimensions:
        firsts.append(follow(dag, rng.permutation(dag.node_count).astype(np.int32)))
    pairs = [opposed_pair(dag, weights, first, turn % 2 == 1, 3) for turn, first in enumerate(firsts)]
    pairs.sort(key=lambda pair: pair[0])
    return np.ascontiguousarray(np.concatenate([rows for _, rows in pairs])[: options.dimensions].T)


def resume(dag: Dag, weights: Longs | None, options: Options, previous: Ints) -> Ints:
    """Like ``search``, from an earlier drawing's ranks (-1 for a new node) and with a fraction of the work."""
    return np.ascontiguousarray(carry_over(dag, previous).T)
