#include "bounds/inequalities.h"
#include "bounds/method.h"
#include "tables.h"
#include "views.h"

SUITE(exact_views);

static shelf_number *distance_of(const char *recipe, const char *view, shelf_metric metric)
{
    shelf_number *distance = NULL;
    OK(shelf_distance_in_view(ctx, &distance, model_of(recipe), view_of(view), metric));
    return distance;
}

static double value_of(const char *recipe, const char *view, shelf_metric metric)
{
    return take_double(distance_of(recipe, view, metric));
}

static void check_by_brute_force(const char *recipe, const char *view)
{
    for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
        const double wanted = brute_distance(recipe, view, metric);
        CHECK(shf_least_distance(metric, brute_distance(recipe, view, 0)) <= wanted + 1e-12,
              "the inequality for metric %d fails for %s in %s", metric, recipe, view);
        IN_EACH_ARITHMETIC {
            shelf_number *got = distance_of(recipe, view, metric);
            /* Only exact arithmetic can show that a sum which cancels is 0. */
            const bool excused = !shelf_has_exact() && wanted < 1e-12 && shelf_number_low(got) == 0;
            CHECK(excused || (shelf_number_accuracy(got) <= SHELF_ACCURACY_ROUNDED &&
                              fabs(shelf_number_to_double(got) - wanted) < 1e-11 * (1 + wanted)),
                  "metric %d of %s in %s is %g, not %g", metric, recipe, view,
                  shelf_number_to_double(got), wanted);
            shelf_number_free(got);
        }
    }
}

Test(exact_views, equal_brute_force_on_small_decks)
{
    static const char *const recipes[] = {"s2",    "r3",    "s2@1/4", "t2 r2 cut",
                                          "o@1/3", "k@2/3", "s2:1,2?"};
    static const char *const views[] = {"5/2",         "5/4:2,2", "5/5:1,3",    "=12121",
                                        "=21132/3",    "?11223",  "?11123/4:2", "?12345/2",
                                        "?1122/4:2,2", "?21212/1"};
    for (size_t i = 0; i < COUNT(recipes) * COUNT(views); i++) {
        check_by_brute_force(recipes[i / COUNT(views)], views[i % COUNT(views)]);
    }
    check_by_brute_force("s1", "?1111112/5:3");
    check_by_brute_force("r2", "=1231231/6:2,2");
}

Test(exact_views, give_the_reference_fractions)
{
    NEEDS_EXACT();
    static const char *const recipes[] = {"t3", "o@1/3", "k@2/3", "r2*2 t3 r2 cut", "s2"};
    static const char *const views[][2] = {{"whole", "6"},
                                           {"dealt_2", "6/2"},
                                           {"hands_3_3", "6/6:3,3"},
                                           {"start_1_2_3_1_2_3", "=123123"}};
    const json_t *rows = reference_table("tv_of_6_cards");
    cr_assert_eq(json_array_size(rows), COUNT(recipes));
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (size_t j = 0; j < COUNT(views); j++) {
            shelf_number *got = distance_of(recipes[i], views[j][1], SHELF_TOTAL_VARIATION);
            char *fraction = NULL;
            OK(shelf_number_to_fraction(ctx, &fraction, got));
            cr_assert_str_eq(
                fraction, json_string_value(json_object_get(json_array_get(rows, i), views[j][0])));
            shelf_string_free(fraction);
            shelf_number_free(got);
        }
    }
}

Test(exact_views, top_cards_equal_brute_force)
{
    static const char *const recipes[] = {"s1", "s3", "s1*2", "l1", "l2", "+++", "+", "-+-+"};
    static const char *const views[] = {"3/1", "4/2", "5/3", "6/1", "6/2:1", "6/4"};
    for (size_t i = 0; i < COUNT(recipes) * COUNT(views); i++) {
        check_by_brute_force(recipes[i / COUNT(views)], views[i % COUNT(views)]);
    }
}

Test(exact_views, top_cards_match_the_reference)
{
    char recipe[16];
    char view[16];
    size_t i = 0;
    const json_t *row = NULL;
    const json_t *rows = reference_table("top_cards_of_52");
    json_array_foreach (rows, i, row) {
        snprintf(recipe, sizeof recipe, "s%.0f", field(row, "shelves"));
        snprintf(view, sizeof view, "52/%.0f", field(row, "dealt"));
        IN_EACH_ARITHMETIC {
            NEAR(value_of(recipe, view, 0), field(row, "tv"), turn == 0 ? 1e-11 : 0);
        }
    }
}

Test(exact_views, top_cards_keep_nine_digits)
{
    NEEDS_EXACT();
    static const char *const cases[][2] = {{"s10*40", "52/1"},  {"s10*40", "52/9"},
                                           {"s10*9", "120/1"},  {"s1", "100/30"},
                                           {"l10*20", "52/50"}, {"++*90", "52/2"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        double logs[2][SHF_METRICS];
        IN_EACH_ARITHMETIC {
            for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
                shelf_number *got = distance_of(cases[i][0], cases[i][1], metric);
                logs[turn][metric] = shelf_number_to_log(got);
                shelf_number_free(got);
                CHECK(turn == 0 || fabs(logs[0][metric] - logs[1][metric]) < 1e-10,
                      "metric %d of %s in %s", metric, cases[i][0], cases[i][1]);
            }
        }
    }
}

Test(exact_views, top_cards_bound_hands_and_copies)
{
    OK(shelf_ctx_set_estimation(ctx, 0.5, 0));
    for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
        const double top = value_of("s10*2", "52/9", metric);
        NEAR(value_of("s10*2", "52/9:2,2", metric), top, 1e-8);
        NEAR(value_of("s10*2", "1r/9", metric), top, 1e-8);
    }
}

static int count_report(void *reports, double fraction)
{
    (void)fraction;
    ++*(size_t *)reports;
    return 0;
}

Test(exact_views, slow_one_sample_shows_a_poor_shuffle_inadequate_in_every_metric)
{
    static const char *const cases[][2] = {{"r2*2 t3 r2 cut", "52"}, {"s3", "1r"}};
    size_t reports = 0;
    OK(shelf_ctx_set_estimation(ctx, 0.05, 0));
    OK(shelf_ctx_set_progress(ctx, count_report, &reports));
    for (size_t i = 0; i < COUNT(cases); i++) {
        shelf_number *got = distance_of(cases[i][0], cases[i][1], SHELF_TOTAL_VARIATION);
        const double variation = shelf_number_low(got);
        shelf_number_free(got);
        cr_assert_gt(variation, 0.5);
        reports = 0;
        for (shelf_metric metric = SHELF_SEPARATION; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
            got = distance_of(cases[i][0], cases[i][1], metric);
            cr_assert(shelf_number_is_range(got));
            cr_assert_eq(shelf_number_compare(got, 0.5), SHELF_COMPARISON_NOT_UNDER);
            NEAR(shelf_number_low(got), shf_least_distance(metric, variation), 1e-15);
            NEAR(shelf_number_to_double(got), shelf_number_high(got), 1e-15);
            shelf_number_free(got);
        }
        cr_assert_eq(reports, 0);
    }
}

Test(exact_views, a_kept_sample_serves_only_its_own_seed)
{
    double lows[3];
    for (size_t i = 0; i < COUNT(lows); i++) {
        OK(shelf_ctx_set_estimation(ctx, 0.02, i % 2));
        shelf_number *got = distance_of("s4@3/5*2", "52", SHELF_SEPARATION);
        lows[i] = shelf_number_low(got);
        shelf_number_free(got);
    }
    cr_assert(lows[0] > 0 && lows[0] != lows[1] && lows[0] == lows[2]);
}

static double machine_distance(uint32_t shelves, uint32_t tenths, const char *view)
{
    char recipe[32];
    snprintf(recipe, sizeof recipe, "s%u@%u/10", shelves, tenths);
    return value_of(recipe, view, SHELF_TOTAL_VARIATION);
}

Test(exact_views, the_least_shelves_are_the_first_under_the_limit)
{
    static const struct {
        const char *view;
        double limit;
        uint32_t tenths;
        shelf_accuracy accuracy;
    } cases[] = {{"52/9", 0.2, 5, SHELF_ACCURACY_EXACT},
                 {"?11223/3:2", 0.01, 7, SHELF_ACCURACY_EXACT},
                 {"5/4:2,2", 0.02, 2, SHELF_ACCURACY_EXACT},
                 {"=12121/2", 0.005, 5, SHELF_ACCURACY_BOUND}};
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (size_t i = 0; i < COUNT(cases); i++) {
        uint32_t least = 0;
        shelf_accuracy accuracy = 0;
        OK(shelf_least_shelves_in_view(ctx, &least, &accuracy, 1, cases[i].tenths, 10,
                                       view_of(cases[i].view), 0, cases[i].limit));
        CHECK(accuracy == cases[i].accuracy && least > 3, "case %zu gives %u", i, least);
        double before = 1;
        for (uint32_t shelves = 1; shelves <= least + 5; shelves++) {
            const double now = machine_distance(shelves, cases[i].tenths, cases[i].view);
            CHECK(now <= before && (now < cases[i].limit) == (shelves >= least),
                  "case %zu with %u shelves", i, shelves);
            before = now;
        }
    }
}

Test(exact_views, a_biased_machine_gets_an_estimated_design)
{
    uint32_t least = 0;
    shelf_accuracy accuracy = 0;
    OK(shelf_ctx_set_estimation(ctx, 0.03, 0));
    OK(shelf_least_shelves_in_view(ctx, &least, &accuracy, 2, 3, 5, view_of("20/10"), 0, 0.3));
    cr_assert(least > 1 && accuracy >= SHELF_ACCURACY_ESTIMATE);
    char recipe[32];
    snprintf(recipe, sizeof recipe, "s%u@3/5*2", least);
    cr_assert_lt(value_of(recipe, "20/10", SHELF_TOTAL_VARIATION), 0.3);
    snprintf(recipe, sizeof recipe, "s%u@3/5*2", least - 1);
    cr_assert_gt(value_of(recipe, "20/10", SHELF_TOTAL_VARIATION), 0.25);
}

Test(exact_views, the_least_passes_do_not_assume_that_more_are_better)
{
    uint32_t times = 0;
    shelf_accuracy accuracy = 0;
    OK(shelf_least_passes_in_view(ctx, &times, &accuracy, model_of("s10"), view_of("52/9"), 0,
                                  0.001));
    cr_assert(times == 3 && accuracy == SHELF_ACCURACY_EXACT);

    /* Past the numbers that are tried one by one, this start rules out no smaller number. */
    NEEDS_EXACT();
    OK(shelf_least_passes_in_view(ctx, &times, &accuracy, model_of("r2"), view_of("=1122/1"), 0,
                                  1e-8));
    cr_assert(times > 20 && accuracy == SHELF_ACCURACY_BOUND);
    OK(shelf_least_passes_in_view(ctx, &times, &accuracy, model_of("r2"), view_of("?1122/1"), 0,
                                  1e-8));
    cr_assert(times > 20 && accuracy == SHELF_ACCURACY_EXACT);
}

Test(exact_views, a_tolerance_brackets_the_limit)
{
    shelf_number *ends[2] = {NULL};
    OK(shelf_top_chance_tolerance_in_view(ctx, &ends[0], &ends[1], 8, 1, view_of("?11223/3"), 0,
                                          0.03));
    for (int upward = 0; upward < 2; upward++) {
        const long last = lround(1000 * take_double(ends[upward]));
        for (long beyond = 0; beyond < 2; beyond++) {
            char recipe[32];
            snprintf(recipe, sizeof recipe, "s8@%ld/1000", upward ? last + beyond : last - beyond);
            cr_assert_eq(value_of(recipe, "?11223/3", 0) >= 0.03, beyond);
        }
    }
}

Test(exact_views, limits_are_refused_by_name)
{
    uint32_t least = 0;
    shelf_number *none = NULL;
    const shelf_model *model = model_of("s10");
    FAILS(shelf_least_passes_in_view(ctx, &least, NULL, model, view_of("10001/5"), 0, 0.1),
          SHELF_ERROR_LIMIT, "10001 cards");
    FAILS(shelf_least_shelves_in_view(ctx, &least, NULL, 1025, 1, 2, view_of("1r"), 0, 0.1),
          SHELF_ERROR_LIMIT, "1025 passes");
    FAILS(shelf_least_shelves_in_view(ctx, &least, NULL, 1, 3, 2, view_of("1r"), 0, 0.1),
          SHELF_ERROR_ARGUMENT, "chance");
    NEEDS_EXACT();
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_EXACT));
    FAILS(shelf_distance_in_view(ctx, &none, model, view_of("4000/5"), 0), SHELF_ERROR_LIMIT,
          "limit");
}

static shelf_status measure_every_way(shelf_ctx *faulty)
{
    static const char *const cases[][2] = {{"s2", "?112/2"}, {"s2", "8/2"},   {"s9", "8/4:2"},
                                           {"r2 cut", "8"},  {"s2 cut", "8"}, {"cut s9", "8"}};
    shelf_status status = shelf_ctx_set_estimation(faulty, 0.2, 0);
    THEN(shelf_ctx_set_work_limit(faulty, 10000000));
    for (size_t i = 0; i < COUNT(cases); i++) {
        shelf_number *distance = NULL;
        THEN(shelf_distance_in_view(faulty, &distance, model_of(cases[i][0]), view_of(cases[i][1]),
                                    SHELF_L_INFINITY));
        shelf_number_free(distance);
    }
    return status;
}

Test(exact_views, survive_faults)
{
    cr_assert_gt(check_faults(measure_every_way), 0);
}
