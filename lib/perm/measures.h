/* Every statistic of a deck, implemented once. The deck has been checked, and nothing allocates. */
#ifndef SHF_MEASURES_H
#define SHF_MEASURES_H

#include <stddef.h>
#include <stdint.h>

/* Entries of `scratch` that are enough for any function here. */
static inline size_t shf_scratch_size(uint32_t cards)
{
    return 2 * ((size_t)cards + 2);
}

/* How many of some increasing cards are below `card`, by binary search. */
static inline uint32_t shf_count_below(const uint16_t *increasing, uint32_t count, uint16_t card)
{
    uint32_t below = 0;
    for (uint32_t span = count + 1; span > 1; span -= span / 2) {
        /* A mask, because the CPU would mispredict a branch half of the time. */
        below += (span / 2) & (0U - (increasing[below + span / 2 - 1] < card));
    }
    return below;
}

void shf_invert(uint16_t *inverse, const uint16_t *deck, uint32_t cards);

uint32_t shf_valleys(const uint16_t *deck, uint32_t cards);
uint32_t shf_peaks(const uint16_t *deck, uint32_t cards);
uint32_t shf_descents(const uint16_t *deck, uint32_t cards);
uint32_t shf_fixed_points(const uint16_t *deck, uint32_t cards);
uint32_t shf_color_changes(const uint16_t *deck, uint32_t cards);

/* Where a card lies, counted from 1 at the top. */
uint32_t shf_position(const uint16_t *deck, uint32_t card);

uint32_t shf_rising_sequences(const uint16_t *deck, uint32_t cards, uint16_t *scratch);
uint32_t shf_inversions(const uint16_t *deck, uint32_t cards, uint16_t *scratch);
uint32_t shf_longest_increasing(const uint16_t *deck, uint32_t cards, uint16_t *scratch);

/* Right guesses by the strategy of section 5.1: start upward, and guess the nearest unseen card in
 * the direction of the last step, or the nearest the other way if none is left. */
uint32_t shf_guesses(const uint16_t *deck, uint32_t cards, uint16_t *scratch);

/* Returns the number of cycles, and leaves their lengths at the start of `scratch`. */
uint32_t shf_cycle_lengths(const uint16_t *deck, uint32_t cards, uint16_t *scratch);

#endif
