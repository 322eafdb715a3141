/* The collision test, against every outcome of a few draws. */
#include "stats/repeats.h"

#include "support.h"

SUITE(repeats);

/* Writes outcome number `outcome` of `count` draws from `values`, of which the first `observed` are
 * marked, and sorts it. */
static void draw(uint64_t *hashes, size_t count, size_t observed, uint32_t values, uint32_t outcome)
{
    for (size_t i = 0; i < count; i++, outcome /= values) {
        hashes[i] = ((outcome % values + 1) * UINT64_C(0x9e3779b97f4a7c15)) << 1 | (i < observed);
    }
    shf_sort_hashes(hashes, hashes + count, count);
}

Test(repeats, the_mean_and_the_level_hold_over_all_outcomes)
{
    const uint32_t runs[][2] = {{2, 12}, {5, 5}, {70, 2}};
    const double levels[] = {0.001, 0.03, 0.2, 0.6};
    for (size_t run = 0; run < COUNT(runs); run++) {
        const uint32_t values = runs[run][0];
        const size_t draws = runs[run][1];
        const double outcomes = pow(values, (double)draws);
        double excess = 0;
        double low[COUNT(levels)] = {0};
        for (uint32_t outcome = 0; outcome < outcomes; outcome++) {
            uint64_t hashes[24];
            draw(hashes, draws, draws, values, outcome);
            const shf_repeats found = shf_repeats_of_uniform(hashes, draws, log(values));
            excess += (found.repeats - found.expected) / outcomes;
            for (size_t i = 0; i < COUNT(levels); i++) {
                low[i] += (found.p_value <= levels[i]) / outcomes;
                CHECK(low[i] <= levels[i], "%u values: %g at %g", values, low[i], levels[i]);
            }
        }
        CHECK(fabs(excess) < 1e-9 && low[COUNT(levels) - 1] > 0, "%u values: %g", values, excess);
    }
}

Test(repeats, the_simulated_mean_is_unbiased_whatever_was_observed)
{
    double mean = 0;
    for (uint32_t outcome = 0; outcome < 243; outcome++) {
        uint64_t hashes[16];
        draw(hashes, 8, 3, 3, 27 * outcome);
        const shf_repeats found = shf_repeats_of_two_samples(hashes, 8);
        CHECK(found.repeats == 2 && found.design_effect == 3, "%g repeats", found.repeats);
        mean += found.expected / 243;
    }
    NEAR(mean, 3 - 3 * (1 - 8 / 27.0), 1e-12);
}

/* Of 10 draws two are alike, and just those are observed. The bound draws each with chance 1/5, and
 * has half of the level. The exact chance is 1/45. */
Test(repeats, one_repeat_among_two_samples_has_its_bound)
{
    uint64_t hashes[] = {3, 3, 4, 6, 8, 10, 12, 14, 16, 18};
    NEAR(shf_repeats_of_two_samples(hashes, COUNT(hashes)).p_value, 2 / 25.0, 1e-6);
}
