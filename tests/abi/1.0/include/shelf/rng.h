/* Random sources. Every draw is free of modulo bias. */
#ifndef SHELF_RNG_H
#define SHELF_RNG_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SHELF_MAX_SEED_BYTES 32

typedef struct shelf_rng shelf_rng;

typedef enum shelf_generator {
    SHELF_GENERATOR_SECURE = 0, /* ChaCha20 */
    SHELF_GENERATOR_FAST = 1    /* samplers use xoshiro256++: for simulation, never for play */
} shelf_generator;

/* Writes `size` random bytes and returns 0, or returns anything else on failure. */
typedef int (*shelf_random_fn)(void *state, uint8_t *bytes, size_t size);

/* The source for real play: ChaCha20 with a key from the operating system. After a fork the child
 * takes a new key, here and in every sampler made from here. It never blocks: a system that has no
 * entropy yet gives SHELF_ERROR_RANDOM. */
SHELF_API shelf_status shelf_rng_new(shelf_ctx *ctx, shelf_rng **rng);

/* A source that repeats: a seed gives the same decks on every CPU and in every release. So that the
 * child of a fork cannot deal its parent's decks, a secure source and its samplers give
 * SHELF_ERROR_RANDOM there. Fast ones carry on. */
SHELF_API shelf_status shelf_rng_new_seeded(shelf_ctx *ctx, shelf_rng **rng,
                                            shelf_generator generator, uint64_t seed);

/* The same for a seed of 1 to SHELF_MAX_SEED_BYTES bytes, read as a little-endian integer. */
SHELF_API shelf_status shelf_rng_new_keyed(shelf_ctx *ctx, shelf_rng **rng,
                                           shelf_generator generator, const uint8_t *seed,
                                           size_t size);

/* The caller's own generator, whose bytes are used as they come. It is read 64 bytes at a time,
 * one read ahead, and what was read before a fork is dropped in the child. If it fails, or sticks
 * on a value of up to 64 bytes, the call that reads it gives SHELF_ERROR_RANDOM. `state` must
 * outlast this handle and every sampler made from it. */
SHELF_API shelf_status shelf_rng_new_callback(shelf_ctx *ctx, shelf_rng **rng,
                                              shelf_random_fn random, void *state);

/* Wipes the key and frees the handle. */
SHELF_API void shelf_rng_free(shelf_rng *rng);

/* These allocate nothing. On SHELF_ERROR_RANDOM they zero their output. */
SHELF_API shelf_status shelf_rng_bytes(shelf_ctx *ctx, uint8_t *bytes, shelf_rng *rng, size_t size);

/* A number from 0 to bound - 1, each equally likely. */
SHELF_API shelf_status shelf_rng_below(shelf_ctx *ctx, uint64_t *value, shelf_rng *rng,
                                       uint64_t bound);

#ifdef __cplusplus
}
#endif

#endif
