"""Kernels that number, weigh and expand a decomposition tree."""

import cython
import numpy as np

# The kinds of tree.py.
PARALLEL = cython.declare(cython.uchar, 2)
PRIME = cython.declare(cython.uchar, 3)


def number_modules(
    owner: cython.const[cython.int][::1],
    leaves: cython.int,
    piece_of: cython.int[::1],
    first_child: cython.int[::1],
) -> int:
    """Number the pieces above the leaves breadth first, siblings by their first leaves. Returns how many."""
    eldest: cython.int[::1] = np.full(owner.shape[0], -1, np.int32)
    youngest: cython.int[::1] = np.empty(owner.shape[0], np.int32)
    sibling: cython.int[::1] = np.full(owner.shape[0], -1, np.int32)
    count: cython.int = 1
    module: cython.int = 0
    leaf: cython.int
    piece: cython.int
    with cython.nogil:
        for leaf in range(leaves):
            piece = leaf
            while owner[piece] >= 0 and eldest[owner[piece]] < 0:
                eldest[owner[piece]] = youngest[owner[piece]] = piece
                piece = owner[piece]
            if owner[piece] < 0:
                piece_of[0] = piece
            else:
                sibling[youngest[owner[piece]]] = piece
                youngest[owner[piece]] = piece
        while module < count:
            first_child[module] = count
            piece = eldest[piece_of[module]]
            while piece >= 0:
                piece_of[count] = piece
                count += 1
                piece = sibling[piece]
            module += 1
        first_child[count] = count
    return count


def link_siblings(
    first_child: cython.const[cython.int][::1],
    kind: cython.const[cython.uchar][::1],
    leaf: cython.const[cython.int][::1],
    start: cython.const[cython.int][::1],
    parents: cython.const[cython.int][::1],
    sources: cython.int[::1],
    targets: cython.int[::1],
) -> int:
    """Lift each edge to the two children of its ends' lowest common module, if that is prime.

    This is Tarjan's offline search for common ancestors. Returns the number of edges written.
    """
    count: cython.int = kind.shape[0]
    above: cython.int[::1] = np.empty(count, np.int32)
    current: cython.int[::1] = np.empty(count, np.int32)
    leader: cython.int[::1] = np.arange(count, dtype=np.int32)
    module_of: cython.int[::1] = np.empty(start.shape[0], np.int32)
    written: cython.int = 0
    module: cython.int = 0
    edge: cython.int
    child: cython.int
    with cython.nogil:
        # Invariant: a visited leaf's leader is its highest ancestor that has been left for good.
        while True:
            while leaf[module] < 0:
                child = current[module] = first_child[module]
                above[child] = module
                module = child
            module_of[leaf[module]] = module
            for edge in range(start[leaf[module]], start[leaf[module] + 1]):
                child = module_of[parents[edge]]
                while leader[child] != child:
                    leader[child] = leader[leader[child]]
                    child = leader[child]
                if kind[above[child]] == PRIME:
                    sources[written] = child
                    targets[written] = current[above[child]]
                    written += 1
            while module > 0 and module + 1 == first_child[above[module] + 1]:
                module = above[module]
                for child in range(first_child[module], first_child[module + 1]):
                    leader[child] = module
            if module == 0:
                break
            above[module + 1] = above[module]
            module += 1
            current[above[module]] = module
    return written


def add_up(first_child: cython.const[cython.int][::1], totals: cython.longlong[::1]) -> None:
    """Add to each module the totals of its children."""
    module: cython.int
    child: cython.int
    with cython.nogil:
        for module in range(totals.shape[0] - 1, -1, -1):
            for child in range(first_child[module], first_child[module + 1]):
                totals[module] += totals[child]


def find_offsets(
    first_child: cython.const[cython.int][::1],
    kind: cython.const[cython.uchar][::1],
    size: cython.const[cython.longlong][::1],
    sequence: cython.const[cython.int][::1],
    mirrored: cython.bint,
    offset: cython.int[::1],
) -> None:
    """Start each module where the siblings before it in ``sequence`` end."""
    module: cython.int
    slot: cython.int
    with cython.nogil:
        offset[0] = 0
        for module in range(kind.shape[0]):
            free: cython.int = offset[module]
            last: cython.int = first_child[module + 1] - 1
            backwards: cython.bint = mirrored and kind[module] == PARALLEL
            for slot in range(first_child[module], last + 1):
                child: cython.int = sequence[first_child[module] + last - slot if backwards else slot]
                offset[child] = free
                free += cython.cast(cython.int, size[child])
