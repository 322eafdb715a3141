/* How the calls of shelf/law.h behave: quantiles, bad input, limits and faults. */
#include <stdlib.h>

#include "laws.h"

SUITE(calls);

static uint64_t quantile_of(const shelf_law *law, double level)
{
    uint64_t value = 0;
    OK(shelf_law_quantile(ctx, &value, law, level));
    return value;
}

Test(calls, quantiles)
{
    IN_EACH_ARITHMETIC {
        const shelf_law *flat = law_of("u", 20, statistic_of(SHELF_POSITION, 1, false));
        CHECK(quantile_of(flat, 0) == 1 && quantile_of(flat, 0.05) == 1, "low");
        CHECK(quantile_of(flat, 0.5) == 10 && quantile_of(flat, 0.5001) == 11, "middle");
        CHECK(quantile_of(flat, 0.95) == 19 && quantile_of(flat, 1) == 20, "high");

        const shelf_law *valleys = law_of("s10", 52, statistic_of(SHELF_VALLEYS, 0, false));
        CHECK(quantile_of(valleys, 1e-39) == 1 && quantile_of(valleys, 1) == 9, "valleys");
        const shelf_law *fixed = law_of("s10", 52, statistic_of(SHELF_FIXED_POINTS, 0, false));
        CHECK(quantile_of(fixed, 1) == 52, "the greatest value, however unlikely");
    }
}

Test(calls, values_past_the_size)
{
    const shelf_law *law = law_of("s2", 9, statistic_of(SHELF_PEAKS, 0, false));
    shelf_number *number = NULL;
    OK(shelf_law_at_most(ctx, &number, law, UINT64_MAX));
    CHECK(take_ratio(number, 1, 1), "at most");
    OK(shelf_law_at_least(ctx, &number, law, UINT64_MAX));
    CHECK(take_ratio(number, 0, 1), "at least");
    CHECK(shelf_law_chance_double(law, UINT64_MAX) == 0, "as a double");
    CHECK(isnan(shelf_law_chance_double(NULL, 0)) && shelf_law_size(NULL) == 0, "no law");
}

static int always_zero(void *state, uint64_t *value, const uint16_t *deck, uint32_t cards)
{
    (void)state;
    (void)deck;
    (void)cards;
    *value = 0;
    return 0;
}

Test(calls, refuses_bad_input)
{
    const shelf_model *model = model_of("s10");
    const shelf_statistic *spacing = statistic_of(SHELF_SPACING, 9, false);
    const shelf_law *good = law_of("s10", 10, spacing);
    shelf_law *law = NULL;
    shelf_number *number = NULL;
    shelf_table *table = NULL;
    uint64_t value = 0;
    FAILS(shelf_law_new(ctx, NULL, model, 52, spacing), SHELF_ERROR_ARGUMENT, "law is NULL");
    FAILS(shelf_law_new(ctx, &law, NULL, 52, spacing), SHELF_ERROR_ARGUMENT, "model is NULL");
    FAILS(shelf_law_new(ctx, &law, model, 52, NULL), SHELF_ERROR_ARGUMENT, "statistic is NULL");
    FAILS(shelf_law_new(ctx, &law, model, 0, spacing), SHELF_ERROR_ARGUMENT, "cards");
    FAILS(shelf_law_new(ctx, &law, model, 9, spacing), SHELF_ERROR_ARGUMENT, "last of the deck");
    FAILS(shelf_law_new(ctx, &law, model, 10001, spacing), SHELF_ERROR_LIMIT, "10000");
    FAILS(shelf_moments(ctx, NULL, &number, model, 52, spacing), SHELF_ERROR_ARGUMENT, "mean");
    FAILS(shelf_moments(ctx, &number, NULL, model_of("r2"), 52, spacing), SHELF_ERROR_UNSUPPORTED,
          "simulation");
    FAILS(shelf_law_mean(ctx, &number, NULL), SHELF_ERROR_ARGUMENT, "law is NULL");
    FAILS(shelf_law_chance(ctx, &number, NULL, 0), SHELF_ERROR_ARGUMENT, "law is NULL");
    FAILS(shelf_law_quantile(ctx, &value, good, NAN), SHELF_ERROR_ARGUMENT, "level");
    FAILS(shelf_law_quantile(ctx, &value, good, 1.5), SHELF_ERROR_ARGUMENT, "level");
    FAILS(shelf_position_matrix(ctx, &table, model, 0), SHELF_ERROR_ARGUMENT, "cards");
    FAILS(shelf_position_matrix(ctx, &table, model_of("s2 f"), 9), SHELF_ERROR_UNSUPPORTED,
          "top to random");
    FAILS(shelf_blind_guesses(ctx, NULL, &number, model, 9), SHELF_ERROR_ARGUMENT, "guesses");

    shelf_statistic *wide = NULL;
    OK(shelf_statistic_new_callback(ctx, &wide, always_zero, NULL, UINT64_MAX));
    FAILS(shelf_law_new(ctx, &law, model, 3, wide), SHELF_ERROR_LIMIT, "values");
    shelf_statistic_free(wide);
}

Test(calls, refuses_what_would_cost_too_much)
{
    static const struct {
        const char *recipe;
        uint32_t cards;
        shelf_measure measure;
        uint32_t parameter;
    } cases[] = {
        {"s10*3", 1000, SHELF_GUESSES, 0},    {"s10@1/3*64", 52, SHELF_GUESSES, 0},
        {"s10", 10000, SHELF_CYCLES, 0},      {"s10*3", 10000, SHELF_COLOR_CHANGES, 0},
        {"s10", 10000, SHELF_POSITION, 1},    {"s10", 10000, SHELF_SPACING, 1},
        {"s10@1/3*64", 52, SHELF_SPACING, 1}, {"u", 10000, SHELF_INVERSIONS, 0},
    };
    shelf_law *law = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        const shelf_statistic *statistic =
            statistic_of(cases[i].measure, cases[i].parameter, false);
        FAILS(shelf_law_new(ctx, &law, model_of(cases[i].recipe), cases[i].cards, statistic),
              SHELF_ERROR_LIMIT, "limit");
    }
    FAILS(shelf_law_new(ctx, &law, model_of("s10"), 1000,
                        statistic_of(SHELF_LONGEST_INCREASING, 0, false)),
          shelf_has_exact() ? SHELF_ERROR_LIMIT : SHELF_ERROR_NOT_BUILT, "this law");
}

Test(calls, formulas_that_cancel_stay_exact)
{
    NEEDS_EXACT();
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    shelf_number *variance = NULL;
    OK(shelf_law_variance(ctx, &variance,
                          law_of("s10", 52, statistic_of(SHELF_DESCENTS, 0, true))));
    CHECK(shelf_number_accuracy(variance) == SHELF_ACCURACY_EXACT && take_ratio(variance, 9, 2),
          "variance");
}

/* A scenario takes no argument but its context. */
static struct {
    const shelf_model *model;
    const shelf_statistic *statistic;
} request;

static shelf_status use_law(shelf_ctx *faulty)
{
    shelf_law *law = NULL;
    shelf_number *numbers[7] = {NULL};
    shelf_status status = shelf_law_new(faulty, &law, request.model, 4, request.statistic);
    THEN(shelf_law_chance(faulty, &numbers[0], law, 1));
    THEN(shelf_law_at_most(faulty, &numbers[1], law, 1));
    THEN(shelf_law_at_least(faulty, &numbers[2], law, 1));
    THEN(shelf_law_mean(faulty, &numbers[3], law));
    THEN(shelf_law_variance(faulty, &numbers[4], law));
    THEN(shelf_moments(faulty, &numbers[5], &numbers[6], request.model, 4, request.statistic));
    CHECK(status == SHELF_OK || (numbers[5] == NULL && numbers[6] == NULL), "a handle was left");
    for (size_t i = 0; i < COUNT(numbers); i++) {
        shelf_number_free(numbers[i]);
    }
    shelf_law_free(law);
    return status;
}

Test(calls, every_method_survives_faults)
{
    static const char *const recipes[] = {"s2", "u", "s2@1/3:1,2 s1"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (shelf_measure measure = SHELF_VALLEYS; measure <= SHELF_CARD_AT; measure++) {
            const bool cancels =
                measure == SHELF_RISING_SEQUENCES || measure == SHELF_LONGEST_INCREASING;
            request.model = model_of(recipes[i]);
            request.statistic = statistic_of(measure, measure >= SHELF_POSITION, false);
            if (shelf_has_exact() || !cancels) {
                const size_t reports = check_faults(use_law);
                CHECK(reports > 0 || i > 0 || measure == SHELF_VALLEYS, "measure %d is silent",
                      measure);
            }
        }
    }
}

static shelf_status use_positions(shelf_ctx *faulty)
{
    const shelf_model *model = model_of("r2*2 s2:1,2");
    shelf_table *matrix = NULL;
    shelf_number *mean = NULL;
    uint16_t guesses[3];
    shelf_status status = shelf_position_matrix(faulty, &matrix, model, 3);
    THEN(shelf_blind_guesses(faulty, guesses, &mean, model, 3));
    shelf_table_free(matrix);
    shelf_number_free(mean);
    return status;
}

Test(calls, positions_survive_faults)
{
    CHECK(check_faults(use_positions) > 0, "no progress");
}

static void *allocate_counted(void *blocks, size_t size)
{
    ++*(size_t *)blocks;
    return malloc(size);
}

static void release_counted(void *blocks, void *block, size_t size)
{
    (void)size;
    --*(size_t *)blocks;
    free(block);
}

Test(calls, results_hold_nothing_of_another_allocator)
{
    for (shelf_measure measure = SHELF_VALLEYS; measure <= SHELF_CARD_AT; measure++) {
        size_t blocks = 0;
        shelf_ctx *other = NULL;
        shelf_signs *signs = NULL;
        shelf_model *model = NULL;
        shelf_statistic *statistic = NULL;
        OK(shelf_ctx_new_with_allocator(&other, allocate_counted, release_counted, &blocks));
        OK(shelf_signs_parse(other, &signs, "++-"));
        OK(shelf_model_new_signs(other, &model, signs));
        OK(shelf_statistic_new(other, &statistic, measure, measure >= SHELF_POSITION));

        shelf_law *ours = NULL;
        shelf_law *theirs = NULL;
        shelf_number *mean = NULL;
        shelf_status status = shelf_law_new(ctx, &ours, model, 5, statistic);
        THEN(shelf_law_new(other, &theirs, model, 5, statistic));
        THEN(shelf_law_mean(ctx, &mean, theirs));
        shelf_law_free(theirs);
        shelf_statistic_free(statistic);
        shelf_model_free(model);
        shelf_signs_free(signs);
        shelf_ctx_free(other);

        CHECK(blocks == 0, "measure %d keeps %zu blocks", measure, blocks);
        if (status != SHELF_ERROR_NOT_BUILT) {
            OK(status);
            NEAR(take_double(mean), mean_of(ours), 1e-12);
        }
        shelf_law_free(ours);
    }
}
