/* Checks and statistics over a batch of decks that lie end to end, on the context's kernel. */
#ifndef SHF_SCAN_H
#define SHF_SCAN_H

#include "base/context.h"

/* shf_check_deck on each. A message counts the decks from `first` + 1. */
shelf_status shf_check_decks(shelf_ctx *ctx, const uint16_t *decks, uint32_t cards, size_t count,
                             size_t first);

void shf_scan_valleys(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                      shelf_kernel kernel);
void shf_scan_descents(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                       shelf_kernel kernel);

/* These do what they can of a batch, from its start, and return how many decks that was. */
size_t shf_scan_steps_avx2(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                           bool valleys);
size_t shf_scan_sound_avx2(const uint16_t *decks, uint32_t cards, size_t count);

#endif
