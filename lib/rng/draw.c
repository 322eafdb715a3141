/* Bytes and unbiased numbers from a source. */
#include <sodium.h>

#include "rng/rng.h"

enum {
    CHACHA_BLOCK = 64,
    /* Each try is rejected with chance under 1/2, so all of these with chance under 2^-256. */
    MOST_TRIES = 256
};

void shf_chacha(uint8_t *bytes, size_t size, const uint8_t *key, uint64_t stream, uint64_t block)
{
    uint8_t nonce[crypto_stream_chacha20_NONCEBYTES];
    memcpy(nonce, &stream, sizeof nonce);
    memset(bytes, 0, size);
    crypto_stream_chacha20_xor_ic(bytes, bytes, size, nonce, block, key);
}

void shf_rng_open(shelf_rng *rng, uint64_t stream)
{
    if (rng->origin != SHF_FROM_VENDOR) {
        rng->stream = stream;
        rng->made = 0;
        rng->used = SHF_RNG_BUFFER;
    }
}

void shf_rng_refill(shelf_rng *rng)
{
    if (rng->is_fast) {
        shf_rng_refill_fast(rng);
        return;
    }
    if (rng->origin == SHF_FROM_VENDOR) {
        rng->used = SHF_RNG_BUFFER - SHF_VENDOR_READ;
        if (rng->problem == NULL) {
            rng->problem = shf_vendor_read(rng->buffer + rng->used, &rng->vendor);
        }
    } else {
        /* Many streams are read for only a word or two. */
        const size_t size = rng->made == 0 ? CHACHA_BLOCK : SHF_RNG_BUFFER;
        rng->used = SHF_RNG_BUFFER - size;
        shf_chacha(rng->buffer + rng->used, size, rng->key, rng->stream, rng->made / CHACHA_BLOCK);
    }
    rng->made += SHF_RNG_BUFFER - rng->used;
}

__attribute__((noinline)) bool shf_reveal_rejection(uint32_t flags)
{
    /* The volatile store forces a true branch here, so that callers get a plain constant. */
    volatile bool rejected = false;
    if (flags != 0) {
        rejected = true;
    }
    return rejected;
}

static void give_up(shelf_rng *rng)
{
    if (rng->problem == NULL) {
        rng->problem = "the generator keeps giving values that must be rejected";
    }
}

uint32_t shf_rng_accepted_word(shelf_rng *rng, uint32_t bound, uint32_t threshold)
{
    for (int tries = 0; tries < MOST_TRIES && rng->problem == NULL; tries++) {
        const uint32_t word = shf_rng_word(rng);
        if (!shf_reveal_rejection(word * bound < threshold)) {
            return word;
        }
    }
    give_up(rng);
    return 0;
}

uint64_t shf_rng_below(shelf_rng *rng, uint64_t bound)
{
    if (bound <= UINT32_MAX) {
        const uint32_t narrow = (uint32_t)bound;
        return shf_rng_accepted_word(rng, narrow, shf_rejection_threshold(narrow)) * bound >> 32;
    }
    const uint64_t mask = UINT64_MAX >> __builtin_clzll(bound - 1);
    for (int tries = 0; tries < MOST_TRIES && rng->problem == NULL; tries++) {
        const uint64_t low = shf_rng_word(rng);
        const uint64_t value = (low | (uint64_t)shf_rng_word(rng) << 32) & mask;
        if (!shf_reveal_rejection(value >= bound)) {
            return value;
        }
    }
    give_up(rng);
    return 0;
}

shelf_status shelf_rng_bytes(shelf_ctx *ctx, uint8_t *bytes, shelf_rng *rng, size_t size)
{
    SHF_REQUIRE(ctx, bytes);
    SHF_REQUIRE(ctx, rng);
    shelf_status status = shf_rng_begin(ctx, rng);
    for (size_t done = 0; status == SHELF_OK && done < size;) {
        if (rng->used == SHF_RNG_BUFFER) {
            shf_rng_refill(rng);
        }
        const size_t part = SHF_MIN(size - done, SHF_RNG_BUFFER - rng->used);
        memcpy(bytes + done, rng->buffer + rng->used, part);
        rng->used += part;
        done += part;
        if (done == size || rng->problem != NULL) {
            status = shf_rng_end(ctx, rng);
        }
    }
    if (status != SHELF_OK) {
        sodium_memzero(bytes, size);
    }
    return status;
}

shelf_status shelf_rng_below(shelf_ctx *ctx, uint64_t *value, shelf_rng *rng, uint64_t bound)
{
    SHF_REQUIRE(ctx, value);
    SHF_REQUIRE(ctx, rng);
    *value = 0;
    if (bound == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "no number is below a bound of 0");
    }
    SHF_TRY(shf_rng_begin(ctx, rng));
    const uint64_t drawn = shf_rng_below(rng, bound);
    SHF_TRY(shf_rng_end(ctx, rng));
    *value = drawn;
    return SHELF_OK;
}
