#include "stats/tail.h"

#include <math.h>
#include <stdbool.h>

shf_cumulants shf_lattice_cumulants(const double *chances, size_t count, double first, double tilt)
{
    /* Powers are taken from the end that the tilt favors, so none overflows. */
    const double ratio = exp(-fabs(tilt));
    double power = 1;
    double sums[3] = {0, 0, 0};
    for (size_t steps = 0; steps < count && power > 0; steps++) {
        const double weight = chances[tilt > 0 ? count - 1 - steps : steps] * power;
        sums[0] += weight;
        sums[1] += weight * (double)steps;
        sums[2] += weight * (double)steps * (double)steps;
        power *= ratio;
    }
    const double end = tilt > 0 ? first + (double)(count - 1) : first;
    const double steps = sums[1] / sums[0];
    return (shf_cumulants){
        .log_mgf = tilt * end + log(sums[0]),
        .mean = tilt > 0 ? end - steps : end + steps,
        .variance = fmax(0, sums[2] / sums[0] - steps * steps),
    };
}

/* Newton's method, with bisection whenever it would leave the bracket. */
shf_saddle shf_find_saddle(shf_cgf cgf, const void *law, double target, double most)
{
    double low = -most;
    double high = most;
    double tilt = 0;
    shf_cumulants at = cgf(law, tilt);
    for (int round = 0; round < 100 && high - low > 1e-12 * most; round++) {
        const double gap = target - at.mean;
        if (gap * gap <= 1e-14 * at.variance || gap == 0) {
            break;
        }
        *(gap > 0 ? &low : &high) = tilt;
        const double next = at.variance > 0 ? tilt + gap / at.variance : HUGE_VAL;
        tilt = next > low && next < high ? next : (low + high) / 2;
        at = cgf(law, tilt);
    }
    return (shf_saddle){tilt, fmax(0, tilt * target - at.log_mgf), at.variance};
}

double shf_saddle_tail(shf_saddle saddle, int side)
{
    const double root = copysign(sqrt(2 * saddle.exponent), saddle.tilt);
    const double score = saddle.tilt * sqrt(saddle.variance);
    if (fabs(root) < 0.02) {
        /* At the mean the formula is 0 / 0. The tail is a half, give or take the skew. */
        return 0.55;
    }
    const double tail = shf_normal_tail(side * (root + log(score / root) / root));
    return side * saddle.tilt > 0 ? fmin(tail, exp(-saddle.exponent)) : tail;
}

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

double shf_log_choose(double n, double k)
{
    int sign = 0;
    return lgamma_r(n + 1, &sign) - lgamma_r(k + 1, &sign) - lgamma_r(n - k + 1, &sign);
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
