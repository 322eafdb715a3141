/* Checking a batch of decks that lie end to end, and counting their valleys or descents. */
#ifndef SHF_SCAN_H
#define SHF_SCAN_H

#include "base/context.h"

typedef struct shf_scan_options {
    bool check;
    bool valleys; /* or else descents */
} shf_scan_options;

/* Writes each deck's valleys or descents to `values`, unless that is NULL. Returns how many decks
 * came before the first that failed the check. */
size_t shf_scan_decks(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                      shf_scan_options wanted, shelf_kernel kernel);

/* shf_check_deck on each, with a message that counts the decks from `first` + 1. Counts their
 * valleys too, unless that is NULL. */
shelf_status shf_check_decks(shelf_ctx *ctx, uint64_t *valleys, const uint16_t *decks,
                             uint32_t cards, size_t count, size_t first);

/* The same as shf_scan_decks, but they may stop sooner and leave the rest to the portable code. */
size_t shf_scan_avx2(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                     shf_scan_options wanted);
size_t shf_scan_avx512(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                       shf_scan_options wanted);

/* Bit i of `falls` marks a descent at position i. Counts the descents among `places` if the mask is
 * 0. If it is all ones, counts the valleys: descents that no descent follows. */
static inline uint64_t shf_count_steps(uint64_t falls, uint64_t places, uint64_t valley_mask)
{
    return (uint64_t)__builtin_popcountll(falls & ~(falls >> 1 & valley_mask) & places);
}

#endif
