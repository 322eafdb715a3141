/* A sampler, for the floors above. */
#ifndef SHF_SAMPLER_H
#define SHF_SAMPLER_H

#include "sample/batch.h"
#include "sample/block.h"
#include "shelf/sample.h"

struct shelf_sampler {
    uint32_t cards;
    shelf_kernel kernel;
    shelf_model *stages; /* the model, with neighbouring passes merged where they can be */
    shelf_rng *source;
    uint64_t next;

    /* Decks are dealt a unit at a time: a block, a batch, or else one deck. */
    uint32_t unit; /* a power of two */
    shf_block_dealer *blocks;
    shf_batch_dealer *batches;
    uint64_t *keys; /* for dealing one deck */
    /* A block or batch, for requests that do not fill one. */
    uint16_t *kept;
    uint64_t kept_first;
};

/* A sampler with the same stream as a keyed one, for another thread. */
shelf_status shf_sampler_clone(shelf_ctx *ctx, shelf_sampler **clone, shelf_sampler *sampler);

/* A sampler on the fast generator, for the library's own estimates. */
shelf_status shf_sampler_new_fast(shelf_ctx *ctx, shelf_sampler **sampler, const shelf_model *model,
                                  uint32_t cards, uint64_t seed);

/* shelf_sampler_deal without the checks on its arguments. A NULL `ctx` reports no progress. */
shelf_status shf_sampler_deal(shelf_ctx *ctx, uint16_t *decks, shelf_sampler *sampler,
                              size_t count);

/* SHELF_ERROR_LIMIT unless the stream has `count` more decks. */
shelf_status shf_sampler_check_room(shelf_ctx *ctx, const shelf_sampler *sampler, uint64_t count);

#endif
