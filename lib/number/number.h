/* Making numbers and tables. */
#ifndef SHF_NUMBER_H
#define SHF_NUMBER_H

#include "number/arith.h"
#include "shelf/number.h"

struct shelf_number {
    shelf_accuracy accuracy;
    shf_wide value;
    /* Of an exact number these are the value; shf_number_end gives the true ends of any number. */
    shf_wide low;
    shf_wide high;
    bool is_range;
    shelf_narrowing narrowing;
    /* In use only if the number is exact. They need not be in lowest terms. */
    shf_scalar numerator;
    shf_scalar denominator;
};

/* Entry i is weights[i] / total. */
struct shelf_table {
    const shf_arith *arith;
    size_t size;
    shf_scalar total;
    shf_scalar weights[];
};

/* Exact or rounded, as the arithmetic is. The denominator is above 0. */
shelf_status shf_number_ratio(shelf_ctx *ctx, shelf_number **number, const shf_arith *arith,
                              const shf_scalar *numerator, const shf_scalar *denominator);

shelf_status shf_number_rounded(shelf_ctx *ctx, shelf_number **number, shf_wide value);

shelf_status shf_number_copy(shelf_ctx *ctx, shelf_number **copy, const shelf_number *number);

/* An estimate or a bound. */
shelf_status shf_number_interval(shelf_ctx *ctx, shelf_number **number, shelf_accuracy accuracy,
                                 shf_wide value, shf_wide low, shf_wide high);

typedef enum shf_rounding {
    SHF_ROUND_DOWN = -1,
    SHF_ROUND_NEAREST = 0,
    SHF_ROUND_UP = 1
} shf_rounding;

/* The low end of the interval for SHF_ROUND_DOWN, and the high end for SHF_ROUND_UP. */
shf_wide shf_number_end(const shelf_number *number, shf_rounding direction);

/* Weights of 0 over a total of 1. */
shelf_status shf_table_new(shelf_ctx *ctx, shelf_table **table, const shf_arith *arith,
                           size_t size);

/* Moves `size` scalars into a new table, and leaves zeros behind. A NULL total is 1. */
shelf_status shf_table_take(shelf_ctx *ctx, shelf_table **table, const shf_arith *arith,
                            shf_scalar *weights, size_t size, const shf_scalar *total);

static inline shelf_status shf_not_built(shelf_ctx *ctx, const char *what)
{
    return SHF_FAIL(ctx, SHELF_ERROR_NOT_BUILT,
                    "%s needs exact arithmetic, which is not in this build", what);
}

/* These write the leading digits of a number that is not 0, at most `count` of them, and return
 * the power of ten of the first. `digits` has room for count + SHF_DIGITS_SLACK. */
#define SHF_DIGITS_SLACK 48
int64_t shf_exact_digits(char *digits, const shelf_number *number, uint32_t count);
int64_t shf_rounded_digits(char *digits, const shelf_number *number, uint32_t count);

/* The same for |value|, rounded as asked. It writes at most 17 digits and a NUL. */
int64_t shf_wide_digits(char *digits, shf_wide value, uint32_t count, shf_rounding direction);

#endif
