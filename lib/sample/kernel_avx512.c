/* The kernel for x86-64 with AVX-512BW: 32 decks at a time. */
#define SHF_VECTOR_BYTES 64

#include <immintrin.h>

#include "sample/lanes/row.h"

static inline row smaller(row a, row b)
{
    return (row)_mm512_min_epu16((__m512i)a, (__m512i)b);
}

static inline row larger(row a, row b)
{
    return (row)_mm512_max_epu16((__m512i)a, (__m512i)b);
}

static inline row32 smaller32(row32 a, row32 b)
{
    return (row32)_mm512_min_epu32((__m512i)a, (__m512i)b);
}

static inline row32 larger32(row32 a, row32 b)
{
    return (row32)_mm512_max_epu32((__m512i)a, (__m512i)b);
}

static inline row64 smaller64(row64 a, row64 b)
{
    return (row64)_mm512_min_epu64((__m512i)a, (__m512i)b);
}

static inline row64 larger64(row64 a, row64 b)
{
    return (row64)_mm512_max_epu64((__m512i)a, (__m512i)b);
}

static inline row multiply_high(row a, row b)
{
    return (row)_mm512_mulhi_epu16((__m512i)a, (__m512i)b);
}

static inline row32 multiply_high32(row32 a, uint32_t b)
{
    const __m512i even = _mm512_mul_epu32((__m512i)a, (__m512i)splat32(b));
    const __m512i odd = _mm512_mul_epu32((__m512i)((row64)a >> 32), (__m512i)splat32(b));
    return (row32)_mm512_mask_shuffle_epi32(odd, 0x5555, even, _MM_PERM_CDAB);
}

static inline row32 rotate_left(row32 a, int bits)
{
    return (row32)_mm512_rolv_epi32((__m512i)a, _mm512_set1_epi32(bits));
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

static inline void deinterleave32(row32 *even, row32 *odd, row32 a, row32 b)
{
    *even = (row32)_mm512_shuffle_ps((__m512)a, (__m512)b, 0x88);
    *odd = (row32)_mm512_shuffle_ps((__m512)a, (__m512)b, 0xdd);
}

static inline void write_parts(uint16_t *to, size_t stride, row parts)
{
    _mm_storeu_si128((void *)to, _mm512_castsi512_si128((__m512i)parts));
    _mm_storeu_si128((void *)(to + stride), _mm512_extracti32x4_epi32((__m512i)parts, 1));
    _mm_storeu_si128((void *)(to + 2 * stride), _mm512_extracti32x4_epi32((__m512i)parts, 2));
    _mm_storeu_si128((void *)(to + 3 * stride), _mm512_extracti32x4_epi32((__m512i)parts, 3));
}

#include "sample/networks.h"

#include "sample/lanes/batches.h"
#include "sample/lanes/blocks.h"

const shf_kernel shf_kernel_avx512 = {LANES,  fill_fast,  fill_secure,
                                      redraw, deal_block, deal_batch};
