"""Kernels that weigh, in ``totals``, what lies below each node or what it reaches, without visiting it."""

import cython
import numpy as np
from cython.cimports.cpython.exc import PyErr_CheckSignals

# Two sets with no more pairs than this between them are compared pair by pair.
FEW_PAIRS = cython.declare(cython.longlong, 160)
# A step over this many nodes is long enough to look for Ctrl-C.
MANY_NODES = cython.declare(cython.Py_ssize_t, 1 << 15)

Nodes = cython.struct(ids=cython.p_int, count=cython.Py_ssize_t)
Range = cython.struct(low=cython.int, high=cython.int)


def count_in_plane(
    ranks: cython.const[cython.int][:, ::1],
    weights: cython.const[cython.longlong][::1],
    totals: cython.longlong[::1],
) -> None:
    """Sweep dimension 0, keeping the weight passed so far in a Fenwick tree over dimension 1."""
    count: cython.Py_ssize_t = ranks.shape[0]
    order: cython.int[::1] = np.empty(count, np.int32)
    tree: cython.longlong[::1] = np.zeros(count, np.int64)
    node: cython.Py_ssize_t
    step: cython.Py_ssize_t
    with cython.nogil:
        for node in range(count):
            order[ranks[node, 0]] = node
        for step in range(count):
            node = order[step]
            weight: cython.longlong = weights[node]
            below: cython.longlong = 0
            cell: cython.Py_ssize_t = ranks[node, 1]
            while cell > 0:
                below += tree[cell - 1]
                cell &= cell - 1
            totals[node] = below
            cell = ranks[node, 1]
            while cell < count:
                tree[cell] += weight
                cell |= cell + 1


def weigh_spans(
    first: cython.const[cython.int][::1],
    length: cython.const[cython.int][::1],
    bounds: cython.const[cython.int][:, ::1],
    before: cython.const[cython.longlong][::1],
    totals: cython.longlong[::1],
) -> None:
    """``before`` is the weight before each position."""
    node: cython.Py_ssize_t
    row: cython.int
    with cython.nogil:
        for node in range(first.shape[0]):
            for row in range(first[node], first[node] + length[node]):
                totals[node] += before[bounds[row, 1]] - before[bounds[row, 0]]


def count_by_halving(
    ranks: cython.const[cython.int][:, ::1],
    weights: cython.const[cython.longlong][::1],
    last_order: cython.const[cython.int][::1],
    totals: cython.longlong[::1],
) -> None:
    """``last_order`` lists the nodes, at least one, by their rank in the last dimension."""
    halving: Halving = Halving(ranks, weights, totals)
    everyone: Nodes = Nodes(cython.cast(cython.p_int, cython.address(last_order[0])), ranks.shape[0])
    with cython.nogil:
        halving.enter(everyone, everyone, 0)


@cython.final
@cython.cclass
class Halving:
    """Adds to each target the weight of the sources below it in one dimension and in all later ones.

    Every list of nodes is sorted by the last dimension. Recursion is at most 32 deep for each dimension.
    """

    ranks: cython.const[cython.int][:, ::1]
    weights: cython.const[cython.longlong][::1]
    totals: cython.longlong[::1]
    last: cython.Py_ssize_t
    lists: cython.int[:, :, ::1]
    keys: cython.int[:, ::1]

    def __init__(
        self,
        ranks: cython.const[cython.int][:, ::1],
        weights: cython.const[cython.longlong][::1],
        totals: cython.longlong[::1],
    ) -> None:
        self.ranks = ranks
        self.weights = weights
        self.totals = totals
        self.last = ranks.shape[1] - 1
        self.lists = np.empty((self.last, 2, ranks.shape[0]), np.int32)
        self.keys = np.empty((2, ranks.shape[0]), np.int32)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1, check=False)
    def enter(self, sources: Nodes, targets: Nodes, dimension: cython.Py_ssize_t) -> cython.int:
        """Start on a dimension, leaving the caller's lists in order."""
        if dimension == self.last:
            self.sweep(sources, targets)
            return 0
        return self.halve(
            copy_nodes(sources, cython.address(self.lists[dimension, 0, 0])),
            copy_nodes(targets, cython.address(self.lists[dimension, 1, 0])),
            dimension,
        )

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1, check=False)
    def halve(self, sources: Nodes, targets: Nodes, dimension: cython.Py_ssize_t) -> cython.int:
        """Cut a dimension in two: a pair lies in one half, or crosses the cut and so rises."""
        if cython.cast(cython.longlong, sources.count) * targets.count <= FEW_PAIRS:
            self.compare(sources, targets, dimension)
            return 0
        if sources.count + targets.count >= MANY_NODES:
            with cython.gil:
                PyErr_CheckSignals()
        source_keys: cython.p_int = cython.address(self.keys[0, 0])
        target_keys: cython.p_int = cython.address(self.keys[1, 0])
        source_range: Range = self.gather(sources, dimension, source_keys)
        target_range: Range = self.gather(targets, dimension, target_keys)
        if source_range.low >= target_range.high:
            return 0
        if source_range.high < target_range.low:
            return self.enter(sources, targets, dimension + 1)
        cut: cython.int = source_range.low + (target_range.high - source_range.low) // 2
        low_sources: Nodes = partition(sources, source_keys, cut)
        low_targets: Nodes = partition(targets, target_keys, cut)
        high_sources: Nodes = Nodes(sources.ids + low_sources.count, sources.count - low_sources.count)
        high_targets: Nodes = Nodes(targets.ids + low_targets.count, targets.count - low_targets.count)
        self.enter(low_sources, high_targets, dimension + 1)
        self.halve(low_sources, low_targets, dimension)
        return self.halve(high_sources, high_targets, dimension)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def gather(self, nodes: Nodes, dimension: cython.Py_ssize_t, keys: cython.p_int) -> Range:
        """Write the nodes' ranks to ``keys``, and return the least and the greatest."""
        found: Range = Range(self.ranks.shape[0], -1)
        row: cython.Py_ssize_t
        for row in range(nodes.count):
            key: cython.int = self.ranks[nodes.ids[row], dimension]
            keys[row] = key
            found.low = min(found.low, key)
            found.high = max(found.high, key)
        return found

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def sweep(self, sources: Nodes, targets: Nodes) -> cython.void:
        """Only the last dimension is left, so merge the lists."""
        below: cython.longlong = 0
        passed: cython.Py_ssize_t = 0
        row: cython.Py_ssize_t
        for row in range(targets.count):
            rank: cython.int = self.ranks[targets.ids[row], self.last]
            while passed < sources.count and self.ranks[sources.ids[passed], self.last] < rank:
                below += self.weights[sources.ids[passed]]
                passed += 1
            self.totals[targets.ids[row]] += below

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def compare(self, sources: Nodes, targets: Nodes, dimension: cython.Py_ssize_t) -> cython.void:
        passed: cython.Py_ssize_t = 0
        row: cython.Py_ssize_t
        other: cython.Py_ssize_t
        later: cython.Py_ssize_t
        for row in range(targets.count):
            target: cython.int = targets.ids[row]
            rank: cython.int = self.ranks[target, self.last]
            while passed < sources.count and self.ranks[sources.ids[passed], self.last] < rank:
                passed += 1
            below: cython.longlong = 0
            for other in range(passed):
                source: cython.int = sources.ids[other]
                rises: cython.longlong = 1
                for later in range(dimension, self.last):
                    rises &= self.ranks[source, later] < self.ranks[target, later]
                below += rises * self.weights[source]
            self.totals[target] += below


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def copy_nodes(nodes: Nodes, room: cython.p_int) -> Nodes:
    row: cython.Py_ssize_t
    for row in range(nodes.count):
        room[row] = nodes.ids[row]
    return Nodes(room, nodes.count)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def partition(nodes: Nodes, keys: cython.p_int, cut: cython.int) -> Nodes:
    """Stably move the nodes with keys up to ``cut`` to the front, and return them. Overwrites ``keys``."""
    low: cython.Py_ssize_t = 0
    row: cython.Py_ssize_t
    for row in range(nodes.count):
        node: cython.int = nodes.ids[row]
        is_low: cython.int = keys[row] <= cut
        nodes.ids[low] = node
        keys[row - low] = node
        low += is_low
    copy_nodes(Nodes(keys, nodes.count - low), nodes.ids + low)
    return Nodes(nodes.ids, low)
