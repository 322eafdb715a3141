/* Whether draws repeat too often, or too seldom. A draw is given by a hash in the upper 63 bits of
 * a word. The lowest bit marks it as observed, and is 0 for a draw that was simulated. */
#ifndef SHF_STATS_REPEATS_H
#define SHF_STATS_REPEATS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct shf_repeats {
    double draws;
    double repeats;
    double expected; /* NaN if fewer draws were simulated than observed */
    bool excess;     /* chance explains under half of the repeats */
    /* The factor by which the copies raise the variance of a sum over the draws: the sum of the
     * squares of the values' counts, over the draws. */
    double design_effect;
    /* The p-value comes from the counts of single values, and not from the number of repeats. */
    bool uneven;
    double p_value;
} shf_repeats;

/* Sorts by the upper 63 bits, as the calls below require. `spare` has room for `count` more. */
void shf_sort_hashes(uint64_t *hashes, uint64_t *spare, size_t count);

/* Against e^log_values equally likely values, of which there must be two or more. */
shf_repeats shf_repeats_of_uniform(const uint64_t *hashes, size_t count, double log_values);

/* Against any law in which no value has a chance above e^-log_values. It looks only for too many
 * repeats, and leaves `expected` NaN. */
shf_repeats shf_repeats_of_bounded(const uint64_t *hashes, size_t count, double log_values);

/* Against the law, which may be any, of the simulated draws among the hashes. */
shf_repeats shf_repeats_of_two_samples(const uint64_t *hashes, size_t count);

#endif
