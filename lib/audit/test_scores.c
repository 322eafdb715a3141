/* Tests on the numbers that each deck scores. */
#include <math.h>

#include "audit/judge.h"
#include "audit/sum.h"

static const struct {
    const char *name;
    const char *subject;
} scores[SHF_SCORES] = {
    {"valleys", "number of valleys"},
    {"peaks", "number of peaks"},
    {"descents", "number of descents"},
    {"inverse-valleys", "number of valleys in the inverse deck"},
    {"inverse-peaks", "number of peaks in the inverse deck"},
    {"inverse-descents", "number of breaks between rising sequences"},
    {"fixed-points", "number of cards left in their places"},
    {"mirrored-fixed-points", "number of cards placed as in the reversed deck"},
    {"cycles", "number of cycles"},
    {"parity", "parity of the order (0 if even, 1 if odd)"},
    {"longest-increasing", "length of the longest increasing subsequence"},
    {"guesses", "number of cards that a player guesses right"},
    {"color-changes", "number of color changes"},
    {"rank-correlation", "rank correlation with the order that went in"},
    {"consecutive-correlation", "rank correlation with the deck before"},
    {"consecutive-matches", "number of cards placed as in the deck before"},
    {"spacing-1", "distance from card 1 to card 2"},
    {"spacing-2", "distance from card 2 to card 3"},
    {"spacing-3", "distance from card 3 to card 4"},
    {"spacing-4", "distance from card 4 to card 5"},
    {"spacing-5", "distance from card 5 to card 6"},
    {"spacing-6", "distance from card 6 to card 7"},
    {"spacing-7", "distance from card 7 to card 8"},
    {"spacing-8", "distance from card 8 to card 9"},
    {"spacing-9", "distance from card 9 to card 10"},
    {"shoe-neighbors", "rank among reshuffles for how near together neighboring cards went in"},
};

const char *shf_score_name(shf_score score)
{
    return scores[score].name;
}

/* The mean of a score in the log, beside the mean that is expected and its standard error. */
typedef struct comparison {
    double draws;
    double seen;
    double expected;
    double error;
} comparison;

static void describe(shf_sentence *sentence, const shf_case *evidence, shf_score score,
                     comparison means)
{
    const double gap = means.seen - means.expected;
    const double precision = means.error > 0 ? fmin(means.error, 0.1) / 2 : 0.01;
    shf_add_words(sentence, "The %s %s %s, where %s averages %s", scores[score].subject,
                  means.draws == 1 ? "is" : "averages",
                  shf_figure_within(means.seen, precision).text, evidence->standard,
                  shf_figure_within(means.expected, precision).text);
    if (fabs(gap) < 1e9 * means.error) {
        shf_add_words(sentence, " (z = %s)", shf_figure_within(gap / means.error, 0.1).text);
    }
    shf_add_words(sentence, ".");
}

static double correlation_sum(const shf_tally *tally, shf_score score)
{
    return score == SHF_SCORE_CORRELATION ? tally->correlation_sum
                                          : tally->consecutive_correlation_sum;
}

static double test_correlation(shf_sentence *sentence, const shf_case *evidence, shf_score score,
                               double draws)
{
    const uint32_t cards = evidence->log->cards;
    const double sum = correlation_sum(evidence->log, score);
    describe(sentence, evidence, score,
             (comparison){draws, sum / draws, 0, 1 / sqrt(draws * (cards - 1))});
    return shf_correlation_p_value(sum, (uint64_t)draws, cards);
}

double shf_test_score(shf_sentence *sentence, const shf_case *evidence, shf_score score)
{
    const shf_baseline *baseline = evidence->baseline;
    const double *histogram = shf_histogram(evidence->log, score);
    const shf_moments seen = shf_moments_of(histogram, evidence->log->width);
    const bool paired =
        score == SHF_SCORE_CONSECUTIVE_CORRELATION || score == SHF_SCORE_CONSECUTIVE_MATCHES;
    if (seen.total == 0 || (paired && baseline->twins)) {
        return shf_decline(sentence, seen.total == 0 ? shf_needs_two_decks : shf_needs_one_start);
    }
    const bool correlation =
        score == SHF_SCORE_CORRELATION || score == SHF_SCORE_CONSECUTIVE_CORRELATION;
    if (correlation && baseline->uniform) {
        return test_correlation(sentence, evidence, score, seen.total);
    }

    size_t size = 0;
    const double *weights = shf_baseline_weights(baseline, score, &size);
    const shf_moments expected = shf_moments_of(weights, size);
    if (baseline->uniform && expected.variance < 1e-9) {
        return shf_decline(sentence, "every order of so few cards scores the same");
    }
    const bool exact = baseline->laws[score] != NULL;
    const double share = 1 / seen.total + (exact ? 0 : 1 / expected.total);
    comparison means = {seen.total, seen.mean, expected.mean, sqrt(expected.variance * share)};
    if (correlation) {
        means.seen = correlation_sum(evidence->log, score) / seen.total;
        means.expected = correlation_sum(baseline->simulated, score) / expected.total;
        means.error *= 2.0 / (SHF_CORRELATION_BINS - 1);
    }
    describe(sentence, evidence, score, means);
    return exact ? shf_sum_p_value(weights, size, (uint64_t)seen.total, seen.sum, evidence->scratch)
                 : shf_two_sample_p_value(histogram, weights, size, evidence->scratch);
}

double shf_test_shoe_neighbors(shf_sentence *sentence, const shf_case *evidence)
{
    return shf_test_score(sentence, evidence, SHF_SCORE_SHOE_NEIGHBORS);
}

/* The least or the greatest value in a log, and the chance that one deck goes as far. */
typedef struct extreme {
    shf_score score;
    int side;
    size_t value;
    double tail;
} extreme;

static extreme find_extreme(const shf_case *evidence, shf_score score, int side)
{
    const size_t size = (size_t)evidence->log->cards + 1;
    const double *histogram = shf_histogram(evidence->log, score);
    extreme found = {.score = score, .side = side};
    for (size_t steps = 0; steps < size; steps++) {
        found.value = side > 0 ? size - 1 - steps : steps;
        found.tail += evidence->baseline->laws[score][found.value];
        if (histogram[found.value] > 0) {
            break;
        }
    }
    return found;
}

/* One deck that was never shuffled hardly moves the means of a long log. */
double shf_test_extreme_deck(shf_sentence *sentence, const shf_case *evidence)
{
    if (evidence->log->decks < 2) {
        return shf_decline(sentence, shf_needs_two_decks);
    }
    extreme worst = {.tail = HUGE_VAL};
    double looks = 0;
    for (shf_score score = 0; score < SHF_SCORE_SPACING; score++) {
        for (int side = -1; evidence->baseline->laws[score] != NULL && side <= 1; side += 2) {
            const extreme found = find_extreme(evidence, score, side);
            worst = found.tail < worst.tail ? found : worst;
            looks += (double)evidence->log->decks;
        }
    }
    if (looks == 0) {
        return shf_decline(sentence, "it needs an exact law, and there is none for this design");
    }
    shf_add_words(sentence,
                  "In the most unusual deck the %s is %zu; %s gives that or %s with chance %s%s.",
                  scores[worst.score].subject, worst.value, evidence->standard,
                  worst.side > 0 ? "more" : "less", worst.tail < 1e-300 ? "below " : "",
                  shf_figure_of_chance(fmax(worst.tail, 1e-300)).text);
    return looks * worst.tail;
}
