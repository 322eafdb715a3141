/* Signed permutations, and the 2m-shuffle of the hyperoctahedral group (section 3.2 of the paper).
 * m is `shelves`, at most SHELF_MAX_SHELVES. Calls take O(cards) unless they say otherwise. */
#ifndef SHELF_SIGNED_H
#define SHELF_SIGNED_H

#include "perm.h"
#include "prob.h"
#include "rng.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct shelf_signed shelf_signed;

typedef enum shelf_direction {
    SHELF_DIRECTION_FORWARD = 0, /* cut into 2m packets, flip the odd ones, and riffle */
    SHELF_DIRECTION_INVERSE = 1  /* stack the cards by their labels -1, 1, -2, 2, ..., -m, m */
} shelf_direction;

/* The entries are 1..cards in some order, each with a sign. */
SHELF_API shelf_status shelf_signed_new(shelf_ctx *ctx, shelf_signed **perm, const int32_t *entries,
                                        uint32_t cards);

SHELF_API shelf_status shelf_signed_inverse(shelf_ctx *ctx, shelf_signed **inverse,
                                            const shelf_signed *perm);

/* both(i) = first(second(i)), where u(-i) = -u(i). */
SHELF_API shelf_status shelf_signed_then(shelf_ctx *ctx, shelf_signed **both,
                                         const shelf_signed *first, const shelf_signed *second);

SHELF_API shelf_status shelf_signed_forget_signs(shelf_ctx *ctx, shelf_perm **plain,
                                                 const shelf_signed *perm);

SHELF_API void shelf_signed_free(shelf_signed *perm);

SHELF_API uint32_t shelf_signed_cards(const shelf_signed *perm);

/* The entries, which last as long as the handle. */
SHELF_API const int32_t *shelf_signed_entries(const shelf_signed *perm);

/* Descents in the order 1 < 2 < ... < -2 < -1, one more if the first entry is positive, and one
 * more if the last is negative. */
SHELF_API uint32_t shelf_signed_cyclic_descents(const shelf_signed *perm);

/* The shuffle in which card i + 1 draws labels[i], one of -shelves..-1 and 1..shelves. The forward
 * shuffle is the inverse of that stacking. O(cards log^2 cards). */
SHELF_API shelf_status shelf_signed_from_labels(shelf_ctx *ctx, shelf_signed **perm,
                                                uint32_t shelves, shelf_direction direction,
                                                const int32_t *labels, uint32_t cards);

/* The same with random labels. May give SHELF_ERROR_RANDOM. */
SHELF_API shelf_status shelf_signed_deal(shelf_ctx *ctx, shelf_signed **perm, uint32_t shelves,
                                         shelf_direction direction, uint32_t cards, shelf_rng *rng);

/* The chance of a signed permutation, by cyclic descents. This call and the next have the limits of
 * shelf/prob.h, and take O(cards) arithmetic steps. */
SHELF_API shelf_status shelf_signed_chance(shelf_ctx *ctx, shelf_number **chance, uint32_t shelves,
                                           shelf_direction direction, const shelf_signed *perm);

/* Theorem 3.2: the chance of a permutation once the signs are forgotten, by peaks. */
SHELF_API shelf_status shelf_unsigned_chance(shelf_ctx *ctx, shelf_number **chance,
                                             uint32_t shelves, shelf_direction direction,
                                             const shelf_perm *perm);

#ifdef __cplusplus
}
#endif

#endif
