/* Each deck went in as an earlier one came out.
 *
 * Sorted decks also fail the test against the deck before, and may fail nothing else as plainly if
 * they started in another order than was assumed. But then one deck numbered from another is two
 * shuffles, and nearer to fair than the decks are. In an unsorted log it is one shuffle, and the
 * decks are many. So the cause is named if a known fault or the design fits those shuffles, or if
 * their tables are further from even than the decks' own, which no starting order changes. */
#include <math.h>
#include <string.h>

#include "audit/cause/cause.h"
#include "audit/cause/repeats.h"
#include "audit/deals/battery.h"

/* Pearson's sum of the tables of positions and pairs, in standard deviations from its fair mean. */
static double unevenness(const shf_summary *summary)
{
    const uint32_t *positions = summary->accumulators[SHF_TEST_card_by_position].state;
    const uint32_t *pairs = summary->accumulators[SHF_TEST_neighboring_pairs].state;
    const size_t cards = summary->cards;
    const double n = (double)cards;
    const double expected = (double)summary->decks / n;
    double squares = 0;
    for (size_t row = 0; row < cards; row++) {
        for (size_t column = 0; column < cards; column++) {
            squares += pow(positions[row * cards + column] - expected, 2);
            if (row != column) {
                squares += pow(pairs[(row + 1) * (cards + 1) + column + 1] - expected, 2);
            }
        }
    }
    const double cells = n * (2 * n - 1);
    return (squares / expected - cells * (1 - 1 / n)) / sqrt(2 * cells);
}

/* The tables may show nothing either way, as for a shoe, or for many shelves or riffles. The decks
 * as given must then look fair. */
static bool is_only_failure(const shf_failure *failure, const shf_finding *finding)
{
    const shf_battery_result *result = failure->report->result;
    for (const shf_finding *other = result->findings; other < result->findings + result->count;
         other++) {
        if (other != finding && !other->test->of_pairs &&
            shf_is_rejected(result, other, failure->report->alpha)) {
            return false;
        }
    }
    return true;
}

static const shf_finding *find_evidence(const shf_failure *failure)
{
    const shelf_report *report = failure->report;
    const shf_finding *strongest = &report->result->findings[report->result->strongest];
    if (shf_repeat_pattern_of(failure).finding != NULL) {
        return NULL;
    }
    if ((failure->conditions & SHF_RELATIVE) == 0) {
        /* Packs by turns, or partial deals. No single fault is fitted to those. */
        const bool by_turns = strcmp(strongest->test->name, "earlier-decks") == 0;
        const bool from_last = failure->conditions == SHF_PARTIAL_DEALS &&
                               shf_starts_from_deal_before(strongest->test);
        return (by_turns || from_last) && is_only_failure(failure, strongest) &&
                       log(strongest->p_value) < -SHF_LEAST_EVIDENCE
                   ? strongest
                   : NULL;
    }
    const shf_finding *previous = shf_rejection_named(report, shf_test_previous_deck.name);
    if (failure->fault_was_named || report->matches_design_unsorted) {
        return previous;
    }
    const double given = unevenness(&failure->series->summary);
    const bool is_plainer = unevenness(failure->shuffles) > 2 * fmax(given, SHF_FITTING_ERRORS);
    const bool is_alone = is_only_failure(failure, previous) && given < SHF_FITTING_ERRORS;
    return (is_plainer || is_alone) && log(previous->p_value) < -SHF_LEAST_EVIDENCE ? previous
                                                                                    : NULL;
}

static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    const shf_finding *finding = find_evidence(failure);
    if (finding != NULL) {
        *evidence = finding->sentence;
    }
    return SHELF_OK;
}

const shf_cause shf_cause_not_resorted = {
    .name = "not-resorted",
    .offers = SHF_ANY_LOG,
    .goes_with_others = true,
    .examine = examine,
    .summary = "that each shuffle began from an earlier deck, and kept some of its order",
    .advice = "Sorting the cards would not mend the shuffler. If the log has whole decks, audit "
              "each pack's as chained, to see one shuffle at a time.",
};
