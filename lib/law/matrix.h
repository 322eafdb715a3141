/* The position matrix: row c, column p is the weight with which card c + 1 ends at p + 1. */
#ifndef SHF_LAW_MATRIX_H
#define SHF_LAW_MATRIX_H

#include "law/method.h"

/* Whether the matrix is flat, or that of every pass is known. */
bool shf_has_matrix(const shelf_model *model);

/* SHELF_ERROR_UNSUPPORTED, naming the pass at fault, unless shf_has_matrix. */
shelf_status shf_require_matrix(shelf_ctx *ctx, const shelf_model *model);

/* Whether some pass, such as a random cut, leaves each card equally likely to be anywhere. Every
 * position matrix is doubly stochastic, so the product is then flat too. */
bool shf_matrix_is_flat(const shelf_model *model);

/* Sets each entry to 1 / cards. */
void shf_fill_flat(const shf_arith *arith, shf_law_weights flat, uint32_t cards);

/* The cost allows for moving the matrix into a table. The calculation owns the matrix. */
shf_cost shf_matrix_cost(const shelf_model *model, uint32_t cards);
shelf_status shf_find_matrix(shf_calc *calc, shf_law_weights *matrix, const shelf_model *model,
                             uint32_t cards);

#endif
