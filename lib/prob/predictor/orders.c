/* The next value of a small deck, for any model that has chances, by enumeration: a value's weight
 * is that of the orders that show the values so far, and then that one. */
#include "prob/enumeration.h"
#include "prob/predictor/predictor.h"

typedef struct order_state {
    shf_enumeration all;
    size_t count;
    uint32_t fitting[]; /* the orders that show the values so far */
} order_state;

static shf_cost cost(const shf_predictor_plan *plan)
{
    return shf_enumeration_cost(plan->model, plan->set->cards);
}

static shelf_status open_orders(shelf_predictor *predictor, const shf_predictor_plan *plan)
{
    shf_enumeration all;
    SHF_TRY(shf_enumerate_orders(&predictor->calc, &all, plan->model, plan->set->cards));
    order_state *state =
        shf_calc_alloc(&predictor->calc, 1, sizeof *state + all.orders * sizeof *state->fitting);
    if (state == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    state->all = all;
    predictor->state = state;
    return SHELF_OK;
}

static void restart(shelf_predictor *predictor)
{
    order_state *state = predictor->state;
    state->count = state->all.orders;
    for (uint32_t order = 0; order < state->count; order++) {
        state->fitting[order] = order;
    }
}

static uint32_t next_value(const shelf_predictor *predictor, size_t order)
{
    const order_state *state = predictor->state;
    const uint16_t *deck = state->all.decks + order * predictor->set->cards;
    return predictor->set->order[deck[predictor->shown] - 1];
}

static shelf_status weigh(shelf_ctx *ctx, shelf_predictor *predictor)
{
    (void)ctx;
    const order_state *state = predictor->state;
    for (size_t i = 0; i < state->count; i++) {
        shf_scalar *weight = &predictor->weights[next_value(predictor, state->fitting[i]) - 1];
        predictor->calc.arith->add(weight, weight, &state->all.weights[state->fitting[i]]);
    }
    return SHELF_OK;
}

static void advance(shelf_predictor *predictor, uint32_t value)
{
    order_state *state = predictor->state;
    size_t kept = 0;
    for (size_t i = 0; i < state->count; i++) {
        if (next_value(predictor, state->fitting[i]) == value) {
            state->fitting[kept++] = state->fitting[i];
        }
    }
    state->count = kept;
}

const shf_predictor_method *shf_predict_by_orders(void)
{
    static const shf_predictor_method method = {
        .is_exact = true,
        .cost = cost,
        .open = open_orders,
        .weigh = weigh,
        .restart = restart,
        .advance = advance,
    };
    return &method;
}
