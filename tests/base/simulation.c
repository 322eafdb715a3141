/* What a simulation asks of its context's threads, limits and allocator. */
#include <stdlib.h>

#include "support.h"

SUITE(simulation_in_a_context);

static shelf_status simulate(shelf_tally **tally, shelf_sampler *sampler, uint64_t decks)
{
    shelf_statistic *statistic = NULL;
    OK(shelf_statistic_new(ctx, &statistic, SHELF_DESCENTS, 0));
    const shelf_status status = shelf_simulate(ctx, tally, sampler, statistic, decks);
    shelf_statistic_free(statistic);
    return status;
}

static int read_seeded(void *rng, uint8_t *bytes, size_t size)
{
    return shelf_rng_bytes(ctx, bytes, rng, size) != SHELF_OK;
}

Test(simulation_in_a_context, takes_every_deck_of_a_callback_from_the_callback)
{
    shelf_tally *tallies[2] = {NULL};
    for (uint32_t i = 0; i < 2; i++) {
        shelf_rng *rng = from_callback(read_seeded, seeded(SHELF_GENERATOR_SECURE, 1));
        OK(shelf_ctx_set_threads(ctx, 1 + 3 * i));
        OK(simulate(&tallies[i], sampler_for("s10", 52, rng), 60000));
    }
    cr_assert_arr_eq(shelf_tally_counts(tallies[0]), shelf_tally_counts(tallies[1]),
                     shelf_tally_size(tallies[0]) * sizeof(uint64_t));
    shelf_tally_free(tallies[0]);
    shelf_tally_free(tallies[1]);
}

Test(simulation_in_a_context, keeps_to_the_memory_limit)
{
    shelf_tally *tally = NULL;
    shelf_sampler *sampler = sampler_for("s10", 52, seeded(SHELF_GENERATOR_FAST, 1));
    OK(shelf_ctx_set_memory_limit(ctx, 1000));
    FAILS(simulate(&tally, sampler, 1), SHELF_ERROR_LIMIT, "memory limit");
}

static void *allocate(void *deck, size_t size)
{
    (void)deck;
    return malloc(size);
}

static void release_without(void *deck, void *block, size_t size)
{
    const size_t deck_size = 52 * sizeof(uint16_t);
    for (size_t i = 0; i + deck_size <= size; i++) {
        CHECK(memcmp((char *)block + i, deck, deck_size) != 0, "a deck was freed unwiped");
    }
    free(block);
}

Test(simulation_in_a_context, wipes_its_decks)
{
    static uint16_t first[52];
    shelf_tally *tally = NULL;
    shelf_sampler *sampler = sampler_for("s10", 52, seeded(SHELF_GENERATOR_SECURE, 1));
    OK(shelf_sampler_deal(ctx, first, sampler, 1));
    OK(shelf_sampler_seek(ctx, sampler, 0));
    shelf_ctx_free(ctx);
    OK(shelf_ctx_new_with_allocator(&ctx, allocate, release_without, first));
    OK(simulate(&tally, sampler, 10));
    shelf_tally_free(tally);
}
