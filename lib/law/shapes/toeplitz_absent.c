/* Stands in for toeplitz.c under -Dexact=disabled. */
#include "law/shapes/toeplitz.h"
#include "number/number.h"

shelf_status shf_weigh_first_rows(shf_calc *calc, shf_scalar *weights, const shf_scalar *columns,
                                  const shf_scalar *unit, uint32_t cards)
{
    (void)weights;
    (void)columns;
    (void)unit;
    (void)cards;
    return shf_not_built(calc->ctx, "the longest increasing subsequence");
}
