/* The descriptor of one known fault. Each is a file of this folder and a line of table.h. */
#ifndef SHF_AUDIT_CAUSE_CAUSE_H
#define SHF_AUDIT_CAUSE_CAUSE_H

#include <math.h>

#include "audit/report.h"
#include "stats/sum.h"

/* A log that failed. */
typedef struct shf_failure {
    shelf_ctx *ctx;
    const shelf_report *report;
    unsigned conditions;
    const shf_series *series; /* the decks as given; NULL for partial deals */
    /* The single shuffles: the decks as given or, if the cards seem not to have been sorted, each
     * numbered from the one before. NULL for partial deals. */
    const shf_summary *shuffles;
    shf_card_labels labels;
    bool fault_was_named;
} shf_failure;

enum {
    /* A condition beside those of audit/test.h. */
    SHF_PARTIAL_DEALS = SHF_RELATIVE << 1,
    SHF_ANY_LOG = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE | SHF_PARTIAL_DEALS
};

struct shf_cause {
    const char *name;
    /* It is tried only if it offers every condition that holds. */
    unsigned offers;
    /* It tells how the log was made and not how the cards were shuffled, so it is tried even after
     * a fault has been named, and is then put first. */
    bool goes_with_others;
    /* Writes the evidence if the fault fits the log, and otherwise nothing. To fit is more than to
     * be likelier than a fair shuffle: the log must also pass as one that has this fault. */
    shelf_status (*examine)(shf_sentence *evidence, const shf_failure *failure);
    const char *summary; /* completes "The likeliest cause is" */
    const char *advice;
};

#define CAUSE(name) extern const shf_cause shf_cause_##name;
#include "audit/cause/table.h"
#undef CAUSE

/* A cause needs evidence that a fair log shows with a chance under e^-14, or one in a million. */
#define SHF_LEAST_EVIDENCE 14.0

/* A mean fits a fault if it is within this many standard errors of the fault's. */
#define SHF_FITTING_ERRORS 3.5

/* How many shuffles had each score, from 0 to the cards. */
static inline const double *shf_scores_of(const shf_summary *shuffles, size_t test)
{
    return shuffles->accumulators[test].histograms;
}

static inline bool shf_all_score(const shf_summary *shuffles, size_t test, uint32_t score)
{
    return shf_scores_of(shuffles, test)[score] == (double)shuffles->decks;
}

static inline double shf_mean_score(const shf_summary *shuffles, size_t test)
{
    return shf_moments_of(shf_scores_of(shuffles, test), (size_t)shuffles->cards + 1).mean;
}

/* Whether a mean score is 5 standard errors under the fair one, as a fair log's is less than one
 * time in a million. A log that only just fails would fit any large machine. */
static inline bool shf_is_far_below(const shf_summary *shuffles, size_t test, double fair_mean,
                                    double fair_variance)
{
    return fair_mean - shf_mean_score(shuffles, test) >
           5 * sqrt(fair_variance / (double)shuffles->decks);
}

/* The estimate of a machine's size, if the report has one for these shuffles. */
static inline const shelf_number *shf_fitted_size(const shf_failure *failure,
                                                  shelf_parameter parameter)
{
    const bool relative = failure->shuffles->kind == SHF_SUMMARY_RELATIVE;
    return failure->report->fit_is_relative == relative ? failure->report->estimates[parameter]
                                                        : NULL;
}

#endif
