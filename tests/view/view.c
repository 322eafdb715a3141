#include "view/view.h"
#include "views.h"

SUITE(view);

static void check_words(const char *text, const char *wanted)
{
    char *words = NULL;
    OK(shelf_view_describe(ctx, &words, view_of(text)));
    CHECK(strcmp(words, wanted) == 0, "%s is \"%s\"", text, words);
    shelf_string_free(words);
}

Test(view, is_described)
{
    check_words("52", "52 cards");
    check_words("1f/9", "the top 9 of 52 cards");
    check_words("52/1", "the top card of 52 cards");
    check_words("6j/234", "the top 234 cards of 6 decks by blackjack value");
    check_words("1r", "1 deck by rank");
    check_words("52/52:13,13,13,13", "4 hands of 13 from 52 cards");
    check_words("52/10:2,3", "2 hands of 2 to 3 and 5 more cards from 52 cards");
    check_words("=112233/3:2", "1 hand of 2 and 1 more card from 6 cards with 3 values");
}

Test(view, shoes_have_the_values_of_their_games)
{
    static const struct {
        const char *view;
        uint32_t values;
        uint32_t copies_of_last;
        uint32_t queen_of_hearts;
    } shoes[] = {{"8f", 52, 8, 38},   {"8r", 13, 32, 12}, {"6j", 10, 96, 10},
                 {"8b", 10, 128, 10}, {"2s", 4, 26, 3},   {"2c", 2, 52, 2}};
    for (size_t i = 0; i < COUNT(shoes); i++) {
        const shelf_view *view = view_of(shoes[i].view);
        cr_assert_eq(shelf_view_values(view), shoes[i].values);
        cr_assert_eq(shelf_view_copies(view, shoes[i].values), shoes[i].copies_of_last);
        cr_assert_eq(shelf_view_copies(view, shoes[i].values + 1), 0);
        cr_assert_eq(shelf_view_value_at(view, 52 + 38), shoes[i].queen_of_hearts);
    }
    cr_assert_eq(shelf_face_value(52, SHELF_BY_COLORS), 1);
    cr_assert_eq(shelf_face_value(14, SHELF_BY_COLORS), 2);
    cr_assert_eq(shelf_face_value(53, SHELF_BY_FACES), 0);
}

Test(view, blocks_are_hands_then_single_cards_then_the_rest)
{
    static const uint32_t starts[] = {0, 2, 5, 6, 7, 10};
    shelf_view *copy = NULL;
    OK(shelf_view_copy(ctx, &copy, view_of("?1231231234/7:2,3")));
    cr_assert_eq(copy->block_count, COUNT(starts) - 1);
    cr_assert_arr_eq(copy->starts, starts, sizeof starts);
    cr_assert_eq(shelf_view_start(copy), SHELF_START_RANDOM);
    cr_assert_eq(shelf_view_start(view_of("52")), SHELF_START_GIVEN);
    cr_assert_eq(shelf_view_value_at(copy, 10), 4);
    cr_assert_eq(shelf_view_hand_size(copy, 1), 3);
    cr_assert_eq(shelf_view_hand_size(copy, 2), 0);
    OK(shelf_view_set_deal(ctx, copy, 0, (uint32_t[]){4, 2}, 2));
    cr_assert_eq(shelf_view_dealt(copy), 6);
    shelf_view_free(copy);

    cr_assert(shf_view_is_whole(view_of("5/4:1,1")));
    cr_assert(!shf_view_is_whole(view_of("5/3")));
    cr_assert(shf_view_is_blind(view_of("5/5:5")) && shf_view_is_blind(view_of("=111")));
}

Test(view, what_does_not_fit_is_refused_by_name)
{
    shelf_view *view = NULL;
    FAILS(shelf_view_new_values(ctx, &view, (uint16_t[]){1, 3, 3}, 3, SHELF_START_GIVEN),
          SHELF_ERROR_ARGUMENT, "no card has the value 2");
    FAILS(shelf_view_new_values(ctx, &view, (uint16_t[]){1, 4, 2}, 3, SHELF_START_GIVEN),
          SHELF_ERROR_ARGUMENT, "place 2 is 4");
    FAILS(shelf_view_new_shoe(ctx, &view, 79, SHELF_BY_FACES, SHELF_START_GIVEN), SHELF_ERROR_LIMIT,
          "79 decks in a shoe");
    FAILS(shelf_view_new_shoe(ctx, &view, 1, (shelf_distinction)6, SHELF_START_GIVEN),
          SHELF_ERROR_ARGUMENT, "tell cards apart");

    OK(shelf_view_new(ctx, &view, 10));
    FAILS(shelf_view_set_deal(ctx, view, 0, NULL, 0), SHELF_ERROR_ARGUMENT, "0 cards");
    FAILS(shelf_view_set_deal(ctx, view, 0, (uint32_t[]){UINT32_MAX, 2}, 2), SHELF_ERROR_ARGUMENT,
          "from a deck of 10");
    FAILS(shelf_view_set_deal(ctx, view, 11, NULL, 0), SHELF_ERROR_ARGUMENT, "from a deck of 10");
    FAILS(shelf_view_set_deal(ctx, view, 4, (uint32_t[]){2, 3}, 2), SHELF_ERROR_ARGUMENT,
          "hold 5 cards");
    FAILS(shelf_view_set_deal(ctx, view, 4, (uint32_t[]){2, 0}, 2), SHELF_ERROR_ARGUMENT, "hand 2");
    cr_assert(shf_view_is_whole(view));
    shelf_view_free(view);
}

static shelf_status make_views(shelf_ctx *faulty)
{
    shelf_view *shoe = NULL;
    shelf_view *copy = NULL;
    char *words = NULL;
    shelf_status status = shelf_view_new_shoe(faulty, &shoe, 2, SHELF_BY_RANKS, SHELF_START_GIVEN);
    THEN(shelf_view_copy(faulty, &copy, shoe));
    THEN(shelf_view_describe(faulty, &words, copy));
    shelf_string_free(words);
    shelf_view_free(copy);
    shelf_view_free(shoe);
    return status;
}

Test(view, survives_a_failing_allocator)
{
    check_faults(make_views);
}

/* The tests of distances lean on brute_distance, so it is held to an independent program's. */
Test(view, brute_force_agrees_with_the_reference)
{
    NEAR(brute_distance("s2", "6", SHELF_TOTAL_VARIATION), 17.0 / 45, 1e-12);
    NEAR(brute_distance("s2", "6/2", SHELF_TOTAL_VARIATION), 817.0 / 3840, 1e-12);
    NEAR(brute_distance("s2", "6/6:3,3", SHELF_TOTAL_VARIATION), 29.0 / 640, 1e-12);
    NEAR(brute_distance("s2", "=123123", SHELF_TOTAL_VARIATION), 53.0 / 360, 1e-12);
}
