/* The kernel for x86-64 with AVX-512: 32 decks at a time. */
#define SHF_VECTOR_BYTES 64

#include <immintrin.h>

#include "sample/row.h"

static inline row smaller(row a, row b)
{
    return (row)_mm512_min_epu16((__m512i)a, (__m512i)b);
}

static inline row larger(row a, row b)
{
    return (row)_mm512_max_epu16((__m512i)a, (__m512i)b);
}

static inline row multiply_high(row a, row b)
{
    return (row)_mm512_mulhi_epu16((__m512i)a, (__m512i)b);
}

static inline uint32_t any_lane(row mask)
{
    return _mm512_movepi16_mask((__m512i)mask);
}

static inline void interleave(row *first, row *second, row a, row b)
{
    *first = (row)_mm512_unpacklo_epi16((__m512i)a, (__m512i)b);
    *second = (row)_mm512_unpackhi_epi16((__m512i)a, (__m512i)b);
}

static inline void write_parts(uint16_t *to, size_t stride, row parts)
{
    _mm_storeu_si128((void *)to, _mm512_castsi512_si128((__m512i)parts));
    _mm_storeu_si128((void *)(to + stride), _mm512_extracti32x4_epi32((__m512i)parts, 1));
    _mm_storeu_si128((void *)(to + 2 * stride), _mm512_extracti32x4_epi32((__m512i)parts, 2));
    _mm_storeu_si128((void *)(to + 3 * stride), _mm512_extracti32x4_epi32((__m512i)parts, 3));
}

#include "sample/networks.h"

#include "sample/lanes.h"

const shf_kernel shf_kernel_avx512 = {fill, screen, deal};
