/* The search for decks or deals that came out more than once, by a hash of each. */
#ifndef SHF_AUDIT_REPEATS_H
#define SHF_AUDIT_REPEATS_H

#include "audit/test.h"

typedef struct shf_repeat_search {
    const char *noun;
    const char *null_name;
    const shf_card_labels *labels; /* NULL to cite none; otherwise every deck must have a hash */
    uint64_t decks;
    const uint64_t *observed;
    size_t observed_count;
    const uint64_t *simulated; /* NULL against a fair shuffle */
    size_t simulated_count;
    /* A fair shuffle has e^log_outcomes equally likely outcomes. If `is_uneven` they differ, and
     * none is likelier than that would make it. */
    double log_outcomes;
    bool is_uneven;
} shf_repeat_search;

/* Writes the finding's sentence, p-value, citations and marks. */
shelf_status shf_test_repeats(shelf_ctx *ctx, shf_finding *finding,
                              const shf_repeat_search *search);

#endif
