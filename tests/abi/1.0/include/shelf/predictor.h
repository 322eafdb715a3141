/* A predictor is shown the cards of a shuffled deck from the top, and knows the chance of each card
 * that may come next. Costs are in arithmetic steps, on n cards. */
#ifndef SHELF_PREDICTOR_H
#define SHELF_PREDICTOR_H

#include "prob.h"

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

SHELF_API void shelf_predictor_free(shelf_predictor *predictor);

/* Forgets the cards shown, ready for another deck. */
SHELF_API void shelf_predictor_reset(shelf_predictor *predictor);

/* Shows the next card. One that was shown before, or that the model cannot deal next, gives
 * SHELF_ERROR_ARGUMENT. After any error the predictor is as it was. */
SHELF_API shelf_status shelf_predictor_show(shelf_ctx *ctx, shelf_predictor *predictor,
                                            uint32_t card);

/* Entry card - 1 is the chance that the card comes next. This call and the next give
 * SHELF_ERROR_ARGUMENT once every card has been shown. */
SHELF_API shelf_status shelf_predictor_chances(shelf_ctx *ctx, shelf_table **chances,
                                               shelf_predictor *predictor);

/* A card that is most likely to come next. */
SHELF_API shelf_status shelf_predictor_best_guess(shelf_ctx *ctx, uint32_t *card,
                                                  shelf_predictor *predictor);

/* The guess of the paper's strategy, which SHELF_GUESSES scores; 0 if no card is left. */
SHELF_API uint32_t shelf_predictor_simple_guess(const shelf_predictor *predictor);

#ifdef __cplusplus
}
#endif

#endif
