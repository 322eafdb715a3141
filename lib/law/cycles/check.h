/* Checks of the arguments that the calls of shelf/cycles.h share. */
#ifndef SHF_LAW_CYCLES_CHECK_H
#define SHF_LAW_CYCLES_CHECK_H

#include "base/check.h"
#include "law/method.h"

static inline shelf_status shf_check_cycle_model(shelf_ctx *ctx, const shelf_model *model)
{
    SHF_REQUIRE(ctx, model);
    if (!shf_is_fair(model) && !shf_is_uniform(model)) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "cycles have no exact law under a biased or mixed model; simulation can "
                        "estimate it");
    }
    return SHELF_OK;
}

static inline shelf_status shf_check_cycle_length(shelf_ctx *ctx, uint32_t length)
{
    return shf_check_count(ctx, "cards in a cycle", length, SHELF_MAX_ROUNDED_CARDS);
}

#endif
