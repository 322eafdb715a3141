/* What a player gains from a shuffler.
 *
 * The player knows the model and the order that goes in. The dealt cards are turned up one at a
 * time, those of a hand in a random order, and before each the player guesses its value or bets on
 * it. These calls take any model, and a view of up to SHELF_MAX_ROUNDED_CARDS cards.
 *
 * A figure with no formula is estimated from the model's own decks, on the context's threads and
 * with its seed. The 99% interval is Student's. It aims for the context's half-width times the
 * square root of the cards dealt, but takes no more than a fiftieth of the work limit: a second or
 * two by default. A deck of thousands of cards may take more, up to the limit itself, since an
 * estimate needs a few dozen decks. A pass's callback may give SHELF_ERROR_CALLBACK. */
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
 * shelf_counter_guesses. A better player may exist. It is exact or rounded for the uniform shuffle,
 * and for a fair shelf machine that deals a whole deck of cards that differ; otherwise it is an
 * estimate. If no player is shown to beat the counter, the value is the counter's, the strategy is
 * counting, and the interval reaches up to what the best that was tried may score. `strategy` may
 * be NULL. */
SHELF_API shelf_status shelf_best_guesses(shelf_ctx *ctx, shelf_number **mean,
                                          shelf_strategy *strategy, const shelf_model *model,
                                          const shelf_view *view);

/* How fast the best bettor's bankroll grows at the odds of the uniform shuffle, in nats a deck. By
 * Kelly's theorem it is the relative entropy of what the view shows. Ask the number for its
 * accuracy:
 * - Exact or rounded wherever shelf_distance_in_view is.
 * - An estimate, if the chance of a whole deck or an exact predictor is quick enough, and no hand
 *   hides its order.
 * - Otherwise a range, from what the library's own bettor is shown to gain up to a sure bound; or
 *   that bound alone, if no gain is shown. The value of either is the bound, which for a shoe may
 *   be far above the truth. */
SHELF_API shelf_status shelf_bankroll_growth(shelf_ctx *ctx, shelf_number **growth,
                                             const shelf_model *model, const shelf_view *view);

#ifdef __cplusplus
}
#endif

#endif
