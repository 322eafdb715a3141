/* Two histograms of one statistic, cut down to a size that can be drawn. */
#ifndef BINS_H
#define BINS_H

#include "session.h"

typedef struct bins {
    size_t count;
    size_t first; /* bin i has the `width` values from first + i * width */
    size_t width;
    double *heights[2];
    double tallest;
} bins;

/* At most `most` bins. It leaves out tails that hold no more than `tail` of either histogram. */
bins make_bins(session *run, const double *own, const double *other, size_t size, size_t most,
               double tail);

#endif
