/* The kernel for any CPU: the compiler maps its vectors to whatever the target has. */
#include "sample/row.h"

static inline row smaller(row a, row b)
{
    return a ^ ((a ^ b) & (row)(a > b));
}

static inline row larger(row a, row b)
{
    return a ^ b ^ smaller(a, b);
}

/* Not a loop over the lanes: on 32-bit ARM without NEON, GCC 12 turns that into one wrong multiply.
 */
static inline row multiply_high(row a, row b)
{
    typedef uint32_t pairs __attribute__((vector_size(SHF_VECTOR_BYTES)));
    const pairs even = ((pairs)a & UINT16_MAX) * ((pairs)b & UINT16_MAX);
    const pairs odd = ((pairs)a >> 16) * ((pairs)b >> 16);
    return (row)(even >> 16 | odd >> 16 << 16);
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

static inline void write_parts(uint16_t *to, size_t stride, row parts)
{
    (void)stride;
    memcpy(to, &parts, sizeof parts);
}

#include "sample/lanes.h"

const shf_kernel shf_kernel_portable = {fill, screen, deal};
