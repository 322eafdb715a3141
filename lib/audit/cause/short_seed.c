/* A generator with few states. If each deck comes from one of S seeds, at random, the next deck is
 * a repeat with chance d / S after d different ones (the birthday problem). So S is estimated by
 * the sum of d over the decks, divided by the repeats. */
#include <math.h>

#include "audit/cause/repeats.h"

/* A few repeats in a short log would mean a seed that nobody uses, and are as likely copies. */
static const double least_repeats_of_tiny_seed = 10;
static const double least_usual_bits = 14;

/* Whether a count is too large for a Poisson law with this mean. */
static bool is_too_many(double count, double mean)
{
    return count > mean + SHF_FITTING_ERRORS * sqrt(mean) + 1;
}

static void examine_birthdays(shf_sentence *evidence, const shf_failure *failure,
                              shf_repeat_pattern pattern)
{
    const shf_finding *finding = pattern.finding;
    const double decks = (double)failure->report->decks;
    const double searched = finding->citation_count < SHF_MOST_CITATIONS
                                ? decks
                                : finding->citations[SHF_MOST_CITATIONS - 1].deck;
    double exposure = searched * (searched - 1) / 2;
    double third_times = 0;
    double neighbors = 0;
    for (size_t i = 0; i < finding->citation_count; i++) {
        const double different = finding->citations[i].deck - 1 - (double)i;
        exposure -= searched - finding->citations[i].deck;
        third_times += fmin(1, (double)i / different);
        neighbors += 1 / different;
    }
    const double seeds = exposure / pattern.repeats;
    const double bits = log2(seeds);
    /* The standard error of log S is 1 / sqrt(repeats). */
    const double error = 1 / sqrt(pattern.repeats);
    const bool rest_agrees =
        isnan(pattern.copies) ||
        fabs(log((pattern.copies - 1) * seeds / (decks - 1))) <= SHF_FITTING_ERRORS * error;
    /* The seeds must be far fewer than the outcomes, or a mere bias could explain the repeats. */
    if (pattern.repeats < (bits < least_usual_bits ? least_repeats_of_tiny_seed : 2) || bits < 3 ||
        log(seeds) + 5 > finding->log_outcomes || !rest_agrees ||
        is_too_many(pattern.third_times, third_times) ||
        is_too_many(pattern.in_runs + pattern.side_by_side, 2 * neighbors)) {
        return;
    }
    /* The 99% interval of a Poisson mean, on the scale of its square root. */
    const double root = sqrt(pattern.repeats);
    const double fewest = pow(root - 1.29, 2);
    const double most = pow(sqrt(pattern.repeats + 1) + 1.29, 2);
    shf_add_words(
        evidence,
        "%s The repeats are scattered as if each shuffle came from a seed of about %s bits "
        "(99%% interval: %s to %s).",
        finding->sentence.text, shf_figure_of(round(bits)).text,
        shf_figure_of(floor(log2(exposure / most))).text,
        shf_figure_of(ceil(log2(exposure / fewest))).text);
}

static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    const shf_repeat_pattern pattern = shf_repeat_pattern_of(failure);
    const uint64_t decks = failure->report->decks;
    if (pattern.finding == NULL || pattern.copies > (double)decks / 2 + 1) {
        return SHELF_OK;
    }
    const shf_citation first = pattern.finding->citations[0];
    if (shf_repeats_in_blocks(pattern)) {
        shf_add_words(evidence,
                      "%s Each comes several times in a row, as from a seed that is the time.",
                      pattern.finding->sentence.text);
    } else if (shf_repeats_in_a_cycle(pattern, decks)) {
        shf_add_words(evidence,
                      "%s The log starts over after every %s, as from a generator with a short "
                      "period or one that is restarted.",
                      pattern.finding->sentence.text,
                      shf_figure_of(first.deck - first.earlier).text);
    } else if ((failure->conditions & SHF_DESIGN) == 0) {
        examine_birthdays(evidence, failure, pattern);
    }
    return SHELF_OK;
}

const shf_cause shf_cause_short_seed = {
    .name = "short-seed",
    .offers = SHF_ANY_LOG,
    .examine = examine,
    .summary = "a seed that is short or is used again",
    .advice = "Look for a generator that is seeded for each shuffle, or from the clock, or that "
              "has a small state. Use the system's secure generator. Rule out single records that "
              "were copied at random, which look the same.",
};
