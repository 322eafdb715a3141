/* The exact predictors of a view. */
#include "views.h"

SUITE(predictor_in_view);

static void release_predictor(void *predictor)
{
    shelf_predictor_free(predictor);
}

static shelf_predictor *predictor_of(const char *recipe, const char *view)
{
    shelf_predictor *predictor = NULL;
    OK(shelf_predictor_new_in_view(ctx, &predictor, model_of(recipe), view_of(view)));
    return keep(predictor, release_predictor);
}

/* Sums the weights of the orders that show the same values as `deck` does in its top cards. */
static void weigh_values(__int128 *weights, brute all, const uint16_t *start, const uint16_t *deck,
                         uint32_t shown, uint32_t cards)
{
    for (size_t order = 0; order < all.orders; order++) {
        const uint16_t *other = all.decks + order * cards;
        uint32_t same = 0;
        while (same < shown && start[other[same] - 1] == start[deck[same] - 1]) {
            same++;
        }
        if (same == shown) {
            weights[start[other[shown] - 1]] += all.weights[order];
            weights[0] += all.weights[order];
        }
    }
}

static void follow_deck(shelf_predictor *predictor, const char *recipe, brute all,
                        const uint16_t *start, const uint16_t *deck, uint32_t cards)
{
    OK(shelf_predictor_set_start(ctx, predictor, start, cards));
    for (uint32_t shown = 0; shown < cards; shown++) {
        __int128 weights[8] = {0};
        weigh_values(weights, all, start, deck, shown, cards);
        shelf_table *chances = NULL;
        double doubles[8];
        uint32_t best = 0;
        OK(shelf_predictor_chances(ctx, &chances, predictor));
        OK(shelf_predictor_approximate_chances(ctx, doubles, predictor));
        OK(shelf_predictor_best_guess(ctx, &best, predictor));
        for (uint32_t value = 1; value <= shelf_table_size(chances); value++) {
            shelf_number *chance = NULL;
            OK(shelf_table_get(ctx, &chance, chances, value - 1));
            CHECK(is_ratio(chance, weights[value], weights[0]), "%s after %u", recipe, shown);
            const double wanted = take_double(chance);
            NEAR(doubles[value - 1], wanted, 1e-12);
            CHECK(weights[value] <= weights[best], "a better guess for %s", recipe);
            if (weights[value] == 0) {
                FAILS(shelf_predictor_show(ctx, predictor, value), SHELF_ERROR_ARGUMENT, "card");
            }
        }
        shelf_table_free(chances);
        OK(shelf_predictor_show(ctx, predictor, start[deck[shown] - 1]));
    }
}

Test(predictor_in_view, equals_enumeration)
{
    const char *recipes[] = {"u",  "s1",  "s2*2",   "s2@1/4",    "s2@0/1", "l1",       "r2",
                             "r3", "~s2", "s2 cut", "r2 cut r2", "t3 r2",  "o@1/3 cut"};
    const struct {
        const char *view;
        uint16_t start[6];
    } decks[] = {{"=112233", {1, 2, 3, 1, 2, 3}},
                 {"?111122/4:2,2", {2, 1, 1, 2, 1, 1}},
                 {"6", {3, 1, 4, 6, 5, 2}}};
    for (size_t r = 0; r < COUNT(recipes); r++) {
        const brute all = brute_force(recipes[r], 6);
        IN_EACH_ARITHMETIC {
            for (size_t d = 0; d < COUNT(decks); d++) {
                shelf_predictor *predictor = predictor_of(recipes[r], decks[d].view);
                CHECK(shelf_predictor_is_exact(predictor), "%s is not exact", recipes[r]);
                for (size_t order = 0, possible = 0; order < all.orders; order++) {
                    if (all.weights[order] > 0 && possible++ % 23 == 0) {
                        follow_deck(predictor, recipes[r], all, decks[d].start,
                                    all.decks + 6 * order, 6);
                    }
                }
            }
        }
    }
}

/* The chance of the values is that of the two decks that show them. */
Test(predictor_in_view, two_jokers_are_exact)
{
    uint16_t values[54];
    for (uint16_t i = 0; i < 54; i++) {
        values[i] = i == 53 ? 1 : i + 1;
    }
    shelf_view *view = NULL;
    shelf_predictor *predictor = NULL;
    OK(shelf_view_new_values(ctx, &view, values, 54, SHELF_START_GIVEN));
    OK(shelf_predictor_new_in_view(ctx, &predictor, model_of("s10"), view));
    shelf_view_free(view);
    cr_assert(shelf_predictor_is_exact(predictor));
    cr_assert_eq(shelf_predictor_simple_guess(predictor), 0);

    uint16_t *deck = deal_decks(sampler_for("s10", 54, seeded(SHELF_GENERATOR_FAST, 1)), 1);
    double product = 1;
    for (size_t i = 0; i < 54; i++) {
        double chances[53];
        OK(shelf_predictor_approximate_chances(ctx, chances, predictor));
        OK(shelf_predictor_show(ctx, predictor, values[deck[i] - 1]));
        product *= chances[values[deck[i] - 1] - 1];
    }
    shelf_predictor_free(predictor);

    double sum = 0;
    for (size_t twice = 0; twice < 2; twice++) {
        shelf_number *chance = NULL;
        OK(shelf_chance(ctx, &chance, model_of("s10"), deck, 54));
        sum += take_double(chance);
        for (size_t i = 0; i < 54; i++) {
            deck[i] = deck[i] == 1 || deck[i] == 54 ? 55 - deck[i] : deck[i];
        }
    }
    NEAR(product, sum, 1e-9);
}

Test(predictor_in_view, the_simple_guess_follows_the_start)
{
    shelf_predictor *predictor = predictor_of("s2", "=3142");
    cr_assert_eq(shelf_predictor_simple_guess(predictor), 3);
    OK(shelf_predictor_show(ctx, predictor, 1));
    cr_assert_eq(shelf_predictor_simple_guess(predictor), 4);
    OK(shelf_predictor_show(ctx, predictor, 2));
    cr_assert_eq(shelf_predictor_simple_guess(predictor), 4);
}

Test(predictor_in_view, refusals)
{
    shelf_predictor *predictor = NULL;
    FAILS(shelf_predictor_new_in_view(ctx, &predictor, model_of("t3 r2"), view_of("8r")),
          SHELF_ERROR_UNSUPPORTED, "no predictor");
    predictor = predictor_of("s2", "=1122");
    OK(shelf_predictor_show(ctx, predictor, 1));
    FAILS(shelf_predictor_set_start(ctx, predictor, (const uint16_t[]){1, 2, 2}, 3),
          SHELF_ERROR_ARGUMENT, "has 3 cards");
    FAILS(shelf_predictor_set_start(ctx, predictor, (const uint16_t[]){1, 2, 2, 2}, 4),
          SHELF_ERROR_ARGUMENT, "too often");
    FAILS(shelf_predictor_show(ctx, predictor, 3), SHELF_ERROR_ARGUMENT, "2 values");
    OK(shelf_predictor_show(ctx, predictor, 1));
    FAILS(shelf_predictor_show(ctx, predictor, 1), SHELF_ERROR_ARGUMENT, "every copy");
}

static shelf_status use_each_method(shelf_ctx *faulty)
{
    const char *cases[][2] = {{"s2", "=1212"}, {"r2 cut", "=1212"}, {"s2 cut", "=121212121"}};
    shelf_status status = shelf_ctx_set_estimation(faulty, 0.1, 0);
    for (size_t i = 0; i < COUNT(cases); i++) {
        shelf_predictor *predictor = NULL;
        uint32_t best = 0;
        THEN(shelf_predictor_new_in_view(faulty, &predictor, model_of(cases[i][0]),
                                         view_of(cases[i][1])));
        THEN(shelf_predictor_set_start(faulty, predictor,
                                       (const uint16_t[]){2, 2, 1, 1, 1, 1, 1, 2, 2},
                                       shelf_view_cards(view_of(cases[i][1]))));
        THEN(shelf_predictor_show(faulty, predictor, 1));
        THEN(shelf_predictor_best_guess(faulty, &best, predictor));
        shelf_predictor_free(predictor);
    }
    return status;
}

Test(predictor_in_view, faults)
{
    cr_assert_gt(check_faults(use_each_method), 0);
}
