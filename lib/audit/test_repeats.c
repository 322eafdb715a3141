/* The test for decks that came out more than once. */
#include <math.h>

#include "audit/judge.h"
#include "audit/spread.h"
#include "stats/tail.h"

/* A radix sort on the upper 32 bits, which leaves a hash among the very few that share them, and
 * then an insertion sort. The lowest bit is left out, for the caller's use. */
static void sort_hashes(uint64_t *hashes, uint64_t *spare, size_t count)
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

/* The decks of one order: all of them, and those from the log, whose hashes are odd. */
typedef struct group {
    size_t size;
    size_t logged;
} group;

static group group_at(const uint64_t *hashes, size_t count, size_t first)
{
    group found = {0, 0};
    for (size_t i = first; i < count && hashes[i] >> 1 == hashes[first] >> 1; i++) {
        found.size++;
        found.logged += hashes[i] & 1;
    }
    return found;
}

/* Bennett's bound on a sum of independent or negatively associated events straying by `gap`. */
static double bennett_tail(double gap, double variance)
{
    return variance > 0 ? exp(-shf_deviance(variance + fabs(gap), variance) / 2) : gap < 0.5;
}

/* The repeats in N draws from K equal orders. If that is N^2 / 2K to six digits, the exact forms
 * would cancel. */
static double mean_repeats(double decks, double orders)
{
    if (decks < 1e-6 * orders) {
        return decks * (decks - 1) / (2 * orders);
    }
    return decks + orders * expm1(decks * log1p(-1 / orders));
}

/* The variance of the number of orders that are never drawn, when N / K is not small. */
static double variance_of_repeats(double decks, double orders)
{
    const double missed = exp(decks * log1p(-1 / orders));
    const double together = expm1(decks * log1p(-1 / ((orders - 1) * (orders - 1))));
    return orders * missed * (1 - missed + (orders - 1) * missed * together);
}

/* The number of orders never drawn has the law of a sum of independent events (Vatutin and
 * Mikhailov). So then do the repeats, and r or more have a chance of at most mean^r / r!. */
static double test_uniform(const shf_case *evidence, double repeats, double *expected)
{
    const size_t count = (size_t)evidence->log->decks;
    const double decks = (double)count;
    /* Two different decks share the 63 bits of a hash with chance 2^-63. */
    const double log_orders = evidence->baseline->log_orders;
    const double orders =
        log_orders < 20 ? round(exp(log_orders)) : 1 / (exp(-log_orders) + 0x1p-63);
    *expected = mean_repeats(decks, orders);
    if (decks < orders / 20) {
        int sign = 0;
        const double many = exp(repeats * log(*expected) - lgamma_r(repeats + 1, &sign));
        const double either = bennett_tail(repeats - *expected, *expected);
        return 2 * (repeats > *expected ? fmin(many, either) : either);
    }

    /* With so few orders, each can be counted. */
    double deviance = 0;
    for (size_t i = 0; i < count;) {
        const group same = group_at(evidence->hashes, count, i);
        deviance += shf_deviance((double)same.size, decks / orders);
        i += same.size;
    }
    deviance += (orders - (decks - repeats)) * shf_deviance(0, decks / orders);
    const shf_spread spread = {orders, decks, 1 / orders, orders - 1, 1};
    return 2 * fmin(shf_spread_p_value(spread, deviance),
                    2 * bennett_tail(repeats - *expected, variance_of_repeats(decks, orders)));
}

/* Given the pooled decks, the log is a random subset, so its counts in the groups are negatively
 * associated, and each is less spread out than a binomial count. Groups of one cannot repeat. */
typedef struct pool {
    double share;
    /* Entry s is the number of groups of s decks. Larger ones are left out: they are all but sure
     * to repeat, and the tests of the tables see to how often. */
    double groups[33];
} pool;

/* Of the sum over groups of max(0, X - 1), where X is Binomial(s, share). */
static shf_cumulants pool_cumulants(const void *law, double tilt)
{
    const pool *pooled = law;
    shf_cumulants sum = {0, 0, 0};
    double chances[SHF_COUNT(pooled->groups)];
    for (size_t size = 2; size < SHF_COUNT(pooled->groups); size++) {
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

/* Two bounds share the level. One is on the repeats in small groups. The other is on the number of
 * orders in the log, which tells more when decks repeat often. */
static double test_design(const shf_case *evidence, size_t count, double repeats, double *expected)
{
    const double decks = (double)evidence->log->decks;
    pool pooled = {.share = decks / (double)count};
    double small_repeats = 0;
    double orders = 0;
    double variance = 0;
    for (size_t i = 0; i < count;) {
        const group same = group_at(evidence->hashes, count, i);
        if (same.size < SHF_COUNT(pooled.groups)) {
            pooled.groups[same.size]++;
            small_repeats += same.logged > 0 ? (double)same.logged - 1 : 0;
        }
        double missed = 1;
        for (size_t j = 0; j < same.size && missed > 1e-300; j++) {
            missed *= fmax(0, 1 - decks / (double)(count - j));
        }
        orders += 1 - missed;
        variance += missed * (1 - missed);
        i += same.size;
    }
    *expected = fmax(0, decks - orders);
    const shf_saddle saddle = shf_find_saddle(pool_cumulants, &pooled, small_repeats, 20);
    const double small = saddle.tilt > 0 ? exp(-saddle.exponent) : 1;
    return 2 * fmin(small, 2 * bennett_tail(repeats - *expected, variance));
}

double shf_test_repeated_decks(shf_sentence *sentence, const shf_case *evidence)
{
    const shf_tally *log = evidence->log;
    const shf_baseline *baseline = evidence->baseline;
    if (log->decks < 2 || baseline->twins) {
        return shf_decline(sentence, log->decks < 2 ? shf_needs_two_decks : shf_needs_one_start);
    }
    if (baseline->log_orders < 0.5) {
        return shf_decline(sentence, "all the cards are alike");
    }
    size_t count = 0;
    for (; count < log->decks; count++) {
        evidence->hashes[count] = log->hashes[count] | 1;
    }
    for (size_t i = 0; !baseline->uniform && i < baseline->simulated->decks; i++) {
        evidence->hashes[count++] = baseline->simulated->hashes[i] & ~UINT64_C(1);
    }
    sort_hashes(evidence->hashes, evidence->spare_hashes, count);

    double repeats = 0;
    for (size_t i = 0; i < count;) {
        const group same = group_at(evidence->hashes, count, i);
        repeats += same.logged > 0 ? (double)same.logged - 1 : 0;
        i += same.size;
    }
    double expected = 0;
    const double p_value = baseline->uniform ? test_uniform(evidence, repeats, &expected)
                                             : test_design(evidence, count, repeats, &expected);
    shf_add_words(sentence, "%s deck%s an earlier one, where %s averages %s.",
                  shf_figure_of(repeats).text, repeats == 1 ? " repeats" : "s repeat",
                  evidence->standard,
                  expected < 1e-3 ? "under 0.001" : shf_figure_of(expected).text);
    if (baseline->uniform && p_value < 0.01 && fabs(repeats - expected) < 3 * sqrt(expected)) {
        shf_add_words(sentence, " Some orders come up too often.");
    }
    return p_value;
}
