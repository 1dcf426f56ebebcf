# The few machine operations that Python syntax cannot spell. Each has a plain C fallback.

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define wd_prefetch(address) __builtin_prefetch(address)
    #define wd_lowest_bit(word) __builtin_ctzll(word)
    #else
    #define wd_prefetch(address) ((void)0)
    static int wd_lowest_bit(unsigned long long word) {
        int bit = 0;
        while (!(word >> bit & 1)) bit++;
        return bit;
    }
    #endif

    #if defined(__SSE2__) || defined(_M_X64)
    #include <emmintrin.h>
    #define wd_load(four) _mm_loadu_si128((const __m128i *)(four))
    #define wd_none_greater(a, b) (_mm_movemask_epi8(_mm_cmpgt_epi32(wd_load(a), wd_load(b))) == 0)
    #else
    #define wd_none_greater(a, b) \\
        (((a)[0] <= (b)[0]) & ((a)[1] <= (b)[1]) & ((a)[2] <= (b)[2]) & ((a)[3] <= (b)[3]))
    #endif
    """
    void prefetch "wd_prefetch"(const void *address) noexcept nogil
    # The index of the lowest set bit of a word that is not zero.
    int lowest_bit "wd_lowest_bit"(unsigned long long word) noexcept nogil
    # Whether a[i] <= b[i] for each i in 0..3.
    bint none_greater "wd_none_greater"(const int *a, const int *b) noexcept nogil
