/* One pass of any kind over one deck. Each function has `keys` for room, one a card. */
#ifndef SHF_PASS_H
#define SHF_PASS_H

#include "model/model.h"
#include "rng/rng.h"

/* Labels stay under this, which leaves the top bit of a key clear. */
#define SHF_LABEL_LIMIT (UINT32_C(1) << 31)

/* Keys sort as a machine stacks cards: by label, then by position, which a - reverses. The low 16
 * bits ride along. */
static inline uint64_t shf_key(uint32_t label, bool minus, uint32_t position, uint16_t rider)
{
    const uint32_t turned = (position ^ (0U - minus)) << 16;
    return (uint64_t)label << 32 | turned | rider;
}

/* For keys under 2^63. No branch or address depends on them. */
void shf_sort_keys(uint64_t *keys, size_t count);

/* Sorts the keys, and lays out their riders as a deck. */
void shf_stack_keys(uint16_t *deck, uint64_t *keys, uint32_t cards);

/* The inverse move: the card at the place of the i-th smallest key becomes the i-th of the deck as
 * it was. The keys' riders are their own indices. */
void shf_scatter_keys(uint16_t *deck, uint64_t *keys, uint32_t cards);

void shf_sorted_deck(uint16_t *deck, uint32_t cards);

uint32_t shf_draw_label(shelf_rng *rng, const shf_pass *pass);

void shf_run_pass(uint16_t *deck, uint32_t cards, const shf_pass *pass, shelf_rng *rng,
                  uint64_t *keys);

#endif
