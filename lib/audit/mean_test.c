/* The statistic is the sum of the score over the log. Where one deck's law is exact, the p-value is
 * twice the tail of that sum. Otherwise it is a bound from the two-sample permutation test against
 * the simulated decks. */
#include "audit/mean_test.h"

#include <math.h>

#include "stats/sum.h"

size_t shf_plot_all(uint32_t cards, uint32_t index)
{
    (void)index;
    return (size_t)cards + 1;
}

void shf_describe_means(shf_finding *finding, const char *null_name, const char *subject,
                        shf_means means)
{
    const double gap = means.observed - means.expected;
    const double precision = means.error > 0 ? fmin(means.error, 0.1) / 2 : 0.01;
    shf_add_words(&finding->sentence, "The %s %s %s, where %s averages %s", subject,
                  means.draws == 1 ? "is" : "averages",
                  shf_figure_within(means.observed, precision).text, null_name,
                  shf_figure_within(means.expected, precision).text);
    if (fabs(gap) < 1e9 * means.error) {
        finding->z = gap / means.error;
        shf_add_words(&finding->sentence, " (z = %s)", shf_figure_within(finding->z, 0.1).text);
    } else if (fabs(gap) > 1e-9) {
        finding->z = copysign(1e9, gap);
    }
    finding->deviate = fabs(finding->z);
    shf_add_words(&finding->sentence, ".");
}

shelf_status shf_test_mean_of(shf_finding *finding, const shf_test_input *input, uint32_t histogram,
                              const char *subject)
{
    const size_t bins = input->observed->bins;
    const double *counts = input->observed->histograms + histogram * bins;
    const shf_moments observed = shf_moments_of(counts, bins);
    if (observed.total == 0) {
        return shf_decline_short_log(finding, 2);
    }
    const bool exact = input->law != NULL;
    const double *weights = exact ? input->law : input->simulated->histograms + histogram * bins;
    const shf_moments expected = shf_moments_of(weights, bins);
    if (!shf_is_against_design(input) && expected.variance < 1e-9) {
        return shf_decline(finding, "every order of so few cards scores the same");
    }
    finding->p_value = exact ? shf_sum_p_value(weights, bins, (uint64_t)observed.total,
                                               observed.sum, input->scratch)
                             : shf_two_sample_p_value(counts, weights, bins, input->scratch);
    const double share = 1 / observed.total + (exact ? 0 : 1 / expected.total);
    shf_describe_means(
        finding, shf_null_name(input), subject,
        (shf_means){observed.total, observed.mean, expected.mean, sqrt(expected.variance * share)});
    return SHELF_OK;
}

shelf_status shf_test_mean(shf_finding *finding, const shf_test_input *input)
{
    return shf_test_mean_of(finding, input, 0, input->test->subject);
}
