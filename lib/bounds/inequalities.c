/* Let the total variation be t, and let A be the outcomes whose likelihood ratio r is over 1, so
 * that P(A) - U(A) = t and U(A) <= 1 - t.
 *
 * - Separation is at least t, the mean of max(0, 1 - r).
 * - L-infinity is at least 2t, the mean of |r - 1|, and at least t / U(A) >= t / (1 - t).
 * - Chi-square is at least that of A alone, t^2 / (U(A) (1 - U(A))). That is at least 4 t^2, and
 *   at least t / (1 - t) once t is over 1/2.
 * - Relative entropy is at least 2 t^2 (Pinsker's inequality), and at least -ln(1 - t^2) (the
 *   Bretagnolle-Huber inequality). */
#include "bounds/inequalities.h"

#include <math.h>

double shf_least_distance(shelf_metric metric, double variation)
{
    /* Shading t by far more than a rounding error keeps each bound true, and finite. */
    const double t = fmin(variation, 1) * (1 - 1e-12);
    switch (metric) {
    case SHELF_L_INFINITY:
        return fmax(2 * t, t / (1 - t));
    case SHELF_CHI_SQUARE:
        return t <= 0.5 ? 4 * t * t : t / (1 - t);
    case SHELF_RELATIVE_ENTROPY:
        return fmax(2 * t * t, -log1p(-t * t));
    default:
        return t;
    }
}

double shf_variation_that_shows(shelf_metric metric, double limit)
{
    double too_small = 0;
    double enough = 1;
    for (int bit = 0; bit < 50; bit++) {
        const double middle = (too_small + enough) / 2;
        *(shf_least_distance(metric, middle) >= limit ? &enough : &too_small) = middle;
    }
    return enough;
}
