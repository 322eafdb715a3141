/* Chernoff's interval for a chance.
 *
 * If the chance is p, the share of successes in n trials reaches s, on either side of p, with
 * chance at most exp(-n D(s, p)), where D(s, p) = s ln(s / p) + (1 - s) ln((1 - s) / (1 - p)). An
 * end of the interval is the p at which that equals `miss`. D grows as p leaves s, so bisection
 * finds it. */
#include <math.h>

#include "stats/interval/interval.h"

static double divergence(double seen, double truth)
{
    return (seen > 0 ? seen * log1p((seen - truth) / truth) : 0) +
           (seen < 1 ? (1 - seen) * log1p((truth - seen) / (1 - truth)) : 0);
}

double shf_chernoff_end(double seen, double toward, double trials, double miss)
{
    /* A share can be as small as 2^-64, and 128 halvings still leave its ends many digits. */
    double inside = seen;
    double outside = toward;
    for (int step = 0; step < 128 && inside != outside; step++) {
        const double middle = (inside + outside) / 2;
        if (trials * divergence(seen, middle) <= log(1 / miss)) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    return outside;
}
