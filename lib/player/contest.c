/* The best player, in three stages that each have decks of their own: learning, a pilot, and the
 * score. So neither the fit nor the choice flatters the score, and its number of decks is fixed
 * before the first is dealt.
 *
 * An exact predictor cannot be beaten, and plays alone if it can be afforded. Otherwise the pilot
 * gives equal work to each player that applies. The winner is the one whose interval has the
 * highest low end, which favors a quick player over a slow one that seems no better.
 *
 * The likelihood ratio r of a whole deck, where it is known, cuts the contest short. It gives the
 * best bettor's score. It also bounds any guesser's gain, which is the covariance of the score with
 * r over uniform decks, by the product of their deviations (Cauchy-Schwarz). So N decks can show a
 * gain only if N Var(r) is over z^2, for the normal quantile z. */
#include "player/contest.h"

#include "player/learned.h"
#include "prob/likelihood.h"

enum {
    MOST_PLAYERS = 3,
    FEWEST_PILOT_DECKS = 4,
    LONE_PILOT_DECKS = 128,
    FEWEST_DECKS = 24,       /* for a score, and for learning */
    SCOUTING_DECKS = 32,     /* for the variance of r */
    FEWEST_EXACT_DECKS = 64, /* or else an exact predictor is too slow */
    /* A filter gets as many particles as leave it this many decks. */
    FILTER_DECKS = 96,
    FEWEST_PARTICLES = 4,
    MOST_PARTICLES = 64
};

/* Of the context's work limit. */
static const double contest_share = 0.02;
/* Of that. The rest is for the score. */
static const double learning_share = 0.25;
static const double pilot_share = 0.05;

/* z^2, at 99%. */
static const double least_evidence = 6.6;

static const uint64_t first_scouting_deal = UINT64_C(1) << 55;
static const uint64_t first_pilot_deal = UINT64_C(1) << 56;
static const uint64_t first_scored_deal = UINT64_C(1) << 57;
static const double most_decks = 0x1p40;

typedef struct contest {
    const shf_game *game;
    double work; /* in all */
    double spent;
    double aim; /* for the margin */
    size_t count;
    shf_player players[MOST_PLAYERS];
} contest;

static const shf_player best_bettor = {.strategy = SHELF_STRATEGY_PREDICTOR, .uses_ratios = true};

static void choose_particles(const contest *self, shf_player *player)
{
    player->plan.particles = MOST_PARTICLES;
    while (player->plan.particles > FEWEST_PARTICLES &&
           FILTER_DECKS * shf_play_work(self->game, player) > self->work) {
        player->plan.particles /= 2;
    }
}

static bool can_afford_exact(const shelf_ctx *ctx, const contest *self, const shf_player *player)
{
    return FEWEST_EXACT_DECKS * shf_play_work(self->game, player) <= self->work &&
           shf_cost_fits(ctx, shf_player_cost(self->game, player), false);
}

static bool can_use_ratios(const shelf_ctx *ctx, const contest *self)
{
    const shf_game *game = self->game;
    return shf_view_is_whole(game->view) &&
           shf_likelihood_is_known(game->model, game->view->set->cards) &&
           can_afford_exact(ctx, self, &best_bettor);
}

/* No predictor knows that a hand's cards are turned up in a random order. */
static void enter_predictor(const shelf_ctx *ctx, contest *self)
{
    const shf_game *game = self->game;
    shf_player player = {.strategy = SHELF_STRATEGY_PREDICTOR,
                         .plan = shf_plan_predictor(game->model, game->view->set, 1)};
    if (player.plan.method == NULL || shf_view_hides_order(game->view)) {
        return;
    }
    if (shf_player_is_optimal(&player) && !can_afford_exact(ctx, self, &player)) {
        shf_plan_filter(&player.plan);
    }
    if (player.plan.transition != NULL) {
        choose_particles(self, &player);
    }
    if (player.plan.method != NULL && FEWEST_DECKS * shf_play_work(game, &player) <= self->work) {
        self->players[self->count++] = player;
    }
}

/* It has yet to learn. */
static shf_player learner(const shf_game *game)
{
    return (shf_player){
        .strategy = SHELF_STRATEGY_LEARNED,
        .plan = {.method = shf_predict_by_particles(),
                 .model = game->model,
                 .set = game->view->set,
                 .transition = shf_learned_transition(),
                 .particles = 1},
    };
}

static shelf_status enter_learner(shf_calc *calc, contest *self)
{
    const shf_game *game = self->game;
    const shf_card_set *set = game->view->set;
    shf_player player = learner(game);
    if (shf_card_set_has_copies(set)) {
        choose_particles(self, &player);
    }
    const double each = shf_learning_work(game->view) + shf_deal_work(game->model, set->cards);
    const double least = FEWEST_DECKS * (each + 2 * shf_play_work(game, &player));
    SHF_TRY(shf_afford(calc->ctx, "the player's score", 0, least));

    /* As many decks as would fix a mean to the aim, if a deck's score varied by about 1. */
    const double enough = shf_decks_for_margin(&(shf_score){.deviation = 1}, self->aim);
    const double decks = fmax(fmin(learning_share * self->work / each, enough), FEWEST_DECKS);
    const shf_learned *learned = NULL;
    shf_deals deals;
    shelf_status status = shf_deals_open(calc->ctx, &deals, game->model, game->view);
    if (status == SHELF_OK) {
        status = shf_learn(calc, &learned, &deals, (uint64_t)fmin(decks, most_decks));
    }
    shf_deals_close(&deals);
    self->spent += decks * each;
    player.plan.parameters = learned;
    self->players[self->count++] = player;
    return status;
}

/* Whether the learner, who is quicker than a filter, could not show even the largest gain. Near 1,
 * the variance of r is twice the relative entropy. */
static shelf_status find_too_faint(shelf_ctx *ctx, bool *too_faint, contest *self)
{
    const shf_game bets = {self->game->model, self->game->view, true};
    const shf_player guesser = learner(self->game);
    shf_score entropy;
    SHF_TRY(shf_play(ctx, &entropy, &bets, &best_bettor, first_scouting_deal, SCOUTING_DECKS));
    self->spent += SCOUTING_DECKS * shf_play_work(&bets, &best_bettor);
    const double decks = fmax(self->work / shf_play_work(self->game, &guesser), FEWEST_DECKS);
    *too_faint = decks * 2 * entropy.mean < least_evidence;
    return SHELF_OK;
}

static shelf_status enter_players(shf_calc *calc, contest *self)
{
    const shf_game *game = self->game;
    const bool has_ratios = can_use_ratios(calc->ctx, self);
    if (game->betting && has_ratios) {
        self->players[self->count++] = best_bettor;
        return SHELF_OK;
    }
    enter_predictor(calc->ctx, self);
    /* With copies, too few decks can be played to tell two filters apart. */
    if (self->count > 0 &&
        (shf_player_is_optimal(&self->players[0]) || shf_card_set_has_copies(game->view->set))) {
        return SHELF_OK;
    }
    if (!game->betting && shf_view_is_whole(game->view) &&
        game->view->dealt == game->view->set->cards) {
        bool too_faint = false;
        if (has_ratios) {
            SHF_TRY(find_too_faint(calc->ctx, &too_faint, self));
        }
        if (too_faint) {
            self->players[0] = (shf_player){.strategy = SHELF_STRATEGY_PAPER, .uses_ratios = true};
            self->count = 1;
            return SHELF_OK;
        }
        self->players[self->count++] = (shf_player){.strategy = SHELF_STRATEGY_PAPER};
    }
    return enter_learner(calc, self);
}

static shelf_status hold(shf_calc *calc, shf_contest *result, contest *self)
{
    SHF_TRY(enter_players(calc, self));
    const double scoring_work = self->work * (1 - pilot_share * (double)self->count) - self->spent;
    const shf_player *winner = NULL;
    double highest = 0;
    double decks = 0;
    for (size_t i = 0; i < self->count; i++) {
        const shf_player *player = &self->players[i];
        const double each = shf_play_work(self->game, player);
        /* A lone player's pilot has only to measure its deviation. */
        const double useful =
            fmin(shf_decks_for_margin(&(shf_score){.deviation = 1}, 2 * self->aim),
                 self->count == 1 ? LONE_PILOT_DECKS : INFINITY);
        const double trials =
            fmax(fmin(pilot_share * self->work / each, useful), FEWEST_PILOT_DECKS);
        shf_score pilot;
        SHF_TRY(shf_play(calc->ctx, &pilot, self->game, player, first_pilot_deal,
                         (uint64_t)fmin(trials, most_decks)));
        const double low = pilot.mean - shf_score_margin(&pilot);
        if (winner == NULL || low > highest) {
            const double needed = shf_decks_for_margin(&pilot, self->aim);
            winner = player;
            highest = low;
            decks = fmax(fmin(needed, scoring_work / each), FEWEST_DECKS);
            result->narrowing =
                needed > decks ? SHELF_NARROWING_WORK_LIMIT : SHELF_NARROWING_HALF_WIDTH;
        }
    }

    shf_score score;
    SHF_TRY(shf_play(calc->ctx, &score, self->game, winner, first_scored_deal,
                     (uint64_t)fmin(decks, most_decks)));
    result->strategy = winner->strategy;
    result->is_optimal = shf_player_is_optimal(winner);
    result->mean = score.mean;
    result->margin = shf_score_margin(&score);
    return SHELF_OK;
}

shelf_status shf_hold_contest(shelf_ctx *ctx, shf_contest *result, const shf_game *game)
{
    contest self = {
        .game = game,
        .work = contest_share * (double)ctx->work_limit,
        .aim = ctx->half_width * sqrt(game->view->dealt),
    };
    /* The learner's tables, and a few rows as long as the deck. */
    const shf_cost memory = {.scalars = 8192 + 4.0 * game->view->set->cards};
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "the player's score", memory));
    const shelf_status status = hold(&calc, result, &self);
    shf_calc_close(&calc);
    return status;
}
