/* The check that a device runs at start-up: known-answer tests of the seeded streams, and a
 * frequency test of each bit of the caller's source. */
#include "sample/sampler.h"

enum {
    CARDS = 52,
    DECKS = 256,
    SAMPLE_BYTES = 2048
};

/* These cover a kernel's uniform shuffle, its blocks with keys of 16 and 32 bits, and its batches
 * with keys of 32 and 64, and both generators. The last rejects one word in ten. */
static const struct known_answer {
    shelf_generator generator;
    uint32_t shelves; /* 0 for the uniform shuffle */
    uint64_t digest;
} known_answers[] = {
    {SHELF_GENERATOR_SECURE, 10, UINT64_C(0xfa006beecff0a293)},
    {SHELF_GENERATOR_SECURE, 4000, UINT64_C(0x21e9fe90d6737b79)},
    {SHELF_GENERATOR_SECURE, 80000, UINT64_C(0x2b26d3a7e9c9df29)},
    {SHELF_GENERATOR_SECURE, 0, UINT64_C(0x3911928174aa1d89)},
    {SHELF_GENERATOR_FAST, 200, UINT64_C(0xfb62b21bc922ac17)},
    {SHELF_GENERATOR_FAST, 640000000, UINT64_C(0xbf1b735a15555a89)},
};

/* FNV-1a, a card at a time. */
static shelf_status digest_decks(shelf_ctx *ctx, uint64_t *digest, shelf_sampler *sampler)
{
    *digest = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < DECKS; i++) {
        uint16_t deck[CARDS];
        SHF_TRY(shelf_sampler_deal(ctx, deck, sampler, 1));
        for (size_t card = 0; card < CARDS; card++) {
            *digest = (*digest ^ deck[card]) * UINT64_C(0x100000001b3);
        }
    }
    return SHELF_OK;
}

static shelf_status check_answer(shelf_ctx *ctx, const struct known_answer *answer)
{
    shelf_model *model = NULL;
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    uint64_t digest = 0;

    shelf_status status = answer->shelves == 0
                              ? shelf_model_new_uniform(ctx, &model)
                              : shelf_model_new_shelves(ctx, &model, answer->shelves);
    if (status == SHELF_OK) {
        status = shelf_rng_new_seeded(ctx, &rng, answer->generator, 2013);
    }
    if (status == SHELF_OK) {
        status = shelf_sampler_new(ctx, &sampler, model, CARDS, rng);
    }
    /* Batches that were refused their memory must not pass untested. */
    if (status == SHELF_OK && ctx->batching && sampler->unit == 1) {
        status = SHELF_ERROR_MEMORY;
    }
    if (status == SHELF_OK) {
        status = digest_decks(ctx, &digest, sampler);
    }
    /* A vendor's generator is dealt one deck at a time, which must give the same as batches. */
    if (status == SHELF_OK && digest == answer->digest && sampler->batches != NULL) {
        sampler->unit = 1;
        sampler->next = 0;
        status = digest_decks(ctx, &digest, sampler);
    }
    if (status == SHELF_OK && digest != answer->digest) {
        status = SHF_FAIL(ctx, SHELF_ERROR_SELF_TEST,
                          "self-test: generator %d on kernel %d dealt wrong decks for %u shelves",
                          (int)answer->generator, (int)ctx->kernel, answer->shelves);
    }
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
    shelf_model_free(model);
    return status;
}

/* Each bit of a 64-bit word should be set about half the time; a stuck data line makes it constant.
 * By Hoeffding's inequality a sound source fails with chance under 64 * 2 exp(-2 * 80^2 / 256),
 * which is less than 1e-19. */
static shelf_status check_balance(shelf_ctx *ctx, shelf_rng *rng)
{
    const uint32_t words = SAMPLE_BYTES / 8;
    const uint32_t most_stray = 80;
    uint32_t set[64] = {0};
    for (uint32_t i = 0; i < words; i++) {
        uint8_t bytes[8];
        SHF_TRY(shelf_rng_bytes(ctx, bytes, rng, sizeof bytes));
        for (size_t bit = 0; bit < 64; bit++) {
            set[bit] += (uint32_t)(bytes[bit / 8] >> bit % 8) & 1;
        }
    }
    for (size_t bit = 0; bit < 64; bit++) {
        if (set[bit] < words / 2 - most_stray || set[bit] > words / 2 + most_stray) {
            return SHF_FAIL(ctx, SHELF_ERROR_RANDOM,
                            "the generator is uneven: bit %zu was set in %u words of %u", bit,
                            set[bit], words);
        }
    }
    return SHELF_OK;
}

shelf_status shelf_self_test(shelf_ctx *ctx, shelf_rng *rng)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (ctx == NULL) {
        return SHELF_ERROR_ARGUMENT;
    }
    for (size_t i = 0; i < SHF_COUNT(known_answers); i++) {
        SHF_TRY(check_answer(ctx, &known_answers[i]));
    }
    return rng == NULL ? SHELF_OK : check_balance(ctx, rng);
}
