/* Pilot runs that choose an estimator, and how much effort each trial gets. */
#ifndef SHF_BOUNDS_RATIO_PILOT_H
#define SHF_BOUNDS_RATIO_PILOT_H

#include "bounds/ratio/trials.h"

typedef struct shf_ratio_plan {
    shf_ratio_effort effort;
    /* Forecasts: the two terms' means and deviation, and the sampling margin at each end. */
    double lower;
    double upper;
    double deviation;
    double margin;
    double trials; /* that it will take, or that can be afforded */
    double work_left;
} shf_ratio_plan;

/* The most trials that this much work buys, at the least effort; 0 if too few to be of use, or if
 * no estimator takes the query. */
double shf_most_trials(const shf_distance_query *query, double work);

/* The cheapest plan for an interval of this width, or else the narrowest for this much work. Its
 * estimator is NULL if none can be afforded. The pilot runs' trials are numbered from 2^40. */
shelf_status shf_plan_trials(shelf_ctx *ctx, shf_ratio_plan *plan, const shf_distance_query *query,
                             double width, double work);

#endif
