/* The chart of two distances against the passes, on a logarithmic scale. */
#ifndef DISTANCE_CHART_H
#define DISTANCE_CHART_H

#include "compute/distances.h"
#include "output/page.h"

void draw_distance_chart(page *out, const distance_table *made);

#endif
