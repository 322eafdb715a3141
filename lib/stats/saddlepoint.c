/* Tails from a cumulant generating function K(t) = log E[e^(tX)].
 *
 * The saddlepoint for a target x is the tilt t at which K'(t) = x. Chernoff's bound on the tail at
 * x is e^-(tx - K(t)). With w = sign(t) sqrt(2 (tx - K(t))) and u = t sqrt(K''(t)), the tail is
 * close to the standard normal tail at r* = w + log(u / w) / w (Barndorff-Nielsen's formula). */
#include "stats/saddlepoint.h"

#include <math.h>

#include "stats/tail.h"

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
        /* At the mean r* is 0 / 0. By Edgeworth's expansion the tail this near it is at most
         * 1/2 + (0.02 + |skewness| / 6) / sqrt(2 pi), which is under 0.55 for a skewness up to 0.6.
         * No verdict rests on so large a tail. */
        return 0.55;
    }
    const double tail = shf_normal_tail(side * (root + log(score / root) / root));
    return side * saddle.tilt > 0 ? fmin(tail, exp(-saddle.exponent)) : tail;
}
