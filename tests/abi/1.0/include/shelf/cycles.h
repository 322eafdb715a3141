/* Cycles (section 3.4 of the paper). shelf/law.h has the laws of their number and of the longest.
 *
 * A cycle type is a list of `count` lengths, in any order. Their sum n is the size of the deck, at
 * most SHELF_MAX_ROUNDED_CARDS. A model that a call does not name gives SHELF_ERROR_UNSUPPORTED. */
#ifndef SHELF_CYCLES_H
#define SHELF_CYCLES_H

#include "law.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A limit law has no largest value. It covers this many, and the calls that read it give
 * SHELF_ERROR_LIMIT, or NaN, for a value past them. Its tails and moments count every value. */
#define SHELF_LIMIT_LAW_SIZE 256

/* f(i, m), for i = `length` and a fair machine of m shelves or its inverse. It counts the necklaces
 * of i labels that repeat no shorter one, and have an odd number of - signs. O(i) steps. */
SHELF_API shelf_status shelf_count_necklaces(shelf_ctx *ctx, shelf_number **necklaces,
                                             const shelf_model *model, uint32_t length);

/* The chance of a cycle type, under the uniform shuffle, any fair machine or the inverse of one.
 * O(n^2) steps at most. */
SHELF_API shelf_status shelf_cycle_type_chance(shelf_ctx *ctx, shelf_number **chance,
                                               const shelf_model *model, const uint16_t *lengths,
                                               uint32_t count);

/* Entry k is the number of orders of this cycle type with k valleys, which is also the number with
 * k peaks. Always exact, so it may give SHELF_ERROR_NOT_BUILT. O(n^2) steps. */
SHELF_API shelf_status shelf_count_by_cycle_type(shelf_ctx *ctx, shelf_table **counts,
                                                 const uint16_t *lengths, uint32_t count);

/* The law of the number of cycles of one length, when the deck has n cards with chance (1 - u) u^n.
 * u = u_numerator / u_denominator is above 0, and u = 1 gives the limit as n grows. It is a
 * binomial plus a negative binomial for a fair machine of two labels or more, or its inverse, and
 * Poisson for the uniform shuffle. Always rounded. O(length) steps. */
SHELF_API shelf_status shelf_law_new_cycle_limit(shelf_ctx *ctx, shelf_law **law,
                                                 const shelf_model *model, uint32_t length,
                                                 uint64_t u_numerator, uint64_t u_denominator);

#ifdef __cplusplus
}
#endif

#endif
