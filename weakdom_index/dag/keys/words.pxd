# Byte strings, and arithmetic on their 64-bit words that has the same result on every machine.

ctypedef const unsigned char *Bytes

cdef struct Piece:
    Bytes start
    long long length

cdef extern from *:
    """
    #include <stdint.h>

    /* Compilers turn each of these into one load. */
    static inline uint64_t wd_load4(const unsigned char *p) {
        return (uint32_t)p[0] | (uint32_t)p[1] << 8 | (uint32_t)p[2] << 16 | (uint32_t)p[3] << 24;
    }
    static inline uint64_t wd_load8(const unsigned char *p) {
        return (uint64_t)p[0] | (uint64_t)p[1] << 8 | (uint64_t)p[2] << 16 | (uint64_t)p[3] << 24
            | (uint64_t)p[4] << 32 | (uint64_t)p[5] << 40 | (uint64_t)p[6] << 48 | (uint64_t)p[7] << 56;
    }

    static inline uint64_t wd_fold(uint64_t a, uint64_t b) {
    #if defined(__SIZEOF_INT128__)
        __uint128_t product = (__uint128_t)a * b;
        return (uint64_t)product ^ (uint64_t)(product >> 64);
    #else
        uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
        uint64_t middle = a1 * b0 + (a0 * b0 >> 32);
        return a * b ^ (a1 * b1 + (middle >> 32) + ((a0 * b1 + (uint32_t)middle) >> 32));
    #endif
    }
    """
    # Four and eight bytes at any address, as a little-endian number.
    unsigned long long load4 "wd_load4"(const unsigned char *address) noexcept nogil
    unsigned long long load8 "wd_load8"(const unsigned char *address) noexcept nogil
    # The exclusive or of the two halves of the 128-bit product.
    unsigned long long fold "wd_fold"(unsigned long long a, unsigned long long b) noexcept nogil
