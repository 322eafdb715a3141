/* RSK shapes (section 3.5 of the paper). shelf/law.h has the law of the first row, which is the
 * length of the longest increasing subsequence.
 *
 * A shape is a list of `rows` lengths, none longer than the one before. Their sum n is the size of
 * the deck, at most SHELF_MAX_EXACT_CARDS. The calls with a model take any fair machine or the
 * inverse of one, and the two chances take the uniform shuffle too; other models give
 * SHELF_ERROR_UNSUPPORTED. They cost O(n^2) steps, and a determinant of order at most sqrt(n). They
 * are always exact, so they may give SHELF_ERROR_NOT_BUILT. */
#ifndef SHELF_SHAPES_H
#define SHELF_SHAPES_H

#include "prob.h"

#ifdef __cplusplus
extern "C" {
#endif

/* f_lambda: the number of standard tableaux of the shape. O(n) steps, in either arithmetic. */
SHELF_API shelf_status shelf_count_tableaux(shelf_ctx *ctx, shelf_number **count,
                                            const uint16_t *shape, uint32_t rows);

/* S_lambda(1, ..., 1), with a variable for each shelf: the number of labellings that give any one
 * insertion tableau of the shape. */
SHELF_API shelf_status shelf_shape_weight(shelf_ctx *ctx, shelf_number **weight,
                                          const shelf_model *model, const uint16_t *shape,
                                          uint32_t rows);

/* The chance of any one insertion tableau of the shape. For the inverse of a machine, such as a
 * riffle, it is the chance of any one recording tableau. */
SHELF_API shelf_status shelf_tableau_chance(shelf_ctx *ctx, shelf_number **chance,
                                            const shelf_model *model, const uint16_t *shape,
                                            uint32_t rows);

SHELF_API shelf_status shelf_shape_chance(shelf_ctx *ctx, shelf_number **chance,
                                          const shelf_model *model, const uint16_t *shape,
                                          uint32_t rows);

#ifdef __cplusplus
}
#endif

#endif
