/* Numbers as decimal text, whatever the host's locale and rounding mode. */
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "number/number.h"

enum {
    DOUBLE_DIGITS = 17,
    /* No double has more significant digits, so printf writes this many with no rounding. */
    ALL_DIGITS = 767
};

/* Writes |value| as size * 10^result, with `size` well inside the range of a double. The test is
 * on the binary exponent, since what an overflow gives depends on the rounding mode. */
static int64_t scale_into_range(double *size, shf_wide value, shf_rounding direction)
{
    int twos_in_mantissa = 0;
    *size = fabs(value.mantissa);
    frexp(*size, &twos_in_mantissa);
    const int64_t exponent = 256 * value.scale + twos_in_mantissa;
    if (exponent >= DBL_MIN_EXP && exponent <= DBL_MAX_EXP) {
        *size = ldexp(*size, 256 * (int)value.scale);
        return 0;
    }
    /* log10(2) in two parts, so that a scale of millions costs no digits. */
    const double high = 0x1.34413509f79ffp-2;
    const double low = -0x1.9dc1da994fd21p-59;
    const double twos = 256 * (double)value.scale;
    const double tens = floor(twos * high);
    *size *= pow(10, fma(twos, high, -tens) + twos * low);
    /* That is a few roundings of 2e-16 each, which must not move an end inward. */
    *size *= 1 + direction * 1e-14;
    return (int64_t)tens;
}

/* Whether cutting the digits off before `rest` must add 1 to the last one kept. Ties go to even. */
static bool rounds_up(const char *rest, shf_rounding direction)
{
    const bool more_follows = rest[1 + strspn(rest + 1, "0")] != '\0';
    if (direction != SHF_ROUND_NEAREST) {
        return direction == SHF_ROUND_UP && (*rest != '0' || more_follows);
    }
    return *rest > '5' || (*rest == '5' && (more_follows || (rest[-1] - '0') % 2 == 1));
}

int64_t shf_wide_digits(char *digits, shf_wide value, uint32_t count, shf_rounding direction)
{
    double size = 0;
    int64_t exponent = scale_into_range(&size, value, direction);

    char all[ALL_DIGITS + SHF_DIGITS_SLACK];
    snprintf(all, sizeof all, "%.*e", ALL_DIGITS - 1, size);
    const char *at = all;
    char *end = all;
    for (; *at != 'e'; at++) {
        if (*at >= '0' && *at <= '9') {
            *end++ = *at;
        }
    }
    exponent += strtol(at + 1, NULL, 10);
    *end = '\0';

    size_t place = SHF_MIN(count, DOUBLE_DIGITS);
    memcpy(digits, all, place);
    digits[place] = '\0';
    if (!rounds_up(all + place, direction)) {
        return exponent;
    }
    while (place > 0 && digits[place - 1] == '9') {
        digits[--place] = '0';
    }
    if (place == 0) {
        digits[0] = '1';
        return exponent + 1;
    }
    digits[place - 1]++;
    return exponent;
}

int64_t shf_rounded_digits(char *digits, const shelf_number *number, uint32_t count)
{
    return shf_wide_digits(digits, number->value, count, SHF_ROUND_NEAREST);
}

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
    char leading[DOUBLE_DIGITS + 1] = "0";
    int64_t exponent = 0;
    if (end.mantissa != 0) {
        exponent = shf_wide_digits(leading, end, digits, negative ? -direction : direction);
    }
    return lay_out(ctx, negative ? "-" : "", leading, exponent);
}

shelf_status shelf_number_ends_to_decimal(shelf_ctx *ctx, char **low, char **high,
                                          const shelf_number *number, uint32_t digits)
{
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
