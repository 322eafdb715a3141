/* Batches must be the decks that each pass's own `deal` gives one at a time. */
#include <stdlib.h>

#include "model/pass/deck.h"
#include "sample/sampler.h"
#include "support.h"

SUITE(batches);

enum {
    DECKS = 37 /* more than a batch of any kernel */
};

static const uint16_t *deal_plainly(shelf_sampler *sampler, uint64_t first, size_t count)
{
    const uint32_t cards = sampler->cards;
    uint16_t *decks = keep(calloc(count * cards, sizeof *decks), free);
    const shf_dealing dealing = {ctx, sampler->source, cards, sampler->keys};
    for (size_t i = 0; i < count; i++) {
        shf_rng_open(sampler->source, 4 * (first + i) + 2);
        shf_sorted_deck(decks + i * cards, cards);
        for (uint32_t stage = 0; stage < sampler->stages->pass_count; stage++) {
            OK(shf_pass_deal(decks + i * cards, &sampler->stages->passes[stage], &dealing));
        }
    }
    return decks;
}

/* Returns how many kernels gave up the first batch, for too many rejections. */
static size_t check(const char *recipe, uint32_t cards, shelf_generator generator, uint64_t first)
{
    const uint16_t *wanted = NULL;
    size_t given_up = 0;
    for (shelf_kernel kernel = 0; kernel < 8; kernel++) {
        if (shelf_ctx_set_kernel(ctx, kernel) != SHELF_OK) {
            continue;
        }
        shelf_sampler *sampler = sampler_for(recipe, cards, seeded(generator, cards));
        CHECK(sampler->batches != NULL, "%s on %u cards is not dealt in batches", recipe, cards);
        wanted = wanted != NULL ? wanted : deal_plainly(sampler, first, DECKS);
        given_up += !shf_deal_batch(sampler->kept, sampler->batches, sampler->source, first);
        OK(shelf_sampler_seek(ctx, sampler, first));
        CHECK(memcmp(deal_decks(sampler, DECKS), wanted, sizeof *wanted * DECKS * cards) == 0,
              "kernel %d, generator %d, %s, %u cards", kernel, generator, recipe, cards);
    }
    return given_up;
}

static void check_sizes(const char *const *recipes, size_t count)
{
    static const uint32_t sizes[] = {1, 2, 7, 8, 17, 32, 33, 52, 64, 65, 104};
    /* The second crosses from one high word of the nonce to the next. */
    static const uint64_t firsts[] = {0, (UINT64_C(1) << 30) - 21, SHELF_MAX_DECKS - DECKS};
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < COUNT(sizes); j++) {
            const size_t given_up = check(recipes[i], sizes[j], (shelf_generator)((i + j) % 2),
                                          firsts[(i + j) % COUNT(firsts)]);
            CHECK(given_up == 0, "%s on %u cards was dealt one at a time", recipes[i], sizes[j]);
        }
    }
}

Test(batches, of_machines)
{
    static const char *const recipes[] = {
        "s10@11/20",
        "s10@11/20*3",
        "~s10@11/20*2",
        "s1@0/1",
        "s3@1/1",
        "s3:1,5,2",
        "s4:0,1,3,0 s2:1,0",
        "s5@2/5:1,0,2,7,1?",
        "~s2:1,2?*2",
        "s10*4",
        "r2*31",
        "r2*32",
        "++-+--",
        "-++ ~--+- +++-",
        "-+- r2 --- r3 ~-+",
        "l2 r2 l40000",
        "~--*17 s2",
        "s1000000000@1/3",
        "r2 s1000000@1/3 r2",
        "-+*20",
    };
    check_sizes(recipes, COUNT(recipes));
}

Test(batches, of_hand_shuffles)
{
    static const char *const recipes[] = {
        "cut",   "r2*7 cut", "t1",    "t5",     "t1024 s2",         "o@1/6*5",        "o@0/1",
        "o@1/1", "k@2/5*3",  "k@1/1", "~k@0/1", "cut ~k@3/4 k@3/4", "r2*2 t5 r2 cut",
    };
    check_sizes(recipes, COUNT(recipes));
}

/* A bound of 1.28e9 or of 3.8e9 rejects one word in ten. The stages after it find the lanes out of
 * step, and a biased pass changes its bound from word to word. */
Test(batches, with_many_rejected_words)
{
    static const char *const recipes[] = {
        "s10*6",
        "s10*7",
        "s10*16 cut",
        "s3@1000000001/3800000000 s10@11/20",
        "s3@1/3:1,1300000000,2500000000",
        "s3@700000001/1280000000:800000001,3000000000,5? r2",
        "o@1000000001/3800000000*3 t4",
        "k@3000000001/3800000000*2",
        "s2@2147483648/4294967295",
        "o@1000000001/3221225472", /* a quarter of its words are the last to be accepted */
    };
    check_sizes(recipes, COUNT(recipes));
}

/* Under this prime bound nearly every number has one word. So the chances here put the first word
 * of deck 0 just at the start of tails or of a shelf, and then just before it. */
Test(batches, turn_at_the_very_word_where_a_toss_or_a_shelf_does)
{
    const unsigned long long bound = 4294967291;
    for (uint32_t cards = 2; cards < 10; cards++) {
        shelf_sampler *sampler = sampler_for("cut", cards, seeded(SHELF_GENERATOR_FAST, cards));
        shf_rng_open(sampler->source, 2);
        const unsigned long long drawn = shf_rng_below(sampler->source, bound);
        for (unsigned long long number = drawn; number <= drawn + 1; number++) {
            char recipe[64];
            snprintf(recipe, sizeof recipe, "o@%llu/%llu", number, bound);
            check(recipe, cards, SHELF_GENERATOR_FAST, 0);
            snprintf(recipe, sizeof recipe, "s2:%llu,%llu", number, bound - number);
            check(recipe, cards, SHELF_GENERATOR_FAST, 0);
        }
    }
}

/* A bound just over 2^31 rejects half of the words. */
Test(batches, give_way_when_the_rejected_words_do_not_fit)
{
    cr_assert_gt(check("o@1000000000/2147483649*50", 200, SHELF_GENERATOR_FAST, 5), 0);
    for (uint32_t cards = 40; cards < 100; cards += 5) {
        check("s2 k@1000000000/2147483649 cut", cards, (shelf_generator)(cards % 2), 5);
    }
}

Test(batches, of_every_size_of_network_and_of_key)
{
    for (uint32_t cards = 1; cards <= 140; cards++) {
        check("s40000 r2*31 r2", cards, SHELF_GENERATOR_FAST, cards);
    }
    /* Keys of 16, 17, 32 and 33 bits, without a card in them and with one. */
    static const char *const edges[] = {"s512 cut s8", "s1024 cut s16", "s33554432 cut s524288",
                                        "s67108864 cut s1048576"};
    for (size_t i = 0; i < COUNT(edges); i++) {
        check(edges[i], 64, SHELF_GENERATOR_FAST, 0);
    }
    check("r2 cut", 256, SHELF_GENERATOR_FAST, 0);
    check("r2 cut", 257, SHELF_GENERATOR_FAST, 0);
    check("s10@11/20*2 t5 k@2/5", 416, SHELF_GENERATOR_SECURE, 0);
    check("o@1/6 s1000000000", 4096, SHELF_GENERATOR_FAST, 0);
}

static int cancel(void *reports, double fraction)
{
    CHECK(fraction >= 0 && fraction <= 1, "the progress is %g", fraction);
    return ++*(size_t *)reports == 2;
}

Test(batches, can_be_cancelled_and_then_go_on)
{
    const size_t count = 4000;
    const size_t size = count * 52 * sizeof(uint16_t);
    shelf_sampler *sampler = sampler_for("o@1/6*3", 52, seeded(SHELF_GENERATOR_FAST, 0));
    const uint16_t *wanted = deal_decks(sampler, count);
    uint16_t *decks = keep(malloc(size), free);
    size_t reports = 0;
    OK(shelf_sampler_seek(ctx, sampler, 0));
    shelf_ctx_set_progress(ctx, cancel, &reports);
    cr_assert_eq(shelf_sampler_deal(ctx, decks, sampler, count), SHELF_ERROR_CANCELLED);
    cr_assert_eq(decks[0], 0);
    OK(shelf_sampler_deal(ctx, decks, sampler, count));
    cr_assert_arr_eq(decks, wanted, size);
}

Test(batches, leave_the_rest_to_be_dealt_one_at_a_time)
{
    static const char *const recipes[] = {"s10 f", "s2@1/4294967296", "s2:1,4294967295",
                                          "o@1/4294967296"};
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 0);
    for (size_t i = 0; i < COUNT(recipes); i++) {
        cr_assert_eq(sampler_for(recipes[i], 52, rng)->unit, 1, "%s", recipes[i]);
    }
    cr_assert_eq(sampler_for("cut", 4097, rng)->unit, 1);
    cr_assert_eq(sampler_for("o@1/6*1000", 416, rng)->unit, 1);
}
