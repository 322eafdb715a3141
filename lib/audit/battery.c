/* The joint p-value of k tests is k times the least of theirs (Bonferroni's correction), which
 * holds however the tests depend on each other. */
#include "audit/battery.h"

#include <math.h>

#include "base/memory.h"
#include "stats/sum.h"

const shf_test *const shf_battery[SHF_TESTS] = {
#define TEST(name) &shf_test_##name,
#include "audit/battery/table.h"
#undef TEST
};

/* Why a test that does not offer a condition is not run. For any other condition such a test is
 * about something else, and is left out of the result. */
static const struct {
    unsigned condition;
    const char *reason;
} refusals[] = {
    {SHF_DESIGN, "it tests only against a fair shuffle"},
    {SHF_MATCHED_SAMPLE,
     "against a design, it needs the shoes to start in the same order each time"},
};

const char *shf_null_name(const shf_test_input *input)
{
    if (!shf_is_against_design(input)) {
        return "a fair shuffle";
    }
    return (input->conditions & SHF_RELATIVE) != 0 ? "the design, fed sorted decks," : "the design";
}

shelf_status shf_decline(shf_finding *finding, const char *reason)
{
    shf_add_words(&finding->sentence, "Not run: %s.", reason);
    finding->p_value = NAN;
    return SHELF_OK;
}

shelf_status shf_decline_short_log(shf_finding *finding, uint32_t least_decks)
{
    shf_add_words(&finding->sentence, "Not run: it needs at least %u decks%s.", least_decks,
                  finding->test->of_pairs ? " in a row" : "");
    finding->p_value = NAN;
    return SHELF_OK;
}

static bool is_listed(const shf_test *test, unsigned conditions)
{
    for (size_t i = 0; i < SHF_COUNT(refusals); i++) {
        conditions &= ~refusals[i].condition;
    }
    return shf_test_offers(test, conditions);
}

static shelf_status run_test(shf_finding *finding, shf_test_input input, size_t index)
{
    const shf_test *test = shf_battery[index];
    finding->test = test;
    for (size_t i = 0; i < SHF_COUNT(refusals); i++) {
        if (!shf_test_offers(test, input.conditions & refusals[i].condition)) {
            return shf_decline(finding, refusals[i].reason);
        }
    }
    if (input.log->decks < test->least_decks) {
        return shf_decline_short_log(finding, test->least_decks);
    }
    if (shf_test_histograms(test) == 0) {
        /* A test of histograms is quick. Any other may take long. */
        SHF_TRY(shf_progress(input.ctx, (double)index, SHF_TESTS));
    }
    input.test = test;
    input.observed = &input.log->accumulators[index];
    input.simulated = &input.null->sample->accumulators[index];
    input.law = input.null->laws[index];
    return test->run(finding, &input);
}

static bool is_stronger(const shf_finding *finding, const shf_finding *other)
{
    return finding->p_value < other->p_value ||
           (finding->p_value == other->p_value && finding->deviate > other->deviate);
}

void shf_combine_findings(shf_battery_result *result)
{
    result->tests_run = 0;
    for (size_t i = 0; i < result->count; i++) {
        shf_finding *finding = &result->findings[i];
        if (isnan(finding->p_value)) {
            continue;
        }
        finding->p_value = fmax(1e-300, fmin(1, finding->p_value));
        if (result->tests_run++ == 0 ||
            is_stronger(finding, &result->findings[result->strongest])) {
            result->strongest = i;
        }
    }
    result->p_value =
        fmin(1, result->findings[result->strongest].p_value * (double)result->tests_run);
}

static shelf_status run_tests(shf_battery_result *result, const shf_test_input *input)
{
    for (size_t index = 0; index < SHF_TESTS; index++) {
        if (is_listed(shf_battery[index], input->conditions)) {
            SHF_TRY(run_test(&result->findings[result->count++], *input, index));
        }
    }
    shf_combine_findings(result);
    return SHELF_OK;
}

shelf_status shf_battery_run(shf_battery_result **result, shf_test_input input)
{
    size_t bins = 0;
    for (size_t index = 0; index < SHF_TESTS; index++) {
        bins = SHF_MAX(bins, input.log->accumulators[index].bins);
    }
    input.scratch = shf_alloc(input.ctx, shf_sum_scratch_size(bins), sizeof(double));
    *result = shf_alloc(input.ctx, 1, sizeof **result);
    const shelf_status status =
        *result == NULL || input.scratch == NULL ? SHELF_ERROR_MEMORY : run_tests(*result, &input);
    shf_free(input.scratch);
    if (status != SHELF_OK) {
        shf_free(*result);
        *result = NULL;
    }
    return status;
}
