#include <stdlib.h>

#include "base/check.h"
#include "support.h"

SUITE(sampler);

static const char *const recipes[] = {
    "u",           "s1",
    "s2",          "s2*2",
    "l2",          "r2",
    "r2*3",        "r3",
    "~s2",         "++-",
    "+- ++-",      "++- +-",
    "~++- ~+-",    "--",
    "-+-",         "+",
    "-",           "s2@1/4",
    "s2@0/1",      "s2@1/1",
    "s3:1,0,3",    "s3@1/5:1,2,9?",
    "s2?",         "s2@1/4*2",
    "~s2@1/3:3,1", "r2*2 s1 cut",
    "cut s1",      "s1 r2",
    "r2 s1",       "cut",
    "t1",          "t3",
    "t7 s1",       "o@0/1",
    "o@1/1",       "r2 o@1/3",
    "k@0/1",       "k@1/1",
    "s1 k@2/3",    "s1 ~k@1/4",
    "s1 f*2",      "s1 ~f",
};

static int read_rng(void *state, uint8_t *bytes, size_t size)
{
    return shelf_rng_bytes(ctx, bytes, state, size) != SHELF_OK;
}

static bool deals_law(shelf_sampler *sampler, brute law, size_t decks)
{
    const uint32_t cards = shelf_sampler_cards(sampler);
    const uint16_t *dealt = deal_decks(sampler, decks);
    uint64_t *counts = keep(calloc(law.orders, sizeof *counts), free);
    for (size_t i = 0; i < decks; i++) {
        OK(shf_check_deck(ctx, dealt + i * cards, cards));
        counts[rank_of(dealt + i * cards, cards)]++;
    }
    return fits_law(counts, law);
}

Test(sampler, slow_deals_the_exact_law_from_every_source)
{
    shelf_rng *sources[] = {seeded(SHELF_GENERATOR_SECURE, 1), seeded(SHELF_GENERATOR_FAST, 2),
                            from_callback(read_rng, seeded(SHELF_GENERATOR_SECURE, 3))};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (uint32_t cards = 1; cards <= 5; cards += 2) {
            const brute law = brute_force(recipes[i], cards);
            for (size_t source = 0; source < COUNT(sources); source++) {
                CHECK(deals_law(sampler_for(recipes[i], cards, sources[source]), law, 30000),
                      "%s on %u cards from source %zu", recipes[i], cards, source);
            }
        }
    }
}

Test(sampler, the_law_test_tells_the_order_of_passes)
{
    shelf_sampler *sampler = sampler_for("+- ++-", 5, seeded(SHELF_GENERATOR_FAST, 1));
    cr_assert_not(deals_law(sampler, brute_force("++- +-", 5), 30000));
}

Test(sampler, chances_with_huge_denominators_are_not_rounded)
{
    const char *huge =
        "s2@4000000000000000001/12000000000000000000:1000000000000001,3000000000000000";
    shelf_sampler *sampler = sampler_for(huge, 4, seeded(SHELF_GENERATOR_FAST, 1));
    cr_assert(deals_law(sampler, brute_force("s2@1/3:1,3", 4), 50000));
}

Test(sampler, many_passes_come_out_uniform)
{
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 4);
    cr_assert(deals_law(sampler_for("s10*64", 4, rng), brute_force("u", 4), 20000));
    cr_assert(deals_law(sampler_for("s30000", 5, rng), brute_force("u", 5), 30000));
}

Test(sampler, deals_the_largest_deck)
{
    static const char *const large[] = {"s10", "u", "r2*3 cut s3@1/3:1,2,3?"};
    for (size_t i = 0; i < COUNT(large); i++) {
        shelf_rng *rng = seeded(SHELF_GENERATOR_SECURE, i);
        const uint16_t *deck = deal_decks(sampler_for(large[i], SHELF_MAX_CARDS, rng), 1);
        OK(shf_check_deck(ctx, deck, SHELF_MAX_CARDS));
        uint32_t valleys = 0;
        for (uint32_t j = 2; j < SHELF_MAX_CARDS; j++) {
            valleys += deck[j - 2] > deck[j - 1] && deck[j - 1] < deck[j];
        }
        cr_assert(i == 0 ? valleys == 9 : valleys > 1000, "%s has %u valleys", large[i], valleys);
    }
}

Test(sampler, any_split_or_range_of_the_stream_gives_the_same_decks)
{
    static const char *const split[] = {"s10", "u", "r2*7", "s10@11/20"};
    const size_t decks = 600;
    const size_t size = 52 * sizeof(uint16_t);
    for (size_t i = 0; i < 2 * COUNT(split); i++) {
        const shelf_generator generator = (shelf_generator)(i % 2);
        const uint16_t *whole =
            deal_decks(sampler_for(split[i / 2], 52, seeded(generator, 9)), decks);
        shelf_sampler *sampler = sampler_for(split[i / 2], 52, seeded(generator, 9));
        for (size_t count = 1; count <= 260; count++) {
            const size_t first = count * 37 % (decks - 2 * count + 1);
            OK(shelf_sampler_seek(ctx, sampler, first));
            CHECK(memcmp(deal_decks(sampler, count), whole + first * 52, count * size) == 0 &&
                      memcmp(deal_decks(sampler, count), whole + (first + count) * 52,
                             count * size) == 0,
                  "%s: %zu decks from %zu", split[i / 2], count, first);
            CHECK(shelf_sampler_tell(sampler) == first + 2 * count, "the index is wrong");
        }
    }
}

Test(sampler, samplers_from_one_source_differ)
{
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 0);
    const uint16_t *first = deal_decks(sampler_for("s10", 52, rng), 1);
    cr_assert_arr_neq(first, deal_decks(sampler_for("s10", 52, rng), 1), 52 * sizeof *first);
}

Test(sampler, names_the_cause_of_bad_input)
{
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 0);
    const shelf_model *model = model_of("s10");
    shelf_sampler *sampler = NULL;
    uint16_t deck[52];
    FAILS(shelf_sampler_new(ctx, &sampler, model, 0, rng), SHELF_ERROR_ARGUMENT, "cards");
    FAILS(shelf_sampler_new(ctx, &sampler, model, 65536, rng), SHELF_ERROR_LIMIT, "65535");
    FAILS(shelf_sampler_new(ctx, &sampler, model, 52, NULL), SHELF_ERROR_ARGUMENT, "rng is NULL");
    sampler = sampler_for("s10", 52, rng);
    FAILS(shelf_sampler_deal(ctx, deck, sampler, SIZE_MAX / 8), SHELF_ERROR_LIMIT, "overflow");
    FAILS(shelf_sampler_deal(ctx, NULL, sampler, 1), SHELF_ERROR_ARGUMENT, "decks is NULL");
    FAILS(shelf_sampler_seek(ctx, sampler, UINT64_MAX), SHELF_ERROR_LIMIT, "2^60");
    OK(shelf_sampler_seek(ctx, sampler, SHELF_MAX_DECKS - 1));
    OK(shelf_sampler_deal(ctx, deck, sampler, 1));
    FAILS(shelf_sampler_deal(ctx, deck, sampler, 1), SHELF_ERROR_LIMIT, "2^60");
    sampler = sampler_for("s10", 52, from_callback(read_rng, rng));
    FAILS(shelf_sampler_seek(ctx, sampler, 1), SHELF_ERROR_UNSUPPORTED, "cannot seek");
}
