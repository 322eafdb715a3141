/* Chances under any machine without writing out its labels.
 *
 * Give each word, a stretch of cards, its weight under a sequence of signs. Two sequences end to
 * end then weigh a word by summing over its splits into a head and a tail. A pass takes one such
 * product for each of its signs, or for each bit of its length if it has a pattern. */
#ifndef SHF_FOLD_H
#define SHF_FOLD_H

#include "model/model.h"

/* The weight of one deck that the model's machine deals, over total^cards. */
shelf_status shf_fold_deck(shf_calc *calc, const shf_scalar **weight, const shelf_model *model,
                           const uint16_t *deck, uint32_t cards);
shf_cost shf_fold_deck_cost(const shelf_model *model, uint32_t cards);

/* The same for each descent set. Bit i of a set is on if the deck falls from position i + 1. */
shelf_status shf_fold_descent_sets(shf_calc *calc, shf_scalar **weights, const shelf_model *model,
                                   uint32_t cards);
shf_cost shf_fold_descent_sets_cost(const shelf_model *model, uint32_t cards);

#endif
