/* Permutations, and the RSK correspondence. w(i) is the card at position i from the top. Calls take
 * O(cards) unless they say otherwise. shelf/statistic.h counts valleys, inversions and the like. */
#ifndef SHELF_PERM_H
#define SHELF_PERM_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct shelf_perm shelf_perm;
typedef struct shelf_tableau shelf_tableau;

typedef enum shelf_feature {
    SHELF_AT_VALLEY = 0, /* w(i - 1) > w(i) < w(i + 1) */
    SHELF_AT_PEAK = 1,   /* w(i - 1) < w(i) > w(i + 1) */
    SHELF_AT_DESCENT = 2 /* w(i) > w(i + 1) */
} shelf_feature;

/* Succeeds if the deck holds each of 1..cards once. Allocates nothing. */
SHELF_API shelf_status shelf_deck_check(shelf_ctx *ctx, const uint16_t *deck, uint32_t cards);

/* Checks the deck, and copies it. */
SHELF_API shelf_status shelf_perm_new(shelf_ctx *ctx, shelf_perm **perm, const uint16_t *deck,
                                      uint32_t cards);

SHELF_API shelf_status shelf_perm_inverse(shelf_ctx *ctx, shelf_perm **inverse,
                                          const shelf_perm *perm);

/* The shuffle `first` and then the shuffle `second`: both(i) = first(second(i)). */
SHELF_API shelf_status shelf_perm_then(shelf_ctx *ctx, shelf_perm **both, const shelf_perm *first,
                                       const shelf_perm *second);

SHELF_API void shelf_perm_free(shelf_perm *perm);

SHELF_API uint32_t shelf_perm_cards(const shelf_perm *perm);

/* The deck, which lasts as long as the handle. */
SHELF_API const uint16_t *shelf_perm_deck(const shelf_perm *perm);

/* Shuffles the caller's array in place: item w(i) moves to place i. It has an item of `item_size`
 * bytes for each card. */
SHELF_API shelf_status shelf_perm_apply(shelf_ctx *ctx, void *items, const shelf_perm *perm,
                                        size_t item_size);

/* The next three calls write lists, each to an array with room for one entry a card. */

/* The positions that have the feature, from the top. */
SHELF_API shelf_status shelf_perm_find(shelf_ctx *ctx, uint16_t *positions, uint32_t *count,
                                       const shelf_perm *perm, shelf_feature feature);

/* `lengths` gets the cycle type, longest first. Unless NULL, `members` gets the cycles end to end
 * in that order, each as i, w(i), w(w(i))... from its least member. O(cards log^2 cards). */
SHELF_API shelf_status shelf_perm_cycles(shelf_ctx *ctx, uint16_t *members, uint16_t *lengths,
                                         uint32_t *count, const shelf_perm *perm);

/* The cards of one longest increasing subsequence. O(cards log cards). */
SHELF_API shelf_status shelf_perm_longest_increasing(shelf_ctx *ctx, uint16_t *subsequence,
                                                     uint32_t *length, const shelf_perm *perm);

/* The insertion and recording tableaux, by row insertion. O(cards rows log cards). */
SHELF_API shelf_status shelf_perm_to_tableaux(shelf_ctx *ctx, shelf_tableau **insertion,
                                              shelf_tableau **recording, const shelf_perm *perm);

/* The inverse map, at the same cost. The two must have one shape. */
SHELF_API shelf_status shelf_perm_from_tableaux(shelf_ctx *ctx, shelf_perm **perm,
                                                const shelf_tableau *insertion,
                                                const shelf_tableau *recording);

/* A standard tableau: `shape` gives the lengths of its rows, and `entries` the rows end to end. */
SHELF_API shelf_status shelf_tableau_new(shelf_ctx *ctx, shelf_tableau **tableau,
                                         const uint16_t *entries, const uint16_t *shape,
                                         uint32_t rows);

SHELF_API void shelf_tableau_free(shelf_tableau *tableau);

/* The same three, which last as long as the handle. */
SHELF_API const uint16_t *shelf_tableau_entries(const shelf_tableau *tableau);
SHELF_API const uint16_t *shelf_tableau_shape(const shelf_tableau *tableau);
SHELF_API uint32_t shelf_tableau_rows(const shelf_tableau *tableau);

#ifdef __cplusplus
}
#endif

#endif
