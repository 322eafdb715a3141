/* Numbers as decimal text, whatever the host's locale and rounding mode. */
#include <float.h>
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "number/number.h"

/* Places the point and the exponent as %g does. */
static char *lay_out(shelf_ctx *ctx, const char *sign, const char *digits, int64_t exponent)
{
    const int64_t precision = (int64_t)strlen(digits);
    int used = (int)precision;
    while (used > 1 && digits[used - 1] == '0') {
        used--;
    }
    if (exponent < -4 || exponent >= precision) {
        return shf_format(ctx, "%s%c%s%.*se%+03lld", sign, digits[0], used > 1 ? "." : "", used - 1,
                          digits + 1, (long long)exponent);
    }
    const int whole = (int)exponent + 1;
    if (whole <= 0) {
        return shf_format(ctx, "%s0.%.*s%.*s", sign, -whole, "000", used, digits);
    }
    const int decimals = SHF_MAX(used - whole, 0);
    return shf_format(ctx, "%s%.*s%s%.*s", sign, whole, digits, decimals > 0 ? "." : "", decimals,
                      digits + whole);
}

shelf_status shelf_number_to_decimal(shelf_ctx *ctx, char **text, const shelf_number *number,
                                     uint32_t digits)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, text);
    SHF_REQUIRE(ctx, number);
    SHF_TRY(shf_check_count(ctx, "digits", digits, SHELF_MAX_DIGITS));

    char *leading = shf_alloc(ctx, digits + SHF_DIGITS_SLACK, 1);
    if (leading == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    int64_t exponent = 0;
    if (number->value.mantissa == 0) {
        leading[0] = '0';
    } else if (number->accuracy == SHELF_ACCURACY_EXACT) {
        exponent = shf_exact_digits(leading, number, digits);
    } else {
        exponent = shf_rounded_digits(leading, number, digits);
    }
    *text = lay_out(ctx, number->value.mantissa < 0 ? "-" : "", leading, exponent);
    shf_free(leading);
    return *text == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

/* NULL if memory runs out. */
static char *end_to_decimal(shelf_ctx *ctx, const shelf_number *number, uint32_t digits,
                            shf_rounding direction)
{
    const shf_wide end = shf_number_end(number, direction);
    const bool negative = end.mantissa < 0;
    char leading[DBL_DECIMAL_DIG + 1] = "0";
    int64_t exponent = 0;
    if (end.mantissa != 0) {
        exponent = shf_wide_digits(leading, end, digits, negative ? -direction : direction);
    }
    return lay_out(ctx, negative ? "-" : "", leading, exponent);
}

shelf_status shelf_number_ends_to_decimal(shelf_ctx *ctx, char **low, char **high,
                                          const shelf_number *number, uint32_t digits)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (high != NULL) {
        *high = NULL;
    }
    SHF_OUTPUT(ctx, low);
    SHF_REQUIRE(ctx, high);
    SHF_REQUIRE(ctx, number);
    SHF_TRY(shf_check_count(ctx, "digits", digits, SHELF_MAX_DIGITS));

    *low = end_to_decimal(ctx, number, digits, SHF_ROUND_DOWN);
    *high = *low == NULL ? NULL : end_to_decimal(ctx, number, digits, SHF_ROUND_UP);
    if (*high == NULL) {
        shelf_string_free(*low);
        *low = NULL;
        return SHELF_ERROR_MEMORY;
    }
    return SHELF_OK;
}
