/* Every law against every labelling of small decks. */
#include "laws.h"

SUITE(small_decks);

enum {
    MOST_VALUES = 32,
    MOST_ORDERS = 40320
};

static void tally_orders(__int128 *weights, brute all, uint32_t cards,
                         const shelf_statistic *statistic)
{
    static uint64_t values[MOST_ORDERS];
    OK(shelf_statistic_measure(ctx, values, statistic, all.decks, cards, all.orders));
    for (size_t order = 0; order < all.orders; order++) {
        weights[values[order]] += all.weights[order];
    }
}

static bool has_moments(const shelf_model *model, uint32_t cards, const shelf_statistic *statistic,
                        const __int128 *weights, __int128 total)
{
    __int128 sum = 0;
    __int128 squares = 0;
    for (int value = 0; value < MOST_VALUES; value++) {
        sum += weights[value] * value;
        squares += weights[value] * value * value;
    }
    shelf_number *alone = NULL;
    shelf_number *mean = NULL;
    shelf_number *variance = NULL;
    OK(shelf_moments(ctx, &alone, NULL, model, cards, statistic));
    OK(shelf_moments(ctx, &mean, &variance, model, cards, statistic));
    return take_ratio(alone, sum, total) && take_ratio(mean, sum, total) &&
           take_ratio(variance, squares * total - sum * sum, total * total);
}

static bool has_chances(const shelf_law *law, const __int128 *weights, __int128 total)
{
    bool same = true;
    __int128 below = 0;
    for (size_t value = 0; value <= shelf_law_size(law); value++) {
        shelf_number *numbers[3];
        OK(shelf_law_chance(ctx, &numbers[0], law, value));
        OK(shelf_law_at_most(ctx, &numbers[1], law, value));
        OK(shelf_law_at_least(ctx, &numbers[2], law, value));
        same &= take_ratio(numbers[0], weights[value], total);
        same &= take_ratio(numbers[1], below + weights[value], total);
        same &= take_ratio(numbers[2], total - below, total);
        below += weights[value];
    }
    return same && below == total;
}

/* Returns whether there is such a law. */
static bool check_law(const char *recipe, brute all, uint32_t cards, shelf_measure measure,
                      uint32_t parameter, bool of_inverse)
{
    const shelf_model *model = model_of(recipe);
    const shelf_statistic *statistic = statistic_of(measure, parameter, of_inverse);
    __int128 weights[MOST_VALUES] = {0};
    shelf_law *law = NULL;
    const shelf_status status = shelf_law_new(ctx, &law, model, cards, statistic);
    if ((status == SHELF_ERROR_UNSUPPORTED && cards > SHELF_MAX_LISTED_CARDS) ||
        (status == SHELF_ERROR_NOT_BUILT && !shelf_has_exact())) {
        return status == SHELF_ERROR_NOT_BUILT;
    }
    OK(status);
    tally_orders(weights, all, cards, statistic);
    CHECK(has_chances(law, weights, all.total) &&
              has_moments(model, cards, statistic, weights, all.total),
          "%s, %u cards: measure %d (%u), of the inverse %d", recipe, cards, measure, parameter,
          of_inverse);
    shelf_law_free(law);
    return true;
}

static void check_every_law(const char *recipe, uint32_t cards)
{
    const brute all = brute_force(recipe, cards);
    for (shelf_measure measure = SHELF_VALLEYS; measure <= SHELF_CARD_AT; measure++) {
        const uint32_t first = measure >= SHELF_POSITION;
        const uint32_t last =
            first == 1 || measure == SHELF_CYCLES ? cards - (measure == SHELF_SPACING) : 0;
        for (uint32_t parameter = first; parameter <= last; parameter++) {
            IN_EACH_ARITHMETIC {
                check_law(recipe, all, cards, measure, parameter, false);
                check_law(recipe, all, cards, measure, parameter, true);
            }
        }
    }
}

static void check_recipes(const char *const *recipes, size_t count, uint32_t most_cards)
{
    for (size_t i = 0; i < count; i++) {
        for (uint32_t cards = 1; cards <= most_cards; cards++) {
            check_every_law(recipes[i], cards);
        }
    }
}

Test(small_decks, shelf_machines_and_the_uniform_shuffle)
{
    static const char *const recipes[] = {"u", "s1", "s2", "s3", "s1 s2", "~s2", "+- ++-"};
    check_recipes(recipes, COUNT(recipes), 6);
}

Test(small_decks, other_fair_machines)
{
    static const char *const recipes[] = {
        "r2", "r2 r3", "+++",  "l1",  "l2",   "l1*2",   "+",
        "-",  "---",   "-+-+", "-+-", "++-+", "~--+--", "++- -+",
    };
    check_recipes(recipes, COUNT(recipes), 5);
}

Test(small_decks, biased_machines)
{
    static const char *const recipes[] = {
        "s2@1/3",     "s2@1/1",   "s2@0/1",           "s3:1,0,2",
        "s2@2/5:3,1", "s1@1/4*2", "s2:1,2 l1 s1@2/3", "~s2@1/3:2,1",
    };
    check_recipes(recipes, COUNT(recipes), 5);
}

Test(small_decks, mixed_routines)
{
    static const char *const recipes[] = {"r2*2 s2", "s2 cut", "s1@1/3 ~s1@1/3 --",
                                          "t3 o@1/3 ~k@1/4"};
    check_recipes(recipes, COUNT(recipes), 4);
}

Test(small_decks, unequal_shelves_unloaded_at_random)
{
    static const char *const recipes[] = {"s2:1,2?",     "~s3@1/4:3,0,1?", "s4@2/3:2,1,2,5?",
                                          "s2@1/1:1,3?", "s1 s2:1,2? -",   "~s2:1,3? r2"};
    check_recipes(recipes, COUNT(recipes), 5);
}

/* No order is listed at this size, so each answer is a formula's, and the header's table holds. */
Test(small_decks, formulas_that_exist_past_the_listed_decks)
{
    static const struct {
        const char *recipe;
        const char *of_deck; /* in the order of shelf_measure */
        const char *of_inverse;
    } cases[] = {
        {"u", "yyyyyyyyyyyyyy", "yyyyyyyyyyyyyy"},
        {"s2", "yyyy-yyyyyyyyy", "yyyy-yyyy--y-y"},
        {"r3", "yyyy-yyyy--y-y", "yyyy-yyyyy-yyy"},
        {"l1", "yyyy-yyyyy-yyy", "yyyy-yyyy--y-y"},
        {"--+", "yyyy-yyyyy-yyy", "yyyy-yyyy--y-y"},
        {"s2@1/3:1,2", "yyy------y-yyy", "---y-------y-y"},
        {"r2 s1", "-----------y-y", "-----------y-y"},
        {"s2:1,2?", "-----------y-y", "-----------y-y"},
        {"k@1/3 t2", "-----------y-y", "-----------y-y"},
        {"f", "--------------", "--------------"},
    };
    const uint32_t cards = SHELF_MAX_LISTED_CARDS + 1;
    for (size_t i = 0; i < COUNT(cases); i++) {
        const brute all = brute_force(cases[i].recipe, cards);
        for (uint32_t j = 0; j < 2 * (SHELF_CARD_AT + 1); j++) {
            const shelf_measure measure = (shelf_measure)(j / 2);
            const bool exists = check_law(cases[i].recipe, all, cards, measure,
                                          measure >= SHELF_POSITION ? 3 : 0, j % 2 == 1);
            const char *wanted = j % 2 == 1 ? cases[i].of_inverse : cases[i].of_deck;
            CHECK(exists == (wanted[measure] == 'y'), "%s: measure %d, of the inverse %u",
                  cases[i].recipe, measure, j % 2);
        }
    }
}

Test(small_decks, inversions_have_moments_without_a_law)
{
    static const char *const recipes[] = {"s2", "r2", "--+", "~s2@1/3:1,2"};
    const uint32_t cards = SHELF_MAX_LISTED_CARDS + 1;
    const shelf_statistic *inversions = statistic_of(SHELF_INVERSIONS, 0, false);
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const brute all = brute_force(recipes[i], cards);
        __int128 weights[MOST_VALUES] = {0};
        tally_orders(weights, all, cards, inversions);
        IN_EACH_ARITHMETIC {
            CHECK(has_moments(model_of(recipes[i]), cards, inversions, weights, all.total), "%s",
                  recipes[i]);
        }
    }
}

static int ends_apart(void *state, uint64_t *value, const uint16_t *deck, uint32_t cards)
{
    (void)state;
    *value = (uint64_t)(cards + deck[0] - deck[cards - 1]);
    return 0;
}

Test(small_decks, a_callback_has_a_law)
{
    shelf_statistic *own = NULL;
    shelf_statistic *too_narrow = NULL;
    OK(shelf_statistic_new_callback(ctx, &own, ends_apart, NULL, 10));
    OK(shelf_statistic_new_callback(ctx, &too_narrow, ends_apart, NULL, 5));
    const brute all = brute_force("s2", 5);
    __int128 weights[MOST_VALUES] = {0};
    tally_orders(weights, all, 5, own);
    CHECK(has_chances(law_of("s2", 5, own), weights, all.total), "chances");
    CHECK(has_moments(model_of("s2"), 5, own, weights, all.total), "moments");

    shelf_law *law = NULL;
    FAILS(shelf_law_new(ctx, &law, model_of("s2"), 5, too_narrow), SHELF_ERROR_CALLBACK, "largest");
    FAILS(shelf_law_new(ctx, &law, model_of("u"), 8, own), SHELF_ERROR_UNSUPPORTED, "simulation");
    shelf_statistic_free(own);
    shelf_statistic_free(too_narrow);
}

static void check_matrix(const char *recipe, uint32_t cards)
{
    const brute all = brute_force(recipe, cards);
    __int128 weights[6][6] = {{0}};
    for (size_t i = 0; i < all.orders * cards; i++) {
        weights[all.decks[i] - 1][i % cards] += all.weights[i / cards];
    }
    shelf_table *matrix = NULL;
    shelf_number *number = NULL;
    OK(shelf_position_matrix(ctx, &matrix, model_of(recipe), cards));
    CHECK(shelf_table_size(matrix) == (size_t)cards * cards, "size");
    uint16_t guesses[6];
    shelf_number *mean = NULL;
    OK(shelf_blind_guesses(ctx, guesses, &mean, model_of(recipe), cards));

    __int128 right = 0;
    for (size_t position = 0; position < cards; position++) {
        const __int128 best = weights[guesses[position] - 1][position];
        for (size_t card = 0; card < cards; card++) {
            OK(shelf_table_get(ctx, &number, matrix, card * cards + position));
            CHECK(take_ratio(number, weights[card][position], all.total), "%s", recipe);
            CHECK(weights[card][position] <= best, "a better guess for %s", recipe);
        }
        right += best;
    }
    CHECK(take_ratio(mean, right, all.total), "blind guesses of %s", recipe);
    shelf_table_free(matrix);
}

Test(small_decks, slow_position_matrices_and_blind_guesses)
{
    static const char *const recipes[] = {
        "u",
        "s2",
        "l2",
        "r2*2",
        "s3@1/4:2,0,1",
        "s1@1/3*3",
        "r2 s2",
        "s2 r2",
        "++ -- +- -+",
        "cut s1",
        "t1",
        "t2",
        "~t4",
        "t7",
        "o@0/1",
        "o@1/1",
        "o@2/7",
        "k@0/1",
        "k@1/1",
        "k@2/3",
        "~k@1/5",
        "k@1/4*2 t3 r2 o@1/3",
        "s2:1,2?*2",
        "~s4@1/3:2,0,2,5?",
        "s3@0/1:1,2,4?",
    };
    for (size_t i = 0; i < COUNT(recipes); i++) {
        IN_EACH_ARITHMETIC {
            check_matrix(recipes[i], 1);
            check_matrix(recipes[i], 2);
            check_matrix(recipes[i], 6);
        }
    }
}
