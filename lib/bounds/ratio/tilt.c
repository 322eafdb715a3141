/* S is the statistic whose mean the model lowers by the most standard deviations, and g gives S the
 * same mean as the model does. That is the maximum-likelihood fit. The model's mean comes from a
 * small sample: a poor fit makes annealing noisier, but never biased. */
#include "bounds/ratio/tilt.h"

#include "perm/measures.h"
#include "prob/classes.h"
#include "sample/sampler.h"

enum {
    DECKS = 512,
    BISECTIONS = 30
};

/* By [of_inverse][counts_valleys]. */
static shelf_status sample_means(shf_calc *calc, double means[2][2], const shelf_model *model,
                                 uint32_t cards)
{
    uint16_t *deck = shf_calc_alloc(calc, cards, 2 * sizeof *deck);
    if (deck == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shelf_sampler *sampler = NULL;
    shelf_status status = shf_sampler_new_fast(calc->ctx, &sampler, model, cards, UINT64_MAX);
    for (size_t dealt = 0; dealt < DECKS && status == SHELF_OK; dealt++) {
        status = shf_sampler_deal(calc->ctx, deck, sampler, 1);
        for (size_t side = 0; side < 2 && status == SHELF_OK; side++) {
            if (side == 1) {
                shf_invert(deck + cards, deck, cards);
            }
            means[side][false] += (double)shf_descents(deck + side * cards, cards) / DECKS;
            means[side][true] += (double)shf_valleys(deck + side * cards, cards) / DECKS;
        }
    }
    shelf_sampler_free(sampler);
    return status;
}

static double tilted_mean(const double *log_sizes, size_t count, double log_g)
{
    double largest = -INFINITY;
    for (size_t k = 0; k < count; k++) {
        largest = fmax(largest, log_sizes[k] + (double)k * log_g);
    }
    double total = 0;
    double sum = 0;
    for (size_t k = 0; k < count; k++) {
        const double weight = exp(log_sizes[k] + (double)k * log_g - largest);
        total += weight;
        sum += (double)k * weight;
    }
    return sum / total;
}

static shelf_status match_mean(shf_calc *calc, shf_tilt *tilt, uint32_t cards, double mean,
                               double least)
{
    const shf_class_kind kind = tilt->counts_valleys ? SHF_BY_VALLEYS : SHF_BY_DESCENTS;
    const size_t count = shf_class_count(kind, cards);
    const shf_scalar *sizes = NULL;
    SHF_TRY(shf_class_sizes(calc, &sizes, kind, cards));
    double *log_sizes = shf_calc_alloc(calc, count, sizeof *log_sizes);
    if (log_sizes == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t k = 0; k < count; k++) {
        log_sizes[k] = shf_wide_log(calc->arith->ratio(&sizes[k], &sizes[0]));
    }
    double low = least;
    tilt->log_g = 0;
    for (size_t step = 0; step < BISECTIONS; step++) {
        const double middle = (low + tilt->log_g) / 2;
        *(tilted_mean(log_sizes, count, middle) > mean ? &tilt->log_g : &low) = middle;
    }
    return SHELF_OK;
}

shelf_status shf_fit_tilt(shf_calc *calc, shf_tilt *tilt, const shelf_model *model, uint32_t cards,
                          double least)
{
    double means[2][2] = {{0}};
    SHF_TRY(sample_means(calc, means, model, cards));
    /* In a uniform deck descents have mean (n - 1) / 2 and variance (n + 1) / 12, and valleys have
     * (n - 2) / 3 and 2 (n + 1) / 45. The factor n + 1 is common. */
    const double fair[2] = {(cards - 1.0) / 2, (cards - 2.0) / 3};
    const double deviation[2] = {sqrt(1.0 / 12), sqrt(2.0 / 45)};
    double lowest = INFINITY;
    for (size_t side = 0; side < 2; side++) {
        for (size_t valleys = 0; valleys < 2; valleys++) {
            const double score = (means[side][valleys] - fair[valleys]) / deviation[valleys];
            if (score < lowest) {
                lowest = score;
                *tilt = (shf_tilt){.counts_valleys = valleys == 1, .of_inverse = side == 1};
            }
        }
    }
    /* A tilt that the sample cannot tell from none would only add noise. */
    if (lowest * sqrt(DECKS / (cards + 1.0)) > -3) {
        return SHELF_OK;
    }
    return match_mean(calc, tilt, cards, means[tilt->of_inverse][tilt->counts_valleys], least);
}
