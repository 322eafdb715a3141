/* What a total variation says about the other metrics. */
#ifndef SHF_BOUNDS_INEQUALITIES_H
#define SHF_BOUNDS_INEQUALITIES_H

#include "shelf/bounds.h"

/* A lower bound on the distance of any law whose total variation is at least `variation`. */
double shf_least_distance(shelf_metric metric, double variation);

/* The least total variation for which that bound reaches `limit`; 1 if none does. */
double shf_variation_that_shows(shelf_metric metric, double limit);

#endif
