/* Dealing SHF_BLOCK_DECKS decks at once, for a model that comes down to one simple pass. */
#ifndef SHF_BLOCK_H
#define SHF_BLOCK_H

#include "model/model.h"
#include "rng/rng.h"
#include "sample/kernel.h"

/* A sampler's streams are numbered 4 * index + use, for the index of a block or of a deck. */
typedef enum shf_stream_use {
    SHF_STREAM_BLOCK = 0,
    SHF_STREAM_REDRAWS = 1,
    SHF_STREAM_DECK = 2
} shf_stream_use;

static inline uint64_t shf_stream_number(uint64_t index, shf_stream_use use)
{
    return 4 * index + use;
}

typedef struct shf_block_dealer shf_block_dealer;

/* This choice is part of what defines the seeded streams. */
bool shf_deals_in_blocks(const shf_pass *pass, uint32_t cards);

shelf_status shf_block_dealer_new(shelf_ctx *ctx, shf_block_dealer **dealer, const shf_pass *pass,
                                  uint32_t cards, shelf_kernel kernel);
void shf_block_dealer_free(shf_block_dealer *dealer);

/* Deals block `index` of a keyed source. */
void shf_deal_block(uint16_t *decks, shf_block_dealer *dealer, shelf_rng *source, uint64_t index);

#endif
