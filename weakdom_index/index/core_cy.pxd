# The layout of the labels, and steps 1 and 2. They stand here so that every kernel can inline them.

from weakdom_index.intrinsics cimport none_greater

cdef extern from "<limits.h>":
    const unsigned long long ONES "ULLONG_MAX"

cdef enum:
    NO = 0
    YES = 1
    CANDIDATE = 2

# 32 aligned bytes, so never split over two cache lines. ``low`` and ``length`` are the node's longest span.
# ``more`` is 0 if that span is all that the node reaches, and otherwise the row of its list in ``lists``.
# ``position`` is -1 if a patch has touched the node: only ranks then say anything of what reaches it.
cdef struct Label:
    int ranks[4]
    int position
    int low
    unsigned int length
    int more

# A list opens with a row that holds its length in ``low`` and whether it is complete in ``high``.
cdef struct Span:
    int low
    int high

cdef struct Edges:
    const int *start
    const int *neighbours


cdef class Scratch:
    cdef unsigned char *seen
    cdef int *queue
    cdef int *notes
    cdef Py_ssize_t length
    cdef tuple arrays


cdef class Core:
    cdef Label *labels
    cdef const Span *lists
    cdef const int *later_ranks
    cdef Py_ssize_t later_dimensions
    cdef const unsigned long long *masks
    cdef const int *places
    cdef Py_ssize_t mask_words
    cdef Edges down
    cdef Edges up
    cdef int count
    cdef bint patched
    cdef tuple arrays
    cdef list spare


cdef inline Scratch borrow(Core core):
    return core.spare.pop() if core.spare else Scratch(core.count)


cdef inline void enqueue(Scratch scratch, int node) noexcept nogil:
    scratch.seen[node] = 1
    scratch.queue[scratch.length] = node
    scratch.length += 1


cdef inline void clear_marks(Scratch scratch) noexcept nogil:
    cdef unsigned char *seen = scratch.seen
    cdef const int *queue = scratch.queue
    cdef Py_ssize_t row
    for row in range(scratch.length):
        seen[queue[row]] = 0


cdef inline bint in_longest(const Label *source, int position) noexcept nogil:
    return <unsigned int>position - <unsigned int>source.low < source.length


cdef inline int ask_list(const Span *head, int position) noexcept nogil:
    # Binary search, with a conditional move for each step.
    cdef int left = head.low
    cdef const Span *span = head + 1
    cdef int half, found
    if left == 0:
        return CANDIDATE
    while left > 1:
        half = left >> 1
        span += half if span[half].low <= position else 0
        left -= half
    found = (span.low <= position) & (position < span.high)
    return found | (((found | head.high) ^ 1) << 1)


cdef inline bint dominated(Core core, int source, int target) noexcept nogil:
    cdef Py_ssize_t dimension, width = core.later_dimensions
    for dimension in range(width):
        if core.later_ranks[source * width + dimension] > core.later_ranks[target * width + dimension]:
            return False
    return none_greater(core.labels[source].ranks, core.labels[target].ranks)


cdef inline int span_verdict(Core core, int source, int target) noexcept nogil:
    # Dimensions past the fourth lie outside the label, so they come last.
    cdef const Label *above = core.labels + source
    cdef const Label *below = core.labels + target
    cdef int answer
    if not none_greater(above.ranks, below.ranks):
        return NO
    if in_longest(above, below.position):
        return YES
    if below.position >= 0:
        if above.more == 0:
            return NO
        answer = ask_list(core.lists + above.more, below.position)
        if answer != CANDIDATE:
            return answer
    if above.ranks[0] == below.ranks[0]:  # one node, or two on a cycle
        return YES
    return CANDIDATE if dominated(core, source, target) else NO


cdef inline bint any_bit(
    const unsigned long long *left, const unsigned long long *right, unsigned long long flip, int start, int end
) noexcept nogil:
    # Whether some bit from ``start`` up to ``end`` is set both in ``left`` and in ``right ^ flip``.
    if start >= end:
        return False
    cdef int word, first = start >> 6, last = (end - 1) >> 6
    cdef unsigned long long found = left[first] & (right[first] ^ flip) & (ONES << (start & 63))
    cdef unsigned long long final = ONES >> (-end & 63)
    if first == last:
        return found & final != 0
    for word in range(first + 1, last):
        found |= left[word] & (right[word] ^ flip)
    return found | (left[last] & (right[last] ^ flip) & final) != 0


cdef inline int middle_bit(Core core, int source, int target) noexcept nogil:
    # The start of the cache line whose landmarks lie midway, where a path is likeliest to pass one.
    return (core.places[source] + core.places[target]) >> 11 << 9


cdef inline bint joined_midway(Core core, int source, int target) noexcept nogil:
    cdef int middle = middle_bit(core, source, target)
    return any_bit(
        core.masks + source * core.mask_words,
        core.masks + target * core.mask_words,
        0,
        max(core.places[source] >> 1, middle),
        min((core.places[target] + 1) >> 1, middle + 512),
    )


cdef inline int mask_verdict(Core core, int source, int target) noexcept nogil:
    # For a dominated pair. A landmark on a path says yes. One that reaches only the source says no, and so
    # does one that only the target reaches.
    cdef const unsigned long long *above = core.masks + source * core.mask_words
    cdef const unsigned long long *below = core.masks + target * core.mask_words
    cdef int start = core.places[source] >> 1, end = (core.places[target] + 1) >> 1
    if any_bit(above, below, 0, start, end):
        return YES
    if (core.places[source] | core.places[target]) & 1:
        return NO
    if any_bit(above, below, ONES, 0, start) or any_bit(below, above, ONES, end, 64 * core.mask_words):
        return NO
    return CANDIDATE


cdef inline bint masks_apply(Core core, int target) noexcept nogil:
    return core.mask_words != 0 and core.labels[target].position >= 0


cdef inline int verdict(Core core, int source, int target) noexcept nogil:
    cdef int answer = span_verdict(core, source, target)
    if answer != CANDIDATE or not masks_apply(core, target):
        return answer
    return YES if joined_midway(core, source, target) else mask_verdict(core, source, target)
