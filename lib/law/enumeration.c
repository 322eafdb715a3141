/* The law of any statistic on a small deck, by enumeration: measure each of the n! orders, and add
 * its weight to that of its value. */
#include "prob/enumeration.h"
#include "law/methods.h"

static bool applies(const shf_law_request *request)
{
    return shf_can_enumerate(request->model, request->cards);
}

static shf_cost cost(const shf_law_request *request)
{
    return shf_enumeration_cost(request->model, request->cards);
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    const uint32_t cards = request->cards;
    uint16_t *scratch = shf_calc_alloc(calc, shf_statistic_scratch_size(cards), sizeof *scratch);
    if (scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_enumeration listing;
    SHF_TRY(shf_enumerate_orders(calc, &listing, request->model, cards));
    calc->arith->set(result.total, listing.total);

    for (size_t order = 0; order < listing.orders; order++) {
        /* A callback is never shown a deck that the model cannot deal. */
        if (calc->arith->sign(&listing.weights[order]) == 0) {
            continue;
        }
        uint64_t value = 0;
        if (!shf_statistic_run(&value, request->statistic, listing.decks + order * cards, cards, 1,
                               scratch, calc->ctx->kernel)) {
            return shf_statistic_refused(calc->ctx, request->statistic);
        }
        shf_scalar *weight = &result.weights[value - request->offset];
        calc->arith->add(weight, weight, &listing.weights[order]);
    }
    return SHELF_OK;
}

const shf_law_method *shf_enumeration_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, false};
    return &method;
}
