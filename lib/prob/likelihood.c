#include "prob/likelihood.h"

#include "perm/measures.h"
#include "prob/classes.h"

/* The forward algorithm takes a step for each label, so past this many it is too slow to sample. */
static const uint64_t most_labels = 1 << 20;

bool shf_likelihood_is_known(const shelf_model *model, uint32_t cards)
{
    return shf_model_is_patterned(model) ||
           (shf_model_is_machine(model) && model->labels <= most_labels &&
            cards <= SHF_FORWARD_BATCH_MOST_CARDS);
}

shf_cost shf_likelihood_cost(const shelf_model *model, uint32_t cards)
{
    return shf_model_is_patterned(model) ? shf_class_weights_cost(model, cards)
                                         : shf_forward_batch_cost(model);
}

double shf_likelihood_work(const shelf_model *model, uint32_t cards)
{
    return shf_model_is_patterned(model) ? cards : shf_forward_batch_work(model, cards);
}

static shelf_status tabulate_classes(shf_calc *calc, shf_likelihood *likelihood)
{
    const shelf_model *model = likelihood->model;
    const uint32_t cards = likelihood->cards;
    const size_t count = shf_class_count(shf_class_kind_of(model->pattern), cards);
    shf_scalar *weights = NULL;
    SHF_TRY(shf_model_class_weights(calc, &weights, NULL, model, cards));
    likelihood->by_class = shf_calc_alloc(calc, count, sizeof *likelihood->by_class);
    if (likelihood->by_class == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar total;
    shf_scalar orders;
    shf_outcomes(calc->arith, &total, model, cards);
    calc->arith->factorial(&orders, cards);
    for (size_t k = 0; k < count; k++) {
        calc->arith->mul(&weights[k], &weights[k], &orders);
        likelihood->by_class[k] = shf_wide_log(calc->arith->ratio(&weights[k], &total));
    }
    return SHELF_OK;
}

shelf_status shf_likelihood_open(shf_calc *calc, shf_likelihood *likelihood,
                                 const shelf_model *model, uint32_t cards)
{
    *likelihood = (shf_likelihood){
        .model = model,
        .cards = cards,
        .kernel = calc->ctx->kernel,
        .inverses = shf_calc_alloc(calc, cards, SHF_LIKELIHOOD_DECKS * sizeof(uint16_t)),
    };
    if (likelihood->inverses == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    return shf_model_is_patterned(model)
               ? tabulate_classes(calc, likelihood)
               : shf_forward_batch_open(calc, &likelihood->batch, model, cards);
}

void shf_likelihood_logs(double *logs, const shf_likelihood *likelihood, const uint16_t *decks)
{
    const uint32_t cards = likelihood->cards;
    if (likelihood->model->forward) {
        for (size_t i = 0; i < SHF_LIKELIHOOD_DECKS; i++) {
            shf_invert(likelihood->inverses + i * cards, decks + i * cards, cards);
        }
        decks = likelihood->inverses;
    }
    if (likelihood->by_class != NULL) {
        for (size_t i = 0; i < SHF_LIKELIHOOD_DECKS; i++) {
            logs[i] =
                likelihood
                    ->by_class[shf_class_of(likelihood->model->pattern, decks + i * cards, cards)];
        }
        return;
    }
    shf_forward_batch_ratios(logs, &likelihood->batch, decks, likelihood->kernel);
    for (size_t i = 0; i < SHF_LIKELIHOOD_DECKS; i++) {
        logs[i] = log(logs[i]);
    }
}
