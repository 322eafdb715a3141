/* The kernel for ARM with NEON, 32-bit or 64-bit: 8 decks at a time. */
#include <arm_neon.h>

#include "sample/row.h"

static inline void order(row *low, row *high)
{
    const uint16x8_t a = (uint16x8_t)*low;
    const uint16x8_t b = (uint16x8_t)*high;
    *low = (row)vminq_u16(a, b);
    *high = (row)vmaxq_u16(a, b);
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

/* Three perfect shuffles transpose an 8 by 8 square. */
static inline void write_tile(uint16_t *decks, size_t cards, const row tile[TILE])
{
    uint16x8_t rounds[4][TILE];
    memcpy(rounds[0], tile, sizeof rounds[0]);
#pragma GCC unroll 12
    for (size_t step = 0; step < 12; step++) {
        const uint16x8_t *from = rounds[step / 4] + step % 4;
        const uint16x8x2_t zipped = vzipq_u16(from[0], from[4]);
        rounds[step / 4 + 1][step % 4 * 2] = zipped.val[0];
        rounds[step / 4 + 1][step % 4 * 2 + 1] = zipped.val[1];
    }
    for (size_t i = 0; i < TILE; i++) {
        vst1q_u16(decks + i * cards, rounds[3][i]);
    }
}

/* Firmware has more use for the space that unrolled networks would take. */
static inline bool sort_unrolled(row *rows, size_t cards)
{
    (void)rows;
    (void)cards;
    return false;
}

#include "sample/lanes.h"

const shf_kernel shf_kernel_neon = {fill, screen, deal};
