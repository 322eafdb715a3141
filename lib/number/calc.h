/* A calculation: a choice of arithmetic, and working memory that is freed all at once. A caller
 * opens one, hands it to a function that may return at any point, and then closes it. */
#ifndef SHF_CALC_H
#define SHF_CALC_H

#include "number/arith.h"

/* What a calculation needs, estimated before it starts. */
typedef struct shf_cost {
    double sums;     /* additions, and products with one small factor */
    double products; /* products of two large factors */
    double scalars;  /* held at one time */
    double bits;     /* in the largest of them, if exact */
} shf_cost;

typedef struct shf_calc {
    shelf_ctx *ctx;
    const shf_arith *arith;
    struct shf_chunk *chunks;
    double spare_bytes; /* what the memory limit leaves over the estimate, for faster methods */
} shf_calc;

/* One calculation and then another, with the memory of both. Each keeps its own size of number. */
shf_cost shf_cost_then(shf_cost first, shf_cost second);

/* In the units of the context's work limit. */
double shf_cost_work(shf_cost cost, bool exact);

/* Whether it is within the context's limits. */
bool shf_cost_fits(const shelf_ctx *ctx, shf_cost cost, bool exact);

/* Opens in the context's arithmetic, or refuses and names `what`. There is nothing to close if it
 * fails, though closing does no harm. */
shelf_status shf_calc_open(shelf_ctx *ctx, shf_calc *calc, const char *what, shf_cost cost);

/* The same in a given arithmetic, as for a formula whose terms cancel. */
shelf_status shf_calc_open_as(shelf_ctx *ctx, shf_calc *calc, shelf_arithmetic arithmetic,
                              const char *what, shf_cost cost);

void shf_calc_close(shf_calc *calc);

/* Scalars of value 0, or zeroed memory, until the calculation closes. NULL as from shf_alloc. */
shf_scalar *shf_calc_scalars(shf_calc *calc, size_t count);
void *shf_calc_alloc(shf_calc *calc, size_t count, size_t size);

/* log2(n!), for costs. */
double shf_factorial_bits(uint32_t n);

#endif
