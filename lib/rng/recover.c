/* Keeping a source sound across a fork or a failure. */
#include "platform/system.h"
#include "rng/rng.h"

shelf_status shf_rng_take_system_key(shelf_ctx *ctx, shelf_rng *rng)
{
    if (!shf_read_entropy(rng->key, sizeof rng->key)) {
        return SHF_FAIL(ctx, SHELF_ERROR_RANDOM, "the operating system has no entropy to give");
    }
    return SHELF_OK;
}

static void drop_read_ahead(shelf_rng *rng)
{
    rng->used = SHF_RNG_BUFFER;
    rng->vendor.has_ahead = false;
}

shelf_status shf_rng_begin(shelf_ctx *ctx, shelf_rng *rng)
{
    if (!shf_rng_forked(rng)) {
        return SHELF_OK;
    }
    if (rng->origin == SHF_FROM_SEED) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_RANDOM,
            "after a fork, a seeded secure source would repeat the parent's decks; make "
            "a new source in the child");
    }
    drop_read_ahead(rng);
    if (rng->origin == SHF_FROM_SYSTEM) {
        SHF_TRY(shf_rng_take_system_key(ctx, rng));
    }
    return shf_fork_guard_arm(ctx, &rng->guard);
}

shelf_status shf_rng_end(shelf_ctx *ctx, shelf_rng *rng)
{
    /* A callback or a signal handler can fork in the middle of a call. */
    const char *problem =
        shf_rng_forked(rng)
            ? "the process forked during the call, and its parent has the same draws"
            : rng->problem;
    if (problem == NULL) {
        return SHELF_OK;
    }
    rng->problem = NULL;
    drop_read_ahead(rng);
    return SHF_FAIL(ctx, SHELF_ERROR_RANDOM, "%s", problem);
}
