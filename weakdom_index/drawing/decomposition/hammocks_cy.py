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

Cell = cython.struct(far=cython.int, following=cython.int)
Cells = cython.typedef(cython.pointer[Cell])
Group = cython.struct(leader=cython.int, state=cython.int)
Groups = cython.typedef(cython.pointer[Group])

# The kinds of tree.py.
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
def find(groups: Groups, junction: cython.int) -> cython.int:
    while groups[junction].leader != junction:
        groups[junction].leader = groups[groups[junction].leader].leader
        junction = groups[junction].leader
    return junction


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def insert(cells: Cells, ring: cython.int, cell: cython.int) -> cython.void:
    cells[cell].following = cells[ring].following
    cells[ring].following = cell


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_arc(cells: Cells, used: cython.int, tail: cython.int, head: cython.int) -> cython.int:
    cells[used].far = tail
    cells[used + 1].far = head
    insert(cells, 2 * head, used)
    insert(cells, 2 * tail + 1, used + 1)
    return used + 2


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def forced_group(group: cython.int, side: cython.int, cells: Cells, groups: Groups) -> cython.int:
    """Another group that is inside every hammock which this one is inside, or -1.

    Of two junctions with arcs into the group only the earlier can be an entry, so the later is inside; and
    likewise for exits. After -1, the ring of that side holds a single cell.
    """
    ring: cython.int = 2 * group + side
    kept: cython.int = ring
    while cells[kept].following != ring:
        cell: cython.int = cells[kept].following
        other: cython.int = find(groups, cells[cell].far)
        if other == group or groups[other].state >= 0 or cells[cell].far == cells[kept].far:
            cells[kept].following = cells[cell].following
        elif kept == ring:
            kept = cell
        elif (cells[cell].far > cells[kept].far) == (side == 0):
            return other
        else:
            return find(groups, cells[kept].far)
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
    cell_rows: cython.int[:, ::1] = np.empty((6 * count + 2 * parents.shape[0], 2), np.int32)
    group_rows: cython.int[:, ::1] = np.empty((junctions, 2), np.int32)
    cells: Cells = cython.cast(Cells, cython.address(cell_rows[0, 0]))
    groups: Groups = cython.cast(Groups, cython.address(group_rows[0, 0]))
    path: cython.int[::1] = np.empty(junctions, np.int32)
    merged: cython.uchar[::1] = np.zeros(junctions, np.uint8)
    used: cython.int = 2 * junctions
    pieces: cython.int = count
    root: cython.int
    node: cython.int
    edge: cython.int
    cell: cython.int
    side: cython.int
    with cython.nogil:
        for root in range(junctions):
            groups[root].leader = cells[2 * root].far = cells[2 * root + 1].far = root
            groups[root].state = FRESH
            cells[2 * root].following = 2 * root
            cells[2 * root + 1].following = 2 * root + 1
        for node in range(count):
            used = add_arc(cells, used, tail[node], head[node])
            if tail[node] == 2 * node:
                for edge in range(start[node], start[node + 1]):
                    if head[parents[edge]] == 2 * parents[edge] + 1:
                        used = add_arc(cells, used, head[parents[edge]], tail[node])

        for root in range(1, junctions - 1):
            if groups[root].state != FRESH or cells[2 * root].following == 2 * root:
                continue
            depth: cython.int = 0
            path[0] = root
            groups[root].state = ON_PATH
            while depth >= 0:
                group: cython.int = path[depth]
                other: cython.int = forced_group(group, 0, cells, groups)
                if other < 0:
                    other = forced_group(group, 1, cells, groups)
                if other < 0:
                    inward: cython.int = cells[2 * group].following
                    outward: cython.int = cells[2 * group + 1].following
                    tail[pieces] = cells[inward].far
                    head[pieces] = cells[outward].far
                    kind[pieces] = PRIME if merged[group] else SERIES
                    insert(cells, 2 * find(groups, cells[outward].far), inward)
                    insert(cells, 2 * find(groups, cells[inward].far) + 1, outward)
                    groups[group].state = pieces
                    pieces += 1
                    depth -= 1
                elif groups[other].state == FRESH:
                    depth += 1
                    path[depth] = other
                    groups[other].state = ON_PATH
                else:
                    merged[other] = True
                    while path[depth] != other:
                        groups[path[depth]].leader = other
                        for side in range(2):
                            cell = cells[2 * other + side].following
                            cells[2 * other + side].following = cells[2 * path[depth] + side].following
                            cells[2 * path[depth] + side].following = cell
                        depth -= 1

        for node in range(pieces):
            early: cython.int = groups[find(groups, tail[node])].state
            late: cython.int = groups[find(groups, head[node])].state
            owner[node] = max(early, late) if early < 0 or late < 0 else min(early, late)
    return pieces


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
