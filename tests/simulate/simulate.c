#include <stdlib.h>

#include "support.h"

SUITE(simulate);

static void release_tally(void *tally)
{
    shelf_tally_free(tally);
}

static shelf_tally *tally_of(shelf_sampler *sampler, shelf_measure measure, uint64_t decks)
{
    shelf_statistic *statistic = NULL;
    shelf_tally *tally = NULL;
    OK(shelf_statistic_new(ctx, &statistic, measure, 0));
    OK(shelf_simulate(ctx, &tally, sampler, statistic, decks));
    shelf_statistic_free(statistic);
    return keep(tally, release_tally);
}

static bool same_counts(const shelf_tally *tally, const uint64_t *counts)
{
    return memcmp(shelf_tally_counts(tally), counts, shelf_tally_size(tally) * sizeof *counts) == 0;
}

Test(simulate, any_threads_or_ranges_tally_the_decks_of_the_stream)
{
    static const char *const recipes[] = {"s10", "r2*2 s3@1/3 cut"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const size_t decks = i == 0 ? 50001 : 7001;
        const uint16_t *dealt =
            deal_decks(sampler_for(recipes[i], 52, seeded(SHELF_GENERATOR_FAST, 3)), decks);
        uint64_t wanted[52] = {0};
        for (size_t deck = 0; deck < decks; deck++) {
            size_t descents = 0;
            for (size_t card = 1; card < 52; card++) {
                descents += dealt[deck * 52 + card - 1] > dealt[deck * 52 + card];
            }
            wanted[descents]++;
        }
        for (uint32_t threads = 1; threads <= 5; threads += 2) {
            OK(shelf_ctx_set_threads(ctx, threads));
            shelf_sampler *sampler = sampler_for(recipes[i], 52, seeded(SHELF_GENERATOR_FAST, 3));
            cr_assert(same_counts(tally_of(sampler, SHELF_DESCENTS, decks), wanted));
            cr_assert_eq(shelf_sampler_tell(sampler), decks);

            OK(shelf_sampler_seek(ctx, sampler, 1234));
            shelf_tally *merged = tally_of(sampler, SHELF_DESCENTS, decks - 1234);
            OK(shelf_sampler_seek(ctx, sampler, 0));
            OK(shelf_tally_merge(ctx, merged, tally_of(sampler, SHELF_DESCENTS, 1234)));
            cr_assert(same_counts(merged, wanted));
            cr_assert_eq(shelf_tally_decks(merged), decks);
        }
    }
}

static bool covers(shelf_number *estimate, double truth, double *widest)
{
    const double low = shelf_number_low(estimate);
    const double high = shelf_number_high(estimate);
    CHECK(shelf_number_accuracy(estimate) == SHELF_ACCURACY_ESTIMATE, "not marked as an estimate");
    shelf_number_free(estimate);
    *widest = fmax(*widest, high - low);
    return low <= truth && truth <= high;
}

Test(simulate, intervals_cover_the_exact_law_at_every_size)
{
    const json_t *exact = json_array_get(reference("guesses_52_cards"), 3);
    const double chance_of_9 =
        json_real_value(json_array_get(json_object_get(exact, "from_zero"), 9));
    shelf_sampler *sampler = sampler_for("s10", 52, seeded(SHELF_GENERATOR_FAST, 1));
    for (uint64_t decks = 1; decks <= 1000000; decks *= 100) {
        const int runs = decks <= 100 ? 500 : decks <= 10000 ? 100 : 1;
        int misses = 0;
        double widest[3] = {0};
        for (int run = 0; run < runs; run++) {
            const shelf_tally *tally = tally_of(sampler, SHELF_GUESSES, decks);
            shelf_number *estimate = NULL;
            OK(shelf_tally_chance(ctx, &estimate, tally, 9));
            misses += !covers(estimate, chance_of_9, &widest[0]);
            OK(shelf_tally_mean(ctx, &estimate, tally));
            misses += !covers(estimate, field(exact, "mean"), &widest[1]);
            OK(shelf_tally_variance(ctx, &estimate, tally));
            misses += !covers(estimate, field(exact, "variance"), &widest[2]);
        }
        cr_assert_leq(misses, runs / 100);
        cr_assert(runs > 1 || (widest[0] < 0.003 && widest[1] < 0.02 && widest[2] < 0.12));
    }
}

static int top_card_unless(void *refused, uint64_t *value, const uint16_t *deck, uint32_t cards)
{
    (void)cards;
    *value = deck[0];
    return deck[0] == *(const uint16_t *)refused;
}

Test(simulate, takes_the_callers_own_statistic)
{
    uint16_t refused = 0;
    shelf_statistic *statistic = NULL;
    shelf_tally *tally = NULL;
    shelf_sampler *sampler = sampler_for("s1", 4, seeded(SHELF_GENERATOR_FAST, 1));
    OK(shelf_ctx_set_threads(ctx, 2));
    OK(shelf_statistic_new_callback(ctx, &statistic, top_card_unless, &refused, 4));
    OK(shelf_simulate(ctx, &tally, sampler, statistic, 100000));
    NEAR((double)shelf_tally_counts(tally)[1], 50000, 0.02);
    shelf_tally_free(tally);

    refused = 4;
    FAILS(shelf_simulate(ctx, &tally, sampler, statistic, 100000), SHELF_ERROR_CALLBACK, "refused");
    cr_assert_eq(shelf_sampler_tell(sampler), 100000);
    shelf_statistic_free(statistic);

    refused = 0;
    OK(shelf_statistic_new_callback(ctx, &statistic, top_card_unless, &refused, 3));
    FAILS(shelf_simulate(ctx, &tally, sampler, statistic, 1000), SHELF_ERROR_CALLBACK, "largest");
    shelf_statistic_free(statistic);

    OK(shelf_statistic_new_callback(ctx, &statistic, top_card_unless, &refused, UINT64_MAX));
    FAILS(shelf_simulate(ctx, &tally, sampler, statistic, 1), SHELF_ERROR_LIMIT, "limit");
    FAILS(shelf_simulate(ctx, &tally, sampler, statistic, 0), SHELF_ERROR_ARGUMENT, "decks");
    shelf_statistic_free(statistic);
}

/* Release 1.0 ran this under the same limit. */
Test(simulate, does_not_count_the_callers_sampler_against_the_memory_limit)
{
    shelf_sampler *sampler = sampler_for("s10@11/20", 52, seeded(SHELF_GENERATOR_FAST, 0));
    shelf_statistic *statistic = NULL;
    shelf_tally *tally = NULL;
    OK(shelf_statistic_new(ctx, &statistic, SHELF_DESCENTS, 0));
    OK(shelf_ctx_set_memory_limit(ctx, 64000));
    OK(shelf_simulate(ctx, &tally, sampler, statistic, 100));
    shelf_tally_free(tally);
    OK(shelf_ctx_set_memory_limit(ctx, 16000));
    FAILS(shelf_simulate(ctx, &tally, sampler, statistic, 100), SHELF_ERROR_LIMIT, "memory limit");
    shelf_statistic_free(statistic);
}

Test(simulate, refuses_tallies_that_do_not_fit)
{
    shelf_tally *full = NULL;
    shelf_tally *empty = NULL;
    shelf_number *mean = NULL;
    FAILS(shelf_tally_new(ctx, &full, (uint64_t[]){UINT64_MAX, 1}, 2), SHELF_ERROR_LIMIT,
          "overflow");
    OK(shelf_tally_new(ctx, &full, (uint64_t[]){UINT64_MAX, 0}, 2));
    OK(shelf_tally_new(ctx, &empty, (uint64_t[]){0}, 1));
    FAILS(shelf_tally_merge(ctx, full, full), SHELF_ERROR_LIMIT, "overflow");
    FAILS(shelf_tally_merge(ctx, full, empty), SHELF_ERROR_ARGUMENT, "sizes 2 and 1");
    FAILS(shelf_tally_mean(ctx, &mean, empty), SHELF_ERROR_ARGUMENT, "no decks");
    shelf_tally_free(full);
    shelf_tally_free(empty);
}

static uint32_t fault_threads;

static shelf_status simulate_valleys(shelf_ctx *faulty)
{
    shelf_statistic *statistic = NULL;
    shelf_tally *tally = NULL;
    shelf_number *mean = NULL;
    shelf_sampler *sampler = sampler_for("s10", 52, seeded(SHELF_GENERATOR_FAST, 1));
    shelf_status status = shelf_ctx_set_threads(faulty, fault_threads);
    if (fault_threads > 1) {
        /* How often the calling thread reports then depends on the scheduler. */
        THEN(shelf_ctx_set_progress(faulty, NULL, NULL));
    }
    THEN(shelf_statistic_new(faulty, &statistic, SHELF_VALLEYS, 0));
    THEN(shelf_simulate(faulty, &tally, sampler, statistic, 20000));
    THEN(shelf_tally_mean(faulty, &mean, tally));
    shelf_number_free(mean);
    shelf_tally_free(tally);
    shelf_statistic_free(statistic);
    return status;
}

Test(simulate, survives_faults)
{
    fault_threads = 1;
    cr_assert_gt(check_faults(simulate_valleys), 1);
    fault_threads = 3;
    check_faults(simulate_valleys);
}

static int cancel(void *state, double done)
{
    (void)state;
    (void)done;
    return 1;
}

Test(simulate, cancelling_stops_every_thread)
{
    shelf_statistic *statistic = NULL;
    shelf_tally *tally = NULL;
    shelf_sampler *sampler = sampler_for("s10", 52, seeded(SHELF_GENERATOR_FAST, 1));
    OK(shelf_statistic_new(ctx, &statistic, SHELF_VALLEYS, 0));
    OK(shelf_ctx_set_threads(ctx, 4));
    OK(shelf_ctx_set_progress(ctx, cancel, NULL));
    FAILS(shelf_simulate(ctx, &tally, sampler, statistic, SHELF_MAX_DECKS), SHELF_ERROR_CANCELLED,
          "cancelled");
    shelf_statistic_free(statistic);
}
