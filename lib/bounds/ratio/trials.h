/* Independent trials whose means lie on either side of a total variation. */
#ifndef SHF_BOUNDS_RATIO_TRIALS_H
#define SHF_BOUNDS_RATIO_TRIALS_H

#include "bounds/method.h"
#include "bounds/ratio/estimator.h"
#include "shelf/sample.h"

enum {
    SHF_ROUND_TRIALS = 64
};

/* Each lane of a trial is the mean of `repeats` runs of this length. */
typedef struct shf_ratio_effort {
    const shf_ratio_estimator *estimator;
    uint32_t length;
    uint32_t repeats;
} shf_ratio_effort;

typedef struct shf_trial {
    double lower; /* in [-1, 1], with a mean of at most the total variation */
    double upper; /* in [0, 1], with a mean of at least it */
    double noise; /* the variance of the estimate of the ratio, over its square; at most 1 */
} shf_trial;

typedef struct shf_trials {
    shf_calc calc;
    const shf_distance_query *query;
    shf_ratio_effort effort;
    shelf_sampler *sampler;
    struct shf_trial_worker *workers;
    uint32_t worker_count;
    uint64_t next;
    uint16_t *decks;
    shf_trial round[SHF_ROUND_TRIALS];
} shf_trials;

/* Units of work for one trial. */
static inline double shf_trial_work(const shf_distance_query *query, shf_ratio_effort effort)
{
    return effort.repeats * effort.estimator->work(query, effort.length);
}

/* Trials are numbered from `first`, and each depends only on its number and the query's seed. They
 * borrow the query, and must be closed even if this fails. */
shelf_status shf_trials_open(shelf_ctx *ctx, shf_trials *trials, const shf_distance_query *query,
                             shf_ratio_effort effort, uint64_t first);
void shf_trials_close(shf_trials *trials);

/* Fills `round` with the next trials, on the context's threads. */
shelf_status shf_trials_run(shf_trials *trials);

#endif
