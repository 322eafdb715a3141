/* Maurer and Pontil's empirical Bernstein interval for a mean.
 *
 * For n values in an interval of length R, with unbiased sample variance V, the true mean is within
 *
 *     sqrt(2 V L / n) + 7 R L / (3 (n - 1)),   L = ln(4 / miss),
 *
 * of theirs; each side takes half of `miss`. V / n is deviation^2 / (n - 1). */
#include <math.h>

#include "stats/interval/interval.h"

double shf_bernstein_margin(double count, double deviation, double range, double miss)
{
    if (count < 2) {
        return range;
    }
    const double exponent = log(4 / miss) / (count - 1);
    return deviation * sqrt(2 * exponent) + 7 * range * exponent / 3;
}
