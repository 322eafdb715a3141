/* Checks on the arguments that most calls share. None allocates. */
#ifndef SHF_CHECK_H
#define SHF_CHECK_H

#include "base/context.h"

/* A count of `things`, such as "cards" or "shelves", must be from 1 to `limit`. */
static inline shelf_status shf_check_count(shelf_ctx *ctx, const char *things, uint64_t count,
                                           uint64_t limit)
{
    if (count == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the number of %s must be at least 1", things);
    }
    if (count > limit) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "%llu %s are over the limit of %llu",
                        (unsigned long long)count, things, (unsigned long long)limit);
    }
    return SHELF_OK;
}

static inline shelf_status shf_check_cards(shelf_ctx *ctx, uint32_t cards)
{
    return shf_check_count(ctx, "cards", cards, SHELF_MAX_CARDS);
}

/* Whether it holds each of 1..cards once, for a number of cards that has been checked. */
bool shf_is_deck(const uint16_t *deck, uint32_t cards);

/* The deck must hold each of 1..cards once. Checks `cards` too. */
shelf_status shf_check_deck(shelf_ctx *ctx, const uint16_t *deck, uint32_t cards);

/* A shape's rows must not be empty or grow, and it must have at most `limit` cells. */
shelf_status shf_check_shape(shelf_ctx *ctx, uint32_t *cells, const uint16_t *shape, uint32_t rows,
                             uint32_t limit);

/* `count` decks of `cards` cards must fit in the address space. Checks `cards` too. */
shelf_status shf_check_batch(shelf_ctx *ctx, uint32_t cards, size_t count);

#endif
