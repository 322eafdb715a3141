/* Chances under any machine, without writing out the labels that its passes amount to. */
#ifndef SHF_TRANSFER_MATRIX_H
#define SHF_TRANSFER_MATRIX_H

#include "model/model.h"

/* The weight of one deck that the model's machine deals, out of shf_outcomes. */
shelf_status shf_transfer_deck(shf_calc *calc, const shf_scalar **weight, const shelf_model *model,
                               const uint16_t *deck, uint32_t cards);
shf_cost shf_transfer_deck_cost(const shelf_model *model, uint32_t cards);

/* The weight of one deck with each descent set, which is all that a machine's chance depends on.
 * Bit i of a set is on if the deck falls from position i + 1. */
shelf_status shf_transfer_descent_sets(shf_calc *calc, shf_scalar **weights,
                                       const shelf_model *model, uint32_t cards);
shf_cost shf_transfer_descent_sets_cost(const shelf_model *model, uint32_t cards);

#endif
