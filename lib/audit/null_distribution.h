/* What decks from a sound shuffler look like: exact laws where there are any, and simulated decks
 * for the rest. */
#ifndef SHF_AUDIT_NULL_DISTRIBUTION_H
#define SHF_AUDIT_NULL_DISTRIBUTION_H

#include "audit/summary.h"

struct shf_null_distribution {
    /* For each test, cards + 1 chances or NULL. */
    const double *laws[SHF_TESTS];
    const shf_summary *sample;
    /* That of decks numbered from the deck before, if the hypothesis asked for it. */
    const shf_null_distribution *relative;
};

/* It lasts until shf_null_distribution_free. */
shelf_status shf_null_distribution_new(shelf_ctx *ctx, shf_null_distribution **null,
                                       shf_hypothesis hypothesis);
void shf_null_distribution_free(void *null);

/* The same, but the context keeps it, until this is next called. */
shelf_status shf_null_distribution_cached(shelf_ctx *ctx, const shf_null_distribution **null,
                                          shf_hypothesis hypothesis);

/* The law of a test's histogram, or else the simulated histogram. */
static inline const double *shf_null_weights(const shf_null_distribution *null, size_t test,
                                             uint32_t histogram)
{
    const shf_accumulator *simulated = &null->sample->accumulators[test];
    return null->laws[test] != NULL ? null->laws[test]
                                    : simulated->histograms + histogram * simulated->bins;
}

/* Writes the cards + 1 chances of a statistic, the same in every build. */
shelf_status shf_rounded_law(shelf_ctx *ctx, double *law, const shelf_model *model, uint32_t cards,
                             shelf_statistic statistic);

#endif
