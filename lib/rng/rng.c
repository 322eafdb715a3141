/* Making sources. */
#include "rng/rng.h"

#include "base/check.h"
#include "base/memory.h"
#include "platform/sodium_start.h"

static shelf_status keep_if_ok(shelf_rng **rng, shelf_status status)
{
    if (status != SHELF_OK) {
        shelf_rng_free(*rng);
        *rng = NULL;
    }
    return status;
}

static shelf_status new_source(shelf_ctx *ctx, shelf_rng **rng, shf_origin origin)
{
    shelf_rng *made = shf_alloc(ctx, 1, sizeof *made);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    made->origin = origin;
    made->used = SHF_RNG_BUFFER;
    *rng = made;
    return origin == SHF_FOR_SIMULATION ? SHELF_OK
                                        : keep_if_ok(rng, shf_fork_guard_open(ctx, &made->guard));
}

shelf_status shelf_rng_new(shelf_ctx *ctx, shelf_rng **rng)
{
    SHF_OUTPUT(ctx, rng);
    shf_start_sodium();
    SHF_TRY(new_source(ctx, rng, SHF_FROM_SYSTEM));
    return keep_if_ok(rng, shf_rng_take_system_key(ctx, *rng));
}

shelf_status shelf_rng_new_keyed(shelf_ctx *ctx, shelf_rng **rng, shelf_generator generator,
                                 const uint8_t *seed, size_t size)
{
    SHF_OUTPUT(ctx, rng);
    SHF_REQUIRE(ctx, seed);
    SHF_TRY(shf_check_count(ctx, "seed bytes", size, SHELF_MAX_SEED_BYTES));
    if ((unsigned)generator > SHELF_GENERATOR_FAST) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no generator", (int)generator);
    }
    shf_start_sodium();
    SHF_TRY(new_source(ctx, rng,
                       generator == SHELF_GENERATOR_FAST ? SHF_FOR_SIMULATION : SHF_FROM_SEED));
    memcpy((*rng)->key, seed, size);
    return SHELF_OK;
}

shelf_status shelf_rng_new_seeded(shelf_ctx *ctx, shelf_rng **rng, shelf_generator generator,
                                  uint64_t seed)
{
    return shelf_rng_new_keyed(ctx, rng, generator, (const uint8_t *)&seed, sizeof seed);
}

shelf_status shelf_rng_new_callback(shelf_ctx *ctx, shelf_rng **rng, shelf_random_fn random,
                                    void *state)
{
    SHF_OUTPUT(ctx, rng);
    SHF_REQUIRE(ctx, random);
    SHF_TRY(new_source(ctx, rng, SHF_FROM_VENDOR));
    (*rng)->vendor.random = random;
    (*rng)->vendor.state = state;
    return SHELF_OK;
}

void shelf_rng_free(shelf_rng *rng)
{
    if (rng != NULL) {
        shf_fork_guard_close(&rng->guard);
        shf_wipe_and_free(rng);
    }
}

shelf_status shf_rng_split(shelf_ctx *ctx, shelf_rng **child, shelf_rng *parent)
{
    if (parent->origin == SHF_FROM_VENDOR) {
        return shelf_rng_new_callback(ctx, child, parent->vendor.random, parent->vendor.state);
    }
    SHF_TRY(new_source(ctx, child, parent->origin));
    shelf_rng *made = *child;
    SHF_TRY(keep_if_ok(child, shelf_rng_bytes(ctx, made->key, parent, sizeof made->key)));
    made->is_fast = parent->origin == SHF_FOR_SIMULATION;
    if (made->is_fast) {
        shf_chacha((uint8_t *)&made->fast_key, sizeof made->fast_key, made->key, 0, 0);
    }
    return SHELF_OK;
}

shelf_status shf_rng_clone(shelf_ctx *ctx, shelf_rng **clone, const shelf_rng *rng)
{
    SHF_TRY(new_source(ctx, clone, SHF_FOR_SIMULATION));
    memcpy((*clone)->key, rng->key, sizeof rng->key);
    (*clone)->is_fast = rng->is_fast;
    (*clone)->fast_key = rng->fast_key;
    return SHELF_OK;
}
