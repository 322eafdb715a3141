/* Estimates of work and memory, the choice of arithmetic, and a calculation's memory.
 *
 * A unit of work is about a nanosecond. A rounded step counts 4. On exact numbers of L words, a sum
 * counts 10 + L / 2 and a product 20 + L^1.5, which is near the growth of Karatsuba's and Toom's
 * methods. */
#include "number/calc.h"

#include <stdalign.h>

#include "base/memory.h"
#include "number/number.h"

/* The automatic choice is exact up to about a third of a second. */
static const double quick_work = 3e8;

typedef struct shf_chunk {
    alignas(max_align_t) struct shf_chunk *next;
    size_t scalars;
} shf_chunk;

shf_cost shf_cost_then(shf_cost first, shf_cost second)
{
    const shf_cost large = first.bits > second.bits ? first : second;
    const shf_cost small = first.bits > second.bits ? second : first;
    /* The result has one size of number, so a step on the smaller ones counts as a share of a step:
     * the ratio of the work of two sums, in which 10 + L / 2 is (bits + 1280) / 128. Rounded steps
     * cost the same at any size, so the share is at least a quarter. */
    const double share = fmax(0.25, (small.bits + 1280) / (large.bits + 1280));
    return (shf_cost){
        .sums = large.sums + small.sums * share,
        .products = large.products + small.products * share,
        .scalars = large.scalars + small.scalars * share,
        .bits = large.bits,
    };
}

double shf_cost_work(shf_cost cost, bool exact)
{
    if (!exact) {
        return 4 * (cost.sums + cost.products);
    }
    const double limbs = cost.bits / 64;
    return cost.sums * (10 + limbs / 2) + cost.products * (20 + limbs * sqrt(limbs));
}

static double bytes_needed(shf_cost cost, bool exact)
{
    const double scalar = sizeof(shf_scalar);
    if (!exact) {
        return cost.scalars * scalar;
    }
    /* GMP's own temporaries, in a large product or division, come to a few dozen numbers. */
    const double heap_overhead = 32;
    return (cost.scalars + 32) * (scalar + heap_overhead + cost.bits / 8);
}

bool shf_cost_fits(const shelf_ctx *ctx, shf_cost cost, bool exact)
{
    return (!exact || shelf_has_exact()) && shf_cost_work(cost, exact) <= (double)ctx->work_limit &&
           bytes_needed(cost, exact) <= (double)ctx->memory_limit;
}

shelf_status shf_calc_open_as(shelf_ctx *ctx, shf_calc *calc, shelf_arithmetic arithmetic,
                              const char *what, shf_cost cost)
{
    *calc = (shf_calc){.ctx = ctx, .arith = shf_rounded_arith()};
    bool exact = arithmetic == SHELF_ARITHMETIC_EXACT;
    if (arithmetic == SHELF_ARITHMETIC_AUTO) {
        exact = shf_cost_fits(ctx, cost, true) && shf_cost_work(cost, true) <= quick_work;
    }
    if (exact && !shelf_has_exact()) {
        return shf_not_built(ctx, what);
    }
    if (exact) {
        calc->arith = shf_exact_arith();
    }
    calc->spare_bytes = fmax(0, (double)ctx->memory_limit - bytes_needed(cost, exact));
    return shf_afford(ctx, what, bytes_needed(cost, exact), shf_cost_work(cost, exact));
}

shelf_status shf_calc_open(shelf_ctx *ctx, shf_calc *calc, const char *what, shf_cost cost)
{
    return shf_calc_open_as(ctx, calc, ctx->arithmetic, what, cost);
}

void shf_calc_close(shf_calc *calc)
{
    while (calc->chunks != NULL) {
        shf_chunk *chunk = calc->chunks;
        calc->chunks = chunk->next;
        calc->arith->clear((shf_scalar *)(chunk + 1), chunk->scalars);
        shf_free(chunk);
    }
}

void *shf_calc_alloc(shf_calc *calc, size_t count, size_t size)
{
    const bool fits = size == 0 || count <= PTRDIFF_MAX / size;
    shf_chunk *chunk = shf_alloc(calc->ctx, 1, fits ? sizeof *chunk + count * size : SIZE_MAX);
    if (chunk == NULL) {
        return NULL;
    }
    chunk->next = calc->chunks;
    calc->chunks = chunk;
    return chunk + 1;
}

shf_scalar *shf_calc_scalars(shf_calc *calc, size_t count)
{
    shf_scalar *scalars = shf_calc_alloc(calc, count, sizeof *scalars);
    if (scalars != NULL) {
        calc->arith->init(scalars, count);
        calc->chunks->scalars = count;
    }
    return scalars;
}

double shf_factorial_bits(uint32_t n)
{
    /* Stirling's formula; lgamma would write to a global. */
    return n < 2 ? 1 : ((n + 0.5) * log(n) - n + 1) / M_LN2;
}
