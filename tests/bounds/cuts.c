#include "bounds/method.h"
#include "tables.h"
#include "views.h"

SUITE(cut_distances);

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

Test(cut_distances, equal_brute_force)
{
    static const char *const recipes[] = {"cut*2",   "s1 cut", "s3 cut*2",
                                          "cut ~s2", "cut r3", "++ cut ++ cut",
                                          "r2 cut",  "r7 cut", "cut +++"};
    static const char *const decks[] = {"2", "3", "4", "5", "6"};
    for (size_t i = 0; i < COUNT(recipes) * COUNT(decks); i++) {
        const char *recipe = recipes[i / COUNT(decks)];
        const char *deck = decks[i % COUNT(decks)];
        for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
            const double wanted = brute_distance(recipe, deck, metric);
            IN_EACH_ARITHMETIC {
                CHECK(fabs(value_of(recipe, deck, metric) - wanted) < 1e-11 * (1 + wanted),
                      "metric %d of %s on %s cards", metric, recipe, deck);
            }
        }
    }
}

static void check_row(const json_t *row, const char *recipe, const char *deck)
{
    static const char *const keys[] = {"tv", "separation", "linf", "chi2"};
    IN_EACH_ARITHMETIC {
        for (shelf_metric metric = 0; metric < COUNT(keys); metric++) {
            NEAR(value_of(recipe, deck, metric), field(row, keys[metric]), turn == 0 ? 1e-11 : 0);
        }
    }
}

Test(cut_distances, match_the_reference)
{
    char recipe[32];
    char deck[16];
    size_t i = 0;
    const json_t *row = NULL;
    const json_t *rows = reference_table("shelves_then_cut");
    json_array_foreach (rows, i, row) {
        snprintf(recipe, sizeof recipe, "s%.0f cut", field(row, "shelves"));
        snprintf(deck, sizeof deck, "%.0f", field(row, "cards"));
        check_row(row, recipe, deck);
    }
    rows = reference_table("cut_then_riffles_52_cards");
    json_array_foreach (rows, i, row) {
        snprintf(recipe, sizeof recipe, "cut r2*%.0f", field(row, "riffles"));
        check_row(row, recipe, "52");
        snprintf(recipe, sizeof recipe, "cut r2*3 cut r2*%.0f cut", field(row, "riffles") - 3);
        check_row(row, recipe, "52");
    }
}

Test(cut_distances, keep_nine_digits_when_tiny_or_huge)
{
    NEEDS_EXACT();
    static const char *const recipes[] = {"s10*30 cut", "cut r2*140", "r2*140 cut",
                                          "r2*7 cut",   "r2 cut",     "s1 cut"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        double logs[2][SHF_METRICS];
        IN_EACH_ARITHMETIC {
            for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
                shelf_number *got = distance_of(recipes[i], "52", metric);
                logs[turn][metric] = shelf_number_to_log(got);
                shelf_number_free(got);
                CHECK(turn == 0 || fabs(logs[0][metric] - logs[1][metric]) < 1e-10,
                      "metric %d of %s", metric, recipes[i]);
            }
        }
    }
}

Test(cut_distances, serve_as_parts_of_an_upper_bound)
{
    /* The one cut serves the shelves before it and the riffles after it. */
    const double shelves = value_of("s200 cut", "52", SHELF_TOTAL_VARIATION);
    const double riffles = value_of("cut r2*10", "52", SHELF_TOTAL_VARIATION);
    NEAR(value_of("s200 cut r2*10", "52", SHELF_TOTAL_VARIATION), 2 * shelves * riffles, 1e-9);

    static const char *const recipes[] = {"s2 cut r3", "r3 cut r2 cut r2", "s2 cut s2 cut",
                                          "t2 cut r4 cut", "++ cut ++ cut s1"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        shf_wide bounds[SHF_METRICS];
        const shf_distance_query query = {.model = model_of(recipes[i]), .cards = 5};
        OK(shf_distance_upper_bound()->upper_bounds(ctx, bounds, &query));
        for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
            CHECK(shf_wide_to_double(bounds[metric]) >= brute_distance(recipes[i], "5", metric),
                  "metric %d of %s", metric, recipes[i]);
        }
    }
}

Test(cut_distances, slow_are_measured_where_there_is_no_closed_form)
{
    /* The first is all but the fair machine. One more cut in front bounds the second below. */
    OK(shelf_ctx_set_estimation(ctx, 0.01, 0));
    const double fair = value_of("s40 cut", "52", SHELF_TOTAL_VARIATION);
    shelf_number *got = distance_of("s40@500001/1000000 cut", "52", SHELF_TOTAL_VARIATION);
    cr_assert(!shelf_number_is_range(got) && shelf_number_low(got) > fair - 0.02 &&
              shelf_number_low(got) < fair && fair < shelf_number_high(got));
    shelf_number_free(got);

    const double least = value_of("cut r2*7", "52", SHELF_TOTAL_VARIATION);
    got = distance_of("r2*3 cut r2*4", "52", SHELF_TOTAL_VARIATION);
    cr_assert(!shelf_number_is_range(got) && least < shelf_number_high(got) &&
              shelf_number_high(got) < least + 0.03);
    shelf_number_free(got);
}

Test(cut_distances, slow_are_at_most_those_without_the_cuts)
{
    OK(shelf_ctx_set_estimation(ctx, 0.02, 0));
    OK(shelf_ctx_set_work_limit(ctx, 1000000000));
    /* With both cuts a likelihood is too dear, and the bound from the parts is near 1. */
    shelf_number *got = distance_of("cut s10@11/20*2 cut", "52", SHELF_TOTAL_VARIATION);
    cr_assert_lt(shelf_number_high(got), 0.05);
    shelf_number_free(got);

    const shf_distance_method *method = shf_distance_without_cuts();
    static const struct {
        const char *recipe;
        const char *view;
        bool applies;
    } cases[] = {{"s2 cut", "=112233", true},
                 {"s2 cut", "6/2", false},
                 {"cut s2", "?112233/2", true},
                 {"cut s2", "=112233", false}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const shf_distance_query query = {
            .model = model_of(cases[i].recipe), .cards = 6, .view = view_of(cases[i].view)};
        CHECK(method->applies(&query) == cases[i].applies, "case %zu", i);
        CHECK(!cases[i].applies || brute_distance(cases[i].recipe, cases[i].view, 0) <=
                                       brute_distance("s2", cases[i].view, 0),
              "case %zu", i);
    }
}

Test(cut_distances, give_the_least_passes)
{
    uint32_t times = 0;
    shelf_accuracy accuracy = 0;
    OK(shelf_least_passes(ctx, &times, &accuracy, model_of("r2*7 cut"), 52, 0, 0.05));
    cr_assert(times == 2 && accuracy != SHELF_ACCURACY_BOUND);
    OK(shelf_least_passes(ctx, &times, &accuracy, model_of("r2 cut"), 52, 0, 0.05));
    cr_assert(times == 10 && accuracy == SHELF_ACCURACY_ESTIMATE);
    OK(shelf_least_passes(ctx, &times, &accuracy, model_of("cut r2"), 52, 0, 0.05));
    cr_assert(times == 10 && accuracy == SHELF_ACCURACY_EXACT);
}
