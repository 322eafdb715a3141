/* The products of shf_arith, term by term, in either arithmetic. */
#ifndef SHF_SCHOOLBOOK_H
#define SHF_SCHOOLBOOK_H

#include "number/calc.h"

shelf_status shf_schoolbook_series_difference(const shf_calc *calc, shf_scalar *series, size_t size,
                                              uint32_t order);
shelf_status shf_schoolbook_matrix_mul(const shf_calc *calc, shf_scalar *matrix,
                                       const shf_scalar *factor, shf_scalar *scratch, size_t order);

#endif
