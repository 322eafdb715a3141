/* The last resort: measure every order of a small deck. */
#include "law/method.h"
#include "prob/listing.h"

static bool applies(const shf_question *question)
{
    return shf_can_list(question->model, question->cards);
}

static shf_cost cost(const shf_question *question)
{
    return shf_listing_cost(question->model, question->cards);
}

static shelf_status weigh(shf_calc *calc, shf_answer answer, const shf_question *question)
{
    const uint32_t cards = question->cards;
    uint16_t *scratch = shf_calc_alloc(calc, shf_statistic_scratch_size(cards), sizeof *scratch);
    if (scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_listing listing;
    SHF_TRY(shf_list_orders(calc, &listing, question->model, cards));
    calc->arith->set(answer.total, listing.total);

    for (size_t order = 0; order < listing.orders; order++) {
        /* A callback is never shown a deck that the model cannot deal. */
        if (calc->arith->sign(&listing.weights[order]) == 0) {
            continue;
        }
        uint64_t value = 0;
        if (!shf_statistic_run(&value, question->statistic, listing.decks + order * cards, cards, 1,
                               scratch, calc->ctx->kernel)) {
            return shf_statistic_refused(calc->ctx, question->statistic);
        }
        shf_scalar *weight = &answer.weights[value - question->offset];
        calc->arith->add(weight, weight, &listing.weights[order]);
    }
    return SHELF_OK;
}

const shf_method *shf_listing_method(void)
{
    static const shf_method method = {applies, cost, weigh, false};
    return &method;
}
