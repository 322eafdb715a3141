/* The likelihood ratio of a design: from a table by class, or else by the forward algorithm that
 * prob/forward_algorithm.c sets out. Unlike prob/likelihood.h it takes no logarithm, and cannot
 * underflow, so it is the same on every CPU and tells a rare deck from an impossible one. */
#include "monitor/design.h"

#include "base/memory.h"
#include "monitor/class_ratios.h"

/* Each of the labels * cards steps rounds twice, so the relative error is under 2^-33. */
static const uint64_t most_steps = 1 << 19;

static shelf_status refuse(shelf_ctx *ctx, shelf_status status, const shelf_model *model,
                           const char *reason)
{
    char *name = NULL;
    SHF_TRY(shelf_model_describe(ctx, &name, model));
    shf_set_message(ctx, "no valid bet is known against the design \"%.600s\": %s", name, reason);
    shf_free(name);
    return status;
}

static shelf_status tabulate(shf_calc *calc, shf_design *design, const shelf_model *model)
{
    if (design->is_patterned) {
        shf_scalar labels;
        shf_model_total(calc->arith, &labels, model);
        return shf_class_ratios(calc, design->table, shf_class_kind_of(model->pattern),
                                labels.rounded, design->cards);
    }
    shf_labels labels;
    SHF_TRY(shf_model_expand(calc, &labels, model));
    for (size_t label = 0; label < labels.count; label++) {
        design->table[label] = calc->arith->ratio(&labels.weights[label], labels.total);
        design->table[label].mantissa *= labels.minus[label] ? -1 : 1;
    }
    return SHELF_OK;
}

shelf_status shf_design_new(shelf_ctx *ctx, shf_design **design, const shelf_model *model,
                            uint32_t cards)
{
    const bool is_patterned = shf_model_is_patterned(model);
    if (!shf_model_is_machine(model)) {
        return refuse(ctx, SHELF_ERROR_UNSUPPORTED, model,
                      "its passes do not amount to one machine");
    }
    if (!is_patterned && model->labels > most_steps / cards) {
        return refuse(ctx, SHELF_ERROR_LIMIT, model,
                      "it is biased or irregular, and its labels times its cards are over 524288");
    }
    const size_t entries = is_patterned ? shf_class_count(shf_class_kind_of(model->pattern), cards)
                                        : 2 * (size_t)model->labels;
    shf_design *made = shf_alloc(ctx, 1, sizeof *made + entries * sizeof *made->table);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    made->cards = cards;
    made->forward = model->forward;
    made->is_patterned = is_patterned;
    made->pattern = model->pattern;
    made->labels = model->labels;

    shf_calc calc;
    const shf_cost cost = {.sums = 16.0 * (double)entries, .scalars = 2.0 * (double)entries};
    shelf_status status =
        shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "the monitor's design", cost);
    if (status == SHELF_OK) {
        status = tabulate(&calc, made, model);
    }
    shf_calc_close(&calc);
    if (status != SHELF_OK) {
        shf_free(made);
        return status;
    }
    *design = made;
    return SHELF_OK;
}

static shf_wide forward_ratio(shf_design *design, const uint16_t *deck)
{
    const size_t labels = (size_t)design->labels;
    shf_wide *ends_with = design->table + labels;
    shf_wide orders = {1, 0};
    shf_wide chance = {0, 0};
    for (uint32_t i = 0; i < design->cards; i++) {
        const bool falls = i > 0 && deck[i - 1] > deck[i];
        shf_wide earlier = {i == 0, 0};
        for (size_t label = 0; label < labels; label++) {
            const shf_wide own = design->table[label];
            const shf_wide through = i == 0 ? earlier : shf_wide_add(earlier, ends_with[label]);
            ends_with[label] = shf_wide_mul((own.mantissa < 0) == falls ? through : earlier,
                                            (shf_wide){fabs(own.mantissa), own.scale});
            earlier = through;
        }
        orders = shf_wide_mul(orders, (shf_wide){i + 1, 0});
    }
    for (size_t label = 0; label < labels; label++) {
        chance = shf_wide_add(chance, ends_with[label]);
        ends_with[label] = (shf_wide){0, 0};
    }
    return shf_wide_mul(chance, orders);
}

shf_wide shf_design_ratio(shf_design *design, const uint16_t *deck, const uint16_t *inverse)
{
    const uint16_t *dealt = design->forward ? inverse : deck;
    return design->is_patterned ? design->table[shf_class_of(design->pattern, dealt, design->cards)]
                                : forward_ratio(design, dealt);
}
