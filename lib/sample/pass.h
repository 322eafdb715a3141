/* One pass of any kind over one deck. Each function has `keys` for room, one a card. */
#ifndef SHF_PASS_H
#define SHF_PASS_H

#include "model/model.h"
#include "perm/sort.h"
#include "rng/rng.h"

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
