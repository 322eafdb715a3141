#include "support.h"

SUITE(predictor);

static void release_predictor(void *predictor)
{
    shelf_predictor_free(predictor);
}

static shelf_predictor *predictor_of(const char *recipe, uint32_t cards)
{
    shelf_predictor *predictor = NULL;
    OK(shelf_predictor_new(ctx, &predictor, model_of(recipe), cards));
    return keep(predictor, release_predictor);
}

static double next_chance(shelf_predictor *predictor, uint32_t card)
{
    shelf_table *chances = NULL;
    OK(shelf_predictor_chances(ctx, &chances, predictor));
    const double chance = shelf_table_get_double(chances, card - 1);
    shelf_table_free(chances);
    return chance;
}

/* The orders from `first` on that share its top `shown` cards are the ways that it may go on. */
static void check_next_card(shelf_predictor *predictor, const char *recipe, brute all, size_t first,
                            uint32_t shown, uint32_t cards)
{
    const uint16_t *top = all.decks + first * cards;
    __int128 weights[8] = {0};
    __int128 total = 0;
    for (size_t order = first;
         order < all.orders && memcmp(all.decks + order * cards, top, shown * sizeof *top) == 0;
         order++) {
        weights[all.decks[order * cards + shown]] += all.weights[order];
        total += all.weights[order];
    }
    shelf_table *chances = NULL;
    uint32_t best = 0;
    OK(shelf_predictor_chances(ctx, &chances, predictor));
    OK(shelf_predictor_best_guess(ctx, &best, predictor));
    for (uint32_t card = 1; card <= cards; card++) {
        shelf_number *chance = NULL;
        OK(shelf_table_get(ctx, &chance, chances, card - 1));
        CHECK(is_ratio(chance, weights[card], total), "%s, after %u of %u", recipe, shown, cards);
        CHECK(weights[card] <= weights[best], "a better guess for %s", recipe);
        shelf_number_free(chance);
    }
    if (shelf_model_family(model_of(recipe)) == SHELF_FAMILY_SHELVES && *recipe != '~') {
        CHECK(weights[shelf_predictor_simple_guess(predictor)] == weights[best],
              "the simple strategy is beaten for %s", recipe);
    }
    shelf_table_free(chances);
}

/* Visits each top of a deck once: with the first order that has it. */
static void check_every_top(const char *recipe, uint32_t cards)
{
    const brute all = brute_force(recipe, cards);
    shelf_predictor *predictor = predictor_of(recipe, cards);
    for (size_t order = 0; order < all.orders; order++) {
        const uint16_t *deck = all.decks + order * cards;
        shelf_predictor_reset(predictor);
        shelf_status status = SHELF_OK;
        for (uint32_t shown = 0; shown < cards && status == SHELF_OK; shown++) {
            if (order == 0 || memcmp(deck - cards, deck, shown * sizeof *deck) != 0) {
                check_next_card(predictor, recipe, all, order, shown, cards);
            }
            status = shelf_predictor_show(ctx, predictor, deck[shown]);
        }
        CHECK(status == (all.weights[order] > 0 ? SHELF_OK : SHELF_ERROR_ARGUMENT), "%s", recipe);
    }
}

Test(predictor, equals_brute_force)
{
    static const char *const recipes[] = {
        "u",        "s1",          "s2", "s3",   "s1 s2",  "+++",         "l2",
        "++-+",     "--",          "+",  "-",    "s2@1/3", "s2@1/1",      "s2@0/1",
        "s3:2,0,1", "s1@1/4*2 l1", "r2", "r2*3", "~s2",    "~s2@1/3:1,2", "~--+",
    };
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (uint32_t cards = 1; cards <= (i < 5 ? 6 : 5); cards++) {
            IN_EACH_ARITHMETIC {
                check_every_top(recipes[i], cards);
            }
        }
    }
}

static void deal(uint16_t *decks, const char *recipe, size_t count)
{
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    OK(shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_FAST, 51));
    OK(shelf_sampler_new(ctx, &sampler, model_of(recipe), 52, rng));
    OK(shelf_sampler_deal(ctx, decks, sampler, count));
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
}

Test(predictor, the_simple_strategy_makes_a_best_guess_on_sampled_decks)
{
    static const char *const recipes[] = {"s1", "s2", "s4", "s10", "s20", "s64", "s10*2"};
    static uint16_t decks[100][52];
    shelf_statistic *guesses = NULL;
    OK(shelf_statistic_new(ctx, &guesses, SHELF_GUESSES, 0));
    for (size_t i = 0; i < COUNT(recipes); i++) {
        shelf_predictor *predictor = predictor_of(recipes[i], 52);
        deal((uint16_t *)decks, recipes[i], COUNT(decks));
        for (size_t deck = 0; deck < COUNT(decks); deck++) {
            uint64_t right = 0;
            shelf_predictor_reset(predictor);
            for (size_t shown = 0; shown < 52; shown++) {
                const uint32_t simple = shelf_predictor_simple_guess(predictor);
                uint32_t best = 0;
                OK(shelf_predictor_best_guess(ctx, &best, predictor));
                if (best != simple) {
                    NEAR(next_chance(predictor, simple), next_chance(predictor, best),
                         shelf_has_exact() ? 0 : 1e-12);
                }
                right += simple == decks[deck][shown];
                OK(shelf_predictor_show(ctx, predictor, decks[deck][shown]));
            }
            uint64_t scored = 0;
            OK(shelf_statistic_measure(ctx, &scored, guesses, decks[deck], 52, 1));
            CHECK(right == scored && shelf_predictor_simple_guess(predictor) == 0, "the score");
        }
    }
    shelf_statistic_free(guesses);
}

Test(predictor, its_chances_multiply_to_that_of_the_deck)
{
    static const char *const recipes[] = {
        "s10",   "s10*64", "s1000000000", "r2*7",      "r2*100",
        "~r2*5", "l5*40",  "s10@11/20*2", "~s3:1,2,3",
    };
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (size_t i = 0; i < COUNT(recipes); i++) {
        uint16_t deck[52];
        deal(deck, recipes[i], 1);
        shelf_predictor *predictor = predictor_of(recipes[i], 52);
        double product = 1;
        for (size_t shown = 0; shown < 52; shown++) {
            product *= next_chance(predictor, deck[shown]);
            OK(shelf_predictor_show(ctx, predictor, deck[shown]));
        }
        shelf_number *chance = NULL;
        OK(shelf_chance(ctx, &chance, model_of(recipes[i]), deck, 52));
        const double wanted = take_double(chance);
        NEAR(product, wanted, 1e-10);
    }
}

Test(predictor, refuses_bad_input_and_goes_on)
{
    shelf_predictor *predictor = NULL;
    shelf_table *chances = NULL;
    FAILS(shelf_predictor_new(ctx, &predictor, NULL, 4), SHELF_ERROR_ARGUMENT, "model");
    FAILS(shelf_predictor_new(ctx, &predictor, model_of("s1"), 0), SHELF_ERROR_ARGUMENT, "cards");
    FAILS(shelf_predictor_new(ctx, &predictor, model_of("r2 s1"), 4), SHELF_ERROR_UNSUPPORTED,
          "mixed");
    FAILS(shelf_predictor_new(ctx, &predictor, model_of("s10@1/3*64"), 52), SHELF_ERROR_LIMIT,
          "limit");
    FAILS(shelf_predictor_new(ctx, &predictor, model_of("s10*3"), 5000), SHELF_ERROR_LIMIT,
          "limit");
    FAILS(shelf_predictor_show(ctx, NULL, 1), SHELF_ERROR_ARGUMENT, "predictor");
    shelf_predictor_reset(NULL);
    CHECK(shelf_predictor_simple_guess(NULL) == 0, "no predictor");

    predictor = predictor_of("s1", 3);
    OK(shelf_predictor_show(ctx, predictor, 2));
    FAILS(shelf_predictor_show(ctx, predictor, 0), SHELF_ERROR_ARGUMENT, "no card 0");
    FAILS(shelf_predictor_show(ctx, predictor, 4), SHELF_ERROR_ARGUMENT, "no card 4");
    FAILS(shelf_predictor_show(ctx, predictor, 2), SHELF_ERROR_ARGUMENT, "shown before");
    FAILS(shelf_predictor_show(ctx, predictor, 1), SHELF_ERROR_ARGUMENT, "cannot deal card 1");
    OK(shelf_predictor_show(ctx, predictor, 3));
    OK(shelf_predictor_show(ctx, predictor, 1));
    FAILS(shelf_predictor_chances(ctx, &chances, predictor), SHELF_ERROR_ARGUMENT, "all 3 cards");
}

static int cancel_second(void *state, double done)
{
    (void)done;
    return ++*(int *)state == 2;
}

Test(predictor, is_as_it_was_after_a_cancelled_call)
{
    static const char *const recipes[] = {"s50@1/3", "r2*2", "~s2"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        shelf_predictor *cancelled = predictor_of(recipes[i], 6);
        shelf_predictor *steady = predictor_of(recipes[i], 6);
        OK(shelf_predictor_show(ctx, cancelled, 3));
        OK(shelf_predictor_show(ctx, steady, 3));
        int reports = 0;
        OK(shelf_ctx_set_progress(ctx, cancel_second, &reports));
        FAILS(shelf_predictor_show(ctx, cancelled, 4), SHELF_ERROR_CANCELLED, "cancelled");
        OK(shelf_ctx_set_progress(ctx, NULL, NULL));
        for (uint32_t card = 1; card <= 6; card++) {
            NEAR(next_chance(cancelled, card), next_chance(steady, card), 0);
        }
    }
}

static shelf_status use_predictors(shelf_ctx *faulty)
{
    static const char *const recipes[] = {"u", "s2", "++", "s2@1/3", "r2", "~s2"};
    shelf_status status = SHELF_OK;
    for (size_t i = 0; i < COUNT(recipes); i++) {
        shelf_predictor *predictor = NULL;
        shelf_table *chances = NULL;
        uint32_t best = 0;
        THEN(shelf_predictor_new(faulty, &predictor, model_of(recipes[i]), 3));
        THEN(shelf_predictor_best_guess(faulty, &best, predictor));
        THEN(shelf_predictor_show(faulty, predictor, best));
        THEN(shelf_predictor_chances(faulty, &chances, predictor));
        shelf_table_free(chances);
        shelf_predictor_free(predictor);
    }
    return status;
}

Test(predictor, survives_faults)
{
    CHECK(check_faults(use_predictors) > 0, "no progress");
}
