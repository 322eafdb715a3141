/* Simulation: the law of any statistic under any model, from sampled decks. */
#ifndef SHELF_SIMULATE_H
#define SHELF_SIMULATE_H

#include "number.h"
#include "sample.h"
#include "statistic.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A tally has a count for each value from 0 to the statistic's largest, and at most this many. */
#define SHELF_MAX_TALLY_VALUES 16777216

typedef struct shelf_tally shelf_tally;

/* Measures the sampler's next `decks` decks and moves it past them; after an error a seeded
 * sampler is where it was. The tally is the same for any number of the context's threads. To split
 * a run, seek samplers of one seed to separate ranges, and merge the tallies. A sampler whose
 * generator is a callback uses one thread. May give SHELF_ERROR_RANDOM or SHELF_ERROR_CALLBACK.
 * Time is linear in `decks`, and memory does not depend on it. */
SHELF_API shelf_status shelf_simulate(shelf_ctx *ctx, shelf_tally **tally, shelf_sampler *sampler,
                                      const shelf_statistic *statistic, uint64_t decks);

/* A tally in which value k was seen counts[k] times, as when counts come from another process. */
SHELF_API shelf_status shelf_tally_new(shelf_ctx *ctx, shelf_tally **tally, const uint64_t *counts,
                                       size_t size);

/* Adds `other` to `tally`. They must have the same size. */
SHELF_API shelf_status shelf_tally_merge(shelf_ctx *ctx, shelf_tally *tally,
                                         const shelf_tally *other);

SHELF_API void shelf_tally_free(shelf_tally *tally);

SHELF_API uint64_t shelf_tally_decks(const shelf_tally *tally);

/* The counts of the values 0 to size - 1. They last as long as the handle. */
SHELF_API size_t shelf_tally_size(const shelf_tally *tally);
SHELF_API const uint64_t *shelf_tally_counts(const shelf_tally *tally);

/* Estimates with 99% intervals that hold for any law and any number of decks. */
SHELF_API shelf_status shelf_tally_chance(shelf_ctx *ctx, shelf_number **chance,
                                          const shelf_tally *tally, uint64_t value);
SHELF_API shelf_status shelf_tally_mean(shelf_ctx *ctx, shelf_number **mean,
                                        const shelf_tally *tally);
SHELF_API shelf_status shelf_tally_variance(shelf_ctx *ctx, shelf_number **variance,
                                            const shelf_tally *tally);

#ifdef __cplusplus
}
#endif

#endif
