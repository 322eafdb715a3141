/* Numbers as decimal text, whatever the host's locale. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "number/number.h"

enum {
    DOUBLE_DIGITS = 17
};

int64_t shf_rounded_digits(char *digits, const shelf_number *number, uint32_t count)
{
    double size = fabs(shf_wide_to_double(number->value));
    int64_t exponent = 0;
    if (!isnormal(size)) {
        /* log10(2) in two parts, so that a scale of millions costs no digits. */
        const double high = 0x1.34413509f79ffp-2;
        const double low = -0x1.9dc1da994fd21p-59;
        const double twos = 256 * (double)number->value.scale;
        const double tens = floor(twos * high);
        size = fabs(number->value.mantissa) * pow(10, fma(twos, high, -tens) + twos * low);
        exponent = (int64_t)tens;
    }

    char printed[SHF_DIGITS_SLACK];
    snprintf(printed, sizeof printed, "%.*e", (int)SHF_MIN(count, DOUBLE_DIGITS) - 1, size);
    const char *at = printed;
    for (; *at != 'e'; at++) {
        if (*at >= '0' && *at <= '9') {
            *digits++ = *at;
        }
    }
    *digits = '\0';
    return exponent + strtol(at + 1, NULL, 10);
}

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
