/* The kernel for any CPU: the compiler maps its vectors to whatever the target has. */
#include "sample/lanes/row.h"

static inline row smaller(row a, row b)
{
    return a ^ ((a ^ b) & (row)(a > b));
}

static inline row larger(row a, row b)
{
    return a ^ b ^ smaller(a, b);
}

static inline row32 smaller32(row32 a, row32 b)
{
    return a ^ ((a ^ b) & (row32)(a > b));
}

static inline row32 larger32(row32 a, row32 b)
{
    return a ^ b ^ smaller32(a, b);
}

static inline row64 smaller64(row64 a, row64 b)
{
    /* Keys are under 2^63, so the top bit of their difference says which is the smaller. */
    const row64 rise = b - a;
    return a + (rise & -(rise >> 63));
}

static inline row64 larger64(row64 a, row64 b)
{
    return a ^ b ^ smaller64(a, b);
}

/* Not a loop over the lanes: on 32-bit ARM without NEON, GCC 12 turns that into one wrong multiply.
 */
static inline row multiply_high(row a, row b)
{
    const row32 even = half_of(a, 0) * half_of(b, 0);
    const row32 odd = half_of(a, 1) * half_of(b, 1);
    return (row)(even >> 16 | odd >> 16 << 16);
}

static inline row32 multiply_high32(row32 a, uint32_t b)
{
    const row64 even = ((row64)a & UINT32_MAX) * b;
    const row64 odd = ((row64)a >> 32) * b;
    return (row32)(even >> 32 | odd >> 32 << 32);
}

static inline row32 rotate_left(row32 a, int bits)
{
    return a << bits | a >> (32 - bits);
}

static inline uint32_t any_lane(row mask)
{
    uint32_t any = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
        any |= mask[lane];
    }
    return any;
}

static inline void interleave(row *first, row *second, row a, row b)
{
    *first = (row){a[0], b[0], a[1], b[1], a[2], b[2], a[3], b[3]};
    *second = (row){a[4], b[4], a[5], b[5], a[6], b[6], a[7], b[7]};
}

static inline void deinterleave32(row32 *even, row32 *odd, row32 a, row32 b)
{
    *even = (row32){a[0], a[2], b[0], b[2]};
    *odd = (row32){a[1], a[3], b[1], b[3]};
}

static inline void write_parts(uint16_t *to, size_t stride, row parts)
{
    (void)stride;
    memcpy(to, &parts, sizeof parts);
}

#include "sample/lanes/batches.h"
#include "sample/lanes/blocks.h"

const shf_kernel shf_kernel_portable = {LANES, fill_fast, NULL, redraw, deal_block, deal_batch};
