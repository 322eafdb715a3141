/* The most unusual score of any one deck. A deck that was never shuffled hardly moves the means of
 * a long log. The p-value is that deck's exact tail times the number of tails looked at: two for
 * each deck and each score with an exact law (Bonferroni's correction). */
#include <math.h>

#include "audit/null_distribution.h"

/* The least or the greatest value in a log, and the chance that one deck goes as far. */
typedef struct extreme {
    size_t test;
    int side;
    size_t value;
    double tail;
} extreme;

static extreme find_extreme(const shf_test_input *input, size_t test, int side)
{
    const shf_accumulator *observed = &input->log->accumulators[test];
    extreme found = {.test = test, .side = side};
    for (size_t steps = 0; steps < observed->bins; steps++) {
        found.value = side > 0 ? observed->bins - 1 - steps : steps;
        found.tail += input->null->laws[test][found.value];
        if (observed->histograms[found.value] > 0) {
            break;
        }
    }
    return found;
}

static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    extreme worst = {.tail = HUGE_VAL};
    double looks = 0;
    for (size_t test = 0; test < SHF_TESTS; test++) {
        if (shf_battery[test]->score == NULL || input->null->laws[test] == NULL ||
            !shf_test_offers(shf_battery[test], input->conditions)) {
            continue;
        }
        for (int side = -1; side <= 1; side += 2) {
            const extreme found = find_extreme(input, test, side);
            worst = found.tail < worst.tail ? found : worst;
            looks += (double)input->log->decks;
        }
    }
    if (looks == 0) {
        return shf_decline(finding, "it needs an exact law, and the audit has none for this design "
                                    "and these cards");
    }
    const uint32_t deck = input->log->accumulators[worst.test].first_decks[worst.value];
    finding->citations[finding->citation_count++] = (shf_citation){deck, 0};
    shf_add_words(
        &finding->sentence,
        "In the most unusual deck (%s) the %s is %zu; %s gives that or %s with chance %s%s.",
        shf_decks_label(input->labels, deck, deck, true).text, shf_battery[worst.test]->subject,
        worst.value, shf_null_name(input), worst.side > 0 ? "more" : "less",
        worst.tail < 1e-300 ? "below " : "", shf_figure_of_chance(fmax(worst.tail, 1e-300)).text);
    finding->p_value = looks * worst.tail;
    return SHELF_OK;
}

const shf_test shf_test_extreme_deck = {
    .name = "extreme-deck",
    .meaning = "Looks for one deck that is too unusual for a log of this length.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE,
    .least_decks = 2,
    .run = run,
};
