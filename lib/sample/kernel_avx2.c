/* The kernel for x86-64 with AVX2: 16 decks at a time. */
#define SHF_VECTOR_BYTES 32

#include <immintrin.h>

#include "sample/row.h"

static inline row smaller(row a, row b)
{
    return (row)_mm256_min_epu16((__m256i)a, (__m256i)b);
}

static inline row larger(row a, row b)
{
    return (row)_mm256_max_epu16((__m256i)a, (__m256i)b);
}

static inline row multiply_high(row a, row b)
{
    return (row)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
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

static inline void write_parts(uint16_t *to, size_t stride, row parts)
{
    _mm256_storeu2_m128i((void *)(to + stride), (void *)to, (__m256i)parts);
}

#include "sample/networks.h"

#include "sample/lanes.h"

const shf_kernel shf_kernel_avx2 = {fill, screen, deal};
