/* The longest increasing subsequence, which by Schensted's theorem is the first row of the RSK
 * shape. Its weight at k is the sum of f_lambda S_lambda over the shapes with that first row
 * (Theorem 3.9), and toeplitz.c finds those sums from the values e(k) of S on single columns. A
 * deck and its inverse have the same shape. */
#include "law/methods.h"
#include "law/series.h"
#include "law/shapes/toeplitz.h"

static bool applies(const shf_law_request *request)
{
    return request->measure == SHELF_LONGEST_INCREASING &&
           (shf_is_uniform(request->model) || shf_is_fair(request->model));
}

/* A product of two series is one product of long integers, which costs in proportion to their
 * length, so it counts as sums. The factor is measured. */
static shf_cost cost(const shf_law_request *request)
{
    const double cards = request->cards;
    return (shf_cost){
        .sums = 200 * cards * cards * cards,
        .scalars = 4 * cards * (cards + 8),
        .bits = shf_outcome_bits(request->model, request->cards) +
                2 * shf_factorial_bits(request->cards),
    };
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    const shf_arith *arith = calc->arith;
    const uint32_t cards = request->cards;
    shf_scalar *columns = shf_calc_scalars(calc, (size_t)cards + 1);
    if (columns == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (shf_is_uniform(request->model)) {
        /* e_k = 1 / k! */
        arith->set(&columns[0], result.total);
        for (uint32_t k = 1; k <= cards; k++) {
            arith->div_ui(&columns[k], &columns[k - 1], k);
        }
    } else {
        /* e_k counts the labellings that reverse k cards. */
        shf_sign_counts signs;
        SHF_TRY(shf_count_signs(calc, &signs, request->model));
        shf_sign_series(arith, columns, (size_t)cards + 1,
                        (shf_sign_counts){signs.minus, signs.plus});
    }
    return shf_weigh_first_rows(calc, result.weights, columns, &columns[0], cards);
}

const shf_law_method *shf_increasing_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, true};
    return &method;
}
