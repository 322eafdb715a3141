/* The leading decimal digits of a floating-point number, rounded in a chosen direction. printf
 * gives the exact expansion and the rounding is done here, so the host's rounding mode plays no
 * part. */
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "number/number.h"

enum {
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
    *size *= 1 + (int)direction * 1e-14;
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

    size_t place = SHF_MIN(count, DBL_DECIMAL_DIG);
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
