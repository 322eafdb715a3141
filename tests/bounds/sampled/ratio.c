/* The estimators of a likelihood ratio, and the intervals that they give, against brute force. */
#include "bounds/ratio/pilot.h"
#include "bounds/ratio/trials.h"
#include "rng/simulation.h"
#include "views.h"

SUITE(ratio);

typedef struct example {
    const shf_ratio_estimator *estimator;
    const char *recipe;
    const char *view;
} example;

static const example examples[] = {
    {&shf_random_unloading, "s2:1,4? s2:3,1?", "6"},
    {&shf_random_unloading, "~s3@1/3:1,0,5? ~+--", "5"},
    {&shf_annealing, "s3:1,2,9?", "=123123/4"},
    {&shf_annealing, "s2", "=123123"},
    {&shf_annealing, "s3", "?112233/4"},
    {&shf_annealing, "s2", "6/5:2,2"},
    {&shf_annealing, "r2*2", "=121323/5:3"},
    {&shf_annealing, "r3", "6/6:3,3"},
    {&shf_annealing, "~s2", "?111222"},
    {&shf_annealing, "s2@1/5", "=122133"},
    {&shf_annealing, "l2", "=112122/5:2"},
    {&shf_pile_filter, "s1", "=1212121"},
    {&shf_pile_filter, "s3", "?112233"},
    {&shf_pile_filter, "s2", "?112233/4"},
    {&shf_pile_filter, "s2", "7/6:2,3"},
    {&shf_pile_filter, "s1", "=1213121/6:3,2"},
};

static shf_distance_query query_of(const example *given)
{
    const shelf_view *view = view_of(given->view);
    return (shf_distance_query){.model = model_of(given->recipe),
                                .cards = shelf_view_cards(view),
                                .view = shf_view_unless_whole(view)};
}

/* The means of the two terms, and the larger of their standard errors. */
static shf_trial average(const example *given, uint32_t repeats, size_t rounds, double *error)
{
    const shf_distance_query query = query_of(given);
    const shf_ratio_effort effort = {given->estimator, given->estimator->shortest, repeats};
    const double count = (double)rounds * SHF_ROUND_TRIALS;
    shf_trials trials;
    shf_trial mean = {0};
    double squares = 0;
    OK(shf_trials_open(ctx, &trials, &query, effort, 0));
    for (size_t round = 0; round < rounds; round++) {
        OK(shf_trials_run(&trials));
        for (const shf_trial *one = trials.round; one < trials.round + SHF_ROUND_TRIALS; one++) {
            CHECK(-1 - 1e-12 <= one->lower && one->upper <= 1, "a term is out of its range");
            mean.lower += one->lower / count;
            mean.upper += one->upper / count;
            squares += one->lower * one->lower / count;
        }
    }
    shf_trials_close(&trials);
    *error = sqrt((squares - mean.lower * mean.lower) / count);
    return mean;
}

Test(ratio, slow_the_two_terms_enclose_the_distance_and_close_in_on_it)
{
    for (const example *given = examples; given < examples + COUNT(examples); given++) {
        const double truth = brute_distance(given->recipe, given->view, SHELF_TOTAL_VARIATION);
        double error = 0;
        const shf_trial mean = average(given, 2, 100, &error);
        CHECK(mean.lower - 4 * error < truth && truth < mean.upper + 4 * error &&
                  mean.upper - mean.lower < 0.05,
              "%s in %s: %g is not near %g to %g", given->recipe, given->view, truth, mean.lower,
              mean.upper);
    }
}

/* Only a conditional run with the size-biased law makes W the likelihood ratio, so that the mean of
 * 1 / (1 + W) under P' equals that of W / (1 + W) under U', lane by lane. */
Test(ratio, slow_a_conditional_run_is_size_biased)
{
    static const example noisy[] = {{&shf_random_unloading, "s3:1,2,20? s2:1,6?", "8"},
                                    {&shf_annealing, "s3:1,2,20? s2:1,6?", "=12341234"},
                                    {&shf_annealing, "s4", "=1231231231231231/12"},
                                    {&shf_annealing, "r2*3", "=1231231231231231/14:4,4"},
                                    {&shf_pile_filter, "s2", "=12312312312312312312/17:3"},
                                    {&shf_pile_filter, "s2", "=12312312312312312312"}};
    enum {
        RUNS = 6000
    };
    for (const example *given = noisy; given < noisy + COUNT(noisy); given++) {
        const shf_distance_query query = query_of(given);
        const shf_ratio_estimator *estimator = given->estimator;
        shf_calc calc;
        void *state = NULL;
        shelf_rng *rng = NULL;
        OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "it", (shf_cost){0}));
        OK(estimator->open(&calc, &state, &query, estimator == &shf_annealing ? 8 : 5));
        OK(shf_rng_new_fast(ctx, &rng, 1));
        uint16_t *decks = deal_decks(
            sampler_for(given->recipe, query.cards, seeded(SHELF_GENERATOR_FAST, 2)), RUNS);
        uint16_t start[32];
        for (uint32_t i = 0; i < query.cards; i++) {
            start[i] = (uint16_t)shelf_view_value_at(view_of(given->view), i + 1);
        }
        double sums[2] = {0};
        for (size_t run = 0; run < RUNS; run++) {
            const shf_outcome outcome = {start, decks + run * query.cards};
            double logs[SHF_MOST_LANES];
            if (estimator->deal != NULL) {
                estimator->deal(state, outcome.deck, rng);
            }
            estimator->run(state, logs, &outcome, true, rng);
            sums[0] += 1 / (1 + exp(logs[0])) / RUNS;
            shf_quick_shuffle(outcome.deck, query.cards, rng);
            estimator->run(state, logs, &outcome, false, rng);
            sums[1] += 1 / (1 + exp(-logs[0])) / RUNS;
        }
        CHECK(fabs(sums[0] - sums[1]) < 0.016, "%s: %g and %g", given->recipe, sums[0], sums[1]);
        shelf_rng_free(rng);
        shf_calc_close(&calc);
    }
}

/* The particles fill one group and part of another, and are resampled often. */
Test(ratio, the_pile_filter_is_unbiased_and_the_same_in_every_kernel)
{
    const example given = {&shf_pile_filter, "s2", "=1231231"};
    const shf_distance_query query = query_of(&given);
    const brute all = brute_force(given.recipe, query.cards);
    const uint16_t start[] = {1, 2, 3, 1, 2, 3, 1};
    uint16_t deck[] = {2, 6, 7, 3, 1, 5, 4};
    double ratio = 0;
    for (size_t order = 0; order < all.orders; order++) {
        bool alike = true;
        for (size_t i = 0; i < query.cards; i++) {
            alike &= start[all.decks[order * query.cards + i] - 1] == start[deck[i] - 1];
        }
        /* 3! 2! 2! orders look the same. */
        ratio += alike ? (double)all.weights[order] / (double)all.total * 5040 / 24 : 0;
    }
    const uint32_t runs = 2000;
    double portable = 0;
    for (shelf_kernel kernel = 0; kernel <= SHELF_KERNEL_AVX512; kernel++) {
        if (shelf_ctx_set_kernel(ctx, kernel) != SHELF_OK) {
            continue;
        }
        shf_calc calc;
        void *state = NULL;
        shelf_rng *rng = NULL;
        OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "it", (shf_cost){0}));
        OK(shf_pile_filter.open(&calc, &state, &query, 40));
        OK(shf_rng_new_fast(ctx, &rng, 1));
        double mean = 0;
        for (uint32_t run = 0; run < runs; run++) {
            double logs[SHF_MOST_LANES];
            shf_pile_filter.run(state, logs, &(shf_outcome){start, deck}, false, rng);
            for (uint32_t lane = 0; lane < shf_pile_filter.lanes; lane++) {
                mean += exp(logs[lane]) / (runs * shf_pile_filter.lanes);
            }
        }
        shelf_rng_free(rng);
        shf_calc_close(&calc);
        portable = kernel == SHELF_KERNEL_PORTABLE ? mean : portable;
        CHECK(mean == portable && fabs(mean / ratio - 1) < 0.02, "%g for %g", mean, ratio);
    }
}

static shelf_number *distance_of(const char *recipe, const char *view)
{
    shelf_number *distance = NULL;
    OK(shelf_distance_in_view(ctx, &distance, model_of(recipe), view_of(view),
                              SHELF_TOTAL_VARIATION));
    return distance;
}

Test(ratio, neither_threads_nor_kernels_change_an_interval)
{
    OK(shelf_ctx_set_estimation(ctx, 0.03, 5));
    const char *const recipes[] = {"s20", "r2*6"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        double ends[2] = {0};
        for (shelf_kernel kernel = 0; kernel <= SHELF_KERNEL_AVX512; kernel++) {
            if (shelf_ctx_set_kernel(ctx, kernel) != SHELF_OK) {
                continue;
            }
            OK(shelf_ctx_set_threads(ctx, kernel + 1));
            shelf_number *distance = distance_of(recipes[i], "1r/30:5,5");
            cr_assert_eq(shelf_number_accuracy(distance), SHELF_ACCURACY_ESTIMATE);
            if (kernel == SHELF_KERNEL_PORTABLE) {
                ends[0] = shelf_number_low(distance);
                ends[1] = shelf_number_high(distance);
            }
            cr_assert(ends[0] == shelf_number_low(distance));
            cr_assert(ends[1] == shelf_number_high(distance));
            shelf_number_free(distance);
        }
    }
}

/* The figures are from an independent simulation. */
Test(ratio, slow_agrees_with_the_reference)
{
    static const struct {
        const char *recipe;
        const char *view;
        double half_width;
        double low;
        double high;
    } rows[] = {{"s10*2", "8f", 0.025, 0.138, 0.18},
                {"s10*2", "8r", 0.025, 0.025, 0.046},
                {"s50", "1r", 0.005, 0.0296, 0.033},
                {"s10:10,10,10,10,10,10,10,10,10,11?*2", "52", 0.001, 0.0103, 0.0105},
                {"r2*7", "52/52:13,13,13,13", 0.01, 0.209, 0.236}};
    OK(shelf_ctx_set_threads(ctx, 2));
    for (size_t i = 0; i < COUNT(rows); i++) {
        OK(shelf_ctx_set_estimation(ctx, rows[i].half_width, 0));
        shelf_number *distance = distance_of(rows[i].recipe, rows[i].view);
        const double low = shelf_number_low(distance);
        const double high = shelf_number_high(distance);
        CHECK(low < rows[i].high && rows[i].low < high && high - low <= 2 * rows[i].half_width &&
                  !shelf_number_is_range(distance),
              "%s in %s: %g to %g", rows[i].recipe, rows[i].view, low, high);
        shelf_number_free(distance);
    }
}

Test(ratio, a_view_is_never_further_than_the_whole_deck)
{
    OK(shelf_ctx_set_estimation(ctx, 0.02, 0));
    shelf_number *whole = distance_of("r2*7", "52");
    shelf_number *nearly = distance_of("r2*7", "52/50");
    cr_assert(shelf_number_high(nearly) <= shelf_number_to_double(whole) * (1 + 1e-9));
    cr_assert(shelf_number_low(nearly) > 0.28);
    shelf_number_free(nearly);
    shelf_number_free(whole);
    cr_assert_eq(take_double(distance_of("s1", "52/52:52")), 0);
}

static shelf_status estimate_a_view(shelf_ctx *faulty)
{
    shelf_number *distance = NULL;
    shelf_status status = shelf_ctx_set_estimation(faulty, 0.2, 0);
    THEN(shelf_ctx_set_work_limit(faulty, 4000000));
    THEN(shelf_distance_in_view(faulty, &distance, model_of("s2"), view_of("?112233445/7:2"),
                                SHELF_TOTAL_VARIATION));
    shelf_number_free(distance);
    return status;
}

Test(ratio, survives_failures_and_can_be_cancelled)
{
    cr_assert(check_faults(estimate_a_view) > 0);
}

/* A view of 7 cards is summed exactly, so this asks the sampling method itself. It allows itself a
 * high chance of error, 5% at each end, which so few runs can measure. */
Test(ratio, slow_intervals_cover_the_truth_as_often_as_they_claim)
{
    enum {
        SEEDS = 60
    };
    static const example covered[] = {
        {NULL, "s2", "?112233/4"}, {NULL, "r2*2", "6/6:3,3"}, {NULL, "s2:1,4? s2:3,1?", "6"}};
    const shf_distance_method *method = shf_distance_by_likelihood_ratio();
    OK(shelf_ctx_set_estimation(ctx, 0.03, 0));
    size_t misses[2] = {0};
    for (const example *given = covered; given < covered + COUNT(covered); given++) {
        const double truth = brute_distance(given->recipe, given->view, SHELF_TOTAL_VARIATION);
        shf_distance_query query = query_of(given);
        query.miss = 0.1;
        for (query.seed = 0; query.seed < SEEDS; query.seed++) {
            shf_calc calc = {.ctx = ctx};
            shf_distance_estimate found = {.high = 1};
            OK(method->sample(&calc, &found, &query, 0));
            CHECK(found.high - found.low <= 0.06, "%g to %g", found.low, found.high);
            misses[0] += truth < found.low;
            misses[1] += found.high < truth;
        }
    }
    CHECK(SHF_MAX(misses[0], misses[1]) <= COUNT(covered) * SEEDS / 20,
          "%zu low ends and %zu high ends missed", misses[0], misses[1]);
}

static int count_rounds(void *rounds, double done)
{
    *(size_t *)rounds += done > 0; /* the pilot reports 0 */
    return 0;
}

/* N trials that all give 0 cannot rule out a mean under about ln(2 / miss) / N. */
Test(ratio, the_high_end_keeps_its_whole_margin)
{
    shf_distance_query query = query_of(&(example){NULL, "r2*40", "=112233"});
    query.miss = 0.01;
    size_t rounds = 0;
    OK(shelf_ctx_set_estimation(ctx, 0.002, 0));
    OK(shelf_ctx_set_progress(ctx, count_rounds, &rounds));
    shf_calc calc = {.ctx = ctx};
    shf_distance_estimate found = {.high = 1};
    OK(shf_distance_by_likelihood_ratio()->sample(&calc, &found, &query, 0));
    cr_assert(found.high <= 0.004 && found.high * SHF_ROUND_TRIALS * (double)rounds >= log(200));
}

/* Bridge hands are under 0.05 from 12 shelves on, which only a sharp estimator can show. With these
 * seeds, the first rounds of a blunt one put the limit inside its gap, or below it. */
Test(ratio, a_search_does_not_settle_for_a_blunt_estimator)
{
    for (uint32_t shelves = 12; shelves <= 16; shelves += 4) {
        char recipe[8];
        snprintf(recipe, sizeof recipe, "s%u", shelves);
        shf_distance_query query = query_of(&(example){NULL, recipe, "52/52:13,13,13,13"});
        query.seed = shelves;
        query.miss = 1e-4;
        query.limit = 0.05;
        shf_ratio_plan plan;
        OK(shf_plan_trials(ctx, &plan, &query, 0.01, 6.25e9));
        CHECK(plan.upper < query.limit, "%u shelves: %g to %g", shelves, plan.lower, plan.upper);
    }
}

/* A cut gives so few orders that no lane finds one, and the means of the terms are 0 and 1. */
Test(ratio, trials_that_cannot_help_are_given_up)
{
    shf_distance_query query = query_of(&(example){NULL, "cut", "52/1"});
    query.miss = 0.01;
    size_t rounds = 0;
    OK(shelf_ctx_set_work_limit(ctx, 5000000000));
    OK(shelf_ctx_set_progress(ctx, count_rounds, &rounds));
    shf_calc calc = {.ctx = ctx};
    shf_distance_estimate found = {.high = 1};
    OK(shf_distance_by_likelihood_ratio()->sample(&calc, &found, &query, 0));
    CHECK(rounds > 0 && rounds < 100 && found.low <= 0, "%zu rounds", rounds);
    cr_assert_eq(found.narrowing, SHELF_NARROWING_NONE);
}

Test(ratio, a_ratio_past_the_range_of_a_double_is_no_fault)
{
    double error = 0;
    const shf_trial mean =
        average(&(example){&shf_random_unloading, "s2:1,2?", "416"}, 1, 1, &error);
    cr_assert(mean.upper > 0.999 && mean.upper <= 1 + 1e-9 && mean.lower > 0.9);
}
