/* The ends of a number's interval, and its place against a limit.
 *
 * Rounding keeps order, so floating point settles every comparison but that of an exact number with
 * the very double that it rounds to. That one is made on whole numbers, by cross-multiplying. */
#include <float.h>
#include <stdlib.h>

#include "number/number.h"

/* The number whole * base^power. */
typedef struct scaled {
    int64_t whole;
    uint64_t base;
    int64_t power;
} scaled;

static scaled in_binary(shf_wide value)
{
    int exponent = 0;
    const double fraction = frexp(value.mantissa, &exponent);
    return (scaled){(int64_t)ldexp(fraction, DBL_MANT_DIG), 2,
                    256 * value.scale + exponent - DBL_MANT_DIG};
}

/* Sets two fresh exact scalars to a numerator and a denominator. */
static void to_fraction(shf_scalar fraction[2], scaled value)
{
    const shf_arith *arith = shf_exact_arith();
    shf_scalar *power = &fraction[value.power < 0];
    arith->set_ui(&fraction[value.power >= 0], 1);
    arith->set_ui(power, value.base);
    arith->pow_ui(power, power, (uint32_t)llabs(value.power));

    shf_scalar whole;
    arith->init(&whole, 1);
    arith->add_si(&whole, &whole, value.whole);
    arith->mul(&fraction[0], &fraction[0], &whole);
    arith->clear(&whole, 1);
}

/* Negative, zero or positive as an exact number is under, equal to or over `value`. */
static int compare_exactly(const shelf_number *number, scaled value)
{
    const shf_arith *arith = shf_exact_arith();
    shf_scalar fraction[2];
    arith->init(fraction, 2);
    to_fraction(fraction, value);
    arith->mul(&fraction[0], &fraction[0], &number->denominator);
    arith->mul(&fraction[1], &fraction[1], &number->numerator);
    const int order = arith->compare(&fraction[1], &fraction[0]);
    arith->clear(fraction, 2);
    return order;
}

/* Looks for a fraction with terms up to a million that rounds to `limit`. One so near is a
 * convergent of the limit's continued fraction, by Legendre's theorem. */
static bool find_small_fraction(scaled *fraction, double limit)
{
    const double most = 1e6;
    double above[2] = {1, floor(fabs(limit))};
    double below[2] = {0, 1};
    for (double rest = fabs(limit) - above[1]; above[1] <= most && below[1] <= most;) {
        if (above[1] / below[1] == fabs(limit)) {
            *fraction = (scaled){(int64_t)copysign(above[1], limit), (uint64_t)below[1], -1};
            return true;
        }
        if (rest * 2 * most < 1) {
            break;
        }
        const double term = floor(1 / rest);
        const double next_above = term * above[1] + above[0];
        const double next_below = term * below[1] + below[0];
        rest = 1 / rest - term;
        above[0] = above[1];
        above[1] = next_above;
        below[0] = below[1];
        below[1] = next_below;
    }
    return false;
}

/* The small fraction or else the decimal of 15 digits that rounds to `limit`, if there is one. */
static scaled as_written(shf_wide limit)
{
    scaled small;
    if (find_small_fraction(&small, shf_wide_to_double(limit))) {
        return small;
    }
    char digits[DBL_DIG + 1];
    const int64_t exponent = shf_wide_digits(digits, limit, DBL_DIG, SHF_ROUND_NEAREST);
    const int64_t size = strtoll(digits, NULL, 10);
    const scaled decimal = {limit.mantissa < 0 ? -size : size, 10, exponent + 1 - DBL_DIG};

    const shf_arith *arith = shf_exact_arith();
    shf_scalar fraction[2];
    arith->init(fraction, 2);
    to_fraction(fraction, decimal);
    const shf_wide rounded = arith->ratio(&fraction[0], &fraction[1]);
    arith->clear(fraction, 2);
    return shf_wide_compare(rounded, limit) == 0 ? decimal : in_binary(limit);
}

shelf_comparison shelf_number_compare(const shelf_number *number, double limit)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (number == NULL || isnan(limit)) {
        return SHELF_COMPARISON_UNSURE;
    }
    if (isinf(limit)) {
        return limit > 0 ? SHELF_COMPARISON_UNDER : SHELF_COMPARISON_NOT_UNDER;
    }
    const shf_wide wide_limit = shf_wide_from(limit);
    if (number->accuracy == SHELF_ACCURACY_EXACT &&
        shf_wide_compare(number->value, wide_limit) == 0) {
        return compare_exactly(number, as_written(wide_limit)) < 0 ? SHELF_COMPARISON_UNDER
                                                                   : SHELF_COMPARISON_NOT_UNDER;
    }
    if (shf_wide_compare(number->high, wide_limit) < 0) {
        return SHELF_COMPARISON_UNDER;
    }
    return shf_wide_compare(number->low, wide_limit) >= 0 ? SHELF_COMPARISON_NOT_UNDER
                                                          : SHELF_COMPARISON_UNSURE;
}

static double step(double value, shf_rounding direction)
{
    return nextafter(value, direction == SHF_ROUND_UP ? INFINITY : -INFINITY);
}

shf_wide shf_number_end(const shelf_number *number, shf_rounding direction)
{
    const shf_wide end = direction == SHF_ROUND_UP ? number->high : number->low;
    if (number->accuracy != SHELF_ACCURACY_EXACT) {
        return end;
    }
    const int order = compare_exactly(number, in_binary(end));
    const bool beyond = direction == SHF_ROUND_UP ? order > 0 : order < 0;
    return beyond ? shf_wide_normalize(step(end.mantissa, direction), end.scale) : end;
}

/* The double next to `value` in that direction, even where it is too large or too small for one. */
static double round_to_double(shf_wide value, shf_rounding direction)
{
    const shf_wide size = {fabs(value.mantissa), value.scale};
    if (shf_wide_compare(size, shf_wide_from(DBL_MAX)) > 0) {
        const bool away_from_zero = (value.mantissa > 0) == (direction == SHF_ROUND_UP);
        return copysign(away_from_zero ? INFINITY : DBL_MAX, value.mantissa);
    }
    const double near = shf_wide_to_double(value);
    return shf_wide_compare(value, shf_wide_from(near)) == direction ? step(near, direction) : near;
}

static double public_end(const shelf_number *number, shf_rounding direction)
{
    const shelf_accuracy accuracy = shelf_number_accuracy(number);
    return accuracy == SHELF_ACCURACY_ESTIMATE || accuracy == SHELF_ACCURACY_BOUND
               ? round_to_double(shf_number_end(number, direction), direction)
               : shelf_number_to_double(number);
}

double shelf_number_low(const shelf_number *number)
{
    SHF_DEFAULT_FLOAT_ENV();
    return public_end(number, SHF_ROUND_DOWN);
}

double shelf_number_high(const shelf_number *number)
{
    SHF_DEFAULT_FLOAT_ENV();
    return public_end(number, SHF_ROUND_UP);
}
