/* A predictor is shown the cards of a shuffled deck from the top, and knows the chance of each card
 * that may come next. Costs are in arithmetic steps, on n cards. */
#ifndef SHELF_PREDICTOR_H
#define SHELF_PREDICTOR_H

#include "prob.h"
#include "view.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct shelf_predictor shelf_predictor;

/* A predictor that has seen no card. It keeps the arithmetic that it was made with, and the
 * context's limits apply to one whole deck, of at most SHELF_MAX_ROUNDED_CARDS cards.
 *
 *   model                                   to make      each card
 *   the uniform shuffle                     O(n)         O(n)
 *   fair or lazy shelves, inverse riffles   O(n^3)       O(n), whatever the passes
 *   any other machine                       O(labels)    O(n labels)
 *   riffles                                 O(n^2)       O(n^3), whatever the passes
 *   the inverse of any other machine        O(labels)    O(n^3 labels)
 *
 * Mixed models give SHELF_ERROR_UNSUPPORTED. */
SHELF_API shelf_status shelf_predictor_new(shelf_ctx *ctx, shelf_predictor **predictor,
                                           const shelf_model *model, uint32_t cards);

/* A predictor of the view's values: in the calls below, a card is a value. It assumes that the
 * view's own order went in, even if the view's start is random, until shelf_predictor_set_start
 * gives another. The view's deal and hands play no part: show the cards one by one, in the order in
 * which they left the deck. It is exact, in the context's arithmetic, for:
 * - the uniform shuffle;
 * - any model above, if all cards differ or there are few ways to say which copy is which, as with
 *   two jokers or four pairs;
 * - any model that has chances, up to SHELF_MAX_LISTED_CARDS cards.
 * Otherwise, or if that would pass the context's limits even when rounded, it is a particle filter.
 * There is one for a fair or biased machine of any passes that may end in cuts, and one for a
 * routine of riffles and cuts. Any other model gives SHELF_ERROR_UNSUPPORTED.
 *
 * The filter takes its seed and half-width from shelf_ctx_set_estimation, and has 0.5 / half-width
 * particles, from 16 to 65,536. Each card costs O(n particles). The same seed, start and cards give
 * the same chances. Every value with a copy left has some chance, so the filter never refuses one,
 * and cannot tell that a shoe is impossible. */
SHELF_API shelf_status shelf_predictor_new_in_view(shelf_ctx *ctx, shelf_predictor **predictor,
                                                   const shelf_model *model,
                                                   const shelf_view *view);

SHELF_API void shelf_predictor_free(shelf_predictor *predictor);

/* Forgets the cards shown, ready for another deck. */
SHELF_API void shelf_predictor_reset(shelf_predictor *predictor);

/* The same, and sets the order that goes in from here on: the predictor's own cards, top first. */
SHELF_API shelf_status shelf_predictor_set_start(shelf_ctx *ctx, shelf_predictor *predictor,
                                                 const uint16_t *values, uint32_t cards);

/* False for a particle filter, whose chances are approximations with no bound on their error. */
SHELF_API bool shelf_predictor_is_exact(const shelf_predictor *predictor);

/* Shows the next card. One with no copy left, or that an exact predictor's model cannot deal next,
 * gives SHELF_ERROR_ARGUMENT. After any error the predictor is as it was. */
SHELF_API shelf_status shelf_predictor_show(shelf_ctx *ctx, shelf_predictor *predictor,
                                            uint32_t card);

/* Entry card - 1 is the chance that the card comes next. A particle filter gives
 * SHELF_ERROR_UNSUPPORTED, since a table's digits are sure. This call and the next two give
 * SHELF_ERROR_ARGUMENT once every card has been shown. */
SHELF_API shelf_status shelf_predictor_chances(shelf_ctx *ctx, shelf_table **chances,
                                               shelf_predictor *predictor);

/* The same as doubles, from any predictor. `chances` has an entry for each value. */
SHELF_API shelf_status shelf_predictor_approximate_chances(shelf_ctx *ctx, double *chances,
                                                           shelf_predictor *predictor);

/* A card that is most likely to come next. */
SHELF_API shelf_status shelf_predictor_best_guess(shelf_ctx *ctx, uint32_t *card,
                                                  shelf_predictor *predictor);

/* The guess of the paper's strategy, which SHELF_GUESSES scores; 0 if no card is left, or if
 * some cards are alike. */
SHELF_API uint32_t shelf_predictor_simple_guess(const shelf_predictor *predictor);

#ifdef __cplusplus
}
#endif

#endif
