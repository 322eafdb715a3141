/* Whole numbers in either arithmetic, so that a formula is written once and runs both exactly and
 * in floating point. A formula that never subtracts keeps its digits in both. */
#ifndef SHF_ARITH_H
#define SHF_ARITH_H

#include "base/context.h"
#include "number/wide.h"

/* In exact arithmetic the bytes are a GMP integer. Copy with `set`, never by assignment. */
typedef union shf_scalar {
    shf_wide rounded;
    unsigned char exact[16];
} shf_scalar;

struct shf_calc;

/* A result may be the same scalar as an operand. */
typedef struct shf_arith {
    bool is_exact;
    void (*init)(shf_scalar *scalars, size_t count);
    void (*clear)(shf_scalar *scalars, size_t count);
    void (*set)(shf_scalar *result, const shf_scalar *a);
    void (*set_ui)(shf_scalar *result, uint64_t a);
    void (*add)(shf_scalar *result, const shf_scalar *a, const shf_scalar *b);
    void (*add_si)(shf_scalar *result, const shf_scalar *a, int64_t b);
    void (*sub)(shf_scalar *result, const shf_scalar *a, const shf_scalar *b);
    void (*mul)(shf_scalar *result, const shf_scalar *a, const shf_scalar *b);
    void (*mul_ui)(shf_scalar *result, const shf_scalar *a, uint64_t b);
    /* result += a * b */
    void (*addmul)(shf_scalar *result, const shf_scalar *a, const shf_scalar *b);
    void (*addmul_ui)(shf_scalar *result, const shf_scalar *a, uint64_t b);
    /* b must divide a. */
    void (*div)(shf_scalar *result, const shf_scalar *a, const shf_scalar *b);
    void (*div_ui)(shf_scalar *result, const shf_scalar *a, uint64_t b);
    void (*pow_ui)(shf_scalar *result, const shf_scalar *a, uint32_t exponent);
    void (*factorial)(shf_scalar *result, uint32_t n);
    /* C(top, bottom), for top >= 0. */
    void (*binomial)(shf_scalar *result, const shf_scalar *top, uint32_t bottom);
    int (*sign)(const shf_scalar *a);
    int (*compare)(const shf_scalar *a, const shf_scalar *b);
    /* a / b, for b > 0; correctly rounded in exact arithmetic. */
    shf_wide (*ratio)(const shf_scalar *a, const shf_scalar *b);
    /* a itself, to 15 digits; much quicker than `ratio`. */
    shf_wide (*approximate)(const shf_scalar *a);

    /* Long products, in place. Each may report progress, and if it is cancelled leaves numbers that
     * mean nothing. A series has `size` coefficients, at least one, and is cut off there. */

    /* series(t) *= (1 - t)^order. This subtracts, so it can lose every digit when rounded. */
    shelf_status (*series_difference)(const struct shf_calc *calc, shf_scalar *series, size_t size,
                                      uint32_t order);
    /* matrix *= factor, two square matrices stored by rows. `scratch` holds one row. */
    shelf_status (*matrix_mul)(const struct shf_calc *calc, shf_scalar *matrix,
                               const shf_scalar *factor, shf_scalar *scratch, size_t order);
} shf_arith;

const shf_arith *shf_rounded_arith(void);

/* NULL in a build with no exact arithmetic. */
const shf_arith *shf_exact_arith(void);

static inline void shf_scalar_swap(shf_scalar *a, shf_scalar *b)
{
    const shf_scalar held = *a;
    *a = *b;
    *b = held;
}

#endif
