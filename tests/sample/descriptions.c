#include <stdlib.h>

#include "support.h"

SUITE(descriptions);

enum {
    CARDS = 4,
    DRAWS = 20000
};

Test(descriptions, labels_give_the_deck_of_description_1)
{
    const uint32_t labels[12] = {2, 1, 1, 4, 3, 3, 1, 2, 4, 3, 4, 1};
    const uint16_t wanted[12] = {2, 3, 7, 12, 8, 1, 5, 6, 10, 11, 9, 4};
    uint16_t deck[12];
    OK(shelf_deck_from_labels(ctx, deck, model_of("s2"), labels, 12));
    cr_assert_arr_eq(deck, wanted, sizeof deck);
    FAILS(shelf_deck_from_labels(ctx, deck, model_of("l1"), labels, 12), SHELF_ERROR_ARGUMENT,
          "label 4 of card 4");
    FAILS(shelf_deck_from_labels(ctx, deck, model_of("u"), labels, 12), SHELF_ERROR_UNSUPPORTED,
          "uniform");
}

Test(descriptions, all_labellings_give_the_law)
{
    static const char *const recipes[] = {"s3", "++- +-", "~++- ~+-", "r2 r3"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const brute law = brute_force(recipes[i], CARDS);
        __int128 counts[24] = {0};
        for (uint32_t all = 0; all < 1296; all++) {
            const uint32_t labels[] = {all % 6 + 1, all / 6 % 6 + 1, all / 36 % 6 + 1,
                                       all / 216 + 1};
            uint16_t deck[CARDS];
            OK(shelf_deck_from_labels(ctx, deck, model_of(recipes[i]), labels, CARDS));
            counts[rank_of(deck, CARDS)]++;
        }
        cr_assert_arr_eq(counts, law.weights, sizeof counts, "%s", recipes[i]);
    }
}

typedef shelf_status (*dealer)(shelf_ctx *, uint16_t *, const shelf_model *, uint32_t, shelf_rng *);

static void check_law(dealer deal, const char *const *recipes, size_t count)
{
    shelf_rng *rng = seeded(SHELF_GENERATOR_SECURE, 5);
    for (size_t i = 0; i < count; i++) {
        const shelf_model *model = model_of(recipes[i]);
        uint64_t counts[24] = {0};
        for (size_t draw = 0; draw < DRAWS; draw++) {
            uint16_t deck[CARDS];
            OK(deal(ctx, deck, model, CARDS, rng));
            counts[rank_of(deck, CARDS)]++;
        }
        CHECK(fits_law(counts, brute_force(recipes[i], CARDS)), "%s", recipes[i]);
    }
}

static const char *const machines[] = {"s1",     "s2",       "~s2",          "r2",
                                       "++- +-", "~++- ~+-", "s2@1/4:1,3 l1"};

Test(descriptions, cutting_and_riffling_gives_the_law)
{
    check_law(shelf_deal_cut_and_riffle, machines, COUNT(machines));
}

Test(descriptions, mapping_points_gives_the_law)
{
    check_law(shelf_deal_geometric, machines, COUNT(machines));
}

/* Obeys the moves with piles of cards, as the motors would. */
static void run_motors(uint16_t *deck, const uint32_t *shelves, const uint8_t *on_top,
                       const uint32_t *unloading, uint32_t shelf_count)
{
    uint16_t piles[8][CARDS] = {{0}};
    size_t sizes[8] = {0};
    for (size_t move = 0; move < CARDS; move++) {
        uint16_t *pile = piles[shelves[move]];
        const size_t size = sizes[shelves[move]]++;
        if (on_top[move]) {
            memmove(pile + 1, pile, size * sizeof *pile);
        }
        pile[on_top[move] ? 0 : size] = deck[CARDS - 1 - move];
    }
    for (uint32_t i = 0; i < shelf_count; i++) {
        memcpy(deck, piles[unloading[i]], sizes[unloading[i]] * sizeof *deck);
        deck += sizes[unloading[i]];
    }
}

static shelf_status deal_by_moves(shelf_ctx *context, uint16_t *deck, const shelf_model *model,
                                  uint32_t cards, shelf_rng *rng)
{
    memcpy(deck, (uint16_t[]){1, 2, 3, 4}, CARDS * sizeof *deck);
    for (uint32_t pass = 0; pass < shelf_model_passes(model); pass++) {
        const uint32_t shelf_count = shelf_moves_shelves(model, pass);
        uint32_t shelves[CARDS];
        uint8_t on_top[CARDS];
        uint32_t unloading[8];
        uint16_t told[CARDS];
        OK(shelf_moves_draw(context, shelves, on_top, unloading, model, pass, cards, rng));
        OK(shelf_deck_from_moves(context, told, shelves, on_top, unloading, shelf_count, cards));
        run_motors(deck, shelves, on_top, unloading, shelf_count);
        CHECK(pass > 0 || memcmp(told, deck, sizeof told) == 0, "the decks differ");
    }
    return SHELF_OK;
}

Test(descriptions, motors_that_obey_the_moves_give_the_law)
{
    static const char *const recipes[] = {"s2", "s3?",    "l2",       "-+-+",          "+++",
                                          "--", "s2@1/4", "-++-- +-", "s3@1/5:1,2,9?", "s3:1,0,4"};
    check_law(deal_by_moves, recipes, COUNT(recipes));
}

Test(descriptions, name_the_cause_of_bad_moves)
{
    shelf_rng *rng = seeded(SHELF_GENERATOR_SECURE, 5);
    uint32_t shelves[2] = {1, 3};
    uint8_t on_top[2] = {1, 0};
    uint16_t deck[2];
    FAILS(shelf_deck_from_moves(ctx, deck, shelves, on_top, NULL, 2, 2), SHELF_ERROR_ARGUMENT,
          "move 1 has shelf 3");
    FAILS(shelf_deck_from_moves(ctx, deck, shelves, on_top, (uint32_t[]){1, 2, 2}, 3, 2),
          SHELF_ERROR_ARGUMENT, "repeated");
    FAILS(shelf_moves_draw(ctx, shelves, on_top, NULL, model_of("r2"), 0, 2, rng),
          SHELF_ERROR_UNSUPPORTED, "no list of moves");
    FAILS(shelf_moves_draw(ctx, shelves, on_top, NULL, model_of("s2"), 1, 2, rng),
          SHELF_ERROR_ARGUMENT, "no pass 1");
    FAILS(shelf_moves_draw(ctx, shelves, on_top, NULL, model_of("s2?"), 0, 2, rng),
          SHELF_ERROR_ARGUMENT, "unloading is NULL");
}
