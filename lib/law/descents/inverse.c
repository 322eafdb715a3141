/* Descents, valleys and peaks of the inverse of a fair machine's deck, by generating functions
 * (Theorem 3.10).
 *
 * A second machine puts the deck back in order exactly when it would deal the inverse deck. The two
 * passes are one machine, which leaves n cards in order for [u^n] (1 + u)^q / (1 - u)^p labellings
 * if it has p signs + and q signs -. If the first machine has a signs + and b signs -, then
 *
 *   after a second machine of k signs, all +,   p = k a and q = k b;
 *   after one of k shelves,                     p = q = k (a + b).
 *
 * The counts for k = 1, 2, ... are the triangular systems that law/series.c solves. The signs
 * -+-+... weigh a deck by its peaks as +-+-... do by its valleys, and give the same p and q, so
 * peaks and valleys have one law. */
#include "law/methods.h"
#include "law/series.h"

static bool applies(const shf_law_request *request)
{
    return shf_is_fair(request->model) && request->inverse &&
           shf_is_descent_statistic(request->measure);
}

static shf_cost cost(const shf_law_request *request)
{
    const double cards = request->cards;
    const double label_bits = shf_model_total_bits(request->model);
    /* The recurrence multiplies by numbers the size of the label count. */
    return (shf_cost){
        .sums = cards * cards * (4 + label_bits / 32),
        .scalars = cards + 8,
        .bits = cards * (label_bits + 3),
    };
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    const shf_arith *arith = calc->arith;
    const uint32_t cards = request->cards;
    shf_sign_counts step;
    SHF_TRY(shf_count_signs(calc, &step, request->model));
    shf_scalar *series = shf_calc_scalars(calc, (size_t)cards + 1);
    shf_scalar *counts = shf_calc_scalars(calc, 2);
    if (series == NULL || counts == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const bool descents = request->measure == SHELF_DESCENTS;
    if (!descents) {
        arith->add(step.plus, step.plus, step.minus);
        arith->set(step.minus, step.plus);
    }

    const shf_sign_counts both = {&counts[0], &counts[1]};
    for (size_t k = 0; k < result.size; k++) {
        SHF_TRY(shf_progress(calc->ctx, (double)k, (double)result.size));
        arith->add(both.plus, both.plus, step.plus);
        arith->add(both.minus, both.minus, step.minus);
        shf_sign_series(arith, series, (size_t)cards + 1, both);
        arith->set(&result.weights[k], &series[cards]);
    }
    return descents ? shf_solve_for_descents(calc, result.weights, cards)
                    : shf_solve_for_valleys(calc, result.weights, cards);
}

const shf_law_method *shf_inverse_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, true};
    return &method;
}
