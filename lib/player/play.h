/* Playing a strategy on a model's decks, and the mean of what it wins. */
#ifndef SHF_PLAYER_PLAY_H
#define SHF_PLAYER_PLAY_H

#include "prob/predictor/predictor.h"
#include "shelf/player.h"
#include "view/view.h"

typedef struct shf_game {
    const shelf_model *model;
    const shelf_view *view;
    /* The score is the logarithm of the bankroll's growth; otherwise it is the right guesses. */
    bool betting;
} shf_game;

typedef struct shf_player {
    shelf_strategy strategy;
    shf_predictor_plan plan; /* with no method for the paper's strategy */
    /* It goes by the likelihood ratio of each whole deck, and has no plan. It is then the best
     * bettor, or the paper's guesser. */
    bool uses_ratios;
} shf_player;

typedef struct shf_score {
    double decks;
    double mean;
    double deviation; /* of one deck's score */
    bool is_in_nats;
} shf_score;

/* Whether the counter's score on the same deck is taken from each score. That needs the counter's
 * mean to be the same as against the uniform shuffle, and it is if the cards all differ or go in at
 * random. Against the odds of the uniform shuffle, a counter's bankroll never changes. */
static inline bool shf_game_is_paired(const shf_game *game)
{
    return game->betting || game->view->start == SHELF_START_RANDOM ||
           !shf_card_set_has_copies(game->view->set);
}

static inline bool shf_player_is_optimal(const shf_player *player)
{
    return player->strategy == SHELF_STRATEGY_PREDICTOR &&
           (player->uses_ratios || player->plan.method->is_exact);
}

/* What each thread sets up. */
shf_cost shf_player_cost(const shf_game *game, const shf_player *player);

/* Units of work for one deck. */
double shf_play_work(const shf_game *game, const shf_player *player);

/* Plays `decks` deals, at least 2, from number `first` on, on the context's threads. */
shelf_status shf_play(shelf_ctx *ctx, shf_score *score, const shf_game *game,
                      const shf_player *player, uint64_t first, uint64_t decks);

/* Half the width of the 99% interval for the true mean. */
double shf_score_margin(const shf_score *score);

/* About how many decks would bring that down to `margin`. */
double shf_decks_for_margin(const shf_score *score, double margin);

#endif
