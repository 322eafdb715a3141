/* The chances of decks, and counts of orders. Costs are in arithmetic steps, on n cards. */
#ifndef SHELF_PROB_H
#define SHELF_PROB_H

#include "model.h"
#include "number.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The largest decks for chances, tables and distances: exact, and rounded. */
#define SHELF_MAX_EXACT_CARDS 5000
#define SHELF_MAX_ROUNDED_CARDS 10000
/* The largest deck for which every order is listed, as a mixed model needs. */
#define SHELF_MAX_LISTED_CARDS 7

/* The chance that the model deals `deck`. O(n) for shelf machines, lazy machines and riffles,
 * whatever the passes. Other machines take the less of O(n labels) and O(n^3) for each sign of each
 * pass. A mixed model gives SHELF_ERROR_UNSUPPORTED past SHELF_MAX_LISTED_CARDS, or if it
 * unloads unequal shelves at random. */
SHELF_API shelf_status shelf_chance(shelf_ctx *ctx, shelf_number **chance, const shelf_model *model,
                                    const uint16_t *deck, uint32_t cards);

/* The natural logarithm of the chance of each of `count` decks that lie end to end, rounded;
 * -infinity for a deck that cannot occur. Errors and the cost of a deck are those of shelf_chance.
 * After an error `logs` holds nothing of use. */
SHELF_API shelf_status shelf_batch_log_chances(shelf_ctx *ctx, double *logs,
                                               const shelf_model *model, const uint16_t *decks,
                                               uint32_t cards, size_t count);

/* Theorem 3.1: entry v is the chance of any one deck with v valleys, for v up to (n - 1) / 2. For
 * an inverse shelf machine they are the valleys of the inverse deck. Models that are neither
 * uniform nor a fair shelf machine give SHELF_ERROR_UNSUPPORTED. O(n). */
SHELF_API shelf_status shelf_chances_by_valleys(shelf_ctx *ctx, shelf_table **chances,
                                                const shelf_model *model, uint32_t cards);

/* Entry k is the number of orders with k valleys, which is also the number with k peaks. O(n^2). */
SHELF_API shelf_status shelf_count_by_valleys(shelf_ctx *ctx, shelf_table **counts, uint32_t cards);

/* Entry k is the number of orders with k descents: the Eulerian numbers. O(n^2). */
SHELF_API shelf_status shelf_count_by_descents(shelf_ctx *ctx, shelf_table **counts,
                                               uint32_t cards);

#ifdef __cplusplus
}
#endif

#endif
