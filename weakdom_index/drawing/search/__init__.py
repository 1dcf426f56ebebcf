"""The heuristic for prime nodes that are too large to solve exactly."""

import numpy as np

from ...dag.adjacency import Dag
from ...dag.arrays import Ints, Longs
from ..options import Options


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
    ranks = np.empty((dag.node_count, options.dimensions), np.int32)
    ranks[dag.order] = np.arange(dag.node_count, dtype=np.int32)[:, None]
    return ranks
