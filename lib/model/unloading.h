/* Unequal shelves unloaded at random: a mixture of machines, one for each order of the shelves. */
#ifndef SHF_MODEL_UNLOADING_H
#define SHF_MODEL_UNLOADING_H

#include "model/model.h"

static inline bool shf_pass_is_mixture(const shf_pass *pass)
{
    return pass->kind == SHF_PASS_MACHINE && !shf_pass_is_one_machine(pass);
}

/* For a small deck, whole numbers in proportion to the chance that such a pass deals one order with
 * each descent set; or, if the pass is forward, the inverse of one. Bit i of a set is on if the
 * order falls from position i + 1. The calculation owns them. */
shelf_status shf_unloading_descent_sets(shf_calc *calc, shf_scalar **weights, const shf_pass *pass,
                                        uint32_t cards);

/* Its `bits` are those that the pass has beyond a machine that unloads in order. */
shf_cost shf_unloading_descent_sets_cost(const shf_pass *pass, uint32_t cards);

#endif
