/* Quick draws for the library's own Monte Carlo. They branch on the random bytes, so they are not
 * for secret decks, and their use of a stream is no part of the ABI. */
#ifndef SHF_RNG_SIMULATION_H
#define SHF_RNG_SIMULATION_H

#include "rng/rng.h"

/* A source on the fast generator, whose streams shf_rng_open selects. */
static inline shelf_status shf_rng_new_fast(shelf_ctx *ctx, shelf_rng **rng, uint64_t seed)
{
    shelf_rng *parent = NULL;
    SHF_TRY(shelf_rng_new_seeded(ctx, &parent, SHELF_GENERATOR_FAST, seed));
    const shelf_status status = shf_rng_split(ctx, rng, parent);
    shelf_rng_free(parent);
    return status;
}

/* Lemire's method, which divides only in the rare case that a word might be rejected. */
static inline uint32_t shf_quick_below(shelf_rng *rng, uint32_t bound)
{
    uint64_t product = 0;
    do {
        product = (uint64_t)shf_rng_word(rng) * bound;
    } while ((uint32_t)product < bound && (uint32_t)product < shf_rejection_threshold(bound));
    return (uint32_t)(product >> 32);
}

/* Uniform on [0, 1), with 53 bits. */
static inline double shf_quick_fraction(shelf_rng *rng)
{
    const uint64_t high = shf_rng_word(rng);
    return (double)(high << 21 | shf_rng_word(rng) >> 11) * 0x1p-53;
}

/* The Fisher-Yates shuffle. */
static inline void shf_quick_shuffle(uint16_t *entries, uint32_t count, shelf_rng *rng)
{
    for (uint32_t i = 1; i < count; i++) {
        const uint32_t other = shf_quick_below(rng, i + 1);
        const uint16_t held = entries[i];
        entries[i] = entries[other];
        entries[other] = held;
    }
}

#endif
