/* The ways to a distance, from the best to the last resort. */
#ifndef SHF_DISTANCE_H
#define SHF_DISTANCE_H

#include "model/model.h"
#include "shelf/bounds.h"

enum {
    SHF_METRICS = SHELF_RELATIVE_ENTROPY + 1
};

/* All the distances, exact or rounded, by a sum over classes of equally likely decks. They belong
 * to the context and last until the next call. `*distances` is NULL if the model has no such sum
 * within `most_work`. If that is infinite, or the arithmetic is exact, a sum past the context's
 * limits is an error instead. */
shelf_status shf_summed_distances(shelf_ctx *ctx, shelf_number *const **distances,
                                  shelf_arithmetic arithmetic, const shelf_model *model,
                                  uint32_t cards, double most_work);

/* An upper bound on each distance, for any model. */
shelf_status shf_bound_distances(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS],
                                 const shelf_model *model, uint32_t cards);

/* How a distance is to be found. */
typedef struct shf_request {
    shelf_arithmetic arithmetic;
    uint64_t seed;
    double miss;  /* the chance that an estimate's interval may miss */
    double limit; /* work stops once the interval is clear of this; 0 for none */
} shf_request;

/* The total variation of a single machine, from sampled decks. `*distance` is NULL if the deck is
 * too large, or too few decks can be afforded. The interval is cut off at `bound`. */
shelf_status shf_estimate_total_variation(shelf_ctx *ctx, shelf_number **distance,
                                          const shelf_model *model, uint32_t cards,
                                          shf_request request, double bound);

/* A lower limit on the total variation of any model, from its own decks; 0 if they show nothing. */
shelf_status shf_witness_total_variation(shelf_ctx *ctx, double *low, const shelf_model *model,
                                         uint32_t cards, shf_request request);

shelf_status shf_check_distance(shelf_ctx *ctx, uint32_t cards, shelf_metric metric);

/* shelf_distance, on arguments that have been checked. */
shelf_status shf_distance(shelf_ctx *ctx, shelf_number **distance, const shelf_model *model,
                          uint32_t cards, shelf_metric metric, shf_request request);

#endif
