/* Dealing SHF_BLOCK_DECKS decks at once, for a model that comes down to one simple pass. */
#ifndef SHF_BLOCK_H
#define SHF_BLOCK_H

#include "model/model.h"
#include "sample/kernel.h"

typedef struct shf_block_dealer shf_block_dealer;

/* This choice is part of what defines the seeded streams. */
bool shf_deals_in_blocks(const shf_pass *pass, uint32_t cards);

shelf_status shf_block_dealer_new(shelf_ctx *ctx, shf_block_dealer **dealer, const shf_pass *pass,
                                  uint32_t cards, const shf_kernel *kernel);
void shf_block_dealer_free(shf_block_dealer *dealer);

/* Deals block `index` of a keyed source. */
void shf_deal_block(uint16_t *decks, shf_block_dealer *dealer, shelf_rng *source, uint64_t index);

#endif
