/* A lower bound on the total variation of any model, from a sample of its own decks.
 *
 * Total variation is at least |P(A) - U(A)| for every event A, where U is uniform. The events here
 * are "at most k valleys" and "at most k descents", of the deck and of its inverse, whose uniform
 * chances are known. For one statistic the largest gap over k is the Kolmogorov-Smirnov distance,
 * and the Dvoretzky-Kiefer-Wolfowitz inequality limits how far a sample can overstate it. The four
 * statistics share the chance of error equally. */
#include "bounds/method.h"
#include "perm/measures.h"
#include "prob/classes.h"
#include "sample/sampler.h"
#include "stats/interval/interval.h"

enum {
    STATISTICS = 4,
    MOST_DECKS = 100000
};

/* About a quarter of a second. */
static const double most_work = 2.5e8;

static bool applies(const shf_distance_query *query)
{
    return query->metric == SHELF_TOTAL_VARIATION;
}

static shf_cost cost(const shf_distance_query *query)
{
    return shf_class_sizes_cost(SHF_BY_DESCENTS, query->cards);
}

static double most_decks(const shelf_ctx *ctx, const shf_distance_query *query)
{
    /* A pass takes a few steps for each card, and a sorting network of about n log2(n)^2 more. */
    const double cards = query->cards;
    const double each_deck = query->model->pass_count * cards * (8 + pow(log2(cards), 2) / 3);
    return floor(fmin(MOST_DECKS, fmin(most_work, (double)ctx->work_limit) / each_deck));
}

/* Four rows of `cards` counts: the valleys and the descents of the decks, then of their inverses.
 */
static shelf_status count_statistics(shf_calc *calc, uint32_t *counts, shelf_sampler *sampler,
                                     uint32_t decks)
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
    uint32_t *counts = shf_calc_alloc(calc, cards, STATISTICS * sizeof *counts);
    if (counts == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(count_statistics(calc, counts, sampler, decks));
    shf_scalar orders;
    calc->arith->factorial(&orders, cards);
    for (size_t row = 0; row < STATISTICS; row++) {
        const shf_class_kind kind = row % 2 == 0 ? SHF_BY_VALLEYS : SHF_BY_DESCENTS;
        const shf_scalar *sizes = NULL;
        SHF_TRY(shf_class_sizes(calc, &sizes, kind, cards));
        double difference = 0;
        for (size_t k = 0; k < shf_class_count(kind, cards); k++) {
            difference += (double)counts[row * cards + k] / decks -
                          shf_wide_to_double(calc->arith->ratio(&sizes[k], &orders));
            *gap = fmax(*gap, fabs(difference));
        }
    }
    return SHELF_OK;
}

static shelf_status sample(shf_calc *calc, shf_distance_estimate *estimate,
                           const shf_distance_query *query, double decks)
{
    shelf_sampler *sampler = NULL;
    SHF_TRY(shf_sampler_new_fast(calc->ctx, &sampler, query->model, query->cards, query->seed));
    double gap = 0;
    const shelf_status status = find_widest_gap(calc, &gap, sampler, (uint32_t)decks);
    shelf_sampler_free(sampler);
    estimate->low = fmax(estimate->low, gap - shf_dkw_margin(decks, query->miss / STATISTICS));
    return status;
}

const shf_distance_method *shf_distance_lower_bound(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .cost = cost,
        .sample = sample,
        .most_decks = most_decks,
        .is_lower_bound = true,
    };
    return &method;
}
