/* Spearman's rank correlation of a deck with the start, or with the deck before. For orders a and b
 * of n cards it is (12 sum(a_i b_i) - 3 n (n + 1)^2) / (n^3 - n), with mean 0 and variance
 * 1 / (n - 1) if either is fair. The state is the sum of the correlations. Against a design they
 * are compared by their histogram, whose bins run from -1 to 1. */
#include <math.h>

#include "audit/mean_test.h"
#include "stats/sum.h"

enum {
    BINS = 513
};

static size_t state_size(uint32_t cards)
{
    (void)cards;
    return sizeof(double);
}

static void add_products(shf_accumulator *kept, const shf_observation *seen, uint64_t products)
{
    const double n = seen->cards;
    const double correlation =
        (12 * (double)products - 3 * n * (n + 1) * (n + 1)) / (n * n * n - n);
    shf_count_value(kept, seen, 0, (uint32_t)(((correlation + 1) * (BINS - 1) + 1) / 2));
    *(double *)kept->state += correlation;
}

static void add_with_start(shf_accumulator *kept, shf_observation *seen)
{
    uint64_t products = 0;
    for (size_t i = 0; i < seen->cards; i++) {
        products += (uint32_t)((uint16_t)(i + 1) * seen->deck[i]);
    }
    add_products(kept, seen, products);
}

static void add_with_previous(shf_accumulator *kept, shf_observation *seen)
{
    uint64_t products = 0;
    for (size_t i = 0; i < seen->cards; i++) {
        products += (uint32_t)(seen->deck[i] * seen->previous[i]);
    }
    add_products(kept, seen, products);
}

static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    const uint32_t cards = input->log->cards;
    const double sum = *(const double *)input->observed->state;
    const double draws = shf_moments_of(input->observed->histograms, BINS).total;
    if (draws == 0) {
        return shf_decline_short_log(finding, 2);
    }
    shf_means means = {draws, sum / draws, 0, 1 / sqrt(draws * (cards - 1))};
    if (shf_is_against_design(input)) {
        const shf_moments simulated = shf_moments_of(input->simulated->histograms, BINS);
        means.expected = *(const double *)input->simulated->state / simulated.total;
        means.error = sqrt(simulated.variance * (1 / draws + 1 / simulated.total)) * 2 / (BINS - 1);
        finding->p_value = shf_two_sample_p_value(
            input->observed->histograms, input->simulated->histograms, BINS, input->scratch);
    } else {
        finding->p_value = shf_correlation_p_value(sum, (uint64_t)draws, cards);
    }
    shf_describe_means(finding, shf_null_name(input), input->test->subject, means);
    return SHELF_OK;
}

const shf_test shf_test_rank_correlation = {
    .name = "rank-correlation",
    .meaning = "Asks whether cards that began near the top tend to end near the top or the bottom.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE,
    .add = add_with_start,
    .histograms = 1,
    .bins = BINS,
    .state_size = state_size,
    .run = run,
    .subject = "rank correlation with the order that went in",
};

const shf_test shf_test_consecutive_correlation = {
    .name = "consecutive-correlation",
    .meaning = "Asks whether the order of a deck follows that of the deck before.",
    .offers = SHF_WHOLE_DECKS,
    .of_pairs = true,
    .add = add_with_previous,
    .histograms = 1,
    .bins = BINS,
    .state_size = state_size,
    .run = run,
    .subject = "rank correlation with the deck before",
};
