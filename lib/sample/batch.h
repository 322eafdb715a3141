/* Dealing as many decks at once as a kernel has lanes, for models that are not dealt in blocks. The
 * decks are those that each pass's `deal` gives one at a time. */
#ifndef SHF_BATCH_H
#define SHF_BATCH_H

#include "model/model.h"
#include "sample/kernel.h"

typedef struct shf_batch_dealer shf_batch_dealer;

/* This choice changes only the speed. */
bool shf_deals_in_batches(const shelf_model *stages, uint32_t cards);

/* The dealer borrows the tables of `stages`. */
shelf_status shf_batch_dealer_new(shelf_ctx *ctx, shf_batch_dealer **dealer,
                                  const shelf_model *stages, uint32_t cards,
                                  const shf_kernel *kernel);
void shf_batch_dealer_free(shf_batch_dealer *dealer);

/* The bytes of its working memory. */
size_t shf_batch_dealer_size(const shf_batch_dealer *dealer);

/* Deals the batch that starts at deck `first` of a keyed source. It returns false if too many words
 * were rejected, and those decks must then be dealt one at a time. */
bool shf_deal_batch(uint16_t *decks, shf_batch_dealer *dealer, const shelf_rng *source,
                    uint64_t first);

#endif
