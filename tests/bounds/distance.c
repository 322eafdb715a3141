#include <stdlib.h>

#include "bounds/method.h"
#include "number/number.h"
#include "support.h"

SUITE(distance);

static const char *const metric_keys[] = {"tv", "separation", "linf", "chi2"};

static shelf_number *distance_of(const char *recipe, uint32_t cards, shelf_metric metric)
{
    shelf_number *distance = NULL;
    OK(shelf_distance(ctx, &distance, model_of(recipe), cards, metric));
    return distance;
}

static double value_of(const char *recipe, uint32_t cards, shelf_metric metric)
{
    return take_double(distance_of(recipe, cards, metric));
}

/* Numerators and denominators of the first four distances, and the relative entropy. */
typedef struct definitions {
    __int128 over[4];
    __int128 under[4];
    double entropy;
} definitions;

static definitions by_definition(brute law)
{
    const __int128 orders = (__int128)law.orders;
    definitions d = {
        .under = {2 * orders * law.total, law.total, law.total, orders * law.total * law.total}};
    for (size_t i = 0; i < law.orders; i++) {
        const __int128 excess = orders * law.weights[i] - law.total;
        const __int128 size = excess < 0 ? -excess : excess;
        const double chance = (double)law.weights[i] / (double)law.total;
        d.over[0] += size;
        d.over[1] = SHF_MAX(d.over[1], -excess);
        d.over[2] = SHF_MAX(d.over[2], size);
        d.over[3] += size * size;
        d.entropy += chance > 0 ? chance * log1p((double)excess / (double)law.total) : 0;
    }
    return d;
}

Test(distance, equals_the_definitions_on_small_decks)
{
    static const char *const recipes[] = {
        "u",      "s1",       "s2",       "s3",     "~s2*2",  "l1",       "l3",
        "l1*2",   "r2",       "r2*3",     "r7",     "+",      "---",      "-+-+",
        "-+-",    "++-",      "++- +-",   "s1@1/4", "s2@3/4", "s4@2/5",   "~s2@0/1",
        "s3@1/1", "s3:1,0,3", "s2@1/4*2", "cut",    "r2 s1",  "r2 s1 cut"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (uint32_t cards = 1; cards <= 6; cards++) {
            const definitions wanted = by_definition(brute_force(recipes[i], cards));
            IN_EACH_ARITHMETIC {
                for (shelf_metric metric = 0; metric < 4; metric++) {
                    shelf_number *got = distance_of(recipes[i], cards, metric);
                    /* Only exact arithmetic can show that a sum which cancels is 0. */
                    const bool excused = !shelf_has_exact() && wanted.over[metric] == 0 &&
                                         shelf_number_accuracy(got) >= SHELF_ACCURACY_ESTIMATE &&
                                         shelf_number_low(got) == 0;
                    CHECK(excused || is_ratio(got, wanted.over[metric], wanted.under[metric]),
                          "%s of %s on %u cards is %g", metric_keys[metric], recipes[i], cards,
                          shelf_number_to_double(got));
                    shelf_number_free(got);
                }
                if (wanted.over[0] > 0) {
                    NEAR(value_of(recipes[i], cards, SHELF_RELATIVE_ENTROPY), wanted.entropy,
                         1e-10);
                }
            }
        }
    }
}

static void check_row(const json_t *row, const char *recipe, uint32_t cards)
{
    IN_EACH_ARITHMETIC {
        for (shelf_metric metric = 0; metric < 4; metric++) {
            shelf_number *got = distance_of(recipe, cards, metric);
            CHECK(shelf_number_accuracy(got) ==
                      (turn == 0 ? SHELF_ACCURACY_ROUNDED : SHELF_ACCURACY_EXACT),
                  "%s", recipe);
            NEAR(shelf_number_to_double(got), field(row, metric_keys[metric]),
                 turn == 0 ? 1e-11 : 0);
            shelf_number_free(got);
        }
    }
}

Test(distance, matches_the_reference)
{
    char recipe[64];
    size_t i = 0;
    const json_t *row = NULL;
    const json_t *rows = reference("shelf_distances");
    json_array_foreach (rows, i, row) {
        snprintf(recipe, sizeof recipe, "s%.0f", field(row, "shelves"));
        check_row(row, recipe, (uint32_t)field(row, "cards"));
    }
    rows = reference("riffle_distances_52_cards");
    json_array_foreach (rows, i, row) {
        snprintf(recipe, sizeof recipe, "r2*%.0f", field(row, "riffles"));
        check_row(row, recipe, 52);
    }
    rows = reference("sign_distances_12_cards");
    json_array_foreach (rows, i, row) {
        check_row(row, json_string_value(json_object_get(row, "signs")), 12);
    }
    rows = reference("biased_distances_52_cards");
    json_array_foreach (rows, i, row) {
        snprintf(recipe, sizeof recipe, "s%.0f@%s", field(row, "shelves"),
                 json_string_value(json_object_get(row, "top_chance")));
        check_row(row, recipe, 52);
    }
}

Test(distance, gives_the_reference_fraction)
{
    NEEDS_EXACT();
    shelf_number *variation = distance_of("s10*2", 52, SHELF_TOTAL_VARIATION);
    char *fraction = NULL;
    OK(shelf_number_to_fraction(ctx, &fraction, variation));
    cr_assert_str_eq(fraction, json_string_value(reference("exact_tv_52_cards_200_shelves")));
    shelf_string_free(fraction);
    shelf_number_free(variation);
}

Test(distance, matches_table_1_of_the_paper)
{
    static const double table[][4] = {
        {10, 1, 1, INFINITY},       {15, 0.943, 1, INFINITY},   {20, 0.720, 1, INFINITY},
        {25, 0.544, 1, 45118},      {30, 0.391, 1, 3961},       {35, 0.299, 0.996, 716},
        {50, 0.159, 0.910, 39},     {100, 0.041, 0.431, 1.9},   {150, 0.018, 0.219, 0.615},
        {200, 0.010, 0.130, 0.313}, {250, 0.007, 0.085, 0.192}, {300, 0.005, 0.060, 0.130}};
    for (size_t i = 0; i < COUNT(table); i++) {
        char recipe[16];
        snprintf(recipe, sizeof recipe, "s%.0f", table[i][0]);
        for (shelf_metric metric = 0; metric < 3; metric++) {
            const double printed = table[i][metric + 1];
            const double got = value_of(recipe, 52, metric);
            const double half_unit = printed > 10 ? 0.5 : printed > 1 ? 0.05 : 0.0005;
            CHECK(isinf(printed) ? got > 1e6 : fabs(got - printed) <= half_unit, "%s", recipe);
        }
    }
}

Test(distance, answers_the_vendors_question)
{
    NEAR(value_of("s10", 52, SHELF_TOTAL_VARIATION), 0.999999, 5e-7);
    NEAR(value_of("s10*2", 52, SHELF_TOTAL_VARIATION), 0.0102784, 5e-6);
    NEAR(value_of("s10*2", 416, SHELF_TOTAL_VARIATION), 0.961446, 6e-7);
    NEAR(value_of("s10*3", 416, SHELF_TOTAL_VARIATION), 0.00461418, 2e-6);
}

Test(distance, keeps_nine_digits_when_tiny_or_huge)
{
    NEEDS_EXACT();
    static const struct {
        const char *recipe;
        uint32_t cards;
    } cases[] = {{"s10*17", 52},
                 {"s10*64", 52},
                 {"s1000000000*64", 21},
                 {"r2*140", 52},
                 {"l10*20", 52},
                 {"s1", 416},
                 {"s3", 1001},
                 {"s10*5", 1000},
                 {"r2*3", 300},
                 {"r2*20", 500},
                 {"s2@1/1000", 100},
                 {"++-*40", 8},
                 {"s1000000000@500000001/1000000000", 52},
                 {"s1000000000@11/20", 52}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        double logs[2][SHF_METRICS];
        IN_EACH_ARITHMETIC {
            for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
                shelf_number *got = distance_of(cases[i].recipe, cases[i].cards, metric);
                logs[turn][metric] = shelf_number_to_log(got);
                shelf_number_free(got);
                CHECK(turn == 0 || fabs(logs[0][metric] - logs[1][metric]) < 1e-10,
                      "metric %d of %s: %.17g", metric, cases[i].recipe, logs[0][metric]);
            }
        }
    }
}

Test(distance, reaches_the_largest_deck)
{
    /* One shelf deals each of 2^(n-1) orders alike. */
    shelf_number *linf = distance_of("s1", 10000, SHELF_L_INFINITY);
    cr_assert_lt(fabs(shelf_number_to_log(linf) - (lgamma(10001) - 9999 * M_LN2)), 1e-9);
    shelf_number_free(linf);

    for (shelf_metric metric = 0; metric <= SHELF_L_INFINITY; metric++) {
        shelf_number *formula = NULL;
        OK(shelf_asymptotic_distance(ctx, &formula, model_of("s10*64"), 10000, metric));
        NEAR(value_of("s10*64", 10000, metric), take_double(formula), 1e-3);
    }
    shelf_number *none = NULL;
    FAILS(shelf_distance(ctx, &none, model_of("s1"), 10001, 0), SHELF_ERROR_LIMIT, "10000");
    FAILS(shelf_distance(ctx, &none, model_of("s1"), 0, 0), SHELF_ERROR_ARGUMENT, "cards");
    FAILS(shelf_distance(ctx, &none, model_of("s1"), 5, 5), SHELF_ERROR_ARGUMENT, "no metric");
}

Test(distance, asymptotic_formulas_give_the_papers_figures)
{
    static const struct {
        const char *recipe;
        shelf_metric metric;
        double value;
    } cases[] = {{"s764", SHELF_SEPARATION, 0.01},
                 {"s1085", SHELF_L_INFINITY, 0.01},
                 {"s200", SHELF_TOTAL_VARIATION, 0.010249}};
    shelf_number *formula = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        OK(shelf_asymptotic_distance(ctx, &formula, model_of(cases[i].recipe), 52,
                                     cases[i].metric));
        NEAR(take_double(formula), cases[i].value, i < 2 ? 2e-3 : 5e-5);
    }
    FAILS(shelf_asymptotic_distance(ctx, &formula, model_of("s1"), 10000, SHELF_L_INFINITY),
          SHELF_ERROR_LIMIT, "nine digits");
    FAILS(shelf_asymptotic_distance(ctx, &formula, model_of("r2"), 52, 0), SHELF_ERROR_UNSUPPORTED,
          "shelf machine");
}

Test(distance, bounds_hold_on_small_decks)
{
    static const char *const recipes[] = {"s3@1/4*2",  "r2*3 s4",        "s3:1,2,5?*2", "cut",
                                          "r9 cut l3", "s4:1,1,1,9? r2", "++- s2:1,2?"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (uint32_t cards = 2; cards <= 4; cards++) {
            const definitions truth = by_definition(brute_force(recipes[i], cards));
            shf_wide bounds[SHF_METRICS];
            const shf_distance_query query = {.model = model_of(recipes[i]), .cards = cards};
            OK(shf_distance_upper_bound()->upper_bounds(ctx, bounds, &query));
            for (size_t metric = 0; metric < SHF_METRICS; metric++) {
                const double wanted =
                    metric == 4 ? truth.entropy
                                : (double)truth.over[metric] / (double)truth.under[metric];
                CHECK(shf_wide_to_double(bounds[metric]) >= wanted, "metric %zu of %s", metric,
                      recipes[i]);
            }
        }
    }
}

Test(distance, says_what_kind_of_answer_it_is)
{
    static const struct {
        const char *recipe;
        uint32_t cards;
        shelf_metric metric;
        shelf_accuracy accuracy;
        double high;
    } cases[] = {
        {"s10@11/20*2", 52, SHELF_TOTAL_VARIATION, SHELF_ACCURACY_ESTIMATE, 0.02},
        {"s10@11/20*2", 52, SHELF_SEPARATION, SHELF_ACCURACY_BOUND, 0.98},
        {"s10@11/20*64", 52, SHELF_TOTAL_VARIATION, SHELF_ACCURACY_BOUND, 1e-70},
        {"r2*2 s10*2 cut", 52, SHELF_TOTAL_VARIATION, SHELF_ACCURACY_BOUND, 0.01028},
        {"s10*2 s3:1,2,3?", 52, SHELF_L_INFINITY, SHELF_ACCURACY_BOUND, 0.32},
        {"s3:1,2,3*2", 16, SHELF_SEPARATION, SHELF_ACCURACY_ROUNDED, 1},
    };
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (size_t i = 0; i < COUNT(cases); i++) {
        OK(shelf_ctx_set_work_limit(ctx, cases[i].accuracy == SHELF_ACCURACY_BOUND ? 10000000
                                                                                   : 10000000000));
        shelf_number *got = distance_of(cases[i].recipe, cases[i].cards, cases[i].metric);
        CHECK(shelf_number_accuracy(got) == cases[i].accuracy && shelf_number_high(got) > 0 &&
                  shelf_number_high(got) < cases[i].high,
              "%s gave %g", cases[i].recipe, shelf_number_high(got));
        CHECK(cases[i].accuracy != SHELF_ACCURACY_ESTIMATE ||
                  shelf_number_high(got) - shelf_number_low(got) <= 0.002,
              "too wide");
        shelf_number_free(got);
    }
}

/* Runs a sampling method even where an exact one applies. */
static shf_distance_estimate sample_by(const shf_distance_method *method, const shelf_model *model,
                                       uint32_t cards, uint64_t seed, double miss)
{
    const shf_distance_query query = {.model = model, .cards = cards, .seed = seed, .miss = miss};
    shf_calc calc;
    shf_distance_estimate estimate = {.high = 1};
    CHECK(method->applies(&query), "the method does not apply");
    OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "a test", method->cost(&query)));
    OK(method->sample(&calc, &estimate, &query, method->most_decks(ctx, &query)));
    shf_calc_close(&calc);
    return estimate;
}

Test(distance, slow_estimates_cover_exact_values_at_their_rate)
{
    static const struct {
        const char *recipe;
        uint32_t cards;
        double half_width;
    } cases[] = {{"s30@11/20", 52, 0.05}, {"s200@11/20", 52, 0.02}, {"~s3:1,2,3*2", 10, 0.01}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const shelf_model *model = model_of(cases[i].recipe);
        const double truth = value_of(cases[i].recipe, cases[i].cards, SHELF_TOTAL_VARIATION);
        const int runs = 200;
        int misses = 0;
        double sum = 0;
        OK(shelf_ctx_set_estimation(ctx, cases[i].half_width, 0));
        for (int run = 0; run < runs; run++) {
            const shf_distance_estimate got =
                sample_by(shf_distance_by_monte_carlo(), model, cases[i].cards, run, 0.01);
            misses += truth < got.low || truth > got.high;
            sum += got.value;
        }
        cr_assert_leq(misses, runs / 100);
        cr_assert_lt(fabs(sum / runs - truth), cases[i].half_width / 10);
    }
}

/* At 20% a wrong centre would show. The control variate is in use for all but the first decks. */
Test(distance, narrow_estimates_cover_the_reference)
{
    OK(shelf_ctx_set_estimation(ctx, 0.0005, 0));
    const shf_distance_method *method = shf_distance_by_monte_carlo();
    const double truths[] = {0.41409248294279294, 0.024007637529106042,
                             value_of("s2@2/3:1,3*3", 12, SHELF_TOTAL_VARIATION)};
    const char *recipes[] = {"s30@11/20", "s200@11/20", "s2@2/3:1,3*3"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        int misses = 0;
        for (uint64_t seed = 0; seed < 10; seed++) {
            const shf_distance_estimate got =
                sample_by(method, model_of(recipes[i]), i < 2 ? 52 : 12, seed, 0.2);
            misses += truths[i] < got.low || truths[i] > got.high;
            CHECK(got.high - got.low <= 0.001, "%s is too wide", recipes[i]);
        }
        CHECK(misses <= 2, "%s: %d misses", recipes[i], misses);
    }
}

/* Without the control variate this width takes 190,000 decks, and the work limit allows 60,000. */
Test(distance, a_control_variate_saves_decks)
{
    OK(shelf_ctx_set_estimation(ctx, 0.001, 0));
    OK(shelf_ctx_set_work_limit(ctx, 240000000));
    const shf_distance_estimate got =
        sample_by(shf_distance_by_monte_carlo(), model_of("s30@11/20"), 52, 0, 0.01);
    cr_assert_eq(got.narrowing, SHELF_NARROWING_HALF_WIDTH);
}

/* Neither machine can deal any of the decks, so both samples are all 1. Only the second is pruned.
 */
Test(distance, an_estimate_is_widened_by_what_pruning_may_lose)
{
    OK(shelf_ctx_set_estimation(ctx, 0.3, 0));
    const shf_distance_method *method = shf_distance_by_monte_carlo();
    const double whole = sample_by(method, model_of("s1"), 52, 0, 0.01).low;
    const double pruned = sample_by(method, model_of("s1@1/3"), 52, 0, 0.01).low;
    NEAR(whole - pruned, 0.0001, 1e-6);
}

Test(distance, slow_estimates_hold_on_large_decks)
{
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    OK(shelf_ctx_set_estimation(ctx, 0.1, 0));
    for (uint32_t cards = 1500; cards <= 2100; cards += 600) {
        const double fair = value_of("s25*2", cards, SHELF_TOTAL_VARIATION);
        shelf_number *got = distance_of("s25@500000001/1000000000*2", cards, SHELF_TOTAL_VARIATION);
        cr_assert(shelf_number_low(got) > 0 && shelf_number_low(got) <= fair &&
                  fair <= shelf_number_high(got));
        shelf_number_free(got);
    }
}

Test(distance, a_closed_form_past_the_limits_is_refused)
{
    shelf_number *none = NULL;
    OK(shelf_ctx_set_work_limit(ctx, 100000));
    FAILS(shelf_distance(ctx, &none, model_of("s200"), 416, 0), SHELF_ERROR_LIMIT, "work limit");
}

Test(distance, slow_a_models_own_decks_give_a_true_lower_bound)
{
    static const char *const recipes[] = {"s30", "~s30", "r2*7", "++*7", "s200", "u"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const double truth = value_of(recipes[i], 52, SHELF_TOTAL_VARIATION);
        const double low =
            sample_by(shf_distance_lower_bound(), model_of(recipes[i]), 52, i, 0.01).low;
        /* The margin is at most 0.01 here, and the sample can err by as much again. */
        CHECK(low <= truth && low >= truth - 0.02, "%s: %g for %g", recipes[i], low, truth);
    }
    shelf_number *worn = distance_of("s5:1,2,3,4,5?", 52, SHELF_TOTAL_VARIATION);
    cr_assert(shelf_number_accuracy(worn) == SHELF_ACCURACY_ESTIMATE &&
              shelf_number_low(worn) > 0.99);
    shelf_number_free(worn);
}

Test(distance, a_public_estimate_is_one_of_99_percent)
{
    OK(shelf_ctx_set_estimation(ctx, 0.02, 5));
    const shf_distance_estimate wanted =
        sample_by(shf_distance_by_monte_carlo(), model_of("s4@3/5*2"), 40, 5, 0.01);
    shelf_number *got = distance_of("s4@3/5*2", 40, SHELF_TOTAL_VARIATION);
    NEAR(shelf_number_low(got), wanted.low, 0);
    NEAR(shelf_number_high(got), wanted.high, 0);
    NEAR(take_double(got), wanted.value, 0);
}

Test(distance, slow_tells_a_range_from_an_estimate_and_what_would_narrow_it)
{
    static const struct {
        const char *recipe;
        double half_width;
        double work;
        shelf_metric metric;
        shelf_accuracy accuracy;
        bool is_range;
        shelf_narrowing narrowing;
    } cases[] = {
        {"s10 cut s10", 0.01, 1e9, 0, SHELF_ACCURACY_ESTIMATE, true, SHELF_NARROWING_NONE},
        {"r2 s10*2", 0.1, 1e9, 0, SHELF_ACCURACY_BOUND, false, SHELF_NARROWING_NONE},
        {"s10*2", 0.01, 1e7, 0, SHELF_ACCURACY_ROUNDED, false, SHELF_NARROWING_NONE},
        {"s4@3/5*2", 0.05, 1e9, 0, SHELF_ACCURACY_ESTIMATE, false, SHELF_NARROWING_HALF_WIDTH},
        {"s4@3/5*2", 1e-4, 1e8, 0, SHELF_ACCURACY_ESTIMATE, false, SHELF_NARROWING_WORK_LIMIT},
        {"s10@11/20*2", 0.01, 4e6, 0, SHELF_ACCURACY_BOUND, false, SHELF_NARROWING_WORK_LIMIT},
        {"s4@3/5*2", 0.5, 1e9, 0, SHELF_ACCURACY_BOUND, false, SHELF_NARROWING_HALF_WIDTH},
        {"s4@3/5*2", 0.5, 1e9, 1, SHELF_ACCURACY_BOUND, false, SHELF_NARROWING_NONE},
        {"s4@3/5*2", 0.05, 1e9, 1, SHELF_ACCURACY_BOUND, false, SHELF_NARROWING_NONE},
        {"s4@3/5*9", 0.5, 1e9, 0, SHELF_ACCURACY_BOUND, false, SHELF_NARROWING_NONE},
    };
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (size_t i = 0; i < COUNT(cases); i++) {
        OK(shelf_ctx_set_estimation(ctx, cases[i].half_width, 0));
        OK(shelf_ctx_set_work_limit(ctx, (uint64_t)cases[i].work));
        shelf_number *got = distance_of(cases[i].recipe, i == 0 ? 104 : 52, cases[i].metric);
        CHECK(shelf_number_accuracy(got) == cases[i].accuracy &&
                  shelf_number_is_range(got) == cases[i].is_range &&
                  shelf_number_narrowing(got) == cases[i].narrowing,
              "case %zu has accuracy %d and narrowing %d", i, shelf_number_accuracy(got),
              shelf_number_narrowing(got));
        shelf_number_free(got);
    }
}

Test(distance, a_rounded_interval_holds_the_exact_distance)
{
    NEEDS_EXACT();
    static const char *const recipes[] = {"s1",
                                          "s10*3",
                                          "l4*2",
                                          "r2*9",
                                          "s9@1/3",
                                          "s9999@49/100",
                                          "++-*5",
                                          "++-*12",
                                          "s3:1,2,3*3",
                                          "r9 cut s9",
                                          "s2@500000001/1000000000"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (uint32_t cards = 2; cards <= 6; cards++) {
            for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
                shelf_number *got[2] = {NULL};
                IN_EACH_ARITHMETIC {
                    got[turn] = distance_of(recipes[i], cards, metric);
                }
                const double truth = take_double(got[1]);
                CHECK(shf_wide_to_double(shf_number_end(got[0], SHF_ROUND_DOWN)) <= truth &&
                          truth <= shf_wide_to_double(shf_number_end(got[0], SHF_ROUND_UP)),
                      "metric %d of %s on %u cards", metric, recipes[i], cards);
                CHECK(metric > SHELF_SEPARATION ||
                          shf_wide_to_double(shf_number_end(got[0], SHF_ROUND_UP)) <= 1,
                      "past 1");
                shelf_number_free(got[0]);
            }
        }
    }
}

Test(distance, an_upper_bound_is_as_tight_as_its_formula)
{
    /* One part's distance, times the separation of the other or twice its total variation. */
    const double variation = value_of("s200", 52, SHELF_TOTAL_VARIATION);
    const double separation = value_of("s200", 52, SHELF_SEPARATION);
    OK(shelf_ctx_set_estimation(ctx, 0.5, 0));
    for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
        const double factor = metric == SHELF_TOTAL_VARIATION ? 2 * variation : separation;
        const double formula = factor * value_of("s200", 52, metric);
        const double bound = value_of("s200 ~s200", 52, metric);
        CHECK(bound > formula * (1 + 1e-11) && bound < formula * (1 + 1e-9), "metric %d", metric);
    }
}

Test(distance, the_bound_by_labels_is_the_product_of_its_formula)
{
    /* The heaviest label has chance 1/4, and (5/4)(6/4)...(14/4) = 14! / (4! 4^10). */
    NEAR(value_of("s3:1,1,2?", 11, SHELF_L_INFINITY), tgamma(15) / 24 / pow(4, 10) - 1, 1e-9);
    /* A pass of another kind may deal one order only. */
    NEAR(value_of("f", 12, SHELF_L_INFINITY), tgamma(13) - 1, 1e-9);
}

Test(distance, an_estimate_stops_at_the_upper_bound)
{
    OK(shelf_ctx_set_estimation(ctx, 0.05, 0));
    shelf_number *got = distance_of("s1@1/4*2", 52, SHELF_TOTAL_VARIATION);
    cr_assert(shelf_number_accuracy(got) == SHELF_ACCURACY_ESTIMATE && !shelf_number_is_range(got));
    NEAR(shelf_number_high(got), 1, 0);
    shelf_number_free(got);
}

static void *allocate_counted(void *blocks, size_t size)
{
    ++*(int *)blocks;
    return malloc(size);
}

static void release_counted(void *blocks, void *block, size_t size)
{
    (void)size;
    --*(int *)blocks;
    free(block);
}

Test(distance, keeps_nothing_from_the_allocator_of_the_model)
{
    int blocks = 0;
    shelf_ctx *other = NULL;
    shelf_model *model = NULL;
    shelf_number *distance = NULL;
    OK(shelf_ctx_new_with_allocator(&other, allocate_counted, release_counted, &blocks));
    OK(shelf_model_new_biased(other, &model, 3, 1, 2, (const uint64_t[]){1, 2, 3}, 3,
                              SHELF_UNLOAD_IN_ORDER));
    OK(shelf_distance(ctx, &distance, model, 5, SHELF_TOTAL_VARIATION));
    shelf_model_free(model);
    shelf_ctx_free(other);
    cr_assert_eq(blocks, 0);
    NEAR(value_of("s3:1,2,3", 5, SHELF_TOTAL_VARIATION), take_double(distance), 0);
}

Test(distance, every_kernel_gives_the_same_estimate)
{
    OK(shelf_ctx_set_estimation(ctx, 0.01, 7));
    for (uint32_t cards = 30; cards <= 31; cards++) {
        const shelf_model *model = model_of("s5@3/5*2");
        OK(shelf_ctx_set_kernel(ctx, SHELF_KERNEL_PORTABLE));
        const double portable =
            sample_by(shf_distance_by_monte_carlo(), model, cards, 7, 0.01).value;
        for (shelf_kernel kernel = SHELF_KERNEL_AVX2; kernel <= SHELF_KERNEL_AVX512; kernel++) {
            if (shelf_ctx_set_kernel(ctx, kernel) == SHELF_OK) {
                NEAR(sample_by(shf_distance_by_monte_carlo(), model, cards, 7, 0.01).value,
                     portable, 0);
            }
        }
    }
}

static shelf_status measure_every_way(shelf_ctx *faulty)
{
    static const struct {
        const char *recipe;
        uint32_t cards;
    } cases[] = {{"u", 5},     {"s100", 170},    {"s3@1/3", 6}, {"++-", 4},
                 {"r2 s1", 3}, {"s2:1,2*2", 19}, {"s2 r2", 19}};
    shelf_status status = shelf_ctx_set_estimation(faulty, 0.2, 0);
    THEN(shelf_ctx_set_work_limit(faulty, 2000000));
    for (size_t i = 0; i < COUNT(cases); i++) {
        shelf_number *distance = NULL;
        THEN(shelf_distance(faulty, &distance, model_of(cases[i].recipe), cases[i].cards, 0));
        shelf_number_free(distance);
    }
    return status;
}

Test(distance, survives_faults)
{
    cr_assert_gt(check_faults(measure_every_way), 0);
}
