/* The kernel for ARM with NEON, 32-bit or 64-bit: 8 decks at a time. */
#include <arm_neon.h>

#include "sample/lanes/row.h"

static inline row smaller(row a, row b)
{
    return (row)vminq_u16((uint16x8_t)a, (uint16x8_t)b);
}

static inline row larger(row a, row b)
{
    return (row)vmaxq_u16((uint16x8_t)a, (uint16x8_t)b);
}

static inline row32 smaller32(row32 a, row32 b)
{
    return (row32)vminq_u32((uint32x4_t)a, (uint32x4_t)b);
}

static inline row32 larger32(row32 a, row32 b)
{
    return (row32)vmaxq_u32((uint32x4_t)a, (uint32x4_t)b);
}

static inline row64 smaller64(row64 a, row64 b)
{
    return a - (row64)vqsubq_u64((uint64x2_t)a, (uint64x2_t)b);
}

static inline row64 larger64(row64 a, row64 b)
{
    return b + (row64)vqsubq_u64((uint64x2_t)a, (uint64x2_t)b);
}

static inline row multiply_high(row a, row b)
{
    const uint32x4_t first = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    const uint32x4_t second = vmull_u16(vget_high_u16((uint16x8_t)a), vget_high_u16((uint16x8_t)b));
    return (row)vcombine_u16(vshrn_n_u32(first, 16), vshrn_n_u32(second, 16));
}

static inline row32 multiply_high32(row32 a, uint32_t b)
{
    const uint64x2_t first = vmull_n_u32(vget_low_u32((uint32x4_t)a), b);
    const uint64x2_t second = vmull_n_u32(vget_high_u32((uint32x4_t)a), b);
    return (row32)vcombine_u32(vshrn_n_u64(first, 32), vshrn_n_u64(second, 32));
}

static inline row32 rotate_left(row32 a, int bits)
{
    return a << bits | a >> (32 - bits);
}

static inline uint32_t any_lane(row mask)
{
    const uint32x2_t bytes = vreinterpret_u32_u8(vmovn_u16((uint16x8_t)mask));
    return vget_lane_u32(bytes, 0) | vget_lane_u32(bytes, 1);
}

static inline void interleave(row *first, row *second, row a, row b)
{
    const uint16x8x2_t zipped = vzipq_u16((uint16x8_t)a, (uint16x8_t)b);
    *first = (row)zipped.val[0];
    *second = (row)zipped.val[1];
}

static inline void deinterleave32(row32 *even, row32 *odd, row32 a, row32 b)
{
    const uint32x4x2_t unzipped = vuzpq_u32((uint32x4_t)a, (uint32x4_t)b);
    *even = (row32)unzipped.val[0];
    *odd = (row32)unzipped.val[1];
}

static inline void write_parts(uint16_t *to, size_t stride, row parts)
{
    (void)stride;
    vst1q_u16(to, (uint16x8_t)parts);
}

#include "sample/lanes/batches.h"
#include "sample/lanes/blocks.h"

const shf_kernel shf_kernel_neon = {LANES, fill_fast, NULL, redraw, deal_block, deal_batch};
