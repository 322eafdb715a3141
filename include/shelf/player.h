/* What a player gains from a shuffler.
 *
 * The player knows the model and the order that goes in. The dealt cards are turned up one at a
 * time, those of a hand in a random order, and before each the player guesses its value or bets on
 * it. These calls take any model, and a view of up to SHELF_MAX_ROUNDED_CARDS cards. */
#ifndef SHELF_PLAYER_H
#define SHELF_PLAYER_H

#include "prob.h"
#include "view.h"

#ifdef __cplusplus
extern "C" {
#endif

/* How a player guesses. */
typedef enum shelf_strategy {
    SHELF_STRATEGY_COUNTING = 0,  /* a value with the most copies left */
    SHELF_STRATEGY_PAPER = 1,     /* that of section 5.1, which SHELF_GUESSES scores */
    SHELF_STRATEGY_PREDICTOR = 2, /* a likeliest value, by the chances of shelf/predictor.h */
    SHELF_STRATEGY_LEARNED = 3    /* a likeliest value, by chances fitted to the model's decks */
} shelf_strategy;

/* The mean number of right guesses of a card counter against the uniform shuffle, where no player
 * does better: 4.538 for 52 cards that differ. Exact or rounded, in O(n^2 copies). */
SHELF_API shelf_status shelf_counter_guesses(shelf_ctx *ctx, shelf_number **mean,
                                             const shelf_view *view);

/* The mean number of right guesses of the best player that the library has, and never less than
 * shelf_counter_guesses. A better player may exist. `strategy` may be NULL. */
SHELF_API shelf_status shelf_best_guesses(shelf_ctx *ctx, shelf_number **mean,
                                          shelf_strategy *strategy, const shelf_model *model,
                                          const shelf_view *view);

/* How fast the best bettor's bankroll grows at the odds of the uniform shuffle, in nats a deck. By
 * Kelly's theorem it is the relative entropy of what the view shows. */
SHELF_API shelf_status shelf_bankroll_growth(shelf_ctx *ctx, shelf_number **growth,
                                             const shelf_model *model, const shelf_view *view);

#ifdef __cplusplus
}
#endif

#endif
