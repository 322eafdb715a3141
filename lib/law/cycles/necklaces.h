/* The factors of the generating function for cycle type (Theorem 3.5).
 *
 * The labels round a cycle spell a necklace. One with an even number of - signs may serve any
 * number of cycles. Two copies of one with an odd number join into a cycle of twice the length. So
 * the factor for length i is (1 + y)^odd / (1 - y)^even, where `even` includes those doubles, and
 * the power of y counts the cycles of that length. For a shelf machine both exponents are f(i, m).
 * For the uniform shuffle the factor is exp(y / i). */
#ifndef SHF_LAW_NECKLACES_H
#define SHF_LAW_NECKLACES_H

#include "law/series.h"

/* The two exponents for one length, from the signs of a fair machine. */
void shf_count_necklaces(const shf_arith *arith, shf_sign_counts necklaces, shf_sign_counts signs,
                         uint32_t length);

typedef struct shf_cycle_factor {
    const shf_arith *arith;
    bool uniform;
    shf_sign_counts signs;
    shf_sign_counts necklaces;
    /* The coefficients of y^k, or their reciprocals for the uniform shuffle. */
    shf_scalar *terms;
    shf_scalar *scratch;
} shf_cycle_factor;

/* Room for up to `most` cycles of one length, under a fair or uniform model. */
shelf_status shf_cycle_factor_open(shf_calc *calc, shf_cycle_factor *factor,
                                   const shelf_model *model, uint32_t most);

/* Sets the factor for one length, as far as y^most. */
void shf_cycle_factor_set(const shf_cycle_factor *factor, uint32_t length, uint32_t most);

/* The number to start a product of factors from: cards! for the uniform shuffle, which makes every
 * division exact, and otherwise 1. The product is then a weight over shf_outcomes. */
void shf_cycle_scale(const shf_cycle_factor *factor, shf_scalar *unit, uint32_t cards);

/* sum += weight times the coefficient for `copies` cycles. */
static inline void shf_add_cycles(const shf_cycle_factor *factor, shf_scalar *sum,
                                  const shf_scalar *weight, uint32_t copies)
{
    if (factor->uniform) {
        factor->arith->div(factor->scratch, weight, &factor->terms[copies]);
        factor->arith->add(sum, sum, factor->scratch);
    } else {
        factor->arith->addmul(sum, weight, &factor->terms[copies]);
    }
}

#endif
