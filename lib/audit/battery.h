/* Running the battery of tests on a log, and their joint p-value. */
#ifndef SHF_AUDIT_BATTERY_H
#define SHF_AUDIT_BATTERY_H

#include "audit/null_distribution.h"

struct shf_battery_result {
    size_t count; /* of the findings: one for each test that is meant for such cards */
    size_t tests_run;
    size_t strongest; /* the finding with the least p-value */
    double p_value;
    shf_finding findings[SHF_TESTS + 1]; /* one more for audit/other_starts.h */
};

/* The result is freed with shf_free. */
shelf_status shf_battery_run(shf_battery_result **result, shf_test_input input);

/* Fills in the rest of a result from its findings. */
void shf_combine_findings(shf_battery_result *result);

static inline bool shf_is_rejected(const shf_battery_result *result, const shf_finding *finding,
                                   double alpha)
{
    return finding->p_value * (double)result->tests_run <= alpha;
}

#endif
