/* Sums over RSK shapes, as determinants of power series. They need exact arithmetic. */
#ifndef SHF_LAW_TOEPLITZ_H
#define SHF_LAW_TOEPLITZ_H

#include "number/calc.h"

/* Gessel's theorem. A symmetric function is valued by e_k = columns[k] / unit, for k up to `cards`.
 * weights[k] becomes `unit` times the sum of f_lambda s_lambda over the shapes of `cards` cells
 * whose first row is k long. */
shelf_status shf_weigh_first_rows(shf_calc *calc, shf_scalar *weights, const shf_scalar *columns,
                                  const shf_scalar *unit, uint32_t cards);

#endif
