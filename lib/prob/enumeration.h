/* The chance of every order of a small deck, for models that have no better method. */
#ifndef SHF_ENUMERATION_H
#define SHF_ENUMERATION_H

#include "model/model.h"
#include "shelf/prob.h"

/* Order i, in dictionary order, is decks + i * cards and has chance weights[i] / total. */
typedef struct shf_enumeration {
    size_t orders;
    uint16_t *decks;
    shf_scalar *weights;
    shf_scalar *total;
} shf_enumeration;

/* False past SHELF_MAX_LISTED_CARDS, or if the exact law of some pass is not known. */
bool shf_can_enumerate(const shelf_model *model, uint32_t cards);

/* SHELF_ERROR_UNSUPPORTED unless shf_can_enumerate. */
shelf_status shf_require_enumeration(shelf_ctx *ctx, const shelf_model *model, uint32_t cards);

shelf_status shf_enumerate_orders(shf_calc *calc, shf_enumeration *enumeration,
                                  const shelf_model *model, uint32_t cards);
shf_cost shf_enumeration_cost(const shelf_model *model, uint32_t cards);

/* The index of a deck in dictionary order. */
size_t shf_order_rank(const uint16_t *deck, uint32_t cards);

#endif
