/* How far a model is from uniform, and what it takes to get near. Costs are in arithmetic steps,
 * on n cards. The largest decks are those of shelf/prob.h. */
#ifndef SHELF_BOUNDS_H
#define SHELF_BOUNDS_H

#include "model.h"
#include "number.h"
#include "prob.h"
#include "view.h"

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
 * - The same, unless that would pass the context's limits: fair shelves then a cut, and a cut then
 *   any riffles and cuts, in O(n^2); riffles then a cut, and one pass with a top chance, in O(n^3);
 *   any single machine up to SHELF_MAX_PATTERN_CARDS; any model that has chances up to
 *   SHELF_MAX_LISTED_CARDS. In the last two, a distance under 1e-4 a pass needs the exact build.
 * - Otherwise total variation is an estimate for a single machine on up to 1,500 cards, with or
 *   without cuts at its ends, and for riffles and cuts; see shelf_ctx_set_estimation. Its interval
 *   is wider than asked if it would take over a tenth of the work limit.
 * - The same for unequal shelves unloaded at random.
 * - Everything else is an upper bound. But where the model's own decks show that total variation is
 *   above 0, that is an estimate that is only a range, from what they show up to the bound; see
 *   shelf_number_is_range.
 * Hold the result against a limit with shelf_number_compare. */
SHELF_API shelf_status shelf_distance(shelf_ctx *ctx, shelf_number **distance,
                                      const shelf_model *model, uint32_t cards,
                                      shelf_metric metric);

/* The distance of what a view shows, which is never above that of the whole deck. For a random
 * start it is that of the start and the outcome together: the mean over starts, or the worst for
 * separation and l-infinity.
 * - Exact or rounded: up to SHELF_MAX_LISTED_CARDS cards, for any model that has chances; and the
 *   top cards of a deck whose cards all differ, for a fair shelf machine, in O(n^3) if that is
 *   within the context's limits.
 * - Otherwise total variation is an estimate or a range, with 99% confidence in both ends together.
 *   It runs on the context's threads, and stops at the context's half-width or after half of its
 *   work limit. For a shoe, ask for a half-width of about 0.01.
 * - The other metrics are at most those of the whole deck, or of the dealt cards as if they all
 *   differed and were seen in order. That bound is their value. Where a sample shows that total
 *   variation is above 0, they get a low end from it and become a range, even in a view of the
 *   whole deck.
 * The context keeps the sample, unless the model has a callback, so ask for total variation first.
 */
SHELF_API shelf_status shelf_distance_in_view(shelf_ctx *ctx, shelf_number **distance,
                                              const shelf_model *model, const shelf_view *view,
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
 * gets a sixteenth of the work limit. Each is that of shelf_number_compare, made again in exact
 * arithmetic if a rounded distance is too near the limit to tell. A distance that is still unsure
 * does not count as under the limit, so an answer errs on the side of more shuffling. */

/* The least shelves with which `passes` passes of a fair machine bring the distance under `limit`.
 * SHELF_ERROR_NO_DESIGN if SHELF_MAX_SHELVES are too few. */
SHELF_API shelf_status shelf_least_shelves(shelf_ctx *ctx, uint32_t *shelves, uint32_t passes,
                                           uint32_t cards, shelf_metric metric, double limit);

/* The least number of times that `model` must be repeated for the distance to be under `limit`.
 * An estimate or a bound counts only when its whole interval is under. `accuracy`, unless NULL,
 * gets SHELF_ACCURACY_EXACT if the answer is certain, SHELF_ACCURACY_ESTIMATE if it is 99% sure,
 * and SHELF_ACCURACY_BOUND if it is enough, with 99% confidence or more, but fewer might be too. A
 * higher work limit or a smaller half-width may then find fewer. SHELF_ERROR_NO_DESIGN if
 * SHELF_MAX_PASSES passes are not shown to be enough. */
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

/* The same three searches, on the distance of what a view shows. The first takes a top chance too,
 * and gives an accuracy as shelf_least_passes does. Where its distances are estimates, it stops
 * within 1 part in 32 of a number that was not shown to be enough. With copies in a given
 * order, more shuffling can raise a distance, so a least number has SHELF_ACCURACY_BOUND unless
 * every smaller one was tried or, for passes, every position is seen. More bias can then lower a
 * distance too, so a tolerance that rests on estimates may hold chances that are over the limit. */
SHELF_API shelf_status shelf_least_shelves_in_view(shelf_ctx *ctx, uint32_t *shelves,
                                                   shelf_accuracy *accuracy, uint32_t passes,
                                                   uint64_t top_numerator, uint64_t top_denominator,
                                                   const shelf_view *view, shelf_metric metric,
                                                   double limit);
SHELF_API shelf_status shelf_least_passes_in_view(shelf_ctx *ctx, uint32_t *times,
                                                  shelf_accuracy *accuracy,
                                                  const shelf_model *model, const shelf_view *view,
                                                  shelf_metric metric, double limit);
SHELF_API shelf_status shelf_top_chance_tolerance_in_view(shelf_ctx *ctx, shelf_number **lowest,
                                                          shelf_number **highest, uint32_t shelves,
                                                          uint32_t passes, const shelf_view *view,
                                                          shelf_metric metric, double limit);

#ifdef __cplusplus
}
#endif

#endif
