/* The kernel for ARM with NEON, 32-bit or 64-bit: 8 decks at a time. */
#include <arm_neon.h>

#include "sample/row.h"

static inline row smaller(row a, row b)
{
    return (row)vminq_u16((uint16x8_t)a, (uint16x8_t)b);
}

static inline row larger(row a, row b)
{
    return (row)vmaxq_u16((uint16x8_t)a, (uint16x8_t)b);
}

static inline row multiply_high(row a, row b)
{
    const uint32x4_t first = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    const uint32x4_t second = vmull_u16(vget_high_u16((uint16x8_t)a), vget_high_u16((uint16x8_t)b));
    return (row)vcombine_u16(vshrn_n_u32(first, 16), vshrn_n_u32(second, 16));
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

static inline void write_parts(uint16_t *to, size_t stride, row parts)
{
    (void)stride;
    vst1q_u16(to, (uint16x8_t)parts);
}

#include "sample/lanes.h"

const shf_kernel shf_kernel_neon = {fill, screen, deal};
