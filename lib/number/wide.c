/* Conversions and elementary functions for shf_wide. With x = m 2^(256 s), ln x = ln m + 256 s ln
 * 2, and e^y = 2^k e^(y - k ln 2) for k = floor(y / ln 2). Under 2^-128, e^x - 1 and ln(1 + x) are
 * x to every digit. */
#include "number/wide.h"

shf_wide shf_wide_ldexp(double value, int64_t exponent)
{
    int own_exponent = 0;
    const double fraction = frexp(value, &own_exponent);
    const int64_t total = exponent + own_exponent;
    return shf_wide_normalize(ldexp(fraction, (int)(total % 256)), total / 256);
}

shf_wide shf_wide_from(double value)
{
    return shf_wide_ldexp(value, 0);
}

double shf_wide_to_double(shf_wide value)
{
    const int64_t beyond = 8;
    const int64_t scale = value.scale > beyond ? beyond : value.scale;
    return ldexp(value.mantissa, 256 * (int)(scale < -beyond ? -beyond : scale));
}

double shf_wide_log(shf_wide value)
{
    return log(value.mantissa) + (double)value.scale * (256 * M_LN2);
}

shf_wide shf_wide_exp(double power)
{
    if (power < -1e18) {
        return (shf_wide){0, 0};
    }
    const double twos = floor(power / M_LN2);
    return shf_wide_ldexp(exp(fma(-twos, M_LN2, power)), (int64_t)twos);
}

shf_wide shf_wide_expm1(shf_wide x)
{
    if (x.scale < 0) {
        return x;
    }
    const double power = shf_wide_to_double(x);
    return power < 700 ? shf_wide_from(expm1(power)) : shf_wide_exp(power);
}

shf_wide shf_wide_log1p(shf_wide x)
{
    if (x.scale < 0) {
        return x;
    }
    return shf_wide_from(x.scale == 0 ? log1p(x.mantissa) : shf_wide_log(x));
}
