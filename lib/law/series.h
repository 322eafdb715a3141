/* The power series that the laws are made from. Each fills `size` coefficients, at least one. */
#ifndef SHF_LAW_SERIES_H
#define SHF_LAW_SERIES_H

#include "model/model.h"

/* Counts of + and - signs. Words and necklaces of labels use it too: `plus` counts those with an
 * even number of - signs, and `minus` those with an odd number. */
typedef struct shf_sign_counts {
    shf_scalar *plus;
    shf_scalar *minus;
} shf_sign_counts;

/* The signs of the product of two sequences. `counts` may be `factor`. */
void shf_multiply_signs(const shf_arith *arith, shf_sign_counts counts, shf_sign_counts factor);

/* The signs of a fair machine, owned by the calculation. */
shelf_status shf_count_signs(shf_calc *calc, shf_sign_counts *counts, const shelf_model *model);

/* (1 + u)^power. */
void shf_binomial_series(const shf_arith *arith, shf_scalar *series, size_t size,
                         const shf_scalar *power);
void shf_binomial_row(const shf_arith *arith, shf_scalar *series, size_t size, uint32_t power);

/* (1 + u)^minus / (1 - u)^plus. Coefficient n counts the labellings of n cards that leave them in
 * order. With as many + as - signs, these are the q_n of section 3.5. O(size) steps, or O(size^2)
 * if it is rounded and has more - signs. */
void shf_sign_series(const shf_arith *arith, shf_scalar *series, size_t size,
                     shf_sign_counts signs);

/* For exact arithmetic. weights[k] starts as the sum, over a weighted set of orders, of the
 * labellings that give each order from a machine of k + 1 shelves, or of k + 1 signs that are all
 * +. It ends as the weight of the orders with k valleys, or k descents. */
shelf_status shf_solve_for_valleys(shf_calc *calc, shf_scalar *weights, uint32_t cards);
shelf_status shf_solve_for_descents(shf_calc *calc, shf_scalar *weights, uint32_t cards);

/* result += count * ways. A recurrence's formula for `ways` may be negative in states that cannot
 * occur, where `count` is 0. */
static inline void shf_add_ways(const shf_arith *arith, shf_scalar *result, const shf_scalar *count,
                                int64_t ways)
{
    if (ways > 0) {
        arith->addmul_ui(result, count, (uint64_t)ways);
    }
}

#endif
