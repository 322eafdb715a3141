/* The low end that the best test of a model's own decks gives. */
#include "bounds/method.h"
#include "views.h"

SUITE(lower_bound);

static double low_end(const char *recipe, const char *text, uint64_t seed, double miss)
{
    const shelf_view *view = view_of(text);
    const shf_distance_query query = {.model = model_of(recipe),
                                      .cards = shelf_view_cards(view),
                                      .view = shf_view_unless_whole(view),
                                      .seed = seed,
                                      .miss = miss};
    const shf_distance_method *method = shf_distance_lower_bound();
    shf_distance_estimate estimate = {.high = 1};
    shf_calc calc;
    OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "it", method->cost(&query)));
    OK(method->sample(&calc, &estimate, &query, method->most_decks(ctx, &query)));
    shf_calc_close(&calc);
    return estimate.low;
}

/* On these small decks the best event is often found, so only the margin keeps the end valid. */
Test(lower_bound, slow_is_over_the_truth_no_more_often_than_it_claims)
{
    static const char *const cases[][2] = {
        {"s2", "5"}, {"r2 cut", "4"}, {"s1", "=121212"}, {"r2*2", "?11223/3:2"}};
    enum {
        SEEDS = 40
    };
    OK(shelf_ctx_set_work_limit(ctx, 3000000));
    for (size_t i = 0; i < COUNT(cases); i++) {
        const double truth = brute_distance(cases[i][0], cases[i][1], SHELF_TOTAL_VARIATION);
        size_t misses = 0;
        double mean = 0;
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            const double low = low_end(cases[i][0], cases[i][1], seed, 0.1);
            misses += low > truth;
            mean += low / SEEDS;
        }
        CHECK(misses <= SEEDS / 10 && mean > truth - 0.15, "%s in %s: %zu misses, %g under %g",
              cases[i][0], cases[i][1], misses, mean, truth);
    }
}

Test(lower_bound, slow_shows_poor_shuffles_to_be_poor)
{
    static const struct {
        const char *recipe;
        const char *view;
        double least;
    } cases[] = {{"s10 cut", "52", 0.97},
                 {"s10", "8f", 0.97},
                 {"s10", "6j/234", 0.6},
                 {"s10 cut", "6f", 0.5},
                 {"r2*3 cut", "52/52:26,26", 0.4}};
    OK(shelf_ctx_set_estimation(ctx, 0.015, 0));
    OK(shelf_ctx_set_work_limit(ctx, 10000000000));
    for (size_t i = 0; i < COUNT(cases); i++) {
        const double low = low_end(cases[i].recipe, cases[i].view, 0, 0.01);
        CHECK(low > cases[i].least, "%s in %s: %g", cases[i].recipe, cases[i].view, low);
    }
}

Test(lower_bound, is_the_same_on_any_number_of_threads)
{
    OK(shelf_ctx_set_work_limit(ctx, 50000000));
    const double alone = low_end("r2*2 s3", "1r/20:4", 3, 0.01);
    OK(shelf_ctx_set_threads(ctx, 3));
    cr_assert(alone > 0 && low_end("r2*2 s3", "1r/20:4", 3, 0.01) == alone);
}

/* Cuts leave one descent at most, so the model's decks are all accepted and no uniform one
 * is. Each count of N then has an end at 1 - (miss / 2)^(1 / N) from its share. */
Test(lower_bound, gives_up_the_whole_margin)
{
    const shf_distance_query query = {.model = model_of("+ cut cut"), .cards = 20};
    OK(shelf_ctx_set_work_limit(ctx, 1000000));
    const double pairs = 32 * ceil(shf_distance_lower_bound()->most_decks(ctx, &query) / 32);
    NEAR(low_end("+ cut cut", "20", 0, 0.01), 2 * pow(0.005, 1 / pairs) - 1, 1e-9);
}
