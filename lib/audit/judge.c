#include "audit/judge.h"

#include <math.h>
#include <string.h>

#include "audit/sum.h"
#include "base/memory.h"

const char shf_needs_two_decks[] = "it needs at least 2 decks";
const char shf_needs_one_start[] =
    "against a design, it needs the shoes to go in in the same order each time";

/* These follow the tests of the scores. */
static const struct {
    const char *name;
    shf_test *run;
} other_tests[] = {
    {"top-card", shf_test_top_card},
    {"bottom-card", shf_test_bottom_card},
    {"spacings", shf_test_spacings},
    {"card-by-position", shf_test_card_by_position},
    {"neighboring-pairs", shf_test_neighboring_pairs},
    {"repeated-decks", shf_test_repeated_decks},
    {"extreme-deck", shf_test_extreme_deck},
    {"shoe-neighbors", shf_test_shoe_neighbors},
};

_Static_assert(SHF_SCORE_SPACING + SHF_COUNT(other_tests) == SHF_TESTS, "a test is uncounted");

double shf_decline(shf_sentence *sentence, const char *reason)
{
    shf_add_words(sentence, "Not run: %s.", reason);
    return NAN;
}

static void run_test(shf_finding *finding, const shf_case *evidence, size_t test)
{
    if (test < SHF_SCORE_SPACING) {
        finding->name = shf_score_name((shf_score)test);
        finding->p_value = shf_test_score(&finding->sentence, evidence, (shf_score)test);
    } else {
        finding->name = other_tests[test - SHF_SCORE_SPACING].name;
        finding->p_value = other_tests[test - SHF_SCORE_SPACING].run(&finding->sentence, evidence);
    }
}

/* Bonferroni's correction holds however the tests depend on each other. */
static shelf_status run_tests(shelf_ctx *ctx, shf_verdict *verdict, const shf_case *evidence)
{
    memset(verdict, 0, sizeof *verdict);
    double least = HUGE_VAL;
    verdict->tests = evidence->baseline->has_copies ? SHF_TESTS : SHF_TESTS - 1;
    for (size_t test = 0; test < verdict->tests; test++) {
        if (test >= SHF_TESTS - 5) {
            /* Only the last few can take long. */
            SHF_TRY(shf_progress(ctx, (double)test, SHF_TESTS));
        }
        shf_finding *finding = &verdict->findings[test];
        run_test(finding, evidence, test);
        if (isnan(finding->p_value)) {
            continue;
        }
        finding->p_value = fmax(1e-300, fmin(1, finding->p_value));
        verdict->tests_run++;
        if (finding->p_value < least) {
            least = finding->p_value;
            verdict->strongest = test;
        }
    }
    verdict->p_value = fmin(1, least * (double)verdict->tests_run);
    return SHELF_OK;
}

shelf_status shf_judge(shelf_ctx *ctx, shf_verdict *verdict, const shf_tally *log,
                       const shf_baseline *baseline)
{
    const bool pooled = !baseline->uniform && !baseline->twins;
    const uint64_t hashes = log->decks + (pooled ? baseline->simulated->decks : 0);
    SHF_TRY(
        shf_afford(ctx, "the search for repeated decks", 2.0 * (double)hashes * sizeof hashes, 0));
    shf_case evidence = {
        .log = log,
        .baseline = baseline,
        .standard = baseline->uniform ? "a fair shuffle" : "the design",
        .scratch = shf_alloc(ctx, shf_sum_scratch_size(log->width), sizeof(double)),
        .hashes = shf_alloc(ctx, (size_t)SHF_MIN(hashes, SIZE_MAX), 2 * sizeof(uint64_t)),
    };
    shelf_status status = SHELF_ERROR_MEMORY;
    if (evidence.scratch != NULL && evidence.hashes != NULL) {
        evidence.spare_hashes = evidence.hashes + hashes;
        status = run_tests(ctx, verdict, &evidence);
    }
    shf_free(evidence.scratch);
    shf_free(evidence.hashes);
    return status;
}
