/* Keeps the cards shown, and leaves their weights to a method that suits the model. */
#include "prob/predictor/cards.h"

#include <string.h>

static const shf_card_method *choose_method(const shelf_model *model)
{
    const bool riffle = model->family == SHELF_FAMILY_RIFFLE;
    if (model->forward) {
        return riffle ? shf_riffle_predictor() : shf_packet_predictor();
    }
    const bool has_classes =
        riffle || model->family == SHELF_FAMILY_SHELVES || model->family == SHELF_FAMILY_LAZY;
    return has_classes ? shf_class_predictor() : shf_label_predictor();
}

shf_cost shf_card_predictor_cost(const shelf_model *model, uint32_t cards)
{
    return choose_method(model)->cost(model, cards);
}

shelf_status shf_card_predictor_open(shf_calc *calc, shf_card_predictor *predictor,
                                     const shelf_model *model, uint32_t cards)
{
    *predictor = (shf_card_predictor){
        .calc = calc,
        .method = choose_method(model),
        .cards = cards,
        .unseen = shf_calc_alloc(calc, 2 * (size_t)cards + 1, sizeof(uint16_t)),
        .weights = shf_calc_scalars(calc, cards),
    };
    if (predictor->unseen == NULL || predictor->weights == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    predictor->turns = predictor->unseen + cards;
    shf_card_predictor_reset(predictor);
    return predictor->method->open(predictor, model);
}

void shf_card_predictor_reset(shf_card_predictor *predictor)
{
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

shelf_status shf_card_predictor_weigh(shelf_ctx *ctx, shf_card_predictor *predictor)
{
    if (!predictor->weighed) {
        SHF_TRY(predictor->method->weigh(ctx, predictor));
        predictor->weighed = true;
    }
    return SHELF_OK;
}

void shf_card_predictor_show(shf_card_predictor *predictor, uint32_t rank)
{
    const uint32_t card = predictor->unseen[rank];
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
}
