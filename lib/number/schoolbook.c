/* Schoolbook products. A series is multiplied by 1 - t once for each order, c(k) = a(k) - a(k - 1).
 * A product of matrices is c(i, j) = the sum of a(i, k) b(k, j), which keeps the digits of every
 * entry, however small, if no term is negative. */
#include "number/schoolbook.h"

shelf_status shf_schoolbook_series_difference(const shf_calc *calc, shf_scalar *series, size_t size,
                                              uint32_t order)
{
    const shf_arith *arith = calc->arith;
    for (uint32_t round = 0; round < order; round++) {
        SHF_TRY(shf_progress(calc->ctx, round, order));
        for (size_t k = size; k-- > 1;) {
            arith->sub(&series[k], &series[k], &series[k - 1]);
        }
    }
    return SHELF_OK;
}

shelf_status shf_schoolbook_matrix_mul(const shf_calc *calc, shf_scalar *matrix,
                                       const shf_scalar *factor, shf_scalar *scratch, size_t order)
{
    const shf_arith *arith = calc->arith;
    for (size_t i = 0; i < order; i++) {
        SHF_TRY(shf_progress(calc->ctx, (double)i, (double)order));
        shf_scalar *row = matrix + i * order;
        for (size_t j = 0; j < order; j++) {
            arith->set_ui(&scratch[j], 0);
        }
        for (size_t k = 0; k < order; k++) {
            for (size_t j = 0; j < order; j++) {
                arith->addmul(&scratch[j], &row[k], &factor[k * order + j]);
            }
        }
        for (size_t j = 0; j < order; j++) {
            shf_scalar_swap(&row[j], &scratch[j]);
        }
    }
    return SHELF_OK;
}
