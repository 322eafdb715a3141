/* The next value of the uniform shuffle: its weight is the number of its copies left. */
#include "prob/predictor/predictor.h"

static shf_cost cost(const shf_predictor_plan *plan)
{
    return (shf_cost){.sums = (double)plan->set->cards * plan->set->kinds, .bits = 16};
}

static shelf_status open_counting(shelf_predictor *predictor, const shf_predictor_plan *plan)
{
    (void)predictor;
    (void)plan;
    return SHELF_OK;
}

static shelf_status weigh(shelf_ctx *ctx, shelf_predictor *predictor)
{
    (void)ctx;
    for (uint32_t value = 1; value <= predictor->set->kinds; value++) {
        predictor->calc.arith->set_ui(&predictor->weights[value - 1], predictor->left[value]);
    }
    return SHELF_OK;
}

const shf_predictor_method *shf_predict_by_counting(void)
{
    static const shf_predictor_method method = {
        .is_exact = true, .cost = cost, .open = open_counting, .weigh = weigh};
    return &method;
}
