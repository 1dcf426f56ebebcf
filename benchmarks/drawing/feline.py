"""FELINE's two orders (Veloso et al., EDBT 2014), sharing no code with our search."""

from heapq import heapify, heappop, heappush

import numpy as np

from weakdom_index.dag.adjacency import Dag
from weakdom_index.dag.arrays import Ints


def feline_ranks(dag: Dag) -> Ints:
    start, targets = (array.tolist() for array in dag.down)
    children = [targets[start[node] : start[node + 1]] for node in range(dag.node_count)]
    waiting = np.diff(dag.up.start).tolist()
    roots = [node for node, parents in enumerate(waiting) if parents == 0]
    x = _reverse_postorder(children, roots)
    y = [0] * len(x)
    ready = [(-x[root], root) for root in roots]
    heapify(ready)
    for rank in range(len(y)):
        _, node = heappop(ready)
        y[node] = rank
        for child in children[node]:
            waiting[child] -= 1
            if waiting[child] == 0:
                heappush(ready, (-x[child], child))
    return np.array([x, y], np.int32).T.copy()


def _reverse_postorder(children: list[list[int]], roots: list[int]) -> list[int]:
    ranks = [-1] * len(children)
    left = len(children)
    for root in roots:
        path = [(root, iter(children[root]))]
        while path:
            child = next((child for child in path[-1][1] if ranks[child] < 0), None)
            if child is None:
                left -= 1
                ranks[path.pop()[0]] = left
            else:
                path.append((child, iter(children[child])))
    return ranks
