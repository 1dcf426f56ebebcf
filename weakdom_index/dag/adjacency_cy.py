"""Kernels that build and sort adjacency arrays."""

import cython
import numpy as np


def group(
    owners: cython.const[cython.int][:],
    others: cython.const[cython.int][:],
    start: cython.int[::1],
    neighbours: cython.int[::1],
) -> None:
    """Counting sort of ``others`` by owner. ``start`` comes zeroed."""
    edge: cython.Py_ssize_t
    node: cython.Py_ssize_t
    with cython.nogil:
        for edge in range(owners.shape[0]):
            start[owners[edge]] += 1
        for node in range(1, start.shape[0]):
            start[node] += start[node - 1]
        for edge in range(owners.shape[0] - 1, -1, -1):
            start[owners[edge]] -= 1
            neighbours[start[owners[edge]]] = others[edge]


def transpose(
    start: cython.const[cython.int][::1],
    neighbours: cython.const[cython.int][::1],
    new_start: cython.int[::1],
    new_neighbours: cython.int[::1],
) -> int:
    """Turn each edge round, dropping repeats, and return how many are left. ``new_start`` comes zeroed."""
    count: cython.int = start.shape[0] - 1
    kept: cython.int = 0
    node: cython.int
    edge: cython.int
    with cython.nogil:
        for edge in range(neighbours.shape[0]):
            new_start[neighbours[edge]] += 1
        for node in range(count):
            new_start[node + 1] += new_start[node]
        for node in range(count - 1, -1, -1):
            for edge in range(start[node], start[node + 1]):
                new_start[neighbours[edge]] -= 1
                new_neighbours[new_start[neighbours[edge]]] = node
        for node in range(count):
            first: cython.int = new_start[node]
            previous: cython.int = -1
            new_start[node] = kept
            for edge in range(first, new_start[node + 1]):
                other: cython.int = new_neighbours[edge]
                new_neighbours[kept] = other
                kept += other != previous
                previous = other
        new_start[count] = kept
    return kept


def locate(
    start: cython.const[cython.int][::1],
    neighbours: cython.const[cython.int][::1],
    edges: cython.const[cython.int][:, :],
    places: cython.int[::1],
    found: cython.uchar[::1],
) -> None:
    """Binary search for each edge among the neighbours of its own end."""
    row: cython.Py_ssize_t
    with cython.nogil:
        for row in range(edges.shape[0]):
            low: cython.int = start[edges[row, 0]]
            end: cython.int = start[edges[row, 0] + 1]
            high: cython.int = end
            while low < high:
                middle: cython.int = low + (high - low) // 2
                if neighbours[middle] < edges[row, 1]:
                    low = middle + 1
                else:
                    high = middle
            places[row] = low
            found[row] = low < end and neighbours[low] == edges[row, 1]


def sort_topologically(
    start: cython.const[cython.int][::1],
    neighbours: cython.const[cython.int][::1],
    waiting: cython.int[::1],
    order: cython.int[::1],
) -> int:
    """Kahn's algorithm, which uses up the in-degrees in ``waiting``. Returns how many nodes it placed."""
    placed: cython.int = 0
    done: cython.int = 0
    node: cython.int
    edge: cython.int
    with cython.nogil:
        for node in range(order.shape[0]):
            if waiting[node] == 0:
                order[placed] = node
                placed += 1
        while done < placed:
            node = order[done]
            done += 1
            for edge in range(start[node], start[node + 1]):
                waiting[neighbours[edge]] -= 1
                if waiting[neighbours[edge]] == 0:
                    order[placed] = neighbours[edge]
                    placed += 1
    return placed


def number_components(
    start: cython.const[cython.int][::1],
    neighbours: cython.const[cython.int][::1],
    component: cython.int[::1],
) -> int:
    """Tarjan's strongly connected components, with explicit stacks. Returns their number."""
    count: cython.int = component.shape[0]
    visit: cython.int[::1] = np.zeros(count, np.int32)
    low: cython.int[::1] = np.empty(count, np.int32)
    next_edge: cython.int[::1] = np.array(start)
    path: cython.int[::1] = np.empty(count, np.int32)
    open_nodes: cython.int[::1] = np.empty(count, np.int32)
    visited: cython.int = 0
    opened: cython.int = 0
    found: cython.int = 0
    root: cython.int
    with cython.nogil:
        for root in range(count):
            depth: cython.int = 0 if visit[root] == 0 else -1
            path[0] = root
            while depth >= 0:
                node: cython.int = path[depth]
                if visit[node] == 0:
                    visited += 1
                    visit[node] = low[node] = visited
                    component[node] = -1
                    open_nodes[opened] = node
                    opened += 1
                if next_edge[node] < start[node + 1]:
                    child: cython.int = neighbours[next_edge[node]]
                    next_edge[node] += 1
                    if visit[child] == 0:
                        depth += 1
                        path[depth] = child
                    elif component[child] < 0:
                        low[node] = min(low[node], visit[child])
                    continue
                if low[node] == visit[node]:
                    while component[node] < 0:
                        opened -= 1
                        component[open_nodes[opened]] = found
                    found += 1
                depth -= 1
                if depth >= 0:
                    low[path[depth]] = min(low[path[depth]], low[node])
    return found
