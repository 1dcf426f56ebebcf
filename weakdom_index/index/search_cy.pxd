from weakdom_index.index.core_cy cimport Core, Scratch

cdef bint search(Core core, int source, int target, Scratch scratch) noexcept nogil
