from weakdom_index.dag.keys.words cimport Piece

cdef class Source:
    cdef Py_ssize_t count
    cdef void fetch(self, Py_ssize_t first, Py_ssize_t size, Piece *out) noexcept nogil

cdef class Strings(Source):
    cdef const unsigned char[::1] data
    cdef const long long[::1] offsets
    cdef void fetch(self, Py_ssize_t first, Py_ssize_t size, Piece *out) noexcept nogil
