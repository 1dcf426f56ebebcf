"""Kernels for orders of dimension 2. Node ids are topological."""

import cython
import numpy as np

Word = cython.typedef(cython.ulonglong)


def fill_comparable(
    start: cython.const[cython.int][::1],
    children: cython.const[cython.int][::1],
    first: cython.int,
    matrix: Word[:, ::1],
) -> None:
    """Set bit v of row u when a path joins nodes ``first + u`` and ``first + v``, or they are the same.

    ``matrix`` comes zeroed. Paths between consecutive ids never leave them, so other nodes are ignored.
    """
    count: cython.int = matrix.shape[0]
    words: cython.int = matrix.shape[1]
    node: cython.int
    child: cython.int
    edge: cython.int
    word: cython.int
    with cython.nogil:
        for node in range(count - 1, -1, -1):
            row: cython.pointer[Word] = cython.address(matrix[node, 0])
            row[node >> 6] = cython.cast(Word, 1) << (node & 63)
            for edge in range(start[first + node], start[first + node + 1]):
                child = children[edge] - first
                if child < count:
                    other: cython.pointer[Word] = cython.address(matrix[child, 0])
                    for word in range(child >> 6, words):
                        row[word] |= other[word]
        for node in range(count):
            row = cython.address(matrix[node, 0])
            for edge in range(start[first + node], start[first + node + 1]):
                child = children[edge] - first
                if child < count:
                    other = cython.address(matrix[child, 0])
                    for word in range(node >> 6):
                        other[word] |= row[word]
                    other[node >> 6] |= row[node >> 6] & (~cython.cast(Word, 0) >> (63 - (node & 63)))


@cython.cclass
class Partition:
    """Ordered partition refinement on the incomparability graph (McConnell and Spinrad).

    A pivot splits each other class, and pushes the nodes that are incomparable with it to the far side.
    Each pair of nodes is looked at twice at most, once the two are in different classes.
    """

    matrix: cython.const[Word][:, ::1]
    order: cython.int[::1]
    end: cython.int[::1]  # where the class that starts at a place ends
    tasks: cython.int[:, ::1]  # rows of (first pivot, end of pivots, first place to split, end of places)
    waiting: cython.int

    def __init__(self, matrix: cython.const[Word][:, ::1], order: cython.int[::1]) -> None:
        """Start with ``order[0]`` in a class of its own. ``order`` is refined in place."""
        count: cython.int = order.shape[0]
        self.matrix = matrix
        self.order = order
        self.end = np.empty(count, np.int32)
        self.tasks = np.empty((2 * count, 4), np.int32)
        self.waiting = 0
        self.divide(0, 1, count)

    @cython.cfunc
    @cython.final
    @cython.nogil
    @cython.exceptval(check=False)
    def divide(self, low: cython.int, middle: cython.int, high: cython.int) -> cython.void:
        self.end[low] = middle
        self.end[middle] = high
        task: cython.pointer[cython.int] = cython.address(self.tasks[self.waiting, 0])
        task[0], task[1], task[2], task[3] = middle, high, low, middle
        task[4], task[5], task[6], task[7] = low, middle, middle, high
        self.waiting += 2

    def refine(self, allowed: cython.longlong) -> bool:
        """Do about ``allowed`` steps, and return whether the refinement is finished.

        Tasks are taken newest first, and a task only ever adds tasks within the places that it splits. So
        its pivots stay where they are until it is done.
        """
        order: cython.pointer[cython.int] = cython.address(self.order[0])
        with cython.nogil:
            while self.waiting > 0 and allowed > 0:
                task: cython.pointer[cython.int] = cython.address(self.tasks[self.waiting - 1, 0])
                row: cython.pointer[cython.const[Word]] = cython.address(self.matrix[order[task[0]], 0])
                low: cython.int = task[2]
                stop: cython.int = task[3]
                before: Word = task[0] < low
                allowed -= stop - low
                task[0] += 1
                self.waiting -= task[0] == task[1]
                while low < stop:
                    high: cython.int = self.end[low]
                    middle: cython.int = low
                    place: cython.int
                    if high - low > 1:
                        for place in range(low, high):
                            node: cython.int = order[place]
                            order[place] = order[middle]
                            order[middle] = node
                            middle += (row[node >> 6] >> (node & 63)) & 1 == before
                        if low < middle < high:
                            self.divide(low, middle, high)
                    low = high
        return self.waiting == 0


def rank_rows(
    matrix: cython.const[Word][:, ::1],
    position: cython.const[cython.int][::1],
    first: cython.int,
    end: cython.int,
    ranks: cython.int[:, ::1],
) -> None:
    """Rank some nodes in two orders that put incomparable pairs with and against ``position``."""
    node: cython.int
    other: cython.int
    with cython.nogil:
        for node in range(first, end):
            above: cython.int = 0
            left: cython.int = 0
            right: cython.int = 0
            for other in range(position.shape[0]):
                joined: cython.int = (matrix[node, other >> 6] >> (other & 63)) & 1
                above += joined & (other < node)
                left += (1 - joined) & (position[other] < position[node])
                right += (1 - joined) & (position[other] > position[node])
            ranks[node, 0] = above + left
            ranks[node, 1] = above + right
