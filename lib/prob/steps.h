/* The class of a deck, counted step by step from the top, for a shelf machine, a lazy machine or
 * the inverse of a riffle. The first card counts as a rise, from an imagined card 0. */
#ifndef SHF_STEPS_H
#define SHF_STEPS_H

#include "prob/classes.h"

/* 1 if this step makes a descent, a valley or a left peak, whichever the kind counts. */
static inline uint32_t shf_class_step(shf_class_kind kind, bool was_falling, bool falls)
{
    if (kind == SHF_BY_DESCENTS) {
        return falls;
    }
    return was_falling != falls && falls == (kind == SHF_BY_LEFT_PEAKS);
}

/* The model can deal the classes from 0 to one less than this. */
static inline uint32_t shf_dealt_classes(const shelf_model *model, uint32_t cards)
{
    const shf_class_kind kind = shf_class_kind_of(model->pattern);
    const uint64_t most = kind == SHF_BY_DESCENTS ? model->labels : (model->labels - 1) / 2 + 1;
    return (uint32_t)SHF_MIN(most, shf_class_count(kind, cards));
}

#endif
