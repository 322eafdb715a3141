/* How far a model is from uniform, and what it takes to get near. Costs are in arithmetic steps,
 * on n cards. The largest decks are those of shelf/prob.h. */
#ifndef SHELF_BOUNDS_H
#define SHELF_BOUNDS_H

#include "model.h"
#include "number.h"
#include "prob.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The largest deck for which the distances of any single machine are summed over descent sets. */
#define SHELF_MAX_PATTERN_CARDS 18

/* With r = n! P(w), and means taken over a uniform w: */
typedef enum shelf_metric {
    SHELF_TOTAL_VARIATION = 0, /* the mean of |r - 1| / 2 */
    SHELF_SEPARATION = 1,      /* the largest 1 - r */
    SHELF_L_INFINITY = 2,      /* the largest |r - 1| */
    SHELF_CHI_SQUARE = 3,      /* the mean of (r - 1)^2 */
    SHELF_RELATIVE_ENTROPY = 4 /* the mean of r ln r, in nats; never exact unless it is 0 */
} shelf_metric;

/* The distance from uniform, for every model. Ask the number for its accuracy:
 * - Exact or rounded: shelf machines, lazy machines and riffles, in O(n^2).
 * - The same, unless that would pass the context's limits: one pass with a top chance, in O(n^3);
 *   any single machine up to SHELF_MAX_PATTERN_CARDS; any model that has chances up to
 *   SHELF_MAX_LISTED_CARDS. In the last two, a distance under 1e-4 a pass needs the exact build.
 * - Otherwise the total variation of a single machine, on up to 1,500 cards, is an estimate; see
 *   shelf_ctx_set_estimation. Its interval is wider than asked if it would take over a tenth of the
 *   work limit.
 * - Everything else is an upper bound. But where the model's own decks show that total variation is
 *   above 0, that is an estimate: the middle of an interval from what they show up to the bound. */
SHELF_API shelf_status shelf_distance(shelf_ctx *ctx, shelf_number **distance,
                                      const shelf_model *model, uint32_t cards,
                                      shelf_metric metric);

/* Theorem 4.3: the chance that two cards draw the same label in every pass, which is at least the
 * separation. Labels may have unequal chances. Of a mixed model it takes the run of machines, or of
 * riffles, in which two given cards least often share. O(n) for equal chances, and O(n^2)
 * otherwise. */
SHELF_API shelf_status shelf_birthday_bound(shelf_ctx *ctx, shelf_number **bound,
                                            const shelf_model *model, uint32_t cards);

/* 1 - exp(-n (n - 1) / 2a), where 1 / a is the chance that two given cards draw the same label.
 * It approximates the birthday bound, and is itself no bound. */
SHELF_API shelf_status shelf_birthday_approximation(shelf_ctx *ctx, shelf_number **approximation,
                                                    const shelf_model *model, uint32_t cards);

/* The large-deck formula for a fair shelf machine: Theorem 3.4 for separation and l-infinity, and
 * 1 - 2 Phi(-1 / (12 sqrt(10) c^2)) at c n^(5/4) shelves for total variation. Other models and
 * metrics give SHELF_ERROR_UNSUPPORTED. The result is the formula's value, not the distance. */
SHELF_API shelf_status shelf_asymptotic_distance(shelf_ctx *ctx, shelf_number **distance,
                                                 const shelf_model *model, uint32_t cards,
                                                 shelf_metric metric);

/* The three searches below make up to 48 comparisons with the limit. One that has no closed form
 * gets a sixteenth of the work limit. */

/* The least shelves with which `passes` passes of a fair machine bring the distance under `limit`.
 * SHELF_ERROR_NO_DESIGN if SHELF_MAX_SHELVES are too few. */
SHELF_API shelf_status shelf_least_shelves(shelf_ctx *ctx, uint32_t *shelves, uint32_t passes,
                                           uint32_t cards, shelf_metric metric, double limit);

/* The least number of times that `model` must be repeated for the distance to be under `limit`.
 * An estimate or a bound counts only when its whole interval is under. `accuracy`, unless NULL,
 * gets SHELF_ACCURACY_EXACT if the answer is certain, SHELF_ACCURACY_ESTIMATE if it is 99% sure,
 * and SHELF_ACCURACY_BOUND if fewer might be enough. SHELF_ERROR_NO_DESIGN if SHELF_MAX_PASSES
 * passes are too few. */
SHELF_API shelf_status shelf_least_passes(shelf_ctx *ctx, uint32_t *times, shelf_accuracy *accuracy,
                                          const shelf_model *model, uint32_t cards,
                                          shelf_metric metric, double limit);

/* The range of top chances over which `passes` passes of `shelves` equal shelves stay under
 * `limit`, in steps of 0.001. It searches outward from 1/2 and takes those chances to form one
 * interval. The value of each end is the last chance shown to be under the limit, and its interval
 * holds the true end. SHELF_ERROR_NO_DESIGN if even the fair machine is not under the limit. */
SHELF_API shelf_status shelf_top_chance_tolerance(shelf_ctx *ctx, shelf_number **lowest,
                                                  shelf_number **highest, uint32_t shelves,
                                                  uint32_t passes, uint32_t cards,
                                                  shelf_metric metric, double limit);

#ifdef __cplusplus
}
#endif

#endif
