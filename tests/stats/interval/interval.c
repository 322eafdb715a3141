#include "stats/interval/interval.h"
#include "support.h"

SUITE(interval);

/* Uniform on [0, 1), from the high bits of a seeded linear congruential generator. */
static double draw(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(*state >> 11) * 0x1p-53;
}

static double binomial_chance(int hits, int trials, double chance)
{
    return exp(lgamma(trials + 1) - lgamma(hits + 1) - lgamma(trials - hits + 1) +
               hits * log(chance) + (trials - hits) * log1p(-chance));
}

/* The interval must hold after every batch, long after it has reached the width that it aimed for.
 */
Test(interval, a_confidence_sequence_covers_the_mean_at_all_times)
{
    static const double chances[] = {0.5, 0.1, 0.98};
    const int runs = 200;
    const double miss = 0.1;
    uint64_t state = 1;
    for (size_t i = 0; i < COUNT(chances); i++) {
        int misses = 0;
        for (int run = 0; run < runs; run++) {
            shf_confidence_sequence sequence = {0};
            bool missed = false;
            for (int batch = 0; batch < 500; batch++) {
                double values[4];
                for (size_t k = 0; k < COUNT(values); k++) {
                    values[k] = draw(&state) < chances[i];
                }
                shf_confidence_add(&sequence, values, COUNT(values), 0.05);
                missed |= fabs(shf_confidence_centre(&sequence) - chances[i]) >
                          shf_confidence_margin(&sequence, miss);
            }
            misses += missed;
            CHECK(shf_confidence_margin(&sequence, miss) < 0.05, "it never reached its width");
        }
        CHECK(misses <= miss * runs, "%d misses at a chance of %g", misses, chances[i]);
    }
}

/* The guess is wrong only on a rare draw, and then by the whole range. */
Test(interval, a_control_variate_allows_for_errors_that_it_has_not_seen)
{
    const int runs = 400;
    const double miss = 0.1;
    const double rare = 0.02;
    uint64_t state = 2;
    for (int sign = -1; sign <= 1; sign += 2) {
        int misses = 0;
        for (int run = 0; run < runs; run++) {
            shf_confidence_sequence sequence = {0};
            shf_confidence_expect(&sequence, 0);
            bool missed = false;
            for (int batch = 0; batch < 1000; batch++) {
                const double error = draw(&state) < rare ? sign : 0;
                shf_confidence_add_errors(&sequence, &error, 1, 0.5, 0.02);
                missed |= fabs(shf_confidence_centre(&sequence) - (0.5 + sign * rare)) >
                          shf_confidence_margin(&sequence, miss);
            }
            misses += missed;
            CHECK(shf_confidence_margin(&sequence, miss) < 0.03, "it never came near its width");
        }
        CHECK(misses <= miss * runs, "%d misses", misses);
    }
}

Test(interval, a_confidence_sequence_follows_its_formula)
{
    shf_confidence_sequence sequence = {0};
    /* The guess is 1/2 and the variance 1/4, so the bet is 1/2. */
    shf_confidence_add(&sequence, (const double[]){1, 1, 1}, 3, 0.25);
    /* The guess is 7/8 and the variance still 1/4, so the bet is 3/4. */
    shf_confidence_add(&sequence, (const double[]){0}, 1, 0.75);
    NEAR(shf_confidence_centre(&sequence), 1.5 / 2.25, 1e-15);
    NEAR(shf_confidence_margin(&sequence, 0.01),
         (log(200) + 0.75 * (log(2) - 0.5) + 49.0 / 64 * (log(4) - 0.75)) / 2.25, 1e-15);
}

Test(interval, each_chernoff_end_misses_no_more_than_it_may)
{
    const double miss = 0.05;
    for (int trials = 1; trials <= 125; trials *= 5) {
        for (int percent = 1; percent < 100; percent += 7) {
            const double chance = percent / 100.0;
            double too_high = 0;
            double too_low = 0;
            for (int hits = 0; hits <= trials; hits++) {
                const double seen = (double)hits / trials;
                const double weight = binomial_chance(hits, trials, chance);
                too_high += shf_chernoff_end(seen, 0, trials, miss) > chance ? weight : 0;
                too_low += shf_chernoff_end(seen, 1, trials, miss) < chance ? weight : 0;
            }
            CHECK(too_high <= miss && too_low <= miss, "%d trials at %g", trials, chance);
        }
        /* The bound is attained when every trial comes out alike. */
        NEAR(pow(shf_chernoff_end(1, 0, trials, miss), trials), miss, 1e-12);
        NEAR(pow(1 - shf_chernoff_end(0, 1, trials, miss), trials), miss, 1e-12);
    }
}

Test(interval, the_bernstein_margin_covers_the_mean_of_a_coin)
{
    for (int trials = 1; trials <= 4096; trials *= 4) {
        for (int percent = 1; percent <= 50; percent += 7) {
            const double chance = percent / 100.0;
            double missed = 0;
            for (int hits = 0; hits <= trials; hits++) {
                const double seen = (double)hits / trials;
                const double margin =
                    shf_bernstein_margin(trials, sqrt(seen * (1 - seen)), 1, 0.05);
                missed += fabs(seen - chance) > margin ? binomial_chance(hits, trials, chance) : 0;
            }
            CHECK(missed <= 0.05, "%d trials at %g", trials, chance);
        }
    }
    /* L is 2, and there are 8 degrees of freedom. */
    NEAR(shf_bernstein_margin(9, 5, 12, 4 * exp(-2)), 5 * M_SQRT1_2 + 7, 1e-15);
}
