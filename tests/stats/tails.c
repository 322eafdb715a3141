/* Each tail against an exact one, far further out than a simulation could go. */
#include <stdlib.h>

#include "stats/g_test.h"
#include "stats/sum.h"
#include "stats/tail.h"
#include "support.h"

SUITE(tails);

/* Alpha at its least, shared among the tests. */
static const double farthest = 1e-15;

static double *zeros(size_t count)
{
    return keep(calloc(count, sizeof(double)), free);
}

static double *law_of_sum(const double *law, size_t size, size_t draws)
{
    double *sum = zeros(draws * size + 1);
    sum[0] = 1;
    for (size_t drawn = 1; drawn <= draws; drawn++) {
        for (size_t k = drawn * (size - 1) + 1; k-- > 0;) {
            sum[k] *= law[0];
            for (size_t value = 1; value < size && value <= k; value++) {
                sum[k] += law[value] * sum[k - value];
            }
        }
    }
    return sum;
}

static void check_sums(const double *law, size_t size, size_t draws)
{
    const double *sum = law_of_sum(law, size, draws);
    double *scratch = zeros(shf_sum_scratch_size(size));
    const size_t most = draws * (size - 1);
    for (int side = -1; side <= 1; side += 2) {
        double exact = 0;
        for (size_t steps = 0; steps <= most && exact < 0.5; steps++) {
            const size_t k = side > 0 ? most - steps : steps;
            exact += sum[k];
            if (exact > 1e-100 && (steps < 8 || steps % (1 + most / 300) == 0)) {
                const double tail = shf_sum_tail(law, size, draws, (double)k, side, scratch);
                CHECK(tail >= exact * (1 - 1e-6) && tail <= exact * 4,
                      "%zu draws of %zu values reach %zu with chance %g, not %g", draws, size, k,
                      exact, tail);
            }
        }
    }
}

Test(tails, sums_match_plain_convolution)
{
    const double coin[] = {0.5, 0.5};
    const double even[] = {0.5, 0, 0.5};
    const double matches[] = {9 / 24.0, 8 / 24.0, 6 / 24.0, 0, 1 / 24.0};
    const double rare[] = {0, 0.999, 0.001 - 1e-9, 1e-9};
    const size_t draws[] = {1, 2, 3, 10, 77, 1500};
    for (size_t i = 0; i < COUNT(draws); i++) {
        check_sums(coin, COUNT(coin), draws[i]);
        check_sums(even, COUNT(even), draws[i]);
        check_sums(matches, COUNT(matches), draws[i]);
        check_sums(rare, COUNT(rare), draws[i]);
    }
    double spacing[312] = {0};
    for (int distance = 1; distance < 312; distance++) {
        spacing[distance] = (312 - distance) / (156.0 * 311);
    }
    for (size_t i = 0; i < 4; i++) {
        check_sums(spacing, COUNT(spacing), draws[i]);
    }
}

Test(tails, the_longest_logs_keep_their_digits)
{
    const double coin[] = {0.5, 0.5};
    const double tail = shf_sum_tail(coin, 2, 4000000000U, 2e9 + 2e5, 1, zeros(4000));
    NEAR(tail, shf_normal_tail(2e5 / sqrt(1e9)), 1e-3);
    NEAR(shf_binomial_tail(2e9 + 2e5, 4e9, 0.5), tail, 1e-3);
    NEAR(shf_binomial_tail(1, 10, 0.5), 11 / 1024.0, 1e-12);
    NEAR(shf_normal_score(0.025), 1.959964, 1e-6);
}

/* The law of the sum of squared moves, by placing the cards in each subset of positions. */
static double *law_of_moves(uint32_t cards, size_t size)
{
    double *ways = zeros(size << cards);
    ways[0] = 1;
    for (uint32_t used = 0; used + 1 < 1U << cards; used++) {
        const uint32_t card = (uint32_t)__builtin_popcount(used);
        for (uint32_t place = 0; place < cards; place++) {
            const size_t move = card > place ? card - place : place - card;
            const size_t step = move * move;
            for (size_t k = 0; (used >> place & 1) == 0 && k + step < size; k++) {
                ways[(used | 1U << place) * size + k + step] +=
                    ways[used * size + k] / (cards - card);
            }
        }
    }
    return ways + ((size_t)(1U << cards) - 1) * size;
}

Test(tails, rank_correlations_are_no_likelier_than_is_said)
{
    for (uint32_t cards = 2; cards <= 12; cards++) {
        const size_t most = ((size_t)cards * cards * cards - cards) / 3;
        const double *law = law_of_moves(cards, most + 1);
        for (size_t draws = 1; draws <= 600 / most + 2; draws += 1 + draws / 3) {
            const double *sum = law_of_sum(law, most + 1, draws);
            double exact = 0;
            for (size_t k = 0; 2 * k < draws * most; k += 2) {
                exact += 2 * sum[k];
                const double correlations = (double)draws - 2.0 * (double)k / (double)most;
                const double p_value = shf_correlation_p_value(correlations, draws, cards);
                CHECK(p_value >= fmin(1, exact) * (1 - 1e-9), "%u cards, %zu decks: %g, not %g",
                      cards, draws, exact, p_value);
            }
        }
    }
}

Test(tails, the_two_sample_bound_is_above_fishers_test)
{
    double scratch[2];
    for (int ones = 0; ones <= 40; ones += 4) {
        double exact = 0;
        for (int drawn = ones < 25 ? ones : 25; drawn * 125 > ones * 25; drawn--) {
            exact += exp(shf_log_choose(25, drawn) + shf_log_choose(100, ones - drawn) -
                         shf_log_choose(125, ones));
            const double log[] = {25 - drawn, drawn};
            const double simulated[] = {100 - ones + drawn, ones - drawn};
            const double bound = shf_two_sample_p_value(log, simulated, 2, scratch);
            CHECK(bound >= fmin(1, 2 * exact) && bound <= 4 * sqrt(exact), "%g for %g", bound,
                  exact);
            NEAR(shf_two_sample_p_value(simulated, log, 2, scratch), bound, 1e-9);
        }
    }
}

/* Chances by deviance, in bins of a hundredth. */
enum {
    BINS = 40000
};

static void add_outcome(double *bins, double deviance, double chance)
{
    bins[(size_t)fmin(BINS - 1, deviance * 100)] += chance;
}

static void check_g_test(const double *bins, shf_count_table table)
{
    double exact = bins[BINS - 1];
    double checked = farthest;
    for (size_t bin = BINS - 1; bin-- > 0;) {
        exact += bins[bin];
        if (exact > 1.2 * checked) {
            const double p_value = shf_g_test_p_value(table, (double)bin / 100);
            CHECK(p_value >= exact * (1 - 1e-9), "%g trials in %g cells: %g, not %g", table.trials,
                  table.cells, exact, p_value);
            checked = exact;
        }
    }
    NEAR(exact, 1, 1e-9);
}

/* Steps to the next partition into at most `most` parts, from the one of a single part. */
static bool next_partition(int *parts, int most)
{
    int rest = 0;
    for (int i = most - 1; i >= 0; i--) {
        if (parts[i] > 1 && (parts[i] - 1) * (most - 1 - i) > rest) {
            parts[i]--;
            rest++;
            for (int j = i + 1; j < most; j++) {
                parts[j] = rest < parts[i] ? rest : parts[i];
                rest -= parts[j];
            }
            return true;
        }
        rest += parts[i];
    }
    return false;
}

Test(tails, one_row_of_counts_is_no_likelier_than_is_said)
{
    const int sizes[][2] = {{2, 5},   {2, 10},   {2, 50},  {2, 64},  {2, 100}, {3, 150},
                            {4, 200}, {2, 1000}, {3, 10},  {3, 75},  {3, 300}, {4, 100},
                            {6, 10},  {6, 60},   {13, 40}, {31, 10}, {31, 40}, {52, 2},
                            {52, 10}, {52, 40},  {312, 3}, {312, 30}};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const int cells = sizes[i][0];
        const double trials = sizes[i][1];
        double *bins = zeros(BINS);
        int counts[312] = {sizes[i][1]};
        do {
            double deviance = 0;
            double log_chance = lgamma(trials + 1) - trials * log(cells);
            for (int j = 0, equal = 0; j < cells; j++) {
                equal = j > 0 && counts[j] == counts[j - 1] ? equal + 1 : 1;
                log_chance += log((j + 1.0) / equal) - lgamma(counts[j] + 1);
                deviance += counts[j] == 0 ? 0 : 2 * counts[j] * log(counts[j] * cells / trials);
            }
            add_outcome(bins, fmax(0, deviance), exp(log_chance));
        } while (next_partition(counts, cells));
        check_g_test(bins, (shf_count_table){cells, trials, 1.0 / cells, cells - 1, 1});
    }
}

/* With three cards, each cell holds one of the three rotations and one of the three swaps. */
static double deviance_of_three_cards(const int *counts, int decks)
{
    double deviance = 0;
    for (int rotation = 0; rotation < 3; rotation++) {
        for (int swap = 3; swap < 6; swap++) {
            deviance += shf_deviance(counts[rotation] + counts[swap], decks / 3.0);
        }
    }
    return deviance;
}

Test(tails, a_table_of_positions_is_no_likelier_than_is_said)
{
    for (int decks = 2; decks <= 32; decks += 1 + decks / 2) {
        double *bins = zeros(BINS);
        int counts[6] = {decks};
        for (int first = 0; first < 5;) {
            double log_chance = lgamma(decks + 1) - decks * log(6);
            for (int order = 0; order < 6; order++) {
                log_chance -= lgamma(counts[order] + 1);
            }
            add_outcome(bins, deviance_of_three_cards(counts, decks), exp(log_chance));
            for (first = 0; first < 5 && counts[first] == 0;) {
                first++;
            }
            if (first < 5) {
                const int moved = counts[first];
                counts[first] = 0;
                counts[0] = moved - 1;
                counts[first + 1]++;
            }
        }
        check_g_test(bins, (shf_count_table){9, decks, 1 / 3.0, 4, 1.5});
    }
}

Test(tails, full_cells_give_the_chi_square_law)
{
    /* The 1% point on 2,601 degrees of freedom is 2771.7. */
    const shf_count_table table = {2704, 1e9, 1 / 52.0, 2601, 52 / 51.0};
    const double p_value = shf_g_test_p_value(table, 2771.7 * 52 / 51);
    CHECK(p_value > 0.01 && p_value < 0.0115, "%g", p_value);
}
