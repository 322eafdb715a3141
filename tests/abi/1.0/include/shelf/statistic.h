/* Statistics: what is measured on a deck. Exact laws, simulation and audits share them. */
#ifndef SHELF_STATISTIC_H
#define SHELF_STATISTIC_H

#include "perm.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct shelf_statistic shelf_statistic;

typedef enum shelf_measure {
    SHELF_VALLEYS = 0,
    SHELF_PEAKS = 1,
    SHELF_DESCENTS = 2,
    SHELF_RISING_SEQUENCES = 3, /* one more than the descents of the inverse deck */
    SHELF_INVERSIONS = 4,
    SHELF_FIXED_POINTS = 5,
    SHELF_CYCLES = 6, /* of the length that the parameter gives, or of any length for 0 */
    SHELF_LONGEST_CYCLE = 7,
    SHELF_LONGEST_INCREASING = 8,
    SHELF_GUESSES = 9,        /* right guesses with feedback, by the strategy of section 5.1 */
    SHELF_COLOR_CHANGES = 10, /* cards 1 to n / 2, rounded down, are red */
    SHELF_POSITION = 11,      /* of the card that the parameter gives; 1 is the top */
    SHELF_SPACING = 12,       /* the distance from that card to the one that followed it in */
    SHELF_CARD_AT = 13        /* the card at the position that the parameter gives */
} shelf_measure;

/* Measures a deck and returns 0, or returns anything else to stop with SHELF_ERROR_CALLBACK.
 * A simulation calls it from several threads at once. */
typedef int (*shelf_statistic_fn)(void *state, uint64_t *value, const uint16_t *deck,
                                  uint32_t cards);

/* `parameter` is 0 for a measure that takes none. */
SHELF_API shelf_status shelf_statistic_new(shelf_ctx *ctx, shelf_statistic **statistic,
                                           shelf_measure measure, uint32_t parameter);

/* The caller's own statistic, with values from 0 to `largest`. `state` must outlast the handle. */
SHELF_API shelf_status shelf_statistic_new_callback(shelf_ctx *ctx, shelf_statistic **statistic,
                                                    shelf_statistic_fn measure, void *state,
                                                    uint64_t largest);

/* The same measure, taken on the inverse of the deck. */
SHELF_API shelf_status shelf_statistic_of_inverse(shelf_ctx *ctx, shelf_statistic **of_inverse,
                                                  const shelf_statistic *statistic);

SHELF_API void shelf_statistic_free(shelf_statistic *statistic);

/* One measure of one permutation, with no statistic to make first. */
SHELF_API shelf_status shelf_perm_measure(shelf_ctx *ctx, uint64_t *value, const shelf_perm *perm,
                                          shelf_measure measure, uint32_t parameter);

/* Measures `count` decks that lie end to end. O(cards) a deck, or O(cards log cards) for
 * inversions and the longest increasing subsequence. */
SHELF_API shelf_status shelf_statistic_measure(shelf_ctx *ctx, uint64_t *values,
                                               const shelf_statistic *statistic,
                                               const uint16_t *decks, uint32_t cards, size_t count);

#ifdef __cplusplus
}
#endif

#endif
