/* Making a number, and reading its value and accuracy. */
#include "number/number.h"

#include "base/memory.h"

/* Half a unit in the ninth digit of 9.99999999: the relative error that a rounded number may have.
 */
static const double rounding_error = 5e-10;

bool shelf_has_exact(void)
{
    return shf_exact_arith() != NULL;
}

shelf_status shf_number_interval(shelf_ctx *ctx, shelf_number **number, shelf_accuracy accuracy,
                                 shf_wide value, shf_wide low, shf_wide high)
{
    *number = shf_alloc(ctx, 1, sizeof **number);
    if (*number == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    **number = (shelf_number){.accuracy = accuracy, .value = value, .low = low, .high = high};
    return SHELF_OK;
}

shelf_status shf_number_rounded(shelf_ctx *ctx, shelf_number **number, shf_wide value)
{
    const shf_wide error = shf_wide_normalize(fabs(value.mantissa) * rounding_error, value.scale);
    return shf_number_interval(ctx, number, SHELF_ACCURACY_ROUNDED, value,
                               shf_wide_sub(value, error), shf_wide_add(value, error));
}

static void make_exact(shelf_number *number, const shf_scalar *numerator,
                       const shf_scalar *denominator)
{
    const shf_arith *arith = shf_exact_arith();
    number->accuracy = SHELF_ACCURACY_EXACT;
    number->low = number->value;
    number->high = number->value;
    arith->init(&number->numerator, 1);
    arith->init(&number->denominator, 1);
    arith->set(&number->numerator, numerator);
    arith->set(&number->denominator, denominator);
}

shelf_status shf_number_ratio(shelf_ctx *ctx, shelf_number **number, const shf_arith *arith,
                              const shf_scalar *numerator, const shf_scalar *denominator)
{
    SHF_TRY(shf_number_rounded(ctx, number, arith->ratio(numerator, denominator)));
    if (arith->is_exact) {
        make_exact(*number, numerator, denominator);
    }
    return SHELF_OK;
}

shelf_status shf_number_copy(shelf_ctx *ctx, shelf_number **copy, const shelf_number *number)
{
    SHF_TRY(
        shf_number_interval(ctx, copy, number->accuracy, number->value, number->low, number->high));
    (*copy)->is_range = number->is_range;
    (*copy)->narrowing = number->narrowing;
    if (number->accuracy == SHELF_ACCURACY_EXACT) {
        make_exact(*copy, &number->numerator, &number->denominator);
    }
    return SHELF_OK;
}

void shelf_number_free(shelf_number *number)
{
    if (number != NULL && number->accuracy == SHELF_ACCURACY_EXACT) {
        shf_exact_arith()->clear(&number->numerator, 1);
        shf_exact_arith()->clear(&number->denominator, 1);
    }
    shf_free(number);
}

shelf_accuracy shelf_number_accuracy(const shelf_number *number)
{
    return number == NULL ? 0 : number->accuracy;
}

double shelf_number_to_double(const shelf_number *number)
{
    SHF_DEFAULT_FLOAT_ENV();
    return number == NULL ? NAN : shf_wide_to_double(number->value);
}

double shelf_number_to_log(const shelf_number *number)
{
    SHF_DEFAULT_FLOAT_ENV();
    return number == NULL ? NAN : shf_wide_log(number->value);
}

bool shelf_number_is_range(const shelf_number *number)
{
    return number != NULL && number->is_range;
}

shelf_narrowing shelf_number_narrowing(const shelf_number *number)
{
    return number == NULL ? SHELF_NARROWING_NONE : number->narrowing;
}
