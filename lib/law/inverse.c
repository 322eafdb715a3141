/* Descents, valleys and peaks of the inverse of a fair machine's deck (Theorem 3.10).
 *
 * A second machine restores the order exactly when it would deal that inverse. The two make one
 * machine, whose chance of restoring the order depends only on how many signs of each kind it has.
 * Second machines of each length then give a triangular system for the law. Those of the form
 * -+-+ see peaks as shelves see valleys, so these two have one law. */
#include "law/method.h"
#include "law/series.h"

static bool applies(const shf_question *question)
{
    return shf_is_fair(question->model) && question->inverse && shf_counts_steps(question->measure);
}

static shf_cost cost(const shf_question *question)
{
    const double cards = question->cards;
    const double label_bits = shf_model_total_bits(question->model);
    /* The recurrence multiplies by numbers the size of the label count. */
    return (shf_cost){
        .sums = cards * cards * (4 + label_bits / 32),
        .scalars = cards + 8,
        .bits = cards * (label_bits + 3),
    };
}

static shelf_status weigh(shf_calc *calc, shf_answer answer, const shf_question *question)
{
    const shf_arith *arith = calc->arith;
    const uint32_t cards = question->cards;
    shf_sign_counts step;
    SHF_TRY(shf_count_signs(calc, &step, question->model));
    shf_scalar *series = shf_calc_scalars(calc, (size_t)cards + 1);
    shf_scalar *counts = shf_calc_scalars(calc, 2);
    if (series == NULL || counts == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const bool descents = question->measure == SHELF_DESCENTS;
    if (!descents) {
        arith->add(step.plus, step.plus, step.minus);
        arith->set(step.minus, step.plus);
    }

    const shf_sign_counts both = {&counts[0], &counts[1]};
    for (size_t k = 0; k < answer.size; k++) {
        SHF_TRY(shf_progress(calc->ctx, (double)k, (double)answer.size));
        arith->add(both.plus, both.plus, step.plus);
        arith->add(both.minus, both.minus, step.minus);
        shf_sign_series(arith, series, (size_t)cards + 1, both);
        arith->set(&answer.weights[k], &series[cards]);
    }
    return descents ? shf_solve_for_descents(calc, answer.weights, cards)
                    : shf_solve_for_valleys(calc, answer.weights, cards);
}

const shf_method *shf_inverse_method(void)
{
    static const shf_method method = {applies, cost, weigh, true};
    return &method;
}
