/* The tests, each of which holds a log against a baseline, and their joint verdict. */
#ifndef SHF_AUDIT_JUDGE_H
#define SHF_AUDIT_JUDGE_H

#include "audit/baseline.h"
#include "audit/words.h"

enum {
    SHF_TESTS = 24
};

typedef struct shf_finding {
    const char *name;
    double p_value; /* NaN if the test did not run */
    shf_sentence sentence;
} shf_finding;

typedef struct shf_verdict {
    shf_finding findings[SHF_TESTS];
    size_t tests; /* the last is only for shoes */
    size_t tests_run;
    size_t strongest; /* the test with the least p-value */
    double p_value;
} shf_verdict;

shelf_status shf_judge(shelf_ctx *ctx, shf_verdict *verdict, const shf_tally *log,
                       const shf_baseline *baseline);

/* The name of a score's test, or of its histogram. */
const char *shf_score_name(shf_score score);

/* What each test is given. */
typedef struct shf_case {
    const shf_tally *log;
    const shf_baseline *baseline;
    /* "a fair shuffle" or "the design" */
    const char *standard;
    /* For the calls of sum.h. */
    double *scratch;
    /* Room for the hashes of the log, and of the simulated decks too under a design. */
    uint64_t *hashes;
    uint64_t *spare_hashes;
} shf_case;

/* A test writes its sentence and returns its p-value. One that cannot run says why and returns NaN.
 * Whether it runs must not depend on how the decks came out. */
typedef double shf_test(shf_sentence *sentence, const shf_case *evidence);

shf_test shf_test_extreme_deck;
shf_test shf_test_top_card;
shf_test shf_test_bottom_card;
shf_test shf_test_spacings;
shf_test shf_test_card_by_position;
shf_test shf_test_neighboring_pairs;
shf_test shf_test_repeated_decks;
shf_test shf_test_shoe_neighbors;

/* The test of a score's mean. */
double shf_test_score(shf_sentence *sentence, const shf_case *evidence, shf_score score);

/* Says why a test does not run, and returns NaN. */
double shf_decline(shf_sentence *sentence, const char *reason);

extern const char shf_needs_two_decks[];
extern const char shf_needs_one_start[];

#endif
