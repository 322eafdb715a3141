/* A strategy's mean score, by Monte Carlo.
 *
 * Before each card the player has chances p for the values, and the counter has c. A guesser names
 * the value with the largest p. A bettor stakes the share p(v) of the bankroll on each value, at
 * odds of 1 / c(v), so the bankroll's logarithm gains ln(p(v) / c(v)) when v comes.
 *
 * Two things cut the noise. Where p is exact, a card scores its mean given the cards before it:
 * max p, or the sum of p ln(p / c) (Rao-Blackwellization). And in a paired game the counter's score
 * on the same card, averaged over its tied guesses, is a control variate.
 *
 * Where a whole deck's likelihood ratio r is known, no card needs a prediction. A score then takes
 * one deck of the model P and one of the uniform shuffle U, and is far less noisy if r stays
 * near 1. The best bettor's gains add up to ln r. With f(r) = r ln r - r + 1, and since r has mean
 * 1 under U,
 *
 *     E_P[ln r] = E_U[f(r)] = E_P[f(r) / (1 + r)] + E_U[f(r) / (1 + r)].
 *
 * A guesser's gain Y over the counter has mean 0 under U, so
 *
 *     E_P[Y] = E_U[Y (r - 1)] = E_P[Y max(0, 1 - 1/r)] - E_U[Y max(0, 1 - r)]. */
#include "player/play.h"

#include <string.h>

#include "base/jobs.h"
#include "perm/measures.h"
#include "player/deals.h"
#include "prob/likelihood.h"
#include "rng/simulation.h"
#include "sample/block.h"

/* A job takes about this much work, unless that would make too many. */
static const double job_work = 5e6;
static const double most_jobs = 4096;

/* The normal law's quantile at 0.995, and -ln 0.005. */
static const double normal_quantile = 2.5758293035489;
static const double rare_events = 5.3;

/* The chance of the labellings that a likelihood may leave out: far too small to move a score. */
static const double pruning_loss = 1e-12;

typedef struct seat {
    shf_deals deals;
    shelf_predictor *predictor;
    uint16_t *scratch;
    shf_likelihood likelihood;
    uint16_t *batches; /* for the likelihood: the model's decks, and then uniform ones */
} seat;

/* Welford's running mean and sum of squared deviations. */
typedef struct moments {
    double count;
    double mean;
    double squares;
} moments;

typedef struct table {
    const shf_game *game;
    const shf_player *player;
    uint64_t first;
    uint64_t decks;
    uint64_t job_decks;
    seat *seats;      /* by worker */
    moments *results; /* by job, so that they are summed in one order */
} table;

static void merge(moments *all, moments part)
{
    const double count = all->count + part.count;
    const double gap = part.mean - all->mean;
    all->squares += part.squares + gap * gap * all->count * part.count / count;
    all->mean += gap * part.count / count;
    all->count = count;
}

static double bet(const shelf_predictor *predictor, uint32_t value)
{
    const double cards_left = predictor->set->cards - predictor->shown;
    const double *chances = predictor->chances;
    if (!predictor->method->is_exact) {
        return log(chances[value - 1] * cards_left / predictor->left[value]);
    }
    double mean = 0;
    for (uint32_t i = 0; i < predictor->set->kinds; i++) {
        if (chances[i] > 0) {
            mean += chances[i] * log(chances[i] * cards_left / predictor->left[i + 1]);
        }
    }
    return mean;
}

static double guess(const shelf_predictor *predictor, uint32_t value)
{
    uint32_t best = 0;
    for (uint32_t i = 1; i < predictor->set->kinds; i++) {
        best = predictor->chances[i] > predictor->chances[best] ? i : best;
    }
    return predictor->method->is_exact ? predictor->chances[best] : best + 1 == value;
}

static double counter_guess(const shelf_predictor *predictor, uint32_t value)
{
    const double cards_left = predictor->set->cards - predictor->shown;
    if (!shf_card_set_has_copies(predictor->set)) {
        return 1 / cards_left;
    }
    uint32_t most = 0;
    uint32_t ties = 0;
    for (uint32_t each = 1; each <= predictor->set->kinds; each++) {
        ties = predictor->left[each] > most ? 1 : ties + (predictor->left[each] == most);
        most = SHF_MAX(most, predictor->left[each]);
    }
    return predictor->method->is_exact ? most / cards_left
                                       : (double)(predictor->left[value] == most) / ties;
}

static shelf_status follow_predictor(shelf_ctx *ctx, double *score, const shf_game *game,
                                     const seat *own)
{
    shelf_predictor *predictor = own->predictor;
    shf_card_set_load(predictor->set, own->deals.start);
    shelf_predictor_reset(predictor);
    for (uint32_t i = 0; i < game->view->dealt; i++) {
        const uint32_t value = own->deals.start[own->deals.deck[i] - 1];
        SHF_TRY(shf_predictor_find_chances(ctx, predictor));
        *score += game->betting ? bet(predictor, value) : guess(predictor, value);
        if (!game->betting && shf_game_is_paired(game)) {
            *score -= counter_guess(predictor, value);
        }
        shf_predictor_advance(predictor, value);
    }
    return SHELF_OK;
}

static double follow_paper(const seat *own, const uint16_t *deck, uint32_t cards)
{
    double score = shf_guesses(deck, cards, own->scratch);
    for (uint32_t left = cards; left > 0; left--) {
        score -= 1.0 / left;
    }
    return score;
}

static shelf_status play_deck(shelf_ctx *ctx, moments *result, const shf_game *game, seat *own,
                              uint64_t number)
{
    double score = 0;
    SHF_TRY(shf_deal(ctx, &own->deals, number));
    if (own->predictor != NULL) {
        SHF_TRY(follow_predictor(ctx, &score, game, own));
    } else {
        score = follow_paper(own, own->deals.deck, game->view->set->cards);
    }
    merge(result, (moments){1, score, 0});
    return SHELF_OK;
}

/* f(r) / (1 + r), in terms of whichever of r and 1 / r is under 1. */
static double entropy_term(double log_ratio)
{
    const double less_one = expm1(-fabs(log_ratio));
    if (log_ratio > 0) {
        return (log_ratio + less_one) / (2 + less_one);
    }
    return less_one == -1 ? 1 : ((1 + less_one) * log_ratio - less_one) / (2 + less_one);
}

static shelf_status play_by_ratios(shelf_ctx *ctx, moments *result, const shf_game *game, seat *own,
                                   uint64_t first, size_t count)
{
    const uint32_t cards = game->view->set->cards;
    uint16_t *dealt = own->batches;
    uint16_t *uniform = dealt + (size_t)SHF_LIKELIHOOD_DECKS * cards;
    for (size_t i = 0; i < count; i++) {
        SHF_TRY(shf_deal(ctx, &own->deals, first + i));
        memcpy(dealt + i * cards, own->deals.deck, cards * sizeof *dealt);
        memcpy(uniform + i * cards, own->deals.deck, cards * sizeof *uniform);
        shf_quick_shuffle(uniform + i * cards, cards, own->deals.rng);
    }
    double dealt_logs[SHF_LIKELIHOOD_DECKS];
    double uniform_logs[SHF_LIKELIHOOD_DECKS];
    shf_likelihood_some_logs(dealt_logs, &own->likelihood, dealt, count);
    shf_likelihood_some_logs(uniform_logs, &own->likelihood, uniform, count);
    for (size_t i = 0; i < count; i++) {
        const double score =
            game->betting
                ? entropy_term(dealt_logs[i]) + entropy_term(uniform_logs[i])
                : follow_paper(own, dealt + i * cards, cards) * shf_shortfall(-dealt_logs[i]) -
                      follow_paper(own, uniform + i * cards, cards) *
                          shf_shortfall(uniform_logs[i]);
        merge(result, (moments){1, score, 0});
    }
    return SHELF_OK;
}

static uint64_t decks_at_once(const shf_player *player)
{
    return player->uses_ratios ? SHF_LIKELIHOOD_DECKS : 1;
}

static shelf_status play_job(shelf_ctx *ctx, void *state, uint32_t worker, uint64_t job)
{
    const table *self = state;
    seat *own = &self->seats[worker];
    moments *result = &self->results[job];
    const uint64_t step = decks_at_once(self->player);
    const uint64_t end = SHF_MIN((job + 1) * self->job_decks, self->decks);
    /* A predictor's reports would start again at each card, and a job is short. */
    const shelf_progress_fn progress = ctx->progress;
    ctx->progress = NULL;
    shelf_status status = SHELF_OK;
    for (uint64_t deck = job * self->job_decks; deck < end && status == SHELF_OK; deck += step) {
        status = self->player->uses_ratios
                     ? play_by_ratios(ctx, result, self->game, own, self->first + deck,
                                      (size_t)SHF_MIN(step, end - deck))
                     : play_deck(ctx, result, self->game, own, self->first + deck);
    }
    ctx->progress = progress;
    return status;
}

static shelf_status take_seat(shf_calc *calc, seat *own, const shf_game *game,
                              const shf_player *player)
{
    shelf_ctx *ctx = calc->ctx;
    const uint32_t cards = game->view->set->cards;
    SHF_TRY(shf_deals_open(ctx, &own->deals, game->model, game->view));
    if (player->plan.method != NULL) {
        return shf_predictor_new(ctx, &own->predictor, &player->plan, SHELF_ARITHMETIC_ROUNDED);
    }
    own->scratch = shf_calc_alloc(calc, shf_scratch_size(cards), sizeof *own->scratch);
    own->batches =
        shf_calc_alloc(calc, 2 * (size_t)decks_at_once(player), cards * sizeof(uint16_t));
    if (own->scratch == NULL || own->batches == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (!player->uses_ratios) {
        return SHELF_OK;
    }
    SHF_TRY(shf_likelihood_open(calc, &own->likelihood, game->model, cards));
    return shf_likelihood_prune(calc, &own->likelihood, &(double){pruning_loss});
}

shf_cost shf_player_cost(const shf_game *game, const shf_player *player)
{
    if (player->uses_ratios) {
        return shf_likelihood_cost(game->model, game->view->set->cards);
    }
    return player->plan.method == NULL ? (shf_cost){0} : player->plan.method->cost(&player->plan);
}

double shf_play_work(const shf_game *game, const shf_player *player)
{
    const uint32_t cards = game->view->set->cards;
    const double dealing = shf_deal_work(game->model, cards);
    if (player->uses_ratios) {
        return dealing + 2 * shf_pruned_likelihood_work(game->model, cards, pruning_loss);
    }
    /* An exact method's first cards cost it the most, and it then divides for each value. */
    const double share = (double)game->view->dealt / cards;
    const double work = shf_cost_work(shf_player_cost(game, player), false);
    const double dividing = 12.0 * game->view->dealt * game->view->set->kinds;
    return dealing + (shf_player_is_optimal(player) ? work + dividing : work * share);
}

shelf_status shf_play(shelf_ctx *ctx, shf_score *score, const shf_game *game,
                      const shf_player *player, uint64_t first, uint64_t decks)
{
    table self = {.game = game, .player = player, .first = first, .decks = decks};
    const double job_decks =
        fmax(job_work / shf_play_work(game, player), (double)decks / most_jobs);
    const uint64_t step = decks_at_once(player);
    self.job_decks = step * (uint64_t)ceil(job_decks / (double)step);
    const uint64_t jobs = (decks + self.job_decks - 1) / self.job_decks;
    const double bytes = shf_player_cost(game, player).scalars * sizeof(shf_scalar) +
                         16.0 * SHF_BLOCK_DECKS * game->view->set->cards;
    const uint32_t workers = shf_count_workers(ctx, jobs, bytes);
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "the player's score",
                             (shf_cost){0}));
    self.seats = shf_calc_alloc(&calc, workers, sizeof *self.seats);
    self.results = shf_calc_alloc(&calc, (size_t)jobs, sizeof *self.results);
    shelf_status status =
        self.seats == NULL || self.results == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
    for (uint32_t i = 0; i < workers && status == SHELF_OK; i++) {
        status = take_seat(&calc, &self.seats[i], game, player);
    }
    if (status == SHELF_OK) {
        status = shf_run_jobs(ctx, play_job, &self, jobs, workers);
    }
    if (status == SHELF_OK) {
        moments all = {0};
        for (size_t job = 0; job < jobs; job++) {
            merge(&all, self.results[job]);
        }
        *score =
            (shf_score){all.count, all.mean, sqrt(all.squares / (all.count - 1)), game->betting};
    }
    for (uint32_t i = 0; self.seats != NULL && i < workers; i++) {
        shf_deals_close(&self.seats[i].deals);
        shelf_predictor_free(self.seats[i].predictor);
    }
    shf_calc_close(&calc);
    return status;
}

/* A sample's deviation says nothing of events too rare to be in it. N decks could well miss one
 * with a chance of 5.3 / N, so the margin allows for that chance times the event's cost. A card out
 * of place costs a guesser about one guess. A bettor had staked next to nothing on it, and may lose
 * the whole gain of the deck. This returns N times the allowance. */
static double rare_loss(const shf_score *score)
{
    return rare_events * (score->is_in_nats ? fmax(score->mean, 1) : 1);
}

/* Student's interval, with the quantile from its Cornish-Fisher expansion. */
double shf_score_margin(const shf_score *score)
{
    const double z = normal_quantile;
    const double square = z * z;
    const double freedom = score->decks - 1;
    const double quantile = z + z * (square + 1) / (4 * freedom) +
                            z * ((5 * square + 16) * square + 3) / (96 * freedom * freedom);
    return quantile * score->deviation / sqrt(score->decks) + rare_loss(score) / score->decks;
}

/* The root of margin = z deviation / sqrt(N) + rare_loss / N, a quadratic in sqrt(N). */
double shf_decks_for_margin(const shf_score *score, double margin)
{
    const double spread = normal_quantile * score->deviation;
    const double root =
        (spread + sqrt(spread * spread + 4 * margin * rare_loss(score))) / (2 * margin);
    return root * root;
}
