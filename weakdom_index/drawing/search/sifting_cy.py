"""Compound sifting within one stretch of one dimension's order.

A node slides towards the end, taking along each descendant that it runs into, and stops where the running
cost is least. Passing another node changes the cost by the product of their weights: up if that node is below
it in all other dimensions, and down if above. Noise on the costs makes this an annealing.
"""

import cython
import numpy as np
from cython.cimports.libc.string import memmove, memset
from cython.cimports.weakdom_index.intrinsics import lowest_bit

MOST_DRAGGED = cython.declare(cython.int, 32)
NOISE_LENGTH = cython.declare(cython.int, 4096)
# That of Knuth's 64-bit linear congruential generator.
MULTIPLIER = cython.declare(cython.ulonglong, 6364136223846793005)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def add_passings(
    others: cython.p_short,
    width: cython.Py_ssize_t,
    other_count: cython.int,
    mover: cython.int,
    weight: cython.short,
    first: cython.int,
    change: cython.p_int,
) -> cython.void:
    """Add to ``change`` what the mover pays to pass each node of a block, per unit of that node's weight."""
    least = cython.declare(cython.short[64])
    most = cython.declare(cython.short[64])
    lane: cython.int
    other: cython.int
    row: cython.p_short = others + first
    own: cython.short = others[mover]
    gap: cython.short
    sign: cython.short
    if other_count == 1:
        for lane in range(64):
            sign = weight if row[lane] < own else -weight
            change[lane] += sign
        return
    for lane in range(64):
        least[lane] = most[lane] = row[lane] - own
    for other in range(1, other_count):
        row += width
        own = others[other * width + mover]
        for lane in range(64):
            gap = row[lane] - own
            least[lane] = gap if gap < least[lane] else least[lane]
            most[lane] = gap if gap > most[lane] else most[lane]
    for lane in range(64):
        sign = (weight if most[lane] < 0 else 0) - (weight if least[lane] > 0 else 0)
        change[lane] += sign


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def move_to_end(
    values: cython.p_short, movers: cython.p_int, count: cython.int, end: cython.int
) -> cython.void:
    """Bring the values at the rising places ``movers`` to just before ``end``, keeping all else in order."""
    held = cython.declare(cython.short[32])
    row: cython.int
    for row in range(count):
        held[row] = values[movers[row]]
        stop: cython.int = movers[row + 1] if row + 1 < count else end
        memmove(values + movers[row] - row, values + movers[row] + 1, (stop - movers[row] - 1) * 2)
    for row in range(count):
        values[end - count + row] = held[row]


def sift(
    start: cython.const[cython.int][::1],
    children: cython.const[cython.int][::1],
    ranks: cython.const[cython.int][::1],
    nodes: cython.const[cython.int][::1],
    table: cython.short[:, ::1],
    turns: cython.const[cython.longlong][::1],
    barriers: cython.const[cython.longlong][::1],
    noise: cython.const[cython.longlong][::1],
    seed: cython.ulonglong,
    additive: cython.bint,
) -> int:
    """Sift the stretch ``nodes``, in the order of ``turns``. Returns the work done.

    ``table`` has a column for each node, then 64 of padding. Its rows, which are reordered together, hold the
    node's first place, its weight, and its rank in each other dimension. A slide ends once it costs its
    node's barrier more than its best stop. ``barriers`` and ``noise`` are in 256ths of a fip.
    """
    count: cython.int = nodes.shape[0]
    width: cython.Py_ssize_t = table.shape[1]
    other_count: cython.int = table.shape[0] - 2
    who: cython.p_short = cython.address(table[0, 0])
    weight: cython.p_short = who + width
    others: cython.p_short = weight + width
    place_of: cython.short[::1] = np.arange(count, dtype=np.int16)
    blocked: cython.ulonglong[::1] = np.zeros(count // 64 + 2, np.uint64)
    offset: cython.int = ranks[nodes[0]]
    movers = cython.declare(cython.int[32])
    change = cython.declare(cython.int[64])
    passed = cython.declare(cython.int[64])
    work: cython.longlong = 0
    turn: cython.int
    row: cython.int
    edge: cython.int
    lane: cython.int

    # The edges inside the stretch, by first place.
    edge_count: cython.Py_ssize_t = 0
    for row in range(count):
        edge_count += start[nodes[row] + 1] - start[nodes[row]]
    inner_start: cython.int[::1] = np.zeros(count + 1, np.int32)
    inner: cython.short[::1] = np.empty(edge_count + 1, np.int16)
    with cython.nogil:
        edge_count = 0
        for row in range(count):
            for edge in range(start[nodes[row]], start[nodes[row] + 1]):
                inner[edge_count] = ranks[children[edge]] - offset
                edge_count += ranks[children[edge]] - offset < count
            inner_start[row + 1] = edge_count

        for turn in range(turns.shape[0]):
            origin: cython.int = place_of[turns[turn]]
            limit: cython.int = count
            barrier: cython.longlong = barriers[turns[turn]]
            seed = seed * MULTIPLIER + 1
            luck: cython.int = (seed >> 40) & (NOISE_LENGTH - 1)
            best: cython.longlong = noise[(seed >> 52) & (NOISE_LENGTH - 1)]
            best_end: cython.int = 0
            best_movers: cython.int = 0
            cost: cython.longlong = 0
            mover_count: cython.int = 0
            last_marked: cython.int = origin
            blocked[origin >> 6] = cython.cast(cython.ulonglong, 1) << (origin & 63)
            first: cython.int = origin & ~63
            lane = origin & 63
            while first < limit and cost * 256 - best <= barrier:
                memset(change, 0, 256)
                for row in range(mover_count):
                    add_passings(others, width, other_count, movers[row], weight[movers[row]], first, change)
                if additive:
                    memset(passed, 0, 256)
                    for row in range(mover_count):
                        add_passings(others, width, other_count, movers[row], 1, first, passed)
                work += 4 + mover_count
                jitter: cython.p_const_longlong = cython.address(noise[(luck + first) & (NOISE_LENGTH - 1)])
                lanes: cython.int = min(64, limit - first)
                while lane < lanes:
                    waiting: cython.ulonglong = blocked[first >> 6] >> lane
                    stop: cython.int = min(lanes, lane + lowest_bit(waiting)) if waiting else lanes
                    for row in range(lane, stop):
                        if additive:
                            cost += change[row] + passed[row] * weight[first + row]
                        else:
                            cost += cython.cast(cython.longlong, change[row]) * weight[first + row]
                        if cost * 256 + jitter[row] <= best:
                            best = cost * 256 + jitter[row]
                            best_end = first + row + 1
                            best_movers = mover_count
                    lane = stop + 1
                    if stop < lanes:
                        if mover_count == MOST_DRAGGED or cost * 256 - best > barrier:
                            limit = 0
                            break
                        joiner: cython.int = first + stop
                        movers[mover_count] = joiner
                        mover_count += 1
                        add_passings(others, width, other_count, joiner, weight[joiner], first, change)
                        if additive:
                            add_passings(others, width, other_count, joiner, 1, first, passed)
                        for edge in range(inner_start[who[joiner]], inner_start[who[joiner] + 1]):
                            place: cython.int = place_of[inner[edge]]
                            blocked[place >> 6] |= cython.cast(cython.ulonglong, 1) << (place & 63)
                            last_marked = max(last_marked, place)
                        work += 2 + (inner_start[who[joiner] + 1] - inner_start[who[joiner]]) // 8
                first += 64
                lane = 0
            memset(cython.address(blocked[origin >> 6]), 0, ((last_marked >> 6) - (origin >> 6) + 1) * 8)
            if best_movers:
                for row in range(other_count + 2):
                    move_to_end(who + row * width, movers, best_movers, best_end)
                for row in range(origin, best_end):
                    place_of[who[row]] = row
                work += (best_end - origin) // 24 + best_movers
    return work
