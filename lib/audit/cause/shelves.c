/* One pass through a fair shelf machine. The report has an estimate of the shelves only if the log
 * passes an audit against that machine. */
#include "audit/cause/cause.h"

static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    const shelf_number *estimate = shf_fitted_size(failure, SHELF_PARAMETER_SHELVES);
    const double n = failure->shuffles->cards;
    if (estimate == NULL || failure->report->matches_design_unsorted ||
        !shf_is_far_below(failure->shuffles, SHF_TEST_valleys, (n - 2) / 3, 2 * (n + 1) / 45)) {
        return SHELF_OK;
    }
    const double shelves = shelf_number_to_double(estimate);
    shf_add_words(evidence,
                  "A shuffle leaves %s valleys on average, where a fair one leaves %s. The log "
                  "passes an audit against one pass through %s %s.",
                  shf_figure_within(shf_mean_score(failure->shuffles, SHF_TEST_valleys), 0.1).text,
                  shf_figure_within((n - 2) / 3, 0.1).text, shf_figure_of(shelves).text,
                  shelves == 1 ? "shelf" : "shelves");
    return SHELF_OK;
}

const shf_cause shf_cause_shelves = {
    .name = "shelves",
    .offers = SHF_DISTINCT_CARDS | SHF_DESIGN | SHF_RELATIVE,
    .examine = examine,
    .summary = "the number of shelves or passes of a shelf machine",
    .advice = "Check that every shelf is in use and that every pass is made. A second pass helps "
              "far more than a few more shelves.",
};
