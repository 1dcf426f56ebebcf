ctypedef unsigned long long Word

# The ways along an edge. The pair of a terminal t and a node x is (t, x) going DOWN, and (x, t) going UP.
cdef enum:
    DOWN
    UP

cdef enum:
    MOST_PAIRS = 256

cdef struct Pair:
    int terminal
    int node
    int way


cdef class Ledger:
    cdef const long long[::1] weights
    cdef long long[::1] unspent
    cdef Word[::1] entries
    cdef Py_ssize_t used
    cdef Py_ssize_t most_slots
    cdef Word[:, :, ::1] rows
    cdef int first
    cdef bint by_node

    cdef bint is_terminal(self, int node) noexcept nogil
    cdef Word *reached(self, int terminal, int way) noexcept nogil
    cdef Word *open_to(self, int terminal, int way) noexcept nogil
    cdef bint has_room(self) noexcept nogil
    cdef long long charge(self, Pair *pairs, int count, int forced) noexcept nogil
    cdef Word *entry(self, Word key) noexcept nogil
    cdef Word key_of(self, Pair pair) noexcept nogil
    cdef long long left(self, Pair pair) noexcept nogil
    cdef void spend(self, Pair pair, long long amount) noexcept nogil
    cdef void close(self, int source, int target) noexcept nogil


cdef inline bint has(const Word *row, int bit) noexcept nogil:
    return (row[bit >> 6] >> (bit & 63)) & 1
