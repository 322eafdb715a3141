#include "input/sampling.h"

shelf_generator read_generator(session *run, shelf_generator fallback)
{
    static const char *const names[] = {
        [SHELF_GENERATOR_SECURE] = "secure", [SHELF_GENERATOR_FAST] = "fast", NULL};
    return given(run, OPTION_GENERATOR)
               ? (shelf_generator)choice_option(run, OPTION_GENERATOR, names)
               : fallback;
}

static void release_rng(void *rng)
{
    shelf_rng_free(rng);
}

shelf_rng *open_system_rng(session *run)
{
    shelf_rng *rng = NULL;
    check(run, shelf_rng_new(run->ctx, &rng));
    return keep(run, rng, release_rng);
}

const char *read_seed(session *run, size_t bytes)
{
    if (given(run, OPTION_SEED)) {
        return run->options[OPTION_SEED];
    }
    uint8_t seed[SHELF_MAX_SEED_BYTES];
    check(run, shelf_rng_bytes(run->ctx, seed, open_system_rng(run), bytes));
    const char *text = "0x";
    for (size_t i = 0; i < bytes; i++) {
        text = format(run, "%s%02x", text, seed[i]);
    }
    return text;
}

shelf_rng *open_rng(session *run, shelf_generator generator, const char *seed)
{
    parse_fault fault;
    uint8_t key[SHELF_MAX_SEED_BYTES];
    check_parsed(run, OPTION_SEED, parse_seed(&fault, key, span_of(seed)), &fault);
    shelf_rng *rng = NULL;
    check(run, shelf_rng_new_keyed(run->ctx, &rng, generator, key, sizeof key));
    return keep(run, rng, release_rng);
}

static void release_sampler(void *sampler)
{
    shelf_sampler_free(sampler);
}

shelf_sampler *open_sampler(session *run, const shuffler *chosen, shelf_rng *rng)
{
    shelf_sampler *sampler = NULL;
    check(run, shelf_sampler_new(run->ctx, &sampler, chosen->model, chosen->cards, rng));
    return keep(run, sampler, release_sampler);
}

uint64_t read_deck_range(session *run, shelf_sampler *sampler, uint64_t default_decks)
{
    if (!given(run, OPTION_SEED)) {
        forbid(run, OPTION_FIRST, "needs --seed, since only a seeded stream can be dealt again");
    }
    const uint64_t first = whole_option(run, OPTION_FIRST, 0, SHELF_MAX_DECKS - 1, 0);
    check(run, shelf_sampler_seek(run->ctx, sampler, first));
    return whole_option(run, OPTION_DECKS, 1, SHELF_MAX_DECKS - first, default_decks);
}
