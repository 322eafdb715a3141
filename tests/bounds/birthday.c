#include "support.h"

SUITE(birthday);

static shelf_number *bound_of(const char *recipe, uint32_t cards)
{
    shelf_number *bound = NULL;
    OK(shelf_birthday_bound(ctx, &bound, model_of(recipe), cards));
    return bound;
}

Test(birthday, matches_the_reference)
{
    size_t i = 0;
    const json_t *row = NULL;
    const json_t *rows = reference("birthday_bound_52_cards");
    json_array_foreach (rows, i, row) {
        char recipe[16];
        snprintf(recipe, sizeof recipe, "s%.0f", field(row, "labels") / 2);
        IN_EACH_ARITHMETIC {
            NEAR(take_double(bound_of(recipe, 52)), field(row, "bound"), 1e-13);
        }
    }
    NEAR(take_double(bound_of("u", 52)), 0, 0);
    NEAR(take_double(bound_of("s10 r1 s10", 10)), take_double(bound_of("s200", 10)), 0);
    NEAR(take_double(bound_of("cut", 52)), 1, 0);
    NEAR(take_double(bound_of("r2 cut s10*3 r2*8", 52)), take_double(bound_of("s4000", 52)), 0);
}

Test(birthday, is_the_separation_of_riffles)
{
    for (int riffles = 1; riffles < 200; riffles += 7) {
        char recipe[16];
        snprintf(recipe, sizeof recipe, "r2*%d", riffles);
        shelf_number *separation = NULL;
        OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
        OK(shelf_distance(ctx, &separation, model_of(recipe), 52, SHELF_SEPARATION));
        NEAR(take_double(bound_of(recipe, 52)), take_double(separation), 1e-12);
    }
}

Test(birthday, unequal_chances_equal_brute_force)
{
    /* "s2@1/3:1,2 s1@1/4" has these labels, out of 36. */
    static const int weights[8] = {1, 2, 2, 4, 12, 6, 6, 3};
    __int128 total = 1;
    for (uint32_t cards = 1; cards <= 6; cards++) {
        __int128 shared = 0;
        total *= 36;
        for (uint32_t labelling = 0; labelling < 1U << (3 * cards); labelling++) {
            __int128 weight = 1;
            unsigned used = 0;
            for (uint32_t card = 0; card < cards; card++) {
                weight *= weights[labelling >> (3 * card) & 7];
                used |= 1U << (labelling >> (3 * card) & 7);
            }
            shared += __builtin_popcount(used) < (int)cards ? weight : 0;
        }
        IN_EACH_ARITHMETIC {
            shelf_number *bound = bound_of("s2@1/3:1,2? s1@1/4", cards);
            CHECK(is_ratio(bound, shared, total), "%u cards", cards);
            shelf_number_free(bound);
        }
    }
}

Test(birthday, unequal_chances_keep_their_digits)
{
    static const char *const recipes[] = {"s10@11/20*2",  "s10@11/20*30", "s3@9/10:1,2,3*5",
                                          "s1@99/100*40", "s53@11/20",    "s1@4/5*21"};
    NEEDS_EXACT();
    for (size_t i = 0; i < COUNT(recipes); i++) {
        double values[2] = {0};
        IN_EACH_ARITHMETIC {
            values[turn] = take_double(bound_of(recipes[i], 52));
        }
        NEAR(values[0], values[1], 1e-11);
    }
}

Test(birthday, the_approximation_is_near_when_labels_are_many)
{
    static const char *const recipes[] = {"s10*4", "s10*64", "s10@3/5*5"};
    shelf_number *approximation = NULL;
    for (size_t i = 0; i < COUNT(recipes); i++) {
        OK(shelf_birthday_approximation(ctx, &approximation, model_of(recipes[i]), 52));
        NEAR(take_double(approximation), take_double(bound_of(recipes[i], 52)), 2e-4);
    }
    OK(shelf_birthday_approximation(ctx, &approximation, model_of("s200"), 52));
    NEAR(take_double(approximation), 1 - exp(-52.0 * 51 / 800), 1e-14);
}

static shelf_status bound_every_way(shelf_ctx *faulty)
{
    static const char *const recipes[] = {"s10", "s10@3/5*2", "s3@9/10"};
    shelf_status status = SHELF_OK;
    for (size_t i = 0; i < COUNT(recipes); i++) {
        shelf_number *bound = NULL;
        THEN(shelf_birthday_bound(faulty, &bound, model_of(recipes[i]), 5));
        shelf_number_free(bound);
    }
    return status;
}

Test(birthday, survives_faults)
{
    cr_assert_gt(check_faults(bound_every_way), 0);
}
