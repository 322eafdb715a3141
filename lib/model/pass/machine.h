/* A machine is a sequence of signs, with a label for each. Labels are counted from 0 here. */
#ifndef SHF_MODEL_MACHINE_H
#define SHF_MODEL_MACHINE_H

#include "model/pass/pass.h"

static inline bool shf_pass_is_minus(const shf_pass *pass, uint32_t label)
{
    if (pass->places != NULL) {
        return pass->places[label] & 1;
    }
    return ((label & !pass->pattern.constant) ^ pass->pattern.starts_minus) != 0;
}

static inline bool shf_pass_is_biased(const shf_pass *pass)
{
    return pass->top != pass->bottom || pass->weight_sums != NULL;
}

/* The weight of a label is its shelf's weight times its side's. */
static inline uint64_t shf_pass_shelf_weight(const shf_pass *pass, uint32_t label)
{
    const uint32_t shelf = label / 2;
    if (pass->weight_sums == NULL) {
        return 1;
    }
    return pass->weight_sums[shelf] - (shelf == 0 ? 0 : pass->weight_sums[shelf - 1]);
}

static inline uint64_t shf_pass_side_weight(const shf_pass *pass, uint32_t label)
{
    return label % 2 == 0 ? pass->top : pass->bottom;
}

/* Whether the pass is a machine with one fixed order of labels. Unequal shelves unloaded at random
 * are a mixture of such machines. With equal shelves the order of unloading changes no chance. */
static inline bool shf_pass_is_one_machine(const shf_pass *pass)
{
    return pass->kind == SHF_PASS_MACHINE && !(pass->random_unloading && pass->weight_sums != NULL);
}

/* The pattern of going through the machine `first` and then the machine `second`. */
shf_pattern shf_pattern_then(shf_pattern first, shf_pattern second);

/* Makes `first` the one machine that it and then `second` amount to, if both are fair machines that
 * go one way and the result needs no table. This rule is part of what defines the seeded streams.
 */
bool shf_merge_machines(shf_pass *first, const shf_pass *second);

uint32_t shf_draw_label(shelf_rng *rng, const shf_pass *pass);

#endif
