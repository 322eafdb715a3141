/* The chance of one deck: chooses the method. A fair machine with a pattern has a closed form. Any
 * other machine takes the cheaper of the forward algorithm and transfer matrices, and a routine
 * that is no machine takes enumeration. The inverse of a machine gives a deck the chance that the
 * machine gives the inverse deck. */
#include "prob/chance.h"

#include "base/check.h"
#include "number/number.h"
#include "perm/measures.h"
#include "prob/classes.h"
#include "prob/enumeration.h"
#include "prob/forward_algorithm.h"
#include "prob/transfer_matrix.h"

/* Finds the weight of a deck that the model's machine deals, out of shf_outcomes. */
typedef shelf_status (*machine_method)(shf_calc *calc, const shf_scalar **weight,
                                       const shelf_model *model, const uint16_t *deck,
                                       uint32_t cards);

static shelf_status weigh_class(shf_calc *calc, const shf_scalar **weight, const shelf_model *model,
                                const uint16_t *deck, uint32_t cards)
{
    shf_scalar *weights = NULL;
    SHF_TRY(shf_model_class_weights(calc, &weights, NULL, model, cards));
    *weight = &weights[shf_class_of(model->pattern, deck, cards)];
    return SHELF_OK;
}

static shelf_status under_machine(shf_calc *calc, shelf_number **chance, machine_method weigh,
                                  const shelf_model *model, const uint16_t *deck, uint32_t cards)
{
    uint16_t *inverse = shf_calc_alloc(calc, cards, sizeof *inverse);
    shf_scalar *total = shf_calc_scalars(calc, 1);
    if (inverse == NULL || total == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_invert(inverse, deck, cards);
    const shf_scalar *weight = NULL;
    SHF_TRY(weigh(calc, &weight, model, model->forward ? inverse : deck, cards));
    shf_outcomes(calc->arith, total, model, cards);
    return shf_number_ratio(calc->ctx, chance, calc->arith, weight, total);
}

static shelf_status under_uniform(shf_calc *calc, shelf_number **chance, uint32_t cards)
{
    shf_scalar *fraction = shf_calc_scalars(calc, 2);
    if (fraction == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    calc->arith->set_ui(&fraction[0], 1);
    calc->arith->factorial(&fraction[1], cards);
    return shf_number_ratio(calc->ctx, chance, calc->arith, &fraction[0], &fraction[1]);
}

static shelf_status under_routine(shf_calc *calc, shelf_number **chance, const shelf_model *model,
                                  const uint16_t *deck, uint32_t cards)
{
    shf_enumeration enumeration;
    SHF_TRY(shf_enumerate_orders(calc, &enumeration, model, cards));
    return shf_number_ratio(calc->ctx, chance, calc->arith,
                            &enumeration.weights[shf_order_rank(deck, cards)], enumeration.total);
}

static machine_method choose_method(shf_cost *cost, const shelf_ctx *ctx, const shelf_model *model,
                                    uint32_t cards, bool exact)
{
    if (shf_model_is_patterned(model)) {
        *cost = shf_class_weights_cost(model, cards);
        return weigh_class;
    }
    const shf_cost forward = shf_forward_algorithm_cost(model, cards);
    const shf_cost transfer = shf_transfer_deck_cost(model, cards);
    const bool uses_forward = shf_cost_fits(ctx, forward, exact) &&
                              shf_cost_work(forward, exact) < shf_cost_work(transfer, exact);
    *cost = uses_forward ? forward : transfer;
    return uses_forward ? shf_forward_algorithm : shf_transfer_deck;
}

shelf_status shf_chance(shelf_ctx *ctx, shelf_number **chance, shelf_arithmetic arithmetic,
                        const shelf_model *model, const uint16_t *deck, uint32_t cards)
{
    machine_method method = NULL;
    shf_cost cost = {.products = 8, .sums = cards, .bits = shf_factorial_bits(cards)};
    if (shf_model_is_machine(model)) {
        method = choose_method(&cost, ctx, model, cards, arithmetic == SHELF_ARITHMETIC_EXACT);
    } else if (model->family == SHELF_FAMILY_MIXED) {
        SHF_TRY(shf_require_enumeration(ctx, model, cards));
        cost = shf_enumeration_cost(model, cards);
    }

    shf_calc calc;
    SHF_TRY(shf_open_for_deck(ctx, &calc, arithmetic, "the chance of this deck", cards, cost));
    shelf_status status = SHELF_OK;
    if (method != NULL) {
        status = under_machine(&calc, chance, method, model, deck, cards);
    } else if (model->family == SHELF_FAMILY_MIXED) {
        status = under_routine(&calc, chance, model, deck, cards);
    } else {
        status = under_uniform(&calc, chance, cards);
    }
    shf_calc_close(&calc);
    return status;
}

shelf_status shelf_chance(shelf_ctx *ctx, shelf_number **chance, const shelf_model *model,
                          const uint16_t *deck, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chance);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_deck(ctx, deck, cards));
    return shf_chance(ctx, chance, ctx->arithmetic, model, deck, cards);
}
