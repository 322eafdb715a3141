/* What a total variation says about the other metrics. */
#ifndef SHF_BOUNDS_INEQUALITIES_H
#define SHF_BOUNDS_INEQUALITIES_H

#include "number/number.h"
#include "shelf/bounds.h"

/* A lower bound on the distance of any law whose total variation is at least `variation`. */
double shf_least_distance(shelf_metric metric, double variation);

/* The least total variation for which that bound reaches `limit`; 1 if none does. */
double shf_variation_that_shows(shelf_metric metric, double limit);

/* The allowance for rounding must not take the high end of a chance past 1. */
static inline void shf_cap_at_one(shelf_number *chance)
{
    const shf_wide one = {1, 0};
    if (shf_wide_compare(chance->high, one) > 0) {
        chance->high = one;
    }
}

#endif
