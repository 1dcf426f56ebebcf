"""One step of projected gradient descent on one dimension's order.

A node gains by moving later if, among its neighbours in this order, more are above it in all other dimensions
than below it. Each node steps along that gradient, estimated from a sample of a window round it. The edges
are then restored by an isotonic regression, which moves pools of nodes together: the generalised
pool-adjacent-violators algorithm of Burdakov, Grimvall and Hussian.
"""

import cython
import numpy as np
from cython.cimports.weakdom_index.intrinsics import prefetch

AHEAD = cython.declare(cython.int, 16)

# A parent of a pool, in a skew heap. Pools only ever sink, so a stale value is an upper bound.
Entry = cython.struct(value=cython.float, place=cython.int, left=cython.int, right=cython.int)
Pool = cython.struct(value=cython.float, weight=cython.float, leader=cython.int, heap=cython.int)


def aim(
    ranks: cython.const[cython.int][:, ::1],
    dimension: cython.int,
    order: cython.const[cython.int][::1],
    weights: cython.const[cython.float][::1],
    stride: cython.double,
    phase: cython.double,
    samples: cython.int,
    step: cython.float,
    here: cython.float[::1],
    wish: cython.float[::1],
) -> None:
    """For each place in the order, its position by weight and the position that it wishes for.

    ``weights`` add up to the node count. A sample is taken every ``stride`` of weight, from ``phase``.
    """
    count: cython.int = order.shape[0]
    others: cython.int = ranks.shape[0] - 1
    slots: cython.int = cython.cast(cython.int, count / stride) + samples + 4
    # Slots beyond the ends hold NaN, which is neither above nor below anything.
    sampled: cython.float[:, ::1] = np.full((others, slots), np.nan, np.float32)
    slot_of: cython.int[::1] = np.empty(count, np.int32)
    above = cython.declare(cython.int[256])
    below = cython.declare(cython.int[256])
    mass: cython.double = 0
    taken: cython.int = 0
    place: cython.int
    other: cython.int
    lane: cython.int
    with cython.nogil:
        for place in range(count):
            prefetch(cython.address(weights[order[min(place + AHEAD, count - 1)]]))
            node: cython.int = order[place]
            here[place] = mass + weights[node] / 2
            slot_of[place] = cython.cast(cython.int, here[place] / stride + 1 - phase)
            mass += weights[node]
            while (taken + phase) * stride < mass and taken + samples // 2 < slots:
                for other in range(others):
                    sampled[other, taken + samples // 2] = ranks[other + (other >= dimension), node]
                taken += 1
        for place in range(count):
            node = order[min(place + AHEAD, count - 1)]
            for other in range(others):
                prefetch(cython.address(ranks[other + (other >= dimension), node]))
            node = order[place]
            first: cython.int = min(slot_of[place], slots - samples)
            own: cython.float = ranks[dimension == 0, node]
            window: cython.p_float = cython.address(sampled[0, first])
            balance: cython.int = 0
            if others == 1:
                for lane in range(samples):
                    balance += window[lane] > own
                    balance -= window[lane] < own
            else:
                for lane in range(samples):
                    above[lane] = window[lane] > own
                    below[lane] = window[lane] < own
                for other in range(1, others):
                    own = ranks[other + (other >= dimension), node]
                    window = cython.address(sampled[other, first])
                    for lane in range(samples):
                        above[lane] &= window[lane] > own
                        below[lane] &= window[lane] < own
                for lane in range(samples):
                    balance += above[lane] - below[lane]
            wish[place] = here[place] + step * balance / samples


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def meld(entries: cython.pointer[Entry], one: cython.int, other: cython.int) -> cython.int:
    """Unite two skew heaps, greatest value on top. -1 is the empty heap."""
    root: cython.int = -1
    hook: cython.p_int = cython.address(root)
    while one >= 0 and other >= 0:
        if entries[one].value < entries[other].value:
            one, other = other, one
        hook[0] = one
        top: cython.pointer[Entry] = entries + one
        one = top.right
        top.right = top.left
        hook = cython.address(top.left)
    hook[0] = max(one, other)
    return root


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def leader_of(pools: cython.pointer[Pool], place: cython.int) -> cython.int:
    while pools[place].leader != place:
        pools[place].leader = pools[pools[place].leader].leader
        place = pools[place].leader
    return place


def restore_edges(
    start: cython.const[cython.int][::1],
    parents: cython.const[cython.int][::1],
    order: cython.const[cython.int][::1],
    weights: cython.const[cython.float][::1],
    here: cython.const[cython.float][::1],
    step: cython.float,
    wish: cython.float[::1],
    ranks: cython.int[::1],
) -> None:
    """Pool the wishes until no parent's exceeds its child's, and rank by them, keeping ties in order."""
    count: cython.int = order.shape[0]
    pool_rows: cython.int[:, ::1] = np.empty((count, 4), np.int32)
    entry_rows: cython.int[:, ::1] = np.empty((parents.shape[0] + 1, 4), np.int32)
    pools: cython.pointer[Pool] = cython.cast(cython.pointer[Pool], cython.address(pool_rows[0, 0]))
    entries: cython.pointer[Entry] = cython.cast(cython.pointer[Entry], cython.address(entry_rows[0, 0]))
    bucket_count: cython.int = min(2 * cython.cast(cython.longlong, count), 1 << 30)
    buckets: cython.int[::1] = np.zeros(bucket_count + 1, np.int32)
    # The edges again, by place. Gathering them first lets the memory accesses overlap.
    link_start: cython.int[::1] = np.empty(count + 1, np.int32)
    links: cython.int[::1] = np.zeros(parents.shape[0] + AHEAD, np.int32)
    bucket_of: cython.int[::1] = np.empty(count, np.int32)
    used: cython.int = 0
    place: cython.int
    edge: cython.int
    with cython.nogil:
        link_start[0] = 0
        for place in range(count):
            node: cython.int = order[min(place + 2 * AHEAD, count - 1)]
            prefetch(cython.address(start[node]))
            prefetch(cython.address(weights[node]))
            prefetch(cython.address(parents[start[order[min(place + AHEAD, count - 1)]]]))
            node = order[place]
            pools[place].weight = weights[node]
            for edge in range(start[node], start[node + 1]):
                links[used] = parents[edge]
                used += 1
            link_start[place + 1] = used
        for edge in range(used):
            links[edge] = ranks[links[edge]]

        used = 0
        for place in range(count):
            value: cython.float = wish[place]
            weight: cython.float = pools[place].weight
            heap: cython.int = -1
            floor: cython.float = here[place] - step - 1  # no later wish can pull a pool lower
            pools[place].leader = place
            for edge in range(link_start[place], link_start[place + 1]):
                prefetch(pools + links[edge + AHEAD])
                pool: cython.int = leader_of(pools, links[edge])
                if pools[pool].value > floor:
                    entries[used] = Entry(pools[pool].value, pool, -1, -1)
                    heap = meld(entries, heap, used)
                    used += 1
            while heap >= 0 and entries[heap].value > value:
                top: cython.int = heap
                heap = meld(entries, entries[top].left, entries[top].right)
                pool = leader_of(pools, entries[top].place)
                if pool == place or pools[pool].value <= floor:
                    continue
                if pools[pool].value < entries[top].value:
                    entries[top] = Entry(pools[pool].value, pool, -1, -1)
                    heap = meld(entries, heap, top)
                    continue
                weight += pools[pool].weight
                value += (pools[pool].value - value) * (pools[pool].weight / weight)
                pools[pool].leader = place
                heap = meld(entries, heap, pools[pool].heap)
            pools[place].value = value
            pools[place].weight = weight
            pools[place].heap = heap

        # The maximum over the parents makes the order topological whatever rounding did to the pools.
        scale: cython.double = (bucket_count - 1) / (count + 2.0 * step + 2)
        for place in range(count):
            value = pools[leader_of(pools, place)].value
            bucket: cython.int = min(
                max(cython.cast(cython.int, (value + step + 1) * scale), 0), bucket_count - 1
            )
            for edge in range(link_start[place], link_start[place + 1]):
                bucket = max(bucket, bucket_of[links[edge]])
            bucket_of[place] = bucket
        for place in range(count):
            buckets[bucket_of[place] + 1] += 1
        for bucket in range(bucket_count):
            buckets[bucket + 1] += buckets[bucket]
        for place in range(count):
            ranks[order[place]] = buckets[bucket_of[place]]
            buckets[bucket_of[place]] += 1
