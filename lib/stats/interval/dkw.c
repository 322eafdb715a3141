/* The Dvoretzky-Kiefer-Wolfowitz band, with Massart's constant. The distribution function of n
 * values is somewhere more than e from the true one with chance at most 2 exp(-2 n e^2). */
#include <math.h>

#include "stats/interval/interval.h"

double shf_dkw_margin(double count, double miss)
{
    return sqrt(log(2 / miss) / (2 * count));
}
