/* Sorted hands that the sample did not settle, because the deals are few, or only some are sorted,
 * or the sorting begins late in the file. Read in order, even one such deal can fail a fair dealer.
 * So the most orderly deals of the whole file are kept, and searched for hands of one size that
 * are dealt from the top. */
#ifndef SHF_LOG_HANDS_MISSED_HANDS_H
#define SHF_LOG_HANDS_MISSED_HANDS_H

#include "log/hands/deals.h"

enum {
    SHF_ORDERLY_DEALS = 64
};

/* It starts as all zeros. */
typedef struct shf_orderly_deals {
    const shf_card_set *set;
    uint32_t width;
    uint64_t seen;
    size_t count;
    uint32_t *kinds;   /* the deals, one after another */
    uint64_t *weights; /* by kind: in the order of numbers, and then the keys of orderliness */
    uint64_t lines[SHF_ORDERLY_DEALS];
    uint32_t orderliness[SHF_ORDERLY_DEALS];
    size_t least; /* the place of the least orderly */
} shf_orderly_deals;

typedef struct shf_missed_hands {
    uint32_t count; /* or 0 if there are none */
    uint32_t size;
    uint64_t line; /* the first, among the deals that were kept */
} shf_missed_hands;

/* The top `width` cards of each deal are looked at. The set must outlast the deals, which must be
 * cleared even if this fails. */
shelf_status shf_orderly_deals_open(shelf_ctx *ctx, shf_orderly_deals *kept,
                                    const shf_card_set *set, uint32_t width);
void shf_orderly_deals_clear(shf_orderly_deals *kept);

/* Returns whether the deal was kept. */
bool shf_keep_if_orderly(shf_orderly_deals *kept, const uint32_t *kinds, uint64_t line);

shelf_status shf_find_missed_hands(shelf_ctx *ctx, shf_missed_hands *found,
                                   const shf_orderly_deals *kept);

#endif
