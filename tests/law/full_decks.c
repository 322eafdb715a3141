/* Laws of real decks: against reference values, each other, and simulation. */
#include "laws.h"

SUITE(full_decks);

typedef struct named {
    const char *name;
    shelf_measure measure;
    uint32_t parameter;
    bool of_inverse;
    bool cancels;
} named;

static const named statistics[] = {
    {"valleys", SHELF_VALLEYS, 0, false, false},
    {"peaks", SHELF_PEAKS, 0, false, false},
    {"descents", SHELF_DESCENTS, 0, false, false},
    {"descents_of_inverse", SHELF_DESCENTS, 0, true, true},
    {"valleys_of_inverse", SHELF_VALLEYS, 0, true, true},
    {"fixed_points", SHELF_FIXED_POINTS, 0, false, false},
    {"cycles", SHELF_CYCLES, 0, false, false},
    {"cycles_of_length_2", SHELF_CYCLES, 2, false, false},
    {"longest_cycle", SHELF_LONGEST_CYCLE, 0, false, false},
    {"longest_increasing", SHELF_LONGEST_INCREASING, 0, false, true},
    {"guesses", SHELF_GUESSES, 0, false, false},
    {"color_changes", SHELF_COLOR_CHANGES, 0, false, false},
    {"position_of_card_2", SHELF_POSITION, 2, false, false},
    {"card_at_9", SHELF_CARD_AT, 9, false, false},
    {"spacing_of_card_1", SHELF_SPACING, 1, false, false},
    {"spacing_of_card_9", SHELF_SPACING, 9, false, false},
};

/* NULL if this build cannot compute its law. */
static const shelf_statistic *statistic_named(const char *name)
{
    for (const named *known = statistics; known < statistics + COUNT(statistics); known++) {
        if (strcmp(known->name, name) == 0) {
            return known->cancels && !shelf_has_exact()
                       ? NULL
                       : statistic_of(known->measure, known->parameter, known->of_inverse);
        }
    }
    fail_at(__FILE__, __LINE__, "no statistic %s", name);
}

static const char *text_of(const json_t *row, const char *key)
{
    return json_string_value(json_object_get(row, key));
}

static void check_row(const shelf_law *law, const json_t *row)
{
    const json_t *chances = json_object_get(row, "from_zero");
    CHECK(json_array_size(chances) > 0, "no chances");
    for (size_t value = 0; value < json_array_size(chances); value++) {
        NEAR(shelf_law_chance_double(law, value), json_number_value(json_array_get(chances, value)),
             1e-10);
    }
    NEAR(mean_of(law), field(row, "mean"), 1e-10);
    NEAR(variance_of(law), field(row, "variance"), 1e-10);
}

Test(full_decks, reference_laws_for_ten_shelves)
{
    const json_t *rows = reference("laws_52_cards_10_shelves");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const shelf_statistic *statistic = statistic_named(text_of(row, "of"));
        for (int turn = 0; statistic != NULL && use_arithmetic(turn); turn++) {
            check_row(law_of("s10", 52, statistic), row);
        }
    }
}

Test(full_decks, reference_fractions_for_five_cards)
{
    NEEDS_EXACT();
    const json_t *rows = reference("laws_from_zero_5_cards_2_shelves");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *fractions = json_object_get(row, "law");
        const shelf_law *law = law_of("s2", 5, statistic_named(text_of(row, "of")));
        CHECK(shelf_law_size(law) == json_array_size(fractions), "size");
        for (size_t value = 0; value < shelf_law_size(law); value++) {
            shelf_number *chance = NULL;
            char *text = NULL;
            OK(shelf_law_chance(ctx, &chance, law, value));
            OK(shelf_number_to_fraction(ctx, &text, chance));
            cr_assert_str_eq(text, json_string_value(json_array_get(fractions, value)));
            shelf_string_free(text);
            shelf_number_free(chance);
        }
    }
}

Test(full_decks, reference_guesses)
{
    const json_t *rows = reference("guesses_52_cards");
    const shelf_statistic *guesses = statistic_named("guesses");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        char recipe[16];
        snprintf(recipe, sizeof recipe, "s%d", (int)field(row, "shelves"));
        IN_EACH_ARITHMETIC {
            shelf_number *mean = NULL;
            shelf_number *variance = NULL;
            check_row(law_of(recipe, 52, guesses), row);
            OK(shelf_moments(ctx, &mean, &variance, model_of(recipe), 52, guesses));
            const double found[] = {take_double(mean), take_double(variance)};
            NEAR(found[0], field(row, "mean"), 1e-10);
            NEAR(found[1], field(row, "variance"), 1e-10);
        }
    }
}

/* The exact total is labels^n, not the sum of the weights, so a lost labelling shows. */
Test(full_decks, exact_laws_sum_to_one_and_rounded_ones_keep_every_entry)
{
    NEEDS_EXACT();
    static const struct {
        const char *recipe;
        uint32_t cards;
    } cases[] = {{"s10", 52},    {"s1", 61},          {"s10*3", 33},
                 {"s10*64", 14}, {"s1000000000", 20}, {"u", 40}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (size_t j = 0; j < COUNT(statistics); j++) {
            const shelf_statistic *statistic = statistic_named(statistics[j].name);
            OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_EXACT));
            const shelf_law *exact = law_of(cases[i].recipe, cases[i].cards, statistic);
            shelf_number *all = NULL;
            OK(shelf_law_at_least(ctx, &all, exact, 0));
            CHECK(shelf_number_accuracy(all) == SHELF_ACCURACY_EXACT && take_ratio(all, 1, 1),
                  "%s of %s", statistics[j].name, cases[i].recipe);
            if (!statistics[j].cancels) {
                OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
                check_same_law(exact, law_of(cases[i].recipe, cases[i].cards, statistic),
                               statistics[j].name);
            }
        }
    }
}

Test(full_decks, rounding_keeps_the_tails_of_awkward_models)
{
    NEEDS_EXACT();
    static const struct {
        const char *recipe;
        uint32_t cards;
        shelf_measure measure;
        uint32_t parameter;
    } cases[] = {
        {"s10", 416, SHELF_DESCENTS, 0},
        {"s200", 416, SHELF_PEAKS, 0},
        {"s10", 300, SHELF_FIXED_POINTS, 0},
        {"r2*7", 416, SHELF_RISING_SEQUENCES, 0},
        {"u", 60, SHELF_INVERSIONS, 0},
        {"-------+*21", 40, SHELF_CYCLES, 0},
        {"--*63", 40, SHELF_FIXED_POINTS, 0},
        {"l10*20", 40, SHELF_LONGEST_CYCLE, 0},
        {"l10*20", 20, SHELF_SPACING, 4},
        {"---", 40, SHELF_CYCLES, 2},
        {"s1@999999999999/1000000000000", 30, SHELF_GUESSES, 0},
        {"s3@1/1000000007:1,4000000000000000000,3", 30, SHELF_POSITION, 7},
        {"s3@1/1000000007:1,4000000000000000000,3", 30, SHELF_SPACING, 7},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const shelf_statistic *statistic =
            statistic_of(cases[i].measure, cases[i].parameter, false);
        const shelf_law *laws[2] = {NULL, NULL};
        IN_EACH_ARITHMETIC {
            laws[turn] = law_of(cases[i].recipe, cases[i].cards, statistic);
        }
        check_same_law(laws[0], laws[1], cases[i].recipe);
    }
}

/* The tiny bias sends the second model through the methods that go label by label. */
Test(full_decks, closed_forms_agree_with_the_general_methods)
{
    static const char *const names[] = {
        "valleys", "peaks", "descents", "guesses", "card_at_9", "spacing_of_card_9",
    };
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (size_t i = 0; i < COUNT(names); i++) {
        const shelf_statistic *statistic = statistic_named(names[i]);
        check_same_law(law_of("s2 s5", 40, statistic),
                       law_of("s2:1000000000000000,1000000000000001 s5", 40, statistic), names[i]);
    }
}

Test(full_decks, known_moments_of_large_decks)
{
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    const double n = 1500;
    double harmonic = 0;
    for (int k = 1; k <= n; k++) {
        harmonic += 1.0 / k;
    }
    NEAR(mean_of(law_of("u", 1500, statistic_named("guesses"))), harmonic, 1e-10);
    NEAR(variance_of(law_of("u", 1500, statistic_named("descents"))), (n + 1) / 12, 1e-10);
    NEAR(variance_of(law_of("u", 1500, statistic_named("peaks"))), 2 * (n + 1) / 45, 1e-10);
    NEAR(mean_of(law_of("u", 1500, statistic_named("color_changes"))), n / 2, 1e-10);
    NEAR(shelf_law_chance_double(law_of("u", 1500, statistic_named("fixed_points")), 0), exp(-1),
         1e-10);
    NEAR(shelf_law_chance_double(law_of("u", 1500, statistic_named("longest_cycle")), 1000), 1e-3,
         1e-10);

    shelf_number *mean = NULL;
    shelf_number *variance = NULL;
    OK(shelf_moments(ctx, &mean, &variance, model_of("s10*64"), 1500,
                     statistic_of(SHELF_INVERSIONS, 0, false)));
    CHECK(take_ratio(mean, (__int128)1500 * 1499, 4), "mean");
    CHECK(take_ratio(variance, (__int128)1500 * 1499 * 3005, 72), "variance");

    /* Corollary 3.11 */
    if (shelf_has_exact()) {
        NEAR(variance_of(law_of("s10", 416, statistic_named("descents_of_inverse"))),
             417.0 / 12 + 414.0 / 600, 1e-12);
    }
}

static void check_by_simulation(const char *recipe, const shelf_statistic *statistic,
                                const char *name)
{
    const double decks = 20000;
    const shelf_law *law = law_of(recipe, 52, statistic);
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    shelf_tally *tally = NULL;
    OK(shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_FAST, 2013));
    OK(shelf_sampler_new(ctx, &sampler, model_of(recipe), 52, rng));
    OK(shelf_simulate(ctx, &tally, sampler, statistic, (uint64_t)decks));
    CHECK(shelf_tally_size(tally) == shelf_law_size(law), "sizes of %s", name);
    for (size_t value = 0; value < shelf_law_size(law); value++) {
        const double expected = decks * shelf_law_chance_double(law, value);
        const double seen = (double)shelf_tally_counts(tally)[value];
        CHECK(fabs(seen - expected) <= 5 * sqrt(expected) + (expected > 1e-4 ? 3 : 1e-3),
              "%s of %s at %zu: %g, not %g", name, recipe, value, seen, expected);
    }
    shelf_tally_free(tally);
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
}

Test(full_decks, laws_agree_with_simulation)
{
    static const char *const others[][2] = {
        {"r2*5", "descents_of_inverse"},   {"r2*3", "cycles"},
        {"r2*4", "position_of_card_2"},    {"l3", "spacing_of_card_9"},
        {"++-+--+", "longest_increasing"}, {"s3@2/3:1,2,5", "guesses"},
        {"r2*2 s2@1/3", "card_at_9"},      {"s2@1/4*2", "spacing_of_card_1"},
    };
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (size_t i = 0; i < COUNT(statistics) + COUNT(others); i++) {
        const bool of_shelves = i < COUNT(statistics);
        const char *name = of_shelves ? statistics[i].name : others[i - COUNT(statistics)][1];
        const shelf_statistic *statistic = statistic_named(name);
        if (statistic != NULL) {
            check_by_simulation(of_shelves ? "s10" : others[i - COUNT(statistics)][0], statistic,
                                name);
        }
    }
}

/* Nearly every card goes to one side of the shelf, so the score is all but constant. */
Test(full_decks, a_tiny_variance_keeps_its_digits)
{
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    const char *recipe = "s1@999999999/1000000000";
    const shelf_statistic *guesses = statistic_of(SHELF_GUESSES, 0, false);
    shelf_number *mean = NULL;
    shelf_number *variance = NULL;
    OK(shelf_moments(ctx, &mean, &variance, model_of(recipe), 52, guesses));
    const double found = take_double(variance);
    NEAR(found, variance_of(law_of(recipe, 52, guesses)), 1e-9);
    CHECK(found > 0 && found < 1e-6, "the variance is %g", found);
    shelf_number_free(mean);
}
