/* The longest increasing subsequence is the first row of the RSK shape, whose law is Theorem 3.9.
 * A deck and its inverse have the same shape. */
#include "law/method.h"
#include "law/series.h"
#include "law/toeplitz.h"

static bool applies(const shf_question *question)
{
    return question->measure == SHELF_LONGEST_INCREASING &&
           (shf_is_uniform(question->model) || shf_is_fair(question->model));
}

/* A product of two series is one product of long integers, which costs in proportion to their
 * length, so it counts as sums. The factor is measured. */
static shf_cost cost(const shf_question *question)
{
    const double cards = question->cards;
    return (shf_cost){
        .sums = 200 * cards * cards * cards,
        .scalars = 4 * cards * (cards + 8),
        .bits = shf_outcome_bits(question->model, question->cards) +
                2 * shf_factorial_bits(question->cards),
    };
}

static shelf_status weigh(shf_calc *calc, shf_answer answer, const shf_question *question)
{
    const shf_arith *arith = calc->arith;
    const uint32_t cards = question->cards;
    shf_scalar *columns = shf_calc_scalars(calc, (size_t)cards + 1);
    if (columns == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (shf_is_uniform(question->model)) {
        /* e_k = 1 / k! */
        arith->set(&columns[0], answer.total);
        for (uint32_t k = 1; k <= cards; k++) {
            arith->div_ui(&columns[k], &columns[k - 1], k);
        }
    } else {
        /* e_k counts the labellings that reverse k cards. */
        shf_sign_counts signs;
        SHF_TRY(shf_count_signs(calc, &signs, question->model));
        shf_sign_series(arith, columns, (size_t)cards + 1,
                        (shf_sign_counts){signs.minus, signs.plus});
    }
    return shf_weigh_first_rows(calc, answer.weights, columns, &columns[0], cards);
}

const shf_method *shf_increasing_method(void)
{
    static const shf_method method = {applies, cost, weigh, true};
    return &method;
}
