/* The collision test. Of N draws that take D different values, N - D are repeats. From K equally
 * likely values their mean is N - K (1 - (1 - 1/K)^N). The tails are bounded by Bennett's and
 * Chernoff's inequalities. */
#include "stats/repeats.h"

#include <math.h>

#include "stats/g_test.h"
#include "stats/saddlepoint.h"
#include "stats/tail.h"

enum {
    GROUP_SIZES = 33
};

/* A radix sort on the upper 32 bits, which leaves a hash among the very few that share them, and
 * then an insertion sort. */
void shf_sort_hashes(uint64_t *hashes, uint64_t *spare, size_t count)
{
    for (int shift = 32; shift < 64; shift += 8) {
        const uint64_t *from = shift % 16 == 0 ? hashes : spare;
        uint64_t *to = shift % 16 == 0 ? spare : hashes;
        size_t starts[257] = {0};
        for (size_t i = 0; i < count; i++) {
            starts[((from[i] >> shift) & 255) + 1]++;
        }
        for (size_t digit = 1; digit < 256; digit++) {
            starts[digit] += starts[digit - 1];
        }
        for (size_t i = 0; i < count; i++) {
            to[starts[(from[i] >> shift) & 255]++] = from[i];
        }
    }
    for (size_t i = 1; i < count; i++) {
        const uint64_t hash = hashes[i];
        size_t place = i;
        for (; place > 0 && hashes[place - 1] >> 1 > hash >> 1; place--) {
            hashes[place] = hashes[place - 1];
        }
        hashes[place] = hash;
    }
}

/* The draws of one value: all of them, and those that are marked as observed. */
typedef struct group {
    size_t size;
    size_t observed;
} group;

static group group_at(const uint64_t *hashes, size_t count, size_t first)
{
    group found = {0, 0};
    for (size_t i = first; i < count && hashes[i] >> 1 == hashes[first] >> 1; i++) {
        found.size++;
        found.observed += hashes[i] & 1;
    }
    return found;
}

/* The repeats in N draws from K equally likely values. If that is N^2 / 2K to six digits, the exact
 * forms would cancel. */
static double mean_repeats(double draws, double values)
{
    if (draws < 1e-6 * values) {
        return draws * (draws - 1) / (2 * values);
    }
    return draws + values * expm1(draws * log1p(-1 / values));
}

/* The variance of the number of values that are never drawn, when N / K is not small. */
static double variance_of_repeats(double draws, double values)
{
    const double missed = exp(draws * log1p(-1 / values));
    const double together = expm1(draws * log1p(-1 / ((values - 1) * (values - 1))));
    return values * missed * (1 - missed + (values - 1) * missed * together);
}

static shf_repeats count_repeats(const uint64_t *hashes, size_t count)
{
    shf_repeats found = {0};
    double squares = 0;
    for (size_t i = 0; i < count;) {
        const group same = group_at(hashes, count, i);
        const double observed = (double)same.observed;
        found.draws += observed;
        found.repeats += fmax(0, observed - 1);
        squares += observed * observed;
        i += same.size;
    }
    found.design_effect = squares / found.draws;
    return found;
}

static double deviance_of_values(const uint64_t *hashes, size_t count, double values)
{
    const double mean = (double)count / values;
    double deviance = 0;
    double missing = values;
    for (size_t i = 0; i < count;) {
        const group same = group_at(hashes, count, i);
        deviance += shf_deviance((double)same.size, mean);
        missing--;
        i += same.size;
    }
    return deviance + missing * shf_deviance(0, mean);
}

/* The number of values never drawn has the law of a sum of independent events (Vatutin and
 * Mikhailov). So then do the repeats, and r or more have a chance of at most mean^r / r!. Each
 * factor of 2 is Bonferroni's, for two sides or two tests. */
shf_repeats shf_repeats_of_uniform(const uint64_t *hashes, size_t count, double log_values)
{
    shf_repeats found = count_repeats(hashes, count);
    /* Two different values share the 63 bits of a hash with chance 2^-63. */
    const double values =
        log_values < 20 ? round(exp(log_values)) : 1 / (exp(-log_values) + 0x1p-63);
    found.expected = mean_repeats(found.draws, values);
    found.excess = found.repeats > 2 * found.expected;
    const double gap = found.repeats - found.expected;
    if (found.draws < values / 20) {
        const double many =
            exp(found.repeats * log(found.expected) - shf_log_factorial(found.repeats));
        const double either = shf_bennett_tail(gap, found.expected);
        found.p_value = 2 * (gap > 0 ? fmin(many, either) : either);
        return found;
    }

    /* With so few values, each can be counted. */
    const shf_count_table table = {values, found.draws, 1 / values, values - 1, 1};
    const double by_value = shf_g_test_p_value(table, deviance_of_values(hashes, count, values));
    const double by_repeats = 2 * shf_bennett_tail(gap, variance_of_repeats(found.draws, values));
    found.uneven = by_value < by_repeats;
    found.p_value = 2 * fmin(by_value, by_repeats);
    return found;
}

/* If no value has a chance above q, draw t repeats an earlier one with chance at most (t - 1) q,
 * whatever came before. So r or more repeats have a chance of at most m^r / r!, with m the sum of
 * those bounds. */
shf_repeats shf_repeats_of_bounded(const uint64_t *hashes, size_t count, double log_values)
{
    shf_repeats found = count_repeats(hashes, count);
    const double most = (exp(-log_values) + 0x1p-63) * found.draws * (found.draws - 1) / 2;
    found.expected = NAN;
    found.excess = found.repeats > 2 * most;
    found.p_value = found.repeats > most
                        ? exp(found.repeats * log(most) - shf_log_factorial(found.repeats))
                        : 1;
    return found;
}

/* Given the pooled draws, those observed are a random subset, so their counts in the groups are
 * negatively associated, and each is less spread out than a binomial count. Groups of one cannot
 * repeat. */
typedef struct pool {
    double share;
    /* Entry s is the number of groups of s draws. Larger ones are all but sure to repeat, and are
     * left out. */
    double groups[GROUP_SIZES];
} pool;

/* Of the sum over groups of max(0, X - 1), where X is Binomial(s, share). */
static shf_cumulants pool_cumulants(const void *law, double tilt)
{
    const pool *pooled = law;
    shf_cumulants sum = {0, 0, 0};
    double chances[GROUP_SIZES];
    for (size_t size = 2; size < GROUP_SIZES; size++) {
        if (pooled->groups[size] == 0) {
            continue;
        }
        double chance = pow(1 - pooled->share, (double)size);
        const double none = chance;
        for (size_t drawn = 1; drawn <= size; drawn++) {
            chance *=
                pooled->share / (1 - pooled->share) * (double)(size + 1 - drawn) / (double)drawn;
            chances[drawn - 1] = chance + (drawn == 1 ? none : 0);
        }
        const shf_cumulants one = shf_lattice_cumulants(chances, size, 0, tilt);
        sum.log_mgf += pooled->groups[size] * one.log_mgf;
        sum.mean += pooled->groups[size] * one.mean;
        sum.variance += pooled->groups[size] * one.variance;
    }
    return sum;
}

/* The chance that `draws` of `count` things, without replacement, miss a group of `size`. */
static double chance_to_miss(size_t size, double draws, size_t count)
{
    double missed = 1;
    for (size_t j = 0; j < size && missed > 1e-300; j++) {
        missed *= fmax(0, 1 - draws / (double)(count - j));
    }
    return missed;
}

/* The mean repeats in `draws` of the unmarked hashes (rarefaction), which is unbiased for their
 * law. The pooled mean is not, if the observed draws come from another law. */
static double rarefied_repeats(const uint64_t *hashes, size_t count, double draws)
{
    const size_t unmarked = count - (size_t)draws;
    if ((double)unmarked < draws) {
        return NAN;
    }
    double values = 0;
    for (size_t i = 0; i < count;) {
        const group same = group_at(hashes, count, i);
        values += 1 - chance_to_miss(same.size - same.observed, draws, unmarked);
        i += same.size;
    }
    return fmax(0, draws - values);
}

/* Two bounds share the level. One is on the repeats in small groups. The other is on the number of
 * different values observed, in either direction, which tells more when values repeat often. */
shf_repeats shf_repeats_of_two_samples(const uint64_t *hashes, size_t count)
{
    shf_repeats found = count_repeats(hashes, count);
    pool pooled = {.share = found.draws / (double)count};
    double small_repeats = 0;
    double values = 0;
    double variance = 0;
    for (size_t i = 0; i < count;) {
        const group same = group_at(hashes, count, i);
        if (same.size < GROUP_SIZES) {
            pooled.groups[same.size]++;
            small_repeats += same.observed > 0 ? (double)same.observed - 1 : 0;
        }
        const double missed = chance_to_miss(same.size, found.draws, count);
        values += 1 - missed;
        variance += missed * (1 - missed);
        i += same.size;
    }
    const double pooled_mean = fmax(0, found.draws - values);
    const double gap = found.repeats - pooled_mean;
    const shf_saddle saddle = shf_find_saddle(pool_cumulants, &pooled, small_repeats, 20);
    const double small = saddle.tilt > 0 ? exp(-saddle.exponent) : 1;
    found.p_value = 2 * fmin(small, 2 * shf_bennett_tail(gap, variance));
    found.expected = rarefied_repeats(hashes, count, found.draws);
    found.excess = found.repeats > 2 * (isnan(found.expected) ? pooled_mean : found.expected);
    return found;
}
