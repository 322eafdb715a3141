/* Tails of the normal and binomial laws. A binomial tail is summed outward from its first term,
 * by P(k + 1) / P(k) = (n - k) p / ((k + 1) (1 - p)). Chernoff's exponent for k hits in n trials is
 * n times the relative entropy of k / n from p. */
#include "stats/tail.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

double shf_normal_tail(double z)
{
    return erfc(z * M_SQRT1_2) / 2;
}

double shf_normal_score(double tail)
{
    double low = -40;
    double high = 40;
    while (high - low > 1e-9) {
        const double middle = (low + high) / 2;
        *(shf_normal_tail(middle) > tail ? &low : &high) = middle;
    }
    return high;
}

double shf_log_factorial(double n)
{
    int sign = 0;
    return lgamma_r(n + 1, &sign);
}

double shf_log_choose(double n, double k)
{
    return shf_log_factorial(n) - shf_log_factorial(k) - shf_log_factorial(n - k);
}

double shf_binomial_tail(double hits, double trials, double chance)
{
    if (chance <= 0 || chance >= 1) {
        return hits == trials * chance ? 1 : 0;
    }
    /* Few hits are many misses. */
    const bool many = hits >= trials * chance;
    const double first = many ? hits : trials - hits;
    const double odds = many ? chance / (1 - chance) : (1 - chance) / chance;

    double sum = 0;
    double term = 1;
    for (uint64_t count = (uint64_t)first; term > 1e-17 * sum; count++) {
        sum += term;
        term *= odds * (trials - (double)count) / (double)(count + 1);
    }
    const double log_first =
        shf_log_choose(trials, hits) + hits * log(chance) + (trials - hits) * log1p(-chance);
    return fmin(1, sum * exp(log_first));
}

double shf_binomial_exponent(double hits, double trials, double chance)
{
    const double misses = trials - hits;
    return (hits > 0 ? hits * log(hits / (trials * chance)) : 0) +
           (misses > 0 ? misses * log(misses / (trials * (1 - chance))) : 0);
}

double shf_bennett_tail(double gap, double variance)
{
    gap = fabs(gap);
    return variance > 0 ? exp(gap - (variance + gap) * log1p(gap / variance)) : gap < 0.5;
}

double shf_chi_square_bound(double value, double freedom)
{
    return value > freedom ? exp((freedom * log(value / freedom) + freedom - value) / 2) : 1;
}

/* From the mode outward, by P(k + 1) / P(k) = (marked - k) (drawn - k) / ((k + 1) (rest + k + 1)),
 * where rest = total - marked - drawn. */
size_t shf_hypergeometric_law(double *law, uint32_t total, uint32_t marked, uint32_t drawn)
{
    const uint32_t most = marked < drawn ? marked : drawn;
    const uint32_t mode = (uint32_t)((drawn + 1.0) * (marked + 1.0) / (total + 2.0));
    const double rest = (double)total - marked - drawn;
    double sum = law[mode] = 1;
    for (uint32_t k = mode; k < most; k++) {
        law[k + 1] = law[k] * (marked - k) * (drawn - k) / ((k + 1) * (rest + k + 1));
        sum += law[k + 1];
    }
    for (uint32_t k = mode; k > 0; k--) {
        law[k - 1] = law[k] * k * fmax(0, rest + k) / ((marked - k + 1.0) * (drawn - k + 1.0));
        sum += law[k - 1];
    }
    for (uint32_t k = 0; k <= most; k++) {
        law[k] /= sum;
    }
    return (size_t)most + 1;
}
