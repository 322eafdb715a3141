/* A random source. A keyed one holds 2^64 separate streams of bytes; a vendor's has just one.
 *
 * Draws cannot fail one by one. After a failure they stay in range, and shf_rng_end reports it. */
#ifndef SHF_RNG_H
#define SHF_RNG_H

#include "base/context.h"
#include "rng/fast.h"
#include "rng/fork.h"
#include "rng/vendor.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "the seeded streams are read as little-endian words"
#endif

enum {
    SHF_KEY_BYTES = 32,
    SHF_RNG_BUFFER = 256
};

typedef enum shf_origin {
    SHF_FOR_SIMULATION, /* a fast seed, or a worker's copy; the only one that a fork leaves alone */
    SHF_FROM_SEED,      /* a secure seed */
    SHF_FROM_SYSTEM,
    SHF_FROM_VENDOR /* the caller's callback */
} shf_origin;

struct shelf_rng {
    shf_origin origin;
    /* The caller's handle always runs ChaCha20, which turns a weak seed into good keys. */
    bool is_fast;
    uint8_t key[SHF_KEY_BYTES];
    shf_fast fast_key;
    shf_vendor vendor;
    shf_fork_guard guard;

    uint64_t stream;
    uint64_t made; /* bytes of the stream so far */
    shf_fast fast_state;
    const char *problem; /* why a draw failed, until shf_rng_end reports it */
    size_t used;         /* the unread bytes are at the end of the buffer, from here */
    uint8_t buffer[SHF_RNG_BUFFER];
};

/* A source for a sampler: with a key drawn from `parent`, or with the same callback. */
shelf_status shf_rng_split(shelf_ctx *ctx, shelf_rng **child, shelf_rng *parent);

/* A source with the same streams as a keyed one has now. */
shelf_status shf_rng_clone(shelf_ctx *ctx, shelf_rng **clone, const shelf_rng *rng);

shelf_status shf_rng_take_system_key(shelf_ctx *ctx, shelf_rng *rng);

static inline bool shf_rng_forked(const shelf_rng *rng)
{
    return rng->origin != SHF_FOR_SIMULATION && shf_fork_guard_tripped(&rng->guard);
}

/* Draws lie between these. In the child of a fork, the first drops what the parent also holds and
 * takes a new key, or fails. The second fails if the fork came between them. */
shelf_status shf_rng_begin(shelf_ctx *ctx, shelf_rng *rng);
shelf_status shf_rng_end(shelf_ctx *ctx, shelf_rng *rng);

/* Goes to the start of a stream, if the source is keyed. */
void shf_rng_open(shelf_rng *rng, uint64_t stream);

/* ChaCha20 with the stream as its nonce, from a 64-byte block on. */
void shf_chacha(uint8_t *bytes, size_t size, const uint8_t *key, uint64_t stream, uint64_t block);

void shf_rng_refill(shelf_rng *rng);

/* Its case for the fast generator, inline so that a kernel can run it on its own vectors. */
static inline void shf_rng_refill_fast(shelf_rng *rng)
{
    if (rng->made == 0) {
        shf_fast_start(&rng->fast_state, &rng->fast_key, rng->stream);
    }
    shf_fast_fill(rng->buffer, &rng->fast_state, SHF_RNG_BUFFER);
    rng->used = 0;
    rng->made += SHF_RNG_BUFFER;
}

static inline uint32_t shf_rng_word(shelf_rng *rng)
{
    if (rng->used > SHF_RNG_BUFFER - sizeof(uint32_t)) {
        shf_rng_refill(rng);
    }
    uint32_t word = 0;
    memcpy(&word, rng->buffer + rng->used, sizeof word);
    rng->used += sizeof word;
    return word;
}

/* Lemire's method takes word * bound / 2^32, unless the low half of the product is under this,
 * which is 2^32 mod bound. Every result then comes from the same number of words. */
static inline uint32_t shf_rejection_threshold(uint32_t bound)
{
    return (0 - bound) % bound;
}

/* The next word that Lemire's method accepts. */
uint32_t shf_rng_accepted_word(shelf_rng *rng, uint32_t bound, uint32_t threshold);

uint64_t shf_rng_below(shelf_rng *rng, uint64_t bound);

/* flags != 0, and the only branch on random bytes in a secret call. Whether a draw was rejected
 * says nothing about the draws that are kept. */
bool shf_reveal_rejection(uint32_t flags);

#endif
