/* The figures of the best player: exact where a formula gives them, and otherwise from a contest.
 */
#include "shelf/player.h"

#include "base/check.h"
#include "number/number.h"
#include "player/contest.h"
#include "shelf/bounds.h"
#include "shelf/law.h"
#include "statistic/statistic.h"

static shelf_status check_game(shelf_ctx *ctx, const shelf_model *model, const shelf_view *view)
{
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, view);
    return shf_check_count(ctx, "cards", view->set->cards, SHELF_MAX_ROUNDED_CARDS);
}

static bool has_no_edge(const shelf_model *model, const shelf_view *view)
{
    return model->family == SHELF_FAMILY_UNIFORM || shf_view_is_blind(view);
}

/* The value is kept between the ends. */
static shelf_status estimate(shelf_ctx *ctx, shelf_number **number, double value, double low,
                             double high, shelf_narrowing narrowing)
{
    SHF_TRY(shf_number_interval(ctx, number, SHELF_ACCURACY_ESTIMATE,
                                shf_wide_from(fmin(fmax(value, low), high)), shf_wide_from(low),
                                shf_wide_from(high)));
    (*number)->narrowing = narrowing;
    return SHELF_OK;
}

/* A player who is free to count cards gets the better of that score and the winner's. */
static shelf_status estimate_guesses(shelf_ctx *ctx, shelf_number **mean, shelf_strategy *strategy,
                                     const shf_game *game)
{
    shelf_number *exact = NULL;
    SHF_TRY(shelf_counter_guesses(ctx, &exact, game->view));
    const double counter = shelf_number_to_double(exact);
    shelf_number_free(exact);

    shf_contest winner;
    SHF_TRY(shf_hold_contest(ctx, &winner, game));
    const double score = winner.mean + (shf_game_is_paired(game) ? counter : 0);
    const double low = fmax(counter, score - winner.margin);
    const double high = fmax(low, fmin(score + winner.margin, game->view->dealt));
    const bool counts = !winner.is_optimal && score - winner.margin <= counter;
    *strategy = counts ? SHELF_STRATEGY_COUNTING : winner.strategy;
    return estimate(ctx, mean, counts ? counter : score, low, high, winner.narrowing);
}

static shelf_status find_guesses(shelf_ctx *ctx, shelf_number **mean, shelf_strategy *strategy,
                                 const shf_game *game)
{
    const shelf_model *model = game->model;
    const shelf_view *view = game->view;
    if (has_no_edge(model, view)) {
        *strategy = SHELF_STRATEGY_COUNTING;
        return shelf_counter_guesses(ctx, mean, view);
    }
    if (model->family == SHELF_FAMILY_SHELVES && !model->forward && shf_view_is_whole(view) &&
        view->dealt == view->set->cards) {
        const shelf_statistic guesses = {.measure = SHELF_GUESSES};
        *strategy = SHELF_STRATEGY_PAPER;
        return shelf_moments(ctx, mean, NULL, model, view->set->cards, &guesses);
    }
    return estimate_guesses(ctx, mean, strategy, game);
}

shelf_status shelf_best_guesses(shelf_ctx *ctx, shelf_number **mean, shelf_strategy *strategy,
                                const shelf_model *model, const shelf_view *view)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, mean);
    SHF_TRY(check_game(ctx, model, view));
    shelf_strategy found = SHELF_STRATEGY_COUNTING;
    SHF_TRY(find_guesses(ctx, mean, &found, &(shf_game){model, view, false}));
    if (strategy != NULL) {
        *strategy = found;
    }
    return SHELF_OK;
}

/* A bettor who knew every card would gain ln(1 / u), where u is the deal's chance under the uniform
 * shuffle. That is at least the chance of one order of the dealt cards if all differed, and at
 * least that of one order of all the values. */
static double most_growth(const shelf_view *view)
{
    const shf_card_set *set = view->set;
    double dealt = 0;
    double whole = 0;
    for (uint32_t i = 0; i < set->cards; i++) {
        whole += log(set->cards - i);
        dealt = i < view->dealt ? whole : dealt;
    }
    for (uint32_t value = 1; value <= set->kinds; value++) {
        for (uint32_t copy = 2; copy <= set->copies[value]; copy++) {
            whole -= log(copy);
        }
    }
    /* Rounded up, past the error of the sums. */
    return fmin(dealt, whole) * (1 + 1e-9);
}

/* With no width to reach, the distance draws no sample for its low end. A bettor's is quicker. */
static shelf_status entropy_or_bound(shelf_ctx *ctx, shelf_number **entropy,
                                     const shelf_model *model, const shelf_view *view)
{
    const double half_width = ctx->half_width;
    ctx->half_width = INFINITY;
    const shelf_status status =
        shelf_distance_in_view(ctx, entropy, model, view, SHELF_RELATIVE_ENTROPY);
    ctx->half_width = half_width;
    return status;
}

static shelf_status estimate_growth(shelf_ctx *ctx, shelf_number **growth, const shf_game *game,
                                    double bound)
{
    shf_contest winner;
    SHF_TRY(shf_hold_contest(ctx, &winner, game));
    const double low = fmin(fmax(0, winner.mean - winner.margin), bound);
    if (winner.is_optimal) {
        const double high = fmax(low, fmin(bound, winner.mean + winner.margin));
        return estimate(ctx, growth, winner.mean, low, high, winner.narrowing);
    }
    if (low == 0) {
        return shf_number_interval(ctx, growth, SHELF_ACCURACY_BOUND, shf_wide_from(bound),
                                   shf_wide_from(0), shf_wide_from(bound));
    }
    SHF_TRY(estimate(ctx, growth, bound, low, bound, SHELF_NARROWING_NONE));
    (*growth)->is_range = true;
    return SHELF_OK;
}

shelf_status shelf_bankroll_growth(shelf_ctx *ctx, shelf_number **growth, const shelf_model *model,
                                   const shelf_view *view)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, growth);
    SHF_TRY(check_game(ctx, model, view));
    SHF_TRY(entropy_or_bound(ctx, growth, model, view));
    const double bound = fmin(shelf_number_high(*growth), most_growth(view));
    /* A bound that is already as narrow as was asked needs no sample. */
    if (shelf_number_accuracy(*growth) != SHELF_ACCURACY_BOUND ||
        shelf_number_high(*growth) <= ctx->half_width) {
        return SHELF_OK;
    }
    shelf_number_free(*growth);
    *growth = NULL;
    return estimate_growth(ctx, growth, &(shf_game){model, view, true}, bound);
}
