/* The position matrix: row c, column p is the weight with which card c + 1 ends at p + 1. */
#ifndef SHF_LAW_MATRIX_H
#define SHF_LAW_MATRIX_H

#include "law/method.h"

bool shf_has_matrix(const shelf_model *model);

/* After a uniform shuffle or a random cut a card is anywhere alike, and no pass undoes that. */
bool shf_matrix_is_flat(const shelf_model *model);

/* Sets each entry to 1 / cards. */
void shf_fill_flat(const shf_arith *arith, shf_answer flat, uint32_t cards);

/* The cost allows for moving the matrix into a table. The calculation owns the matrix. */
shf_cost shf_matrix_cost(const shelf_model *model, uint32_t cards);
shelf_status shf_find_matrix(shf_calc *calc, shf_answer *matrix, const shelf_model *model,
                             uint32_t cards);

#endif
