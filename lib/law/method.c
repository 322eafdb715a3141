#include "law/method.h"

#include "base/check.h"

shelf_status shf_law_request_init(shelf_ctx *ctx, shf_law_request *request,
                                  const shelf_model *model, uint32_t cards,
                                  const shelf_statistic *statistic)
{
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, statistic);
    SHF_TRY(shf_check_count(ctx, "cards", cards, SHELF_MAX_ROUNDED_CARDS));
    SHF_TRY(shf_statistic_check(ctx, statistic, cards));

    const bool rising = statistic->measure == SHELF_RISING_SEQUENCES;
    const bool card_at = statistic->measure == SHELF_CARD_AT;
    const bool of_inverse = statistic->of_inverse != (rising || card_at);
    *request = (shf_law_request){
        .model = model,
        .statistic = statistic,
        .cards = cards,
        .measure = card_at ? SHELF_POSITION : statistic->measure,
        .parameter = statistic->parameter,
        /* The one deck of a single label is its own inverse. */
        .inverse = of_inverse != model->forward && model->labels != 1,
    };
    if (rising) {
        request->measure = SHELF_DESCENTS;
        request->offset = 1;
    }
    return SHELF_OK;
}

double shf_outcome_bits(const shelf_model *model, uint32_t cards)
{
    return shf_is_uniform(model) ? shf_factorial_bits(cards) : cards * shf_model_total_bits(model);
}

shelf_status shf_deck_weights(shf_calc *calc, shf_scalar **weights, const shf_law_request *request)
{
    return shf_model_class_weights(calc, weights, NULL, request->model, request->cards);
}
