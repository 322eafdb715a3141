/* A predictor keeps the cards shown, and leaves the weights to a method that suits the model. The
 * chance that c comes next is the weight of the decks that start with the cards shown and then c,
 * divided by the sum of those weights over the unseen c. */
#include "prob/predictor/predictor.h"

#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "number/number.h"

static shf_cost uniform_cost(const shelf_model *model, uint32_t cards)
{
    (void)model;
    return (shf_cost){.sums = (double)cards * cards, .bits = 16};
}

static shelf_status uniform_open(shelf_predictor *predictor, const shelf_model *model)
{
    (void)model;
    for (uint32_t rank = 0; rank < predictor->cards; rank++) {
        predictor->calc.arith->set_ui(&predictor->weights[rank], 1);
    }
    return SHELF_OK;
}

static shelf_status uniform_weigh(shelf_ctx *ctx, shelf_predictor *predictor)
{
    (void)ctx;
    (void)predictor;
    return SHELF_OK;
}

static const shf_predictor_method *choose_method(const shelf_model *model)
{
    static const shf_predictor_method uniform = {uniform_cost, uniform_open, uniform_weigh, NULL};
    const bool riffle = model->family == SHELF_FAMILY_RIFFLE;
    if (model->family == SHELF_FAMILY_UNIFORM) {
        return &uniform;
    }
    if (model->forward) {
        return riffle ? shf_riffle_predictor() : shf_packet_predictor();
    }
    const bool has_classes =
        riffle || model->family == SHELF_FAMILY_SHELVES || model->family == SHELF_FAMILY_LAZY;
    return has_classes ? shf_class_predictor() : shf_label_predictor();
}

static shelf_status set_up(shelf_ctx *ctx, shelf_predictor *predictor, const shelf_model *model)
{
    const uint32_t cards = predictor->cards;
    shf_cost cost = predictor->method->cost(model, cards);
    cost.scalars += 3.0 * cards;
    SHF_TRY(shf_calc_open(ctx, &predictor->calc, "this predictor", cost));
    predictor->unseen = shf_calc_alloc(&predictor->calc, 2 * (size_t)cards + 1, sizeof(uint16_t));
    predictor->weights = shf_calc_scalars(&predictor->calc, cards);
    if (predictor->unseen == NULL || predictor->weights == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    predictor->turns = predictor->unseen + cards;
    shelf_predictor_reset(predictor);
    return predictor->method->open(predictor, model);
}

shelf_status shelf_predictor_new(shelf_ctx *ctx, shelf_predictor **predictor,
                                 const shelf_model *model, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, predictor);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_count(ctx, "cards", cards, SHELF_MAX_ROUNDED_CARDS));
    if (model->family == SHELF_FAMILY_MIXED) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "a routine of mixed steps has no exact chances for the next card");
    }
    shelf_predictor *made = shf_alloc(ctx, 1, sizeof *made);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *made = (shelf_predictor){.method = choose_method(model), .cards = cards};
    const shelf_status status = set_up(ctx, made, model);
    if (status != SHELF_OK) {
        shelf_predictor_free(made);
        return status;
    }
    made->calc.ctx = NULL;
    *predictor = made;
    return SHELF_OK;
}

void shelf_predictor_free(shelf_predictor *predictor)
{
    if (predictor != NULL) {
        shf_calc_close(&predictor->calc);
        shf_free(predictor);
    }
}

void shelf_predictor_reset(shelf_predictor *predictor)
{
    if (predictor == NULL) {
        return;
    }
    for (uint32_t card = 1; card <= predictor->cards; card++) {
        predictor->unseen[card - 1] = (uint16_t)card;
        predictor->turns[card] = SHF_UNSEEN;
    }
    predictor->left = predictor->cards;
    predictor->lower = 0;
    predictor->falling = false;
    predictor->tally = 0;
    predictor->weighed = false;
}

static shelf_status weigh_next(shelf_ctx *ctx, shelf_predictor *predictor)
{
    SHF_REQUIRE(ctx, predictor);
    if (predictor->left == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "all %u cards have been shown",
                        predictor->cards);
    }
    if (!predictor->weighed) {
        SHF_TRY(predictor->method->weigh(ctx, predictor));
        predictor->weighed = true;
    }
    return SHELF_OK;
}

shelf_status shelf_predictor_show(shelf_ctx *ctx, shelf_predictor *predictor, uint32_t card)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, predictor);
    if (card == 0 || card > predictor->cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "a deck of %u cards has no card %u",
                        predictor->cards, card);
    }
    if (predictor->turns[card] != SHF_UNSEEN) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "card %u was shown before", card);
    }
    SHF_TRY(weigh_next(ctx, predictor));
    uint32_t rank = 0;
    while (predictor->unseen[rank] != card) {
        rank++;
    }
    if (predictor->calc.arith->sign(&predictor->weights[rank]) == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "this model cannot deal card %u next", card);
    }

    if (predictor->method->advance != NULL) {
        predictor->method->advance(predictor, rank);
    }
    predictor->left--;
    memmove(predictor->unseen + rank, predictor->unseen + rank + 1,
            (predictor->left - rank) * sizeof *predictor->unseen);
    predictor->turns[card] = (uint16_t)(predictor->cards - predictor->left);
    predictor->falling = rank < predictor->lower;
    predictor->lower = rank;
    predictor->weighed = false;
    return SHELF_OK;
}

shelf_status shelf_predictor_chances(shelf_ctx *ctx, shelf_table **chances,
                                     shelf_predictor *predictor)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chances);
    SHF_TRY(weigh_next(ctx, predictor));
    const shf_arith *arith = predictor->calc.arith;
    SHF_TRY(shf_table_new(ctx, chances, arith, predictor->cards));
    shelf_table *table = *chances;
    arith->set_ui(&table->total, 0);
    for (uint32_t rank = 0; rank < predictor->left; rank++) {
        arith->set(&table->weights[predictor->unseen[rank] - 1], &predictor->weights[rank]);
        arith->add(&table->total, &table->total, &predictor->weights[rank]);
    }
    return SHELF_OK;
}

shelf_status shelf_predictor_best_guess(shelf_ctx *ctx, uint32_t *card, shelf_predictor *predictor)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, card);
    SHF_TRY(weigh_next(ctx, predictor));
    uint32_t best = 0;
    for (uint32_t rank = 1; rank < predictor->left; rank++) {
        if (predictor->calc.arith->compare(&predictor->weights[rank], &predictor->weights[best]) >
            0) {
            best = rank;
        }
    }
    *card = predictor->unseen[best];
    return SHELF_OK;
}

uint32_t shelf_predictor_simple_guess(const shelf_predictor *predictor)
{
    if (predictor == NULL || predictor->left == 0) {
        return 0;
    }
    const uint32_t lower = predictor->lower;
    const bool upward = lower == 0 || (!predictor->falling && lower < predictor->left);
    return predictor->unseen[upward ? lower : lower - 1];
}
