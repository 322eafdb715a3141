/* The chance of a deck under any machine, in O(cards labels). */
#ifndef SHF_FORWARD_ALGORITHM_H
#define SHF_FORWARD_ALGORITHM_H

#include "model/model.h"

/* The weight of one deck that the model's machine deals, out of shf_outcomes. */
shelf_status shf_forward_algorithm(shf_calc *calc, const shf_scalar **weight,
                                   const shelf_model *model, const uint16_t *deck, uint32_t cards);
shf_cost shf_forward_algorithm_cost(const shelf_model *model, uint32_t cards);

#endif
