/* The ways in which passes rearrange a deck. Keys are those of perm/sort.h, one for each card. */
#ifndef SHF_MODEL_DECK_H
#define SHF_MODEL_DECK_H

#include "perm/sort.h"
#include "rng/rng.h"

static inline void shf_sorted_deck(uint16_t *deck, uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = (uint16_t)(i + 1);
    }
}

/* The Fisher-Yates shuffle, from the top: entry i swaps with one of the entries 0 to i. */
static inline void shf_fisher_yates(uint16_t *entries, uint32_t count, shelf_rng *rng)
{
    for (uint32_t i = 1; i < count; i++) {
        const uint64_t other = shf_rng_below(rng, i + 1);
        const uint16_t held = entries[i];
        entries[i] = entries[other];
        entries[other] = held;
    }
}

/* Each key has a card in its low 16 bits. The deck becomes those cards in the order of the keys. */
static inline void shf_stack_keys(uint16_t *deck, uint64_t *keys, uint32_t cards)
{
    shf_sort_keys(keys, cards);
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = (uint16_t)keys[i];
    }
}

/* The inverse rearrangement. Each key has a position in its low 16 bits, and the i-th card of the
 * deck moves to the position in the i-th smallest key. */
static inline void shf_scatter_keys(uint16_t *deck, uint64_t *keys, uint32_t cards)
{
    shf_sort_keys(keys, cards);
    for (uint32_t i = 0; i < cards; i++) {
        keys[i] = keys[i] << 16 | deck[i];
    }
    for (uint32_t i = 0; i < cards; i++) {
        deck[(uint16_t)(keys[i] >> 16)] = (uint16_t)keys[i];
    }
}

#endif
