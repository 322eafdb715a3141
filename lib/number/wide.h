/* A double with an exponent that cannot overflow: 1/416! is already about 1e-911. */
#ifndef SHF_WIDE_H
#define SHF_WIDE_H

#include <math.h>
#include <stdint.h>

/* mantissa * 2^(256 scale), with 2^-128 <= |mantissa| < 2^128 or else 0. Such coarse steps leave
 * most sums and products a single operation. All-zero bytes are the number 0. */
typedef struct shf_wide {
    double mantissa;
    int64_t scale;
} shf_wide;

/* Brings the mantissa into its range, from at most a factor of 2^256 outside. */
static inline shf_wide shf_wide_normalize(double mantissa, int64_t scale)
{
    const double size = fabs(mantissa);
    if (size >= 0x1p128) {
        return (shf_wide){mantissa * 0x1p-256, scale + 1};
    }
    if (size < 0x1p-128) {
        return size == 0 ? (shf_wide){0, 0} : (shf_wide){mantissa * 0x1p256, scale - 1};
    }
    return (shf_wide){mantissa, scale};
}

static inline shf_wide shf_wide_mul(shf_wide a, shf_wide b)
{
    return shf_wide_normalize(a.mantissa * b.mantissa, a.scale + b.scale);
}

static inline shf_wide shf_wide_div(shf_wide a, shf_wide b)
{
    return shf_wide_normalize(a.mantissa / b.mantissa, a.scale - b.scale);
}

static inline shf_wide shf_wide_add(shf_wide a, shf_wide b)
{
    if (a.scale == b.scale) {
        return shf_wide_normalize(a.mantissa + b.mantissa, a.scale);
    }
    if (a.mantissa == 0 || b.mantissa == 0) {
        return a.mantissa == 0 ? b : a;
    }
    const shf_wide large = a.scale > b.scale ? a : b;
    const shf_wide small = a.scale > b.scale ? b : a;
    if (large.scale - small.scale > 1) {
        return large;
    }
    return shf_wide_normalize(large.mantissa + small.mantissa * 0x1p-256, large.scale);
}

static inline shf_wide shf_wide_sub(shf_wide a, shf_wide b)
{
    return shf_wide_add(a, (shf_wide){-b.mantissa, b.scale});
}

/* Negative, zero or positive as a is under, equal to or over b. */
static inline int shf_wide_compare(shf_wide a, shf_wide b)
{
    const double difference = shf_wide_sub(a, b).mantissa;
    return (difference > 0) - (difference < 0);
}

/* value * 2^exponent, for a finite value. */
shf_wide shf_wide_ldexp(double value, int64_t exponent);
shf_wide shf_wide_from(double value);
double shf_wide_to_double(shf_wide value);

double shf_wide_log(shf_wide value);
shf_wide shf_wide_exp(double power);

/* e^x - 1 and ln(1 + x), with all their digits however small x is. */
shf_wide shf_wide_expm1(shf_wide x);
shf_wide shf_wide_log1p(shf_wide x);

#endif
