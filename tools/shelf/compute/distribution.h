/* The distribution of a statistic, whether computed or simulated. It lasts until the run ends. */
#ifndef DISTRIBUTION_H
#define DISTRIBUTION_H

#include "input/shuffler.h"

typedef struct distribution {
    const shelf_law *law; /* at most one of these two; with neither, only the moments are known */
    const shelf_tally *tally;
    const shelf_number *mean;
    const shelf_number *variance;
    size_t size;
    double *chances;
} distribution;

const shelf_statistic *make_statistic(session *run, shelf_measure measure, uint32_t parameter,
                                      bool of_inverse);

/* These two return the library's status, and leave `made` as it was if it refuses. */
shelf_status compute_law(session *run, distribution *made, const shuffler *chosen,
                         const shelf_statistic *statistic);
shelf_status compute_moments(session *run, distribution *made, const shuffler *chosen,
                             const shelf_statistic *statistic, bool with_variance);

distribution simulate(session *run, shelf_sampler *sampler, const shelf_statistic *statistic,
                      uint64_t decks);

/* From a fixed seed, with as many decks as take a moment. */
distribution simulate_quickly(session *run, const shuffler *chosen,
                              const shelf_statistic *statistic);

/* The law if that is quick, and otherwise a quick simulation. */
distribution quick_distribution(session *run, const shuffler *chosen,
                                const shelf_statistic *statistic);

/* Whether a simulation can tally the statistic, which needs a count for each possible value. */
bool can_simulate(shelf_measure measure, uint32_t cards);

/* Whether the value has a chance above 0, however small, or was seen. */
bool occurs(session *run, const distribution *known, size_t value);

const shelf_number *chance_of(session *run, const distribution *known, size_t value);

#endif
