"""Step 3: a search from both ends, which sweeps the box between them from its two corners.

A node's height, the sum of its ranks, never falls along a path. The heights in the box are cut into bands.
One side expands the nodes that the source reaches, lowest band first, and the other those that reach the
target, highest first. Once every band has been swept by one side or the other, any path has an edge from
the first side's bands to the second's, where the two would have met. So even a "no" needs only the narrow
ends of the two cones.
"""

import cython
from cython.cimports.weakdom_index.index.core_cy import (
    CANDIDATE,
    YES,
    Core,
    Edges,
    Label,
    Scratch,
    clear_marks,
    masks_apply,
    span_verdict,
    verdict,
)
from cython.cimports.weakdom_index.intrinsics import none_greater, prefetch

BANDS = cython.declare(cython.int, 16)
# ``waiting`` heads a list for each band, of rows of the queue, which the scratch's notes link. ``work``
# counts the edges of each list, and ``spent`` those that the side has followed.
Side = cython.struct(waiting=cython.int[16], work=cython.uint[16], spent=cython.longlong, edges=Edges)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def height(label: cython.pointer[Label]) -> cython.longlong:
    total: cython.longlong = label.ranks[0]
    return total + label.ranks[1] + label.ranks[2] + label.ranks[3]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def wait(side: cython.pointer[Side], band: cython.int, row: cython.int, scratch: Scratch) -> cython.void:
    start: cython.p_const_int = side.edges.start + scratch.queue[row]
    prefetch(side.edges.neighbours + start[0])
    scratch.notes[row] = side.waiting[band]
    side.waiting[band] = row
    side.work[band] += start[1] - start[0]


def search(core: Core, source: cython.int, target: cython.int, scratch: Scratch) -> cython.bint:
    """For a pair that the labels leave open. Leaves in ``scratch.length`` the number of nodes that it met."""
    sides = cython.declare(Side[2])
    seen: cython.p_uchar = scratch.seen
    queue: cython.p_int = scratch.queue
    above: cython.pointer[Label] = core.labels + source
    below: cython.pointer[Label] = core.labels + target
    floor: cython.longlong = height(above)
    scale: cython.ulonglong = (cython.cast(cython.ulonglong, BANDS) << 40) // (height(below) - floor + 1)
    low: cython.int = 0
    high: cython.int = (height(below) - floor) * scale >> 40
    masked: cython.bint = masks_apply(core, target)
    length: cython.int = 2
    met: cython.int = 0
    upward: cython.int
    band: cython.int
    edge: cython.int
    for upward in range(2):
        for band in range(BANDS):
            sides[upward].waiting[band] = -1
            sides[upward].work[band] = 0
        sides[upward].spent = 0
        sides[upward].edges = core.up if upward else core.down
        queue[upward] = target if upward else source
        seen[queue[upward]] = 1 + upward
        wait(sides + upward, high if upward else low, upward, scratch)

    while low <= high and not met:
        if sides[0].waiting[low] < 0:
            low += 1
            continue
        if sides[1].waiting[high] < 0:
            high -= 1
            continue
        upward = sides[0].spent + sides[0].work[low] > sides[1].spent + sides[1].work[high]
        side: cython.pointer[Side] = sides + upward
        band = high if upward else low
        row: cython.int = side.waiting[band]
        side.spent += side.work[band]
        side.waiting[band] = -1
        side.work[band] = 0

        # First gather the band's neighbours, so that their labels are all on their way from memory at once.
        gathered: cython.int = length
        marks: cython.int = 0
        while row >= 0:
            for edge in range(side.edges.start[queue[row]], side.edges.start[queue[row] + 1]):
                node: cython.int = side.edges.neighbours[edge]
                mark: cython.int = seen[node]
                prefetch(core.labels + node)
                queue[length] = node
                length += mark == 0
                marks |= mark
                seen[node] = mark | (1 + upward)
            row = scratch.notes[row]
        met = marks & (2 - upward)

        # Then move those in the bands still open to the front, with no branch, and fetch what they need.
        kept: cython.int = gathered
        for row in range(gathered, length):
            node = queue[row]
            label: cython.pointer[Label] = core.labels + node
            band = (height(label) - floor) * scale >> 40
            queue[row] = queue[kept]
            queue[kept] = node
            inside: cython.int = none_greater(above.ranks, label.ranks) & none_greater(
                label.ranks, below.ranks
            )
            kept += inside & (low <= band) & (band <= high)
        for row in range(gathered, kept):
            prefetch(side.edges.start + queue[row])
            prefetch(core.places + queue[row])

        for row in range(gathered, kept):
            node = queue[row]
            if masked and core.places[node] & 1:
                continue  # the masks have shown that no path of this pair passes a landmark
            first: cython.int = source if upward else node
            last: cython.int = node if upward else target
            # After the pair's own masks, those of the nodes between cost more than they prune.
            answer: cython.int = span_verdict(core, first, last) if masked else verdict(core, first, last)
            met |= answer == YES
            if answer == CANDIDATE:
                wait(side, (height(core.labels + node) - floor) * scale >> 40, row, scratch)
    scratch.length = length
    clear_marks(scratch)
    return met != 0
