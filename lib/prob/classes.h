/* Fair machines whose signs are constant or alternate. The chance of a deck depends only on one
 * count, its class: valleys for a shelf machine, left peaks for a lazy one, descents for the
 * inverse of a riffle.
 *
 * A weight is labels^cards times a chance. Arrays belong to the calculation. */
#ifndef SHF_CLASSES_H
#define SHF_CLASSES_H

#include "model/model.h"
#include "shelf/prob.h"

typedef enum shf_class_kind {
    SHF_BY_VALLEYS,    /* alternating signs, an even number */
    SHF_BY_LEFT_PEAKS, /* alternating signs, an odd number */
    SHF_BY_DESCENTS    /* constant signs */
} shf_class_kind;

shf_class_kind shf_class_kind_of(shf_pattern pattern);

static inline uint32_t shf_class_count(shf_class_kind kind, uint32_t cards)
{
    return kind == SHF_BY_DESCENTS ? cards : (cards + (kind == SHF_BY_VALLEYS ? 1 : 2)) / 2;
}

/* The class of a deck that the machine itself deals, not its inverse. */
uint32_t shf_class_of(shf_pattern pattern, const uint16_t *deck, uint32_t cards);

/* The weight of one deck of each class. Unless NULL, drops[k] is weights[k] - weights[k + 1], found
 * without subtracting. */
shelf_status shf_class_weights(shf_calc *calc, shf_scalar **weights, shf_scalar **drops,
                               shf_class_kind kind, const shf_scalar *labels, uint32_t cards);
shf_cost shf_class_weights_cost(const shelf_model *model, uint32_t cards);

/* The same for a model. The weights are out of shf_outcomes. */
shelf_status shf_model_class_weights(shf_calc *calc, shf_scalar **weights, shf_scalar **drops,
                                     const shelf_model *model, uint32_t cards);

/* The weights less one constant, which a distance does not need. In floating point the weights of a
 * good machine agree in most of their digits, and these keep the digits in which they differ. */
shelf_status shf_class_offsets(shf_calc *calc, shf_scalar **offsets, shf_class_kind kind,
                               const shf_scalar *labels, uint32_t cards);

/* The number of orders in each class. */
shelf_status shf_class_sizes(shf_calc *calc, const shf_scalar **sizes, shf_class_kind kind,
                             uint32_t cards);
shf_cost shf_class_sizes_cost(shf_class_kind kind, uint32_t cards);

/* Opens a calculation on a deck that is within the limits of shelf/prob.h. */
shelf_status shf_open_for_deck(shelf_ctx *ctx, shf_calc *calc, shelf_arithmetic arithmetic,
                               const char *what, uint32_t cards, shf_cost cost);

static inline shelf_status shf_riffle_weights(shf_calc *calc, shf_scalar **weights,
                                              const shf_scalar *labels, uint32_t cards)
{
    return shf_class_weights(calc, weights, NULL, SHF_BY_DESCENTS, labels, cards);
}

static inline shelf_status shf_valley_counts(shf_calc *calc, const shf_scalar **counts,
                                             uint32_t cards)
{
    return shf_class_sizes(calc, counts, SHF_BY_VALLEYS, cards);
}

static inline shelf_status shf_descent_counts(shf_calc *calc, const shf_scalar **counts,
                                              uint32_t cards)
{
    return shf_class_sizes(calc, counts, SHF_BY_DESCENTS, cards);
}

#endif
