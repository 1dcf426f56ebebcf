"""Kernels that find modules as the hammocks of a network.

Nodes with the same parents share a *tail* junction, and nodes with the same children a *head* junction.
In the network, each node is an arc from its tail to its head, and each edge u -> v an arc from u's head to
v's tail. A *hammock* is a part of the network that meets the rest only at one entry and one exit. Its
nodes form a module, and when the graph has no shortcuts every module arises so.

Node ids are topological, and so are those of junctions: 0 is the tail of the sources, and the last is the
head of the sinks.
"""

import cython
import numpy as np

Ids = cython.typedef(cython.pointer[cython.int])

LEAF = cython.declare(cython.uchar, 0)
SERIES = cython.declare(cython.uchar, 1)
PARALLEL = cython.declare(cython.uchar, 2)
PRIME = cython.declare(cython.uchar, 3)

# A junction is FRESH, ON_PATH, or inside the hammock that its state, from 0 up, numbers.
FRESH = cython.declare(cython.int, -1)
ON_PATH = cython.declare(cython.int, -2)


def find_twins(
    start: cython.const[cython.int][::1],
    members: cython.const[cython.int][::1],
    last: cython.bint,
    twin: cython.int[::1],
) -> None:
    """Give each node the first, or the last, of the nodes that are members of just the same lists."""
    count: cython.int = twin.shape[0]
    split_by: cython.int[::1] = np.full(members.shape[0] + 1, -1, np.int32)
    successor: cython.int[::1] = np.empty(members.shape[0] + 1, np.int32)
    classes: cython.int = 1
    owner: cython.int
    edge: cython.int
    step: cython.int
    with cython.nogil:
        for step in range(count):
            twin[step] = 0
        for owner in range(count):
            for edge in range(start[owner], start[owner + 1]):
                old: cython.int = twin[members[edge]]
                if split_by[old] != owner:
                    split_by[old] = owner
                    successor[old] = classes
                    classes += 1
                twin[members[edge]] = successor[old]
        for step in range(count):
            node: cython.int = step if last else count - 1 - step
            successor[twin[node]] = node
        for step in range(count):
            twin[step] = successor[twin[step]]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def find(leader: Ids, junction: cython.int) -> cython.int:
    while leader[junction] != junction:
        leader[junction] = leader[leader[junction]]
        junction = leader[junction]
    return junction


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def insert(following: Ids, ring: cython.int, cell: cython.int) -> cython.void:
    following[cell] = following[ring]
    following[ring] = cell


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def forced_group(
    group: cython.int, side: cython.int, far: Ids, following: Ids, leader: Ids, state: Ids
) -> cython.int:
    """Another group that is inside every hammock which this one is inside, or -1.

    Of two junctions with arcs into the group only the earlier can be an entry, so the later is inside; and
    likewise for exits. After -1, the ring of that side holds a single cell.
    """
    ring: cython.int = 2 * group + side
    kept: cython.int = ring
    while following[kept] != ring:
        cell: cython.int = following[kept]
        other: cython.int = find(leader, far[cell])
        if other == group or state[other] >= 0 or far[cell] == far[kept]:
            following[kept] = following[cell]
        elif kept == ring:
            kept = cell
        elif (far[cell] > far[kept]) == (side == 0):
            return other
        else:
            return find(leader, far[kept])
    return -1


def contract(
    start: cython.const[cython.int][::1],
    parents: cython.const[cython.int][::1],
    tail: cython.int[::1],
    head: cython.int[::1],
    kind: cython.uchar[::1],
    owner: cython.int[::1],
) -> int:
    """Replace innermost hammocks by arcs until none is left, and return the number of *pieces*.

    The nodes are the first pieces, and their tails and heads are given; each hammock is a further one.
    ``owner`` receives the hammock that swallows each piece, or -1.

    The search follows forced groups as a path-based search for strong components follows edges: a cycle
    merges into one group, and a group that forces nothing is the inside of an innermost hammock.
    """
    count: cython.int = start.shape[0] - 1
    junctions: cython.int = 2 * count
    # Cells 2j and 2j + 1 anchor the rings of the far ends of junction j's arcs, inward and outward.
    cells: cython.int[:, ::1] = np.empty((2, 6 * count + 2 * parents.shape[0]), np.int32)
    table: cython.int[:, ::1] = np.empty((3, junctions), np.int32)
    merged: cython.uchar[::1] = np.zeros(junctions, np.uint8)
    far: Ids = cython.address(cells[0, 0])
    following: Ids = cython.address(cells[1, 0])
    leader: Ids = cython.address(table[0, 0])
    state: Ids = cython.address(table[1, 0])
    path: Ids = cython.address(table[2, 0])
    used: cython.int = 2 * junctions
    pieces: cython.int = count
    root: cython.int
    node: cython.int
    edge: cython.int
    cell: cython.int
    side: cython.int
    with cython.nogil:
        for root in range(junctions):
            leader[root] = far[2 * root] = far[2 * root + 1] = root
            state[root] = FRESH
            following[2 * root] = 2 * root
            following[2 * root + 1] = 2 * root + 1
        for node in range(count):
            used = add_arc(far, following, used, tail[node], head[node])
            if tail[node] == 2 * node:
                for edge in range(start[node], start[node + 1]):
                    if head[parents[edge]] == 2 * parents[edge] + 1:
                        used = add_arc(far, following, used, head[parents[edge]], tail[node])

        for root in range(1, junctions - 1):
            if state[root] != FRESH or following[2 * root] == 2 * root:
                continue
            depth: cython.int = 0
            path[0] = root
            state[root] = ON_PATH
            while depth >= 0:
                group: cython.int = path[depth]
                other: cython.int = forced_group(group, 0, far, following, leader, state)
                if other < 0:
                    other = forced_group(group, 1, far, following, leader, state)
                if other < 0:
                    inward: cython.int = following[2 * group]
                    outward: cython.int = following[2 * group + 1]
                    tail[pieces] = far[inward]
                    head[pieces] = far[outward]
                    kind[pieces] = PRIME if merged[group] else SERIES
                    insert(following, 2 * find(leader, far[outward]), inward)
                    insert(following, 2 * find(leader, far[inward]) + 1, outward)
                    state[group] = pieces
                    pieces += 1
                    depth -= 1
                elif state[other] == FRESH:
                    depth += 1
                    path[depth] = other
                    state[other] = ON_PATH
                else:
                    merged[other] = True
                    while path[depth] != other:
                        leader[path[depth]] = other
                        for side in range(2):
                            cell = following[2 * other + side]
                            following[2 * other + side] = following[2 * path[depth] + side]
                            following[2 * path[depth] + side] = cell
                        depth -= 1

        for node in range(pieces):
            early: cython.int = state[find(leader, tail[node])]
            late: cython.int = state[find(leader, head[node])]
            owner[node] = max(early, late) if early < 0 or late < 0 else min(early, late)
    return pieces


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_arc(far: Ids, following: Ids, used: cython.int, tail: cython.int, head: cython.int) -> cython.int:
    far[used] = tail
    far[used + 1] = head
    insert(following, 2 * head, used)
    insert(following, 2 * tail + 1, used + 1)
    return used + 2


def bundle(
    tail: cython.const[cython.int][::1],
    head: cython.const[cython.int][::1],
    junctions: cython.int,
    kind: cython.uchar[::1],
    owner: cython.int[::1],
) -> int:
    """Put pieces with the same ends under a new parallel piece. Returns the number of pieces."""
    pieces: cython.int = tail.shape[0]
    leaving: cython.int[::1] = np.full(junctions, -1, np.int32)
    arriving: cython.int[::1] = np.full(junctions, -1, np.int32)
    following: cython.int[::1] = np.empty(pieces, np.int32)
    total: cython.int = pieces
    junction: cython.int
    piece: cython.int
    with cython.nogil:
        for piece in range(pieces):
            following[piece] = leaving[tail[piece]]
            leaving[tail[piece]] = piece
        for junction in range(junctions):
            piece = leaving[junction]
            while piece >= 0:
                first: cython.int = arriving[head[piece]]
                if first < 0 or tail[first] != junction:
                    arriving[head[piece]] = piece
                else:
                    if owner[first] < pieces:
                        kind[total] = PARALLEL
                        owner[total] = owner[first]
                        owner[first] = total
                        total += 1
                    owner[piece] = owner[first]
                piece = following[piece]
    return total


def flatten(kind: cython.const[cython.uchar][::1], owner: cython.int[::1], unbundled: cython.int) -> None:
    """Make ``owner`` skip pieces with one child, and series or parallel pieces under their own kind."""
    children: cython.int[::1] = np.zeros(owner.shape[0], np.int32)
    host: cython.int[::1] = np.full(owner.shape[0], -2, np.int32)
    step: cython.int
    with cython.nogil:
        for step in range(owner.shape[0]):
            if owner[step] >= 0:
                children[owner[step]] += 1
        # Owners come first: a hammock is later than what it swallows, and a bundle is taken on demand.
        step = unbundled - 1
        while step >= 0:
            piece: cython.int = step
            if owner[piece] >= 0 and host[owner[piece]] == -2:
                piece = owner[piece]
            else:
                step -= 1
            above: cython.int = host[owner[piece]] if owner[piece] >= 0 else -1
            repeats: cython.bint = above >= 0 and kind[piece] == kind[above] and kind[piece] != PRIME
            host[piece] = above if children[piece] == 1 or repeats else piece
            owner[piece] = above
