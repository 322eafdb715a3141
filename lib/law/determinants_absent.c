/* Stands in for the determinants under -Dexact=disabled. */
#include "law/determinants.h"
#include "number/number.h"

shelf_status shf_determinant(shf_calc *calc, shf_scalar *determinant, const shf_scalar *matrix,
                             uint32_t order)
{
    (void)determinant;
    (void)matrix;
    (void)order;
    return shf_not_built(calc->ctx, "a determinant");
}

shelf_status shf_weigh_first_rows(shf_calc *calc, shf_scalar *weights, const shf_scalar *columns,
                                  const shf_scalar *unit, uint32_t cards)
{
    (void)weights;
    (void)columns;
    (void)unit;
    (void)cards;
    return shf_not_built(calc->ctx, "a determinant");
}
