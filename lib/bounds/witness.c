/* A lower limit on total variation for a model that has no likelihoods. Any event's chance differs
 * from its uniform chance by at most the total variation. The events here are "at most k" valleys
 * or descents, of the deck or its inverse, and the Dvoretzky-Kiefer-Wolfowitz inequality covers
 * every k at once. */
#include "bounds/distance.h"
#include "perm/measures.h"
#include "prob/classes.h"
#include "sample/sampler.h"

enum {
    WITNESSES = 4,
    MOST_DECKS = 100000
};

/* About a quarter of a second. */
static const double most_work = 2.5e8;

/* Even witnesses count valleys, and odd ones descents. Each has a row of `cards` counts. */
static shelf_status tally(shf_calc *calc, uint32_t *counts, shelf_sampler *sampler, uint32_t decks)
{
    const size_t cards = sampler->cards;
    uint16_t *deck = shf_calc_alloc(calc, 2 * cards, sizeof *deck);
    if (deck == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t done = 0; done < decks; done++) {
        SHF_TRY(shf_sampler_deal(calc->ctx, deck, sampler, 1));
        shf_invert(deck + cards, deck, sampler->cards);
        for (size_t side = 0; side < 2; side++) {
            counts[2 * side * cards + shf_valleys(deck + side * cards, sampler->cards)]++;
            counts[(2 * side + 1) * cards + shf_descents(deck + side * cards, sampler->cards)]++;
        }
        if (done % 16384 == 0) {
            SHF_TRY(shf_progress(calc->ctx, done, decks));
        }
    }
    return SHELF_OK;
}

static shelf_status find_widest_gap(shf_calc *calc, double *gap, shelf_sampler *sampler,
                                    uint32_t decks)
{
    const uint32_t cards = sampler->cards;
    uint32_t *counts = shf_calc_alloc(calc, cards, WITNESSES * sizeof *counts);
    if (counts == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(tally(calc, counts, sampler, decks));
    shf_scalar orders;
    calc->arith->factorial(&orders, cards);
    for (size_t witness = 0; witness < WITNESSES; witness++) {
        const shf_class_kind kind = witness % 2 == 0 ? SHF_BY_VALLEYS : SHF_BY_DESCENTS;
        const shf_scalar *sizes = NULL;
        SHF_TRY(shf_class_sizes(calc, &sizes, kind, cards));
        double difference = 0;
        for (size_t k = 0; k < shf_class_count(kind, cards); k++) {
            difference += (double)counts[witness * cards + k] / decks -
                          shf_wide_to_double(calc->arith->ratio(&sizes[k], &orders));
            *gap = fmax(*gap, fabs(difference));
        }
    }
    return SHELF_OK;
}

shelf_status shf_witness_total_variation(shelf_ctx *ctx, double *low, const shelf_model *model,
                                         uint32_t cards, shf_request request)
{
    const double each_deck = (double)model->pass_count * cards * (8 + pow(log2(cards), 2) / 3);
    const uint32_t decks =
        (uint32_t)fmin(MOST_DECKS, fmin(most_work, (double)ctx->work_limit) / each_deck);
    const shf_cost cost = shf_class_sizes_cost(SHF_BY_DESCENTS, cards);
    *low = 0;
    if (decks == 0 || !shf_cost_fits(ctx, cost, false)) {
        return SHELF_OK;
    }
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "the estimate", cost));
    shelf_sampler *sampler = NULL;
    double gap = 0;
    shelf_status status = shf_sampler_new_fast(ctx, &sampler, model, cards, request.seed);
    if (status == SHELF_OK) {
        status = find_widest_gap(&calc, &gap, sampler, decks);
    }
    *low = fmax(0, gap - sqrt(log(2 * WITNESSES / request.miss) / (2 * decks)));
    shelf_sampler_free(sampler);
    shf_calc_close(&calc);
    return status;
}
