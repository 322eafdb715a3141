#ifndef SHF_PERM_H
#define SHF_PERM_H

#include "base/context.h"
#include "shelf/perm.h"

struct shelf_perm {
    uint32_t cards;
    uint16_t deck[];
};

/* The caller fills in the deck. */
shelf_status shf_perm_new(shelf_ctx *ctx, shelf_perm **perm, uint32_t cards);

/* SHELF_ERROR_ARGUMENT unless two permutations have the same size. */
static inline shelf_status shf_check_same_cards(shelf_ctx *ctx, uint32_t first, uint32_t second)
{
    if (first != second) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "decks of %u and %u cards do not compose", first,
                        second);
    }
    return SHELF_OK;
}

#endif
