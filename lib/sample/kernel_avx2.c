/* The kernel for x86-64 with AVX2: 16 decks at a time. */
#define SHF_VECTOR_BYTES 32

#include <immintrin.h>

#include "sample/row.h"

static inline void order(row *low, row *high)
{
    const __m256i a = (__m256i)*low;
    const __m256i b = (__m256i)*high;
    *low = (row)_mm256_min_epu16(a, b);
    *high = (row)_mm256_max_epu16(a, b);
}

static inline row multiply_high(row a, row b)
{
    return (row)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

static inline uint32_t any_lane(row mask)
{
    return (uint32_t)_mm256_movemask_epi8((__m256i)mask);
}

/* Three perfect shuffles transpose an 8 by 8 square, here in each half of the registers. */
static inline void write_tile(uint16_t *decks, size_t cards, const row tile[TILE])
{
    __m256i rounds[4][TILE];
#pragma GCC unroll 8
    for (size_t i = 0; i < TILE; i++) {
        rounds[0][i] = (__m256i)tile[i];
    }
#pragma GCC unroll 12
    for (size_t step = 0; step < 12; step++) {
        const __m256i *from = rounds[step / 4] + step % 4;
        rounds[step / 4 + 1][step % 4 * 2] = _mm256_unpacklo_epi16(from[0], from[4]);
        rounds[step / 4 + 1][step % 4 * 2 + 1] = _mm256_unpackhi_epi16(from[0], from[4]);
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < TILE; i++) {
        _mm256_storeu2_m128i((void *)(decks + (i + TILE) * cards), (void *)(decks + i * cards),
                             rounds[3][i]);
    }
}

#include "sample/unrolled.h"

#include "sample/lanes.h"

const shf_kernel shf_kernel_avx2 = {fill, screen, deal};
