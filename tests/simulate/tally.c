#include "support.h"

SUITE(tally);

static void release_tally(void *tally)
{
    shelf_tally_free(tally);
}

static shelf_tally *tally_from(const uint64_t *counts, size_t size)
{
    shelf_tally *tally = NULL;
    OK(shelf_tally_new(ctx, &tally, counts, size));
    return keep(tally, release_tally);
}

Test(tally, each_end_of_a_chance_takes_half_a_percent)
{
    const shelf_tally *tally = tally_from((const uint64_t[]){100, 0}, 2);
    shelf_number *chance = NULL;
    OK(shelf_tally_chance(ctx, &chance, tally, 0));
    NEAR(pow(shelf_number_low(chance), 100), 0.005, 1e-12);
    NEAR(take_double(chance), 1, 0);
    OK(shelf_tally_chance(ctx, &chance, tally, 1));
    NEAR(pow(1 - shelf_number_high(chance), 100), 0.005, 1e-12);
    NEAR(take_double(chance), 0, 0);
}

/* The sample has mean 2, variance 1 and fourth central moment 4, from 80,000 values in [0, 5]. */
static const uint64_t counts[] = {10000, 0, 60000, 0, 10000, 0};

static double bernstein(double deviation, double range, double miss)
{
    return deviation * sqrt(2 * log(4 / miss) / 79999) + 7 * range * log(4 / miss) / (3 * 79999);
}

Test(tally, a_mean_has_the_empirical_bernstein_interval)
{
    shelf_number *mean = NULL;
    OK(shelf_tally_mean(ctx, &mean, tally_from(counts, COUNT(counts))));
    NEAR(shelf_number_low(mean), 2 - bernstein(1, 5, 0.01), 1e-14);
    NEAR(shelf_number_high(mean), 2 + bernstein(1, 5, 0.01), 1e-14);
    NEAR(take_double(mean), 2, 0);
}

Test(tally, a_variance_allows_for_the_error_of_the_mean)
{
    const double shift = bernstein(1, 5, 0.005);
    const double error = bernstein(sqrt(3) + 2 * shift, pow(3 + shift, 2), 0.005);
    shelf_number *variance = NULL;
    OK(shelf_tally_variance(ctx, &variance, tally_from(counts, COUNT(counts))));
    NEAR(shelf_number_low(variance), 1 - error, 1e-14);
    NEAR(shelf_number_high(variance), 1 + shift * shift + error, 1e-14);
    NEAR(take_double(variance), 80000.0 / 79999, 1e-15);
}
