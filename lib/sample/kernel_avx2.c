/* The kernel for x86-64 with AVX2: 16 decks at a time. */
#define SHF_VECTOR_BYTES 32

#include <immintrin.h>

#include "sample/lanes/row.h"

static inline row smaller(row a, row b)
{
    return (row)_mm256_min_epu16((__m256i)a, (__m256i)b);
}

static inline row larger(row a, row b)
{
    return (row)_mm256_max_epu16((__m256i)a, (__m256i)b);
}

static inline row32 smaller32(row32 a, row32 b)
{
    return (row32)_mm256_min_epu32((__m256i)a, (__m256i)b);
}

static inline row32 larger32(row32 a, row32 b)
{
    return (row32)_mm256_max_epu32((__m256i)a, (__m256i)b);
}

/* AVX2 has these only for doubles. On normal numbers they raise no flag and heed no mode. */
static inline row64 smaller64(row64 a, row64 b)
{
    return (row64)_mm256_min_pd((__m256d)a, (__m256d)b);
}

static inline row64 larger64(row64 a, row64 b)
{
    return (row64)_mm256_max_pd((__m256d)a, (__m256d)b);
}

static inline row multiply_high(row a, row b)
{
    return (row)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

static inline row32 multiply_high32(row32 a, uint32_t b)
{
    const __m256i even = _mm256_mul_epu32((__m256i)a, (__m256i)splat32(b));
    const __m256i odd = _mm256_mul_epu32((__m256i)((row64)a >> 32), (__m256i)splat32(b));
    return (row32)_mm256_blend_epi32((__m256i)((row64)even >> 32), odd, 0xaa);
}

static inline row32 rotate_left(row32 a, int bits)
{
    if (bits % 8 != 0) {
        return a << bits | a >> (32 - bits);
    }
    const uint32_t bytes = 0x03020100U << bits | 0x03020100U >> (32 - bits);
    const row32 words = (row32){0, 1, 2, 3, 0, 1, 2, 3} * 0x04040404;
    return (row32)_mm256_shuffle_epi8((__m256i)a, (__m256i)(words + bytes));
}

static inline uint32_t any_lane(row mask)
{
    return (uint32_t)_mm256_movemask_epi8((__m256i)mask);
}

static inline void interleave(row *first, row *second, row a, row b)
{
    *first = (row)_mm256_unpacklo_epi16((__m256i)a, (__m256i)b);
    *second = (row)_mm256_unpackhi_epi16((__m256i)a, (__m256i)b);
}

static inline void deinterleave32(row32 *even, row32 *odd, row32 a, row32 b)
{
    *even = (row32)_mm256_shuffle_ps((__m256)a, (__m256)b, 0x88);
    *odd = (row32)_mm256_shuffle_ps((__m256)a, (__m256)b, 0xdd);
}

static inline void write_parts(uint16_t *to, size_t stride, row parts)
{
    _mm256_storeu2_m128i((void *)(to + stride), (void *)to, (__m256i)parts);
}

#include "sample/networks.h"

#include "sample/lanes/batches.h"
#include "sample/lanes/blocks.h"

const shf_kernel shf_kernel_avx2 = {LANES, fill_fast, fill_secure, redraw, deal_block, deal_batch};
