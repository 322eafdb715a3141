/* From a request to the method that answers it. */
#include "base/check.h"
#include "law/law.h"
#include "law/method.h"

shelf_status shf_ask(shelf_ctx *ctx, shf_question *question, const shelf_model *model,
                     uint32_t cards, const shelf_statistic *statistic)
{
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, statistic);
    SHF_TRY(shf_check_count(ctx, "cards", cards, SHELF_MAX_ROUNDED_CARDS));
    SHF_TRY(shf_statistic_check(ctx, statistic, cards));

    const bool rising = statistic->measure == SHELF_RISING_SEQUENCES;
    const bool card_at = statistic->measure == SHELF_CARD_AT;
    const bool of_inverse = statistic->of_inverse != (rising || card_at);
    *question = (shf_question){
        .model = model,
        .statistic = statistic,
        .cards = cards,
        .measure = card_at ? SHELF_POSITION : statistic->measure,
        .parameter = statistic->parameter,
        /* The one deck of a single label is its own inverse. */
        .inverse = of_inverse != model->forward && model->labels != 1,
    };
    if (rising) {
        question->measure = SHELF_DESCENTS;
        question->offset = 1;
    }
    return SHELF_OK;
}

double shf_outcome_bits(const shelf_model *model, uint32_t cards)
{
    return shf_is_uniform(model) ? shf_factorial_bits(cards) : cards * shf_model_total_bits(model);
}

/* The first that applies is the cheapest. */
static const shf_method *choose_method(const shf_question *question)
{
    const shf_method *const formulas[] = {
        shf_uniform_method(),    shf_class_method(),    shf_inverse_method(),
        shf_score_method(),      shf_color_method(),    shf_cycle_method(),
        shf_increasing_method(), shf_position_method(), shf_spacing_method(),
    };
    for (size_t i = 0; i < SHF_COUNT(formulas) && question->statistic->callback == NULL; i++) {
        if (formulas[i]->applies(question)) {
            return formulas[i];
        }
    }
    return shf_listing_method()->applies(question) ? shf_listing_method() : NULL;
}

static shelf_status answer_by(shf_calc *calc, shelf_law **law, const shf_method *method,
                              const shf_question *question, size_t size)
{
    shelf_table *table = NULL;
    SHF_TRY(shf_table_new(calc->ctx, &table, calc->arith, size));
    if (question->model->family != SHELF_FAMILY_MIXED) {
        shf_outcomes(calc->arith, &table->total, question->model, question->cards);
    }
    const shf_answer answer = {table->weights + question->offset, size - question->offset,
                               &table->total};
    const shelf_status status = method->weigh(calc, answer, question);
    if (status != SHELF_OK) {
        shelf_table_free(table);
        return status;
    }
    return shf_law_from_table(calc->ctx, law, table, size);
}

shelf_status shelf_law_new(shelf_ctx *ctx, shelf_law **law, const shelf_model *model,
                           uint32_t cards, const shelf_statistic *statistic)
{
    SHF_OUTPUT(ctx, law);
    shf_question question;
    SHF_TRY(shf_ask(ctx, &question, model, cards, statistic));
    const shf_method *method = choose_method(&question);
    if (method == NULL) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "this statistic has no exact law under this model for %u cards; "
                        "simulation can estimate it",
                        cards);
    }
    /* Only a callback's values can run this far. */
    const uint64_t largest = shf_statistic_largest(statistic, cards);
    if (largest > INT32_MAX) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "a law's values are over the limit of %ld",
                        (long)INT32_MAX);
    }

    shf_cost cost = method->cost(&question);
    cost.scalars += (double)largest + 1;
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, method->cancels ? SHELF_ARITHMETIC_EXACT : ctx->arithmetic,
                             "this law", cost));
    const shelf_status status = answer_by(&calc, law, method, &question, (size_t)largest + 1);
    shf_calc_close(&calc);
    return status;
}
