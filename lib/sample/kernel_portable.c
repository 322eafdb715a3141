/* The kernel for any CPU: the compiler maps its vectors to whatever the target has. */
#include "sample/row.h"

static inline void order(row *low, row *high)
{
    const row difference = (*low ^ *high) & (row)(*low > *high);
    *low ^= difference;
    *high ^= difference;
}

static inline row multiply_high(row a, row b)
{
    row high;
    for (size_t lane = 0; lane < LANES; lane++) {
        high[lane] = (uint16_t)((uint32_t)a[lane] * b[lane] >> 16);
    }
    return high;
}

static inline uint32_t any_lane(row mask)
{
    uint32_t any = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
        any |= mask[lane];
    }
    return any;
}

static inline void write_tile(uint16_t *decks, size_t cards, const row tile[TILE])
{
    for (size_t lane = 0; lane < LANES; lane++) {
        for (size_t i = 0; i < TILE; i++) {
            decks[lane * cards + i] = tile[i][lane];
        }
    }
}

static inline bool sort_unrolled(row *rows, size_t cards)
{
    (void)rows;
    (void)cards;
    return false;
}

#include "sample/lanes.h"

const shf_kernel shf_kernel_portable = {fill, screen, deal};
