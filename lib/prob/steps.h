/* The class of a deck, tallied step by step from the top, for a shelf machine, a lazy machine or
 * the inverse of a riffle. The deck starts with a rise from a card 0. */
#ifndef SHF_STEPS_H
#define SHF_STEPS_H

#include "prob/classes.h"

static inline uint32_t shf_class_step(shf_class_kind kind, bool was_falling, bool falls)
{
    if (kind == SHF_BY_DESCENTS) {
        return falls;
    }
    return was_falling != falls && falls == (kind == SHF_BY_LEFT_PEAKS);
}

/* The classes that the model can deal are those under this. */
static inline uint32_t shf_dealt_classes(const shelf_model *model, uint32_t cards)
{
    const shf_class_kind kind = shf_class_kind_of(model->pattern);
    const uint64_t most = kind == SHF_BY_DESCENTS ? model->labels : (model->labels - 1) / 2 + 1;
    return (uint32_t)SHF_MIN(most, shf_class_count(kind, cards));
}

#endif
