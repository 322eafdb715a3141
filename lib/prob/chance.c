/* The chance of one deck: chooses the method. A fair machine with a pattern has a closed form. Any
 * other machine takes the cheaper of the forward algorithm and transfer matrices, and a routine
 * takes a form of cuts.h or else enumeration. The inverse of a shuffle gives a deck the chance that
 * the shuffle gives the inverse deck. */
#include "prob/chance.h"

#include "base/check.h"
#include "number/number.h"
#include "perm/measures.h"
#include "prob/cut_amid_riffles.h"
#include "prob/cyclic_classes.h"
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

/* The sum of the machine's weights over the rotations of u. */
static shelf_status weigh_rotations(shf_calc *calc, shf_scalar *sum, const shf_cuts *cuts,
                                    machine_method weigh, const shelf_model *machine,
                                    const uint16_t *u, uint32_t cards)
{
    shelf_ctx *ctx = calc->ctx;
    uint16_t *rotated = shf_calc_alloc(calc, cards, sizeof *rotated);
    if (rotated == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const uint32_t rotations = shf_count_rotations(cuts, cards);
    for (uint32_t rotation = 0; rotation < rotations; rotation++) {
        shf_calc inner = {.ctx = ctx, .arith = calc->arith};
        const shf_scalar *weight = NULL;
        shf_rotate(rotated, cuts, u, cards, rotation);
        const shelf_status status = weigh(&inner, &weight, machine, rotated, cards);
        if (status == SHELF_OK) {
            calc->arith->add(sum, sum, weight);
        }
        shf_calc_close(&inner);
        SHF_TRY(status);
        SHF_TRY(shf_progress(ctx, rotation, rotations));
    }
    return SHELF_OK;
}

static shelf_status weigh_cyclic_class(shf_calc *calc, shf_scalar *weight, const shf_cuts *cuts,
                                       const shelf_model *model, const uint16_t *u, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    shf_scalar *weights = NULL;
    shf_scalar *labels = shf_calc_scalars(calc, 1);
    if (labels == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_model_total(arith, labels, model);
    SHF_TRY(shf_cyclic_weights(calc, &weights, cuts, labels, cards, false));
    const uint32_t class = shf_cyclic_class_of(cuts, u, cards);
    const int32_t lean = shf_cyclic_lean(cuts, u, cards, class);
    arith->set(weight, &weights[class]);
    if (lean != 0) {
        arith->div(weight, weight, labels);
        arith->add_si(labels, labels, lean);
        arith->mul(weight, weight, labels);
    }
    return SHELF_OK;
}

/* `machine` and `weigh` are NULL unless the form is cuts round a machine. */
static shelf_status under_cuts(shf_calc *calc, shelf_number **chance, const shelf_model *model,
                               const shelf_model *machine, machine_method weigh,
                               const uint16_t *deck, uint32_t cards)
{
    const shf_cuts cuts = shf_model_cuts(model, cards);
    uint16_t *inverse = shf_calc_alloc(calc, cards, sizeof *inverse);
    shf_scalar *weight = shf_calc_scalars(calc, 2);
    if (inverse == NULL || weight == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_invert(inverse, deck, cards);
    const uint16_t *u = cuts.forward ? inverse : deck;
    shf_scalar *total = weight + 1;
    shf_cut_outcomes(calc->arith, total, model, cards);
    if (weigh != NULL) {
        calc->arith->mul_ui(total, total, shf_count_rotations(&cuts, cards) / cards);
        SHF_TRY(weigh_rotations(calc, weight, &cuts, weigh, machine, u, cards));
    } else if (cuts.form == SHF_CUT_AMID_RIFFLES) {
        shf_cut_amid_riffles amid;
        SHF_TRY(shf_cut_amid_riffles_open(calc, &amid, model, cards, false));
        SHF_TRY(shf_cut_amid_riffles_weigh(calc->ctx, weight, &amid, u));
    } else {
        SHF_TRY(weigh_cyclic_class(calc, weight, &cuts, model, u, cards));
    }
    return shf_number_ratio(calc->ctx, chance, calc->arith, weight, total);
}

static shelf_status chance_with_cuts(shelf_ctx *ctx, shelf_number **chance,
                                     shelf_arithmetic arithmetic, const shelf_model *model,
                                     const uint16_t *deck, uint32_t cards)
{
    const shf_cuts cuts = shf_model_cuts(model, cards);
    shelf_model *machine = NULL;
    machine_method method = NULL;
    shf_cost cost = cuts.form == SHF_CUT_AMID_RIFFLES
                        ? shf_cut_amid_riffles_cost(model, cards, false)
                        : shf_cyclic_weights_cost(model, cards);
    if (cuts.form == SHF_CUTS_ROUND_MACHINE) {
        SHF_TRY(shf_machine_of_cuts(ctx, &machine, &cuts));
        method = choose_method(&cost, ctx, machine, cards, arithmetic == SHELF_ARITHMETIC_EXACT);
        cost.sums *= shf_count_rotations(&cuts, cards);
        cost.products *= shf_count_rotations(&cuts, cards);
    }
    shf_calc calc;
    shelf_status status =
        shf_open_for_deck(ctx, &calc, arithmetic, "the chance of this deck", cards, cost);
    if (status == SHELF_OK) {
        status = under_cuts(&calc, chance, model, machine, method, deck, cards);
        shf_calc_close(&calc);
    }
    shelf_model_free(machine);
    return status;
}

bool shf_chance_needs_enumeration(const shelf_model *model, uint32_t cards)
{
    return model->family == SHELF_FAMILY_MIXED &&
           shf_model_cuts(model, cards).form == SHF_NO_CUT_FORM;
}

shelf_status shf_chance(shelf_ctx *ctx, shelf_number **chance, shelf_arithmetic arithmetic,
                        const shelf_model *model, const uint16_t *deck, uint32_t cards)
{
    if (shf_model_cuts(model, cards).form != SHF_NO_CUT_FORM) {
        return chance_with_cuts(ctx, chance, arithmetic, model, deck, cards);
    }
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
