/* Laws: the chance of each value of a statistic, under a model. Costs are in arithmetic steps, on n
 * cards. No call takes more than SHELF_MAX_ROUNDED_CARDS cards, and the context's limits on work
 * and memory stop the costlier ones sooner. */
#ifndef SHELF_LAW_H
#define SHELF_LAW_H

#include "prob.h"
#include "statistic.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct shelf_law shelf_law;

/* The law of a statistic. These exist, for any number of passes:
 *
 *   statistic                    models                               cost
 *   valleys, peaks, descents     uniform; fair shelves                O(n^2)
 *                                lazy shelves                         O(n^4)
 *                                any other machine                    O(n^3 labels)
 *    of the inverse deck         uniform; any fair machine *          O(n^2)
 *   rising sequences             uniform; riffles; fair machines *    O(n^2)
 *   inversions                   uniform                              O(n^3)
 *   fixed points, cycles of one  uniform; any fair machine,
 *    length, the longest cycle    or its inverse                      O(n^2 log n)
 *   cycles of any length         the same                             O(n^3)
 *   longest increasing           the same *                           O(n^3 log n)
 *   guesses                      uniform                              O(n^2)
 *                                fair or lazy shelves                 O(n^4)
 *                                any other machine                    O(n^3 labels)
 *   color changes                uniform; fair shelves                O(n^3)
 *   spacing                      uniform; fair or lazy shelves        O(n^3)
 *                                any other machine                    O(n^3 + n^2 labels^2)
 *   position, card at            as for shelf_position_matrix
 *   any, or a callback           as for shelf_chance, up to SHELF_MAX_LISTED_CARDS cards
 *
 * A statistic under the inverse of a machine, such as a riffle, is that of the inverse deck under
 * the machine. The formulas marked * cancel, so they are exact whatever the context asks, and may
 * give SHELF_ERROR_NOT_BUILT. Any other request gives SHELF_ERROR_UNSUPPORTED; shelf_simulate can
 * estimate it. May give SHELF_ERROR_CALLBACK. */
SHELF_API shelf_status shelf_law_new(shelf_ctx *ctx, shelf_law **law, const shelf_model *model,
                                     uint32_t cards, const shelf_statistic *statistic);

SHELF_API void shelf_law_free(shelf_law *law);

/* The law covers the values 0 to size - 1, as a tally of the same statistic does. */
SHELF_API size_t shelf_law_size(const shelf_law *law);

/* The chance of exactly `value`, which is 0 past the size. */
SHELF_API shelf_status shelf_law_chance(shelf_ctx *ctx, shelf_number **chance, const shelf_law *law,
                                        uint64_t value);

/* The same as a double, with no handle to free. */
SHELF_API double shelf_law_chance_double(const shelf_law *law, uint64_t value);

/* The two tails. Each includes `value`, and keeps its digits however small it is. These calls and
 * the next three take time in proportion to the size. */
SHELF_API shelf_status shelf_law_at_most(shelf_ctx *ctx, shelf_number **chance,
                                         const shelf_law *law, uint64_t value);
SHELF_API shelf_status shelf_law_at_least(shelf_ctx *ctx, shelf_number **chance,
                                          const shelf_law *law, uint64_t value);

/* The least possible value whose lower tail, as a double, reaches `level`. The levels 0 and 1 give
 * the least and the greatest value that can occur. */
SHELF_API shelf_status shelf_law_quantile(shelf_ctx *ctx, uint64_t *value, const shelf_law *law,
                                          double level);

SHELF_API shelf_status shelf_law_mean(shelf_ctx *ctx, shelf_number **mean, const shelf_law *law);
SHELF_API shelf_status shelf_law_variance(shelf_ctx *ctx, shelf_number **variance,
                                          const shelf_law *law);

/* The mean and the variance without the law. `variance` may be NULL, which saves work. Inversions
 * have them under any model that is not mixed, at a cost that does not grow with n. The mean of the
 * guesses costs a factor of n less than their law, as does the variance for fair or lazy shelves.
 * Otherwise cost and errors are those of shelf_law_new. */
SHELF_API shelf_status shelf_moments(shelf_ctx *ctx, shelf_number **mean, shelf_number **variance,
                                     const shelf_model *model, uint32_t cards,
                                     const shelf_statistic *statistic);

/* Entry (card - 1) * n + (position - 1) is the chance that the card ends at that position. Unequal
 * shelves unloaded at random give SHELF_ERROR_UNSUPPORTED; every other model has a matrix. O(n^3)
 * for fair shelf machines, lazy machines and riffles, whatever the passes. Other models take that
 * for each pass, and O(n^2) for each weight or sign that was given. */
SHELF_API shelf_status shelf_position_matrix(shelf_ctx *ctx, shelf_table **matrix,
                                             const shelf_model *model, uint32_t cards);

/* The best guesses without feedback. guesses[i], of `cards` entries, becomes a most likely card at
 * position i + 1, and `mean` the expected number that are right. Cost and errors are those of
 * shelf_position_matrix. */
SHELF_API shelf_status shelf_blind_guesses(shelf_ctx *ctx, uint16_t *guesses, shelf_number **mean,
                                           const shelf_model *model, uint32_t cards);

#ifdef __cplusplus
}
#endif

#endif
