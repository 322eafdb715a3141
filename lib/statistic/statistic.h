/* A statistic, and measuring it on decks that are known to be valid. */
#ifndef SHF_STATISTIC_H
#define SHF_STATISTIC_H

#include "base/context.h"
#include "perm/measures.h"
#include "shelf/statistic.h"

/* A plain value, so code inside the library may make one on the stack. */
struct shelf_statistic {
    shelf_measure measure;
    uint32_t parameter;
    bool of_inverse;
    /* These replace `measure` if the callback is not NULL. */
    shelf_statistic_fn callback;
    void *state;
    uint64_t largest;
};

/* Checks `cards`, and that the statistic's card, position or length fits such a deck. */
shelf_status shf_statistic_check(shelf_ctx *ctx, const shelf_statistic *statistic, uint32_t cards);

/* No deck measures more than this. */
uint64_t shf_statistic_largest(const shelf_statistic *statistic, uint32_t cards);

/* In entries, for the call below. */
static inline size_t shf_statistic_scratch_size(uint32_t cards)
{
    return shf_scratch_size(cards) + cards;
}

/* Takes no context, so that any thread may call it. False if the caller's callback refused or
 * passed its largest value; shf_statistic_refused then gives the error. */
bool shf_statistic_run(uint64_t *values, const shelf_statistic *statistic, const uint16_t *decks,
                       uint32_t cards, size_t count, uint16_t *scratch, shelf_kernel kernel);

static inline shelf_status shf_statistic_refused(shelf_ctx *ctx, const shelf_statistic *statistic)
{
    return SHF_FAIL(ctx, SHELF_ERROR_CALLBACK,
                    "the statistic's callback refused a deck, or passed its largest value, %llu",
                    (unsigned long long)statistic->largest);
}

#endif
