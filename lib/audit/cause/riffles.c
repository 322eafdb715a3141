/* Too few riffles: ordinary ones, against which the log passes an audit, or a single one by a
 * dealer who may be neater or clumsier. */
#include "audit/cause/cause.h"

static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    const shelf_number *stay = failure->report->estimates[SHELF_PARAMETER_STAY_CHANCE];
    const shelf_number *riffles = shf_fitted_size(failure, SHELF_PARAMETER_RIFFLES);
    const shf_summary *shuffles = failure->shuffles;
    const double n = shuffles->cards;
    if (failure->report->matches_design_unsorted ||
        !shf_is_far_below(shuffles, SHF_TEST_inverse_descents, (n - 1) / 2, (n + 1) / 12)) {
        return SHELF_OK;
    }
    if (stay != NULL) {
        shf_add_words(evidence, "No shuffle leaves more than two rising sequences, which is "
                                "the mark of a single riffle.");
    } else if (riffles != NULL && shelf_number_to_double(riffles) > 1) {
        shf_add_words(
            evidence,
            "A shuffle leaves %s rising sequences on average, where a fair one leaves %s. The log "
            "passes an audit against %s riffles.",
            shf_figure_within(1 + shf_mean_score(shuffles, SHF_TEST_inverse_descents), 0.1).text,
            shf_figure_within((n + 1) / 2, 0.1).text,
            shf_figure_within(shelf_number_to_double(riffles), 1).text);
    }
    return SHELF_OK;
}

const shf_cause shf_cause_riffles = {
    .name = "riffles",
    .offers = SHF_DISTINCT_CARDS | SHF_DESIGN | SHF_RELATIVE,
    .examine = examine,
    .summary = "the number of riffles, or how they are made",
    .advice = "Count the riffles that the dealer or the machine really makes, and watch how the "
              "cards fall. In code, look for cards that are given random keys with few values.",
};
