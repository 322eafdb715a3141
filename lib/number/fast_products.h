/* The products of shf_arith in exact arithmetic: by FLINT where that is faster. */
#ifndef SHF_FAST_PRODUCTS_H
#define SHF_FAST_PRODUCTS_H

#include "number/calc.h"

shelf_status shf_fast_series_difference(const shf_calc *calc, shf_scalar *series, size_t size,
                                        uint32_t order);
shelf_status shf_fast_matrix_mul(const shf_calc *calc, shf_scalar *matrix, const shf_scalar *factor,
                                 shf_scalar *scratch, size_t order);

#endif
