/* Which machine a log looks like. */
#ifndef SHF_AUDIT_FIT_H
#define SHF_AUDIT_FIT_H

#include "audit/summary.h"
#include "shelf/model.h"

/* Each side of a 99% interval. */
#define SHF_INTERVAL_TAIL 0.005

/* Fair machines of every size: shelves, or the packets of one riffle. A deck's chance depends only
 * on the score of one test, which grows with the size. */
typedef struct shf_machine_family {
    shelf_status (*make)(shelf_ctx *ctx, shelf_model **model, uint32_t size);
    uint32_t largest;
    size_t test; /* its place in the battery */
} shf_machine_family;

shf_machine_family shf_shelf_family(void);
shf_machine_family shf_riffle_family(void);

typedef struct shf_fitted {
    bool found;
    double value;
    double low;
    double high;
} shf_fitted;

/* The least size whose mean score reaches `mean`, or else the largest. */
shelf_status shf_size_with_mean(shelf_ctx *ctx, uint32_t *size, shf_machine_family family,
                                uint32_t cards, double mean);

/* Each of these finds an estimate only if the log passes as decks from the estimated machine. A
 * size is found only if the log also sets it an upper limit. */
shelf_status shf_fit_size(shelf_ctx *ctx, shf_fitted *size, shf_machine_family family,
                          const shf_summary *log);
shelf_status shf_fit_top_chance(shelf_ctx *ctx, shf_fitted *top_chance, uint32_t shelves,
                                const shf_summary *log);

/* Whether the log passes as decks from `model`, at the level of the intervals. Its cards must all
 * differ. */
shelf_status shf_model_fits(shelf_ctx *ctx, bool *fits, const shelf_model *model,
                            const shf_summary *log);

#endif
