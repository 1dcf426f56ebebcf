# The three structures of Arrow's C data and stream interfaces, whose layout is frozen:
# https://arrow.apache.org/docs/format/CDataInterface.html

cdef extern from *:
    """
    #include <stdint.h>

    typedef struct wd_schema {
        const char *format, *name, *metadata;
        int64_t flags, n_children;
        struct wd_schema **children, *dictionary;
        void (*release)(struct wd_schema *);
        void *private_data;
    } wd_schema;

    typedef struct wd_array {
        int64_t length, null_count, offset, n_buffers, n_children;
        const void **buffers;
        struct wd_array **children, *dictionary;
        void (*release)(struct wd_array *);
        void *private_data;
    } wd_array;

    typedef struct wd_stream {
        int (*get_schema)(struct wd_stream *, wd_schema *);
        int (*get_next)(struct wd_stream *, wd_array *);
        const char *(*get_last_error)(struct wd_stream *);
        void (*release)(struct wd_stream *);
        void *private_data;
    } wd_stream;
    """
    ctypedef struct ArrowSchema "wd_schema":
        const char *format
        const char *metadata
        ArrowSchema *dictionary
        void (*release)(ArrowSchema *) noexcept nogil

    ctypedef struct ArrowArray "wd_array":
        long long length, null_count, offset, n_buffers
        const void **buffers
        ArrowArray *dictionary
        void (*release)(ArrowArray *) noexcept nogil

    ctypedef struct ArrowStream "wd_stream":
        int (*get_schema)(ArrowStream *, ArrowSchema *) noexcept nogil
        int (*get_next)(ArrowStream *, ArrowArray *) noexcept nogil
        const char *(*get_last_error)(ArrowStream *) noexcept nogil
