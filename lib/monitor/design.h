/* A design to watch against: one machine or its inverse, whose chance of any deck is known. */
#ifndef SHF_MONITOR_DESIGN_H
#define SHF_MONITOR_DESIGN_H

#include "model/model.h"

/* One block, freed with shf_free. */
typedef struct shf_design {
    uint32_t cards;
    bool forward;
    bool is_patterned;
    shf_pattern pattern;
    uint64_t labels; /* UINT64_MAX if there are more */
    /* With a pattern, the likelihood ratio of each class. Otherwise the chance of each label,
     * negated for a -, and then as many entries of working space. */
    shf_wide table[];
} shf_design;

/* Refuses, by name, a model whose chances are not known or take too long. */
shelf_status shf_design_new(shelf_ctx *ctx, shf_design **design, const shelf_model *model,
                            uint32_t cards);

/* cards! times the chance of the deck. It is 0 only if the design cannot deal the deck. */
shf_wide shf_design_ratio(shf_design *design, const uint16_t *deck, const uint16_t *inverse);

#endif
