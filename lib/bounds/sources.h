/* The randomness of a sampled distance. */
#ifndef SHF_BOUNDS_SOURCES_H
#define SHF_BOUNDS_SOURCES_H

#include "bounds/method.h"
#include "rng/rng.h"
#include "shelf/sample.h"

/* A stream of the model's decks, and an independent source for all other draws: each takes its own
 * key from the query's seed. Both start as NULL, and must be freed even if this fails. */
static inline shelf_status shf_open_sources(shelf_ctx *ctx, shelf_sampler **sampler,
                                            shelf_rng **rng, const shf_distance_query *query)
{
    shelf_rng *keys = NULL;
    SHF_TRY(shelf_rng_new_seeded(ctx, &keys, SHELF_GENERATOR_FAST, query->seed));
    shelf_status status = shelf_sampler_new(ctx, sampler, query->model, query->cards, keys);
    if (status == SHELF_OK) {
        status = shf_rng_split(ctx, rng, keys);
    }
    shelf_rng_free(keys);
    return status;
}

#endif
