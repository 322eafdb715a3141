#include "support.h"

SUITE(design);

static uint32_t least_shelves(uint32_t passes, uint32_t cards, shelf_metric metric, double limit)
{
    uint32_t shelves = 0;
    OK(shelf_least_shelves(ctx, &shelves, passes, cards, metric, limit));
    return shelves;
}

Test(design, finds_the_least_shelves)
{
    cr_assert_eq(least_shelves(1, 52, SHELF_TOTAL_VARIATION, 0.01), 203);
    cr_assert_eq(least_shelves(1, 52, SHELF_SEPARATION, 0.01), 742);
    cr_assert_eq(least_shelves(1, 52, SHELF_L_INFINITY, 0.01), 1054);
    cr_assert_eq(least_shelves(2, 52, SHELF_TOTAL_VARIATION, 0.01), 11);
    cr_assert_eq(least_shelves(1, 2, SHELF_TOTAL_VARIATION, 1e-9), 1);

    uint32_t shelves = 0;
    FAILS(shelf_least_shelves(ctx, &shelves, 1, 52, 0, 1e-40), SHELF_ERROR_NO_DESIGN, "shelves");
    FAILS(shelf_least_shelves(ctx, &shelves, 1, 52, 0, 0), SHELF_ERROR_ARGUMENT, "above 0");
    FAILS(shelf_least_shelves(ctx, &shelves, 1, 52, 0, NAN), SHELF_ERROR_ARGUMENT, "above 0");
    FAILS(shelf_least_shelves(ctx, &shelves, 0, 52, 0, 1), SHELF_ERROR_ARGUMENT, "passes");
}

static double distance_of(uint32_t shelves, uint32_t thousandths, uint32_t passes, uint32_t cards,
                          shelf_metric metric)
{
    char recipe[48];
    shelf_number *distance = NULL;
    snprintf(recipe, sizeof recipe, "s%u@%u/1000*%u", shelves, thousandths, passes);
    OK(shelf_distance(ctx, &distance, model_of(recipe), cards, metric));
    return take_double(distance);
}

Test(design, distances_have_the_shapes_that_the_searches_assume)
{
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
        for (uint32_t cards = 3; cards <= 52; cards += 7) {
            double before = INFINITY;
            for (uint32_t shelves = 1; shelves <= 150; shelves++) {
                const double now = distance_of(shelves, 500, 1, cards, metric);
                CHECK(now <= before * (1 + 1e-12), "%u cards, %u shelves", cards, shelves);
                before = now;
            }
        }
        /* One trough, which two passes put a little under a top chance of 1/2. */
        for (uint32_t passes = 1; passes <= 2; passes++) {
            double before = INFINITY;
            bool rising = false;
            for (uint32_t top = 0; top <= 1000; top += 20) {
                const double now = passes == 1 ? distance_of(200, top, 1, 52, metric)
                                               : distance_of(4, top, 2, 9, metric);
                CHECK(!rising || now >= before, "metric %d, top chance %u", metric, top);
                rising |= now > before;
                before = now;
            }
        }
    }
}

Test(design, slow_finds_the_least_passes)
{
    static const struct {
        const char *recipe;
        uint32_t cards;
        double limit;
        uint32_t times;
        shelf_accuracy accuracy;
    } cases[] = {
        {"s10", 52, 0.05, 2, SHELF_ACCURACY_EXACT},
        {"s10", 416, 0.05, 3, SHELF_ACCURACY_EXACT},
        {"s10", 52, 1e-40, 17, SHELF_ACCURACY_EXACT},
        {"r2", 52, 0.5, 7, SHELF_ACCURACY_EXACT},
        {"u", 52, 1e-300, 1, SHELF_ACCURACY_EXACT},
        {"s10@11/20", 52, 0.05, 2, SHELF_ACCURACY_ESTIMATE},
        {"s10@11/20", 416, 0.05, 3, SHELF_ACCURACY_ESTIMATE},
        {"s10*2 cut", 52, 0.001, 2, SHELF_ACCURACY_EXACT},
        {"s10*2 ~s10*2", 52, 0.0001, 2, SHELF_ACCURACY_BOUND},
        /* A bound shows that two are enough, but only a sample shows that one is not. */
        {"s50 t2", 52, 0.06, 2, SHELF_ACCURACY_ESTIMATE},
        /* Three riffles of two cards are exactly 1/16 away, which is not under 1/16. */
        {"r2", 2, 0.0625, 4, SHELF_ACCURACY_EXACT},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        uint32_t times = 0;
        shelf_accuracy accuracy = 0;
        OK(shelf_least_passes(ctx, &times, &accuracy, model_of(cases[i].recipe), cases[i].cards,
                              SHELF_TOTAL_VARIATION, cases[i].limit));
        const bool tie_unsettled = cases[i].cards == 2 && !shelf_has_exact();
        CHECK(times == cases[i].times &&
                  accuracy == (tie_unsettled ? SHELF_ACCURACY_BOUND : cases[i].accuracy),
              "%s needs %u, with accuracy %d", cases[i].recipe, times, accuracy);
    }
    uint32_t times = 0;
    FAILS(shelf_least_passes(ctx, &times, NULL, model_of("-"), 52, 0, 0.5), SHELF_ERROR_NO_DESIGN,
          "is not under");
    OK(shelf_ctx_set_work_limit(ctx, 1000000000));
    FAILS(shelf_least_passes(ctx, &times, NULL, model_of("r2 s1"), 52, 0, 0.5),
          SHELF_ERROR_NO_DESIGN, "not shown");
}

Test(design, settles_a_distance_that_rounds_to_the_limit)
{
    NEEDS_EXACT();
    static const struct {
        const char *recipe;
        uint32_t cards;
        double limit;
        uint32_t times;
    } cases[] = {
        {"s10", 416, 1, 1},      /* short of 1 by far less than a double can show */
        {"r10", 2, 0.05, 2},     /* 1/20, and the double 0.05 is above that */
        {"r2", 2, 0.2500001, 1}, /* 1/4 */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        uint32_t times = 0;
        shelf_accuracy accuracy = 0;
        OK(shelf_least_passes(ctx, &times, &accuracy, model_of(cases[i].recipe), cases[i].cards,
                              SHELF_TOTAL_VARIATION, cases[i].limit));
        CHECK(times == cases[i].times && accuracy == SHELF_ACCURACY_EXACT, "%s needs %u",
              cases[i].recipe, times);
    }
    cr_assert_eq(least_shelves(1, 52, SHELF_TOTAL_VARIATION, 1), 1);
}

Test(design, an_unsettled_tie_is_not_called_a_failure)
{
    /* The deck is too large for exact arithmetic, and the rounded distance is 1. */
    shelf_number *ends[2] = {NULL};
    FAILS(
        shelf_top_chance_tolerance(ctx, &ends[0], &ends[1], 1, 1, SHELF_MAX_EXACT_CARDS + 1, 0, 1),
        SHELF_ERROR_NO_DESIGN, "not shown to be under");
}

Test(design, an_exact_tolerance_brackets_the_limit)
{
    shelf_number *ends[2] = {NULL};
    OK(shelf_top_chance_tolerance(ctx, &ends[0], &ends[1], 200, 1, 52, 0, 0.05));
    for (int upward = 0; upward < 2; upward++) {
        const uint32_t last = (uint32_t)lround(1000 * shelf_number_to_double(ends[upward]));
        cr_assert_lt(distance_of(200, last, 1, 52, 0), 0.05);
        cr_assert_geq(distance_of(200, upward ? last + 1 : last - 1, 1, 52, 0), 0.05);
        cr_assert_eq(shelf_number_accuracy(ends[upward]), SHELF_ACCURACY_BOUND);
        NEAR(shelf_number_high(ends[upward]) - shelf_number_low(ends[upward]), 0.001, 1e-9);
        shelf_number_free(ends[upward]);
    }
    OK(shelf_top_chance_tolerance(ctx, &ends[0], &ends[1], 100000, 1, 52, 0, 0.05));
    NEAR(take_double(ends[0]), 0, 0);
    NEAR(take_double(ends[1]), 1, 0);
    FAILS(shelf_top_chance_tolerance(ctx, &ends[0], &ends[1], 10, 1, 52, 0, 0.05),
          SHELF_ERROR_NO_DESIGN, "no bias");
}

Test(design, an_estimated_tolerance_holds_the_exact_one)
{
    shelf_number *exact[2] = {NULL};
    shelf_number *estimated[2] = {NULL};
    OK(shelf_top_chance_tolerance(ctx, &exact[0], &exact[1], 3, 2, 13, 0, 0.15));
    /* A low memory limit rules out the sum over descent sets. */
    OK(shelf_ctx_set_memory_limit(ctx, 100000));
    OK(shelf_ctx_set_estimation(ctx, 0.003, 0));
    OK(shelf_top_chance_tolerance(ctx, &estimated[0], &estimated[1], 3, 2, 13, 0, 0.15));
    for (int i = 0; i < 2; i++) {
        cr_assert_eq(shelf_number_accuracy(exact[i]), SHELF_ACCURACY_BOUND);
        cr_assert_eq(shelf_number_accuracy(estimated[i]), SHELF_ACCURACY_ESTIMATE);
        cr_assert_leq(shelf_number_low(estimated[i]), shelf_number_low(exact[i]));
        cr_assert_geq(shelf_number_high(estimated[i]), shelf_number_high(exact[i]));
        cr_assert_lt(shelf_number_high(estimated[i]) - shelf_number_low(estimated[i]), 0.03);
        shelf_number_free(exact[i]);
        shelf_number_free(estimated[i]);
    }
}

static shelf_status search_every_way(shelf_ctx *faulty)
{
    uint32_t least = 0;
    shelf_number *ends[2] = {NULL};
    shelf_status status = shelf_least_shelves(faulty, &least, 1, 5, 0, 0.1);
    THEN(shelf_least_passes(faulty, &least, NULL, model_of("r2"), 2, 0, 0.0625));
    THEN(shelf_top_chance_tolerance(faulty, &ends[0], &ends[1], 4, 1, 3, 0, 0.1));
    shelf_number_free(ends[0]);
    shelf_number_free(ends[1]);
    return status;
}

Test(design, survives_faults)
{
    cr_assert_gt(check_faults(search_every_way), 0);
}
