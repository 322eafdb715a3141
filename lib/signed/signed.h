#ifndef SHF_SIGNED_H
#define SHF_SIGNED_H

#include "base/context.h"
#include "shelf/signed.h"

struct shelf_signed {
    uint32_t cards;
    int32_t entries[];
};

/* The entries start at 0, and the caller fills them in. */
shelf_status shf_signed_new(shelf_ctx *ctx, shelf_signed **perm, uint32_t cards);

/* Checks the two arguments that name a 2m-shuffle. */
shelf_status shf_check_signed_shuffle(shelf_ctx *ctx, uint32_t shelves, shelf_direction direction);

/* The absolute value, which is right for INT32_MIN too. */
static inline uint32_t shf_unsigned(int32_t entry)
{
    return entry < 0 ? 0 - (uint32_t)entry : (uint32_t)entry;
}

static inline int32_t shf_with_sign(uint32_t size, bool negative)
{
    return negative ? -(int32_t)size : (int32_t)size;
}

#endif
