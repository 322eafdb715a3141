#include <stdlib.h>

#include "player/contest.h"
#include "views.h"

SUITE(player);

typedef struct figure {
    double value;
    double low;
    double high;
    shelf_accuracy accuracy;
    shelf_narrowing narrowing;
    bool is_range;
    shelf_strategy strategy;
} figure;

static figure take_figure(shelf_number *number, shelf_strategy strategy)
{
    const figure found = {shelf_number_to_double(number),
                          shelf_number_low(number),
                          shelf_number_high(number),
                          shelf_number_accuracy(number),
                          shelf_number_narrowing(number),
                          shelf_number_is_range(number),
                          strategy};
    shelf_number_free(number);
    return found;
}

static figure guesses(const char *recipe, const char *view)
{
    shelf_number *mean = NULL;
    shelf_strategy strategy = SHELF_STRATEGY_COUNTING;
    OK(shelf_best_guesses(ctx, &mean, &strategy, model_of(recipe), view_of(view)));
    return take_figure(mean, strategy);
}

static figure growth(const char *recipe, const char *view)
{
    shelf_number *rate = NULL;
    OK(shelf_bankroll_growth(ctx, &rate, model_of(recipe), view_of(view)));
    return take_figure(rate, SHELF_STRATEGY_COUNTING);
}

static double counter(const char *view)
{
    shelf_number *mean = NULL;
    OK(shelf_counter_guesses(ctx, &mean, view_of(view)));
    return take_double(mean);
}

#define HOLDS(found, truth)                                                                  \
    CHECK((found).low <= (truth) && (truth) <= (found).high, "%g is not in [%g, %g]", truth, \
          (found).low, (found).high)

/* The best score from the view's own order, times the law's total: for each sequence of values, the
 * weight of the likeliest value to follow it. A sequence is a number in base 8. */
static __int128 brute_best(brute all, const shelf_view *view)
{
    const uint32_t cards = shelf_view_cards(view);
    __int128 score = 0;
    for (uint32_t length = 1; length <= shelf_view_dealt(view); length++) {
        const size_t sequences = (size_t)1 << (3 * length);
        __int128 *weights = calloc(sequences, sizeof *weights);
        CHECK(weights != NULL, "no memory");
        for (size_t order = 0; order < all.orders; order++) {
            size_t sequence = 0;
            for (uint32_t i = 0; i < length; i++) {
                sequence = 8 * sequence + shelf_view_value_at(view, all.decks[order * cards + i]);
            }
            weights[sequence] += all.weights[order];
        }
        for (size_t top = 0; top < sequences; top += 8) {
            __int128 most = 0;
            for (size_t value = 1; value < 8; value++) {
                most = weights[top + value] > most ? weights[top + value] : most;
            }
            score += most;
        }
        free(weights);
    }
    return score;
}

static double best_score(const char *recipe, const char *view)
{
    const brute all = brute_force(recipe, shelf_view_cards(view_of(view)));
    return (double)brute_best(all, view_of(view)) / (double)all.total;
}

Test(player, the_counter_equals_brute_force)
{
    const char *views[] = {"1", "5", "=1111", "=112233", "=111123", "=122333/4", "=121122/3:2"};
    IN_EACH_ARITHMETIC {
        for (size_t i = 0; i < COUNT(views); i++) {
            const shelf_view *view = view_of(views[i]);
            const brute all = brute_force("u", shelf_view_cards(view));
            shelf_number *mean = NULL;
            OK(shelf_counter_guesses(ctx, &mean, view));
            CHECK(is_ratio(mean, brute_best(all, view), all.total), "%s", views[i]);
            shelf_number_free(mean);
        }
    }
}

/* With k cards of each of two colors the score is k + (4^k / C(2k, k) - 1) / 2. */
Test(player, the_counter_on_full_decks)
{
    double ratio = 1;
    for (int j = 1; j <= 208; j++) {
        ratio *= 2.0 * j / (2 * j - 1);
    }
    IN_EACH_ARITHMETIC {
        NEAR(counter("52"), 4.538043950697, 1e-11);
        NEAR(counter("8c"), 208 + (ratio - 1) / 2, 1e-11);
    }
}

Test(player, exact_figures)
{
    const figure paper = guesses("s10", "52");
    NEAR(paper.value, 9.296597, 1e-6);
    cr_assert(paper.strategy == SHELF_STRATEGY_PAPER && paper.accuracy <= SHELF_ACCURACY_ROUNDED);
    const double best = best_score("s2", "6");
    NEAR(guesses("s2", "6").value, best, 1e-9);
    cr_assert_eq(guesses("u", "2j").value, counter("2j"));
    cr_assert_eq(growth("u", "2j").high, 0);
    const double entropy = brute_distance("r2 cut", "6", SHELF_RELATIVE_ENTROPY);
    NEAR(growth("r2 cut", "6").value, entropy, 1e-8);
}

/* An exact predictor's bets gain the relative entropy, and no other player's gain more. */
Test(player, bets_gain_the_relative_entropy)
{
    OK(shelf_ctx_set_estimation(ctx, 0.01, 0));
    const char *views[] = {"=112233/4:2", "=121323", "?112233"};
    for (size_t i = 0; i < COUNT(views); i++) {
        const double entropy = brute_distance("r2 cut", views[i], SHELF_RELATIVE_ENTROPY);
        const shf_game game = {model_of("r2 cut"), view_of(views[i]), true};
        shf_contest winner;
        OK(shf_hold_contest(ctx, &winner, &game));
        const double least = winner.is_optimal ? entropy - winner.margin : entropy / 2;
        cr_assert_eq(winner.is_optimal, i > 0);
        cr_assert(least <= winner.mean && winner.mean <= entropy + winner.margin, "%s: %g for %g",
                  views[i], winner.mean, entropy);
    }
}

/* The first is far from uniform and cannot deal most decks. The others are near it. */
Test(player, ratios_give_the_exact_entropy_and_the_papers_exact_score)
{
    static const char *const recipes[] = {"s3@1/4", "s60@2/5", "~s40@1/3", "s200"};
    const shelf_view *view = view_of("30");
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const shelf_model *model = model_of(recipes[i]);
        const bool betting = i < 3;
        const double truth = betting ? growth(recipes[i], "30").value
                                     : guesses(recipes[i], "30").value - counter("30");
        const shf_player player = {.uses_ratios = true};
        shf_score score;
        OK(shf_play(ctx, &score, &(shf_game){model, view, betting}, &player, 0, 20003));
        const double error = score.deviation / sqrt(score.decks);
        CHECK(score.decks == 20003 && fabs(score.mean - truth) < 3 * error && error < truth / 20,
              "%s: %g +- %g for %g", recipes[i], score.mean, error, truth);
    }
}

/* It is all but one fair pass of 4,000 shelves. Too few decks could be played to learn anything. */
Test(player, a_faint_flaw_is_measured_by_ratios)
{
    const char *recipe = "s10@500001/1000000*3";
    OK(shelf_ctx_set_work_limit(ctx, 5000000000));
    const figure found = guesses(recipe, "104");
    HOLDS(found, guesses("s10*3", "104").value);
    cr_assert_lt(found.high - found.low, 0.021);
    const figure rate = growth(recipe, "104");
    cr_assert(!rate.is_range && rate.high < 0.011);
    NEAR(rate.value / growth("s10*3", "104").value, 1, 0.2);
}

Test(player, intervals_cover_the_best_score)
{
    const char *cases[][2] = {{"r2*2", "6"}, {"s1@1/4", "=121323"}, {"t3 cut", "=112233/4"}};
    int misses = 0;
    for (size_t i = 0; i < COUNT(cases); i++) {
        const double truth = best_score(cases[i][0], cases[i][1]);
        for (uint64_t seed = 0; seed < 20; seed++) {
            OK(shelf_ctx_set_estimation(ctx, 0.05, seed));
            const figure found = guesses(cases[i][0], cases[i][1]);
            CHECK(found.strategy == SHELF_STRATEGY_PREDICTOR && found.high - found.low < 0.4,
                  "%s: [%g, %g]", cases[i][0], found.low, found.high);
            misses += truth < found.low || truth > found.high;
        }
    }
    cr_assert_leq(misses, 2);
}

/* One deck in a hundred has a card under its pile, which costs a bettor over 7 nats. A sample with
 * no such deck has a deviation near 0. */
Test(player, a_bettors_interval_allows_for_a_rare_and_costly_deck)
{
    const char *recipe = "s2@1999/2000";
    const double entropy = growth(recipe, "20").value;
    int misses = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        shf_contest winner;
        OK(shelf_ctx_set_estimation(ctx, 0.01, seed));
        OK(shf_hold_contest(ctx, &winner, &(shf_game){model_of(recipe), view_of("20"), true}));
        misses += fabs(winner.mean - entropy) > winner.margin;
    }
    cr_assert_leq(misses, 2);
}

Test(player, a_random_start_is_the_mean_over_starts)
{
    const char *starts[] = {"=1122", "=1212", "=1221"};
    double truth = 0;
    for (size_t i = 0; i < COUNT(starts); i++) {
        truth += best_score("r2", starts[i]) / 3;
    }
    OK(shelf_ctx_set_estimation(ctx, 0.005, 0));
    const figure found = guesses("r2", "?1122");
    HOLDS(found, truth);
    cr_assert_lt(found.high - found.low, 0.03);
}

Test(player, slow_known_scores_of_52_cards)
{
    OK(shelf_ctx_set_work_limit(ctx, 20000000000));
    const figure riffles = guesses("r2*7", "52");
    HOLDS(riffles, 5.005);
    cr_assert(riffles.low > 4.9 && riffles.narrowing == SHELF_NARROWING_WORK_LIMIT);
    const figure bottoms = guesses("s10@0/1", "52");
    HOLDS(bottoms, 14.8);
    cr_assert_gt(bottoms.low, 14.4);
    cr_assert_gt(guesses("s10 cut", "52").low, 9.05);
}

/* With the top card put back at random, the best player keeps guessing that the next of the others
 * comes. That is wrong once, unless the top card went to the bottom. */
Test(player, learns_a_callback)
{
    OK(shelf_ctx_set_estimation(ctx, 0.01, 0));
    const figure found = guesses("f", "20");
    cr_assert_eq(found.strategy, SHELF_STRATEGY_LEARNED);
    HOLDS(found, 19.05);
    cr_assert_gt(found.low, 18.9);

    /* The growth is ln(20! / 20). */
    const figure rate = growth("f", "20");
    HOLDS(rate, lgamma(20));
    cr_assert(rate.is_range && rate.low > lgamma(20) - 1);
}

/* A strip into one packet changes nothing, but the model has no predictor. */
Test(player, the_learner_comes_near_the_predictor)
{
    OK(shelf_ctx_set_estimation(ctx, 0.008, 0));
    const figure best = guesses("r2*4", "20");
    const figure learned = guesses("r2*4 t1", "20");
    cr_assert_eq(learned.strategy, SHELF_STRATEGY_LEARNED);
    cr_assert(learned.low < best.high && learned.value > best.value - 0.2);
}

/* An unshuffled deck in two hands of 4: each hand's cards are known, but not their order. */
Test(player, hands_hide_their_order)
{
    OK(shelf_ctx_set_estimation(ctx, 0.01, 0));
    const figure found = guesses("+", "8/8:4,4");
    HOLDS(found, 2 * 25.0 / 12);
    cr_assert_lt(found.high - found.low, 0.2);
    const figure rate = growth("t1", "8/8:4,4");
    cr_assert(rate.low <= log(70) && rate.low > log(70) - 0.2, "%g", rate.low);
}

Test(player, shoes)
{
    OK(shelf_ctx_set_work_limit(ctx, 20000000000));
    const figure poor = guesses("s10", "8f");
    cr_assert(poor.strategy == SHELF_STRATEGY_PREDICTOR && poor.low > 1.5 * counter("8f"));
    const figure good = guesses("s10*4", "2r");
    cr_assert_eq(good.strategy, SHELF_STRATEGY_COUNTING);
    cr_assert(good.value == counter("2r") && good.low == good.value);
    cr_assert_eq(good.accuracy, SHELF_ACCURACY_ESTIMATE);
    const figure rate = growth("s4", "2f");
    cr_assert(rate.is_range && rate.low > 20 && rate.low < rate.high);
}

Test(player, threads_change_nothing)
{
    const char *cases[][2] = {{"r2*3", "20"}, {"o@1/3 r2", "1r"}, {"s10@3/5*3", "40"}};
    OK(shelf_ctx_set_work_limit(ctx, 2000000000));
    for (size_t i = 0; i < COUNT(cases); i++) {
        OK(shelf_ctx_set_threads(ctx, 1));
        const figure one = guesses(cases[i][0], cases[i][1]);
        OK(shelf_ctx_set_threads(ctx, 3));
        const figure three = guesses(cases[i][0], cases[i][1]);
        cr_assert(one.low == three.low && one.high == three.high && one.low < one.high);
    }
}

Test(player, refuses_past_the_limits)
{
    shelf_number *mean = NULL;
    FAILS(shelf_counter_guesses(ctx, &mean, view_of("10001")), SHELF_ERROR_LIMIT, "10001 cards");
    OK(shelf_ctx_set_work_limit(ctx, 100000));
    FAILS(shelf_best_guesses(ctx, &mean, NULL, model_of("t3"), view_of("52")), SHELF_ERROR_LIMIT,
          "player's score");
}

static shelf_status play_each_way(shelf_ctx *faulty)
{
    shelf_number *numbers[4] = {NULL};
    shelf_status status = shelf_ctx_set_estimation(faulty, 0.5, 0);
    THEN(shelf_best_guesses(faulty, &numbers[0], NULL, model_of("r2 cut"), view_of("8")));
    THEN(shelf_best_guesses(faulty, &numbers[1], NULL, model_of("r2"), view_of("4")));
    THEN(shelf_bankroll_growth(faulty, &numbers[2], model_of("t2"), view_of("8")));
    THEN(shelf_bankroll_growth(faulty, &numbers[3], model_of("s2@1/3*2"), view_of("20")));
    for (size_t i = 0; i < COUNT(numbers); i++) {
        shelf_number_free(numbers[i]);
    }
    return status;
}

Test(player, faults)
{
    cr_assert_gt(check_faults(play_each_way), 3);
}
