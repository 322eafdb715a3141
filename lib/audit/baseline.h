/* What decks from a sound shuffler look like: exact laws where there are any, and simulated decks
 * for the rest. */
#ifndef SHF_AUDIT_BASELINE_H
#define SHF_AUDIT_BASELINE_H

#include "audit/reference.h"

typedef struct shf_baseline {
    bool uniform;
    bool has_copies;
    /* The simulated decks are twins, which followed a changing starting order. */
    bool twins;
    /* The natural logarithm of the number of decks that can be told apart. */
    double log_orders;
    /* Each has cards + 1 entries, or is NULL. */
    const double *laws[SHF_SCORES];
    const shf_tally *simulated;
} shf_baseline;

/* `start` is the order in which a shoe goes in, or NULL if no card has a copy. */
typedef struct shf_baseline_request {
    const shelf_model *model;
    uint32_t cards;
    const uint16_t *start;
    uint64_t decks; /* in the log that is to be judged */
    bool patient;   /* spend seconds on exact laws, not a fraction of one */
} shf_baseline_request;

/* The baseline lasts until shf_baseline_free. */
shelf_status shf_baseline_new(shelf_ctx *ctx, shf_baseline **baseline,
                              shf_baseline_request request);
void shf_baseline_free(void *baseline);

/* The same, but the context keeps it, until this is next called. */
shelf_status shf_baseline_recall(shelf_ctx *ctx, const shf_baseline **baseline,
                                 shf_baseline_request request);

/* Writes the cards + 1 chances of a score, the same in every build. The model must be uniform, or
 * a machine or inverse machine for which that score is the machine's valleys, peaks or descents. */
shelf_status shf_score_law(shelf_ctx *ctx, double *law, const shelf_model *model, uint32_t cards,
                           shf_score score);

/* The law of a score, or else its simulated histogram; `size` gets the number of entries. */
const double *shf_baseline_weights(const shf_baseline *baseline, shf_score score, size_t *size);

#endif
