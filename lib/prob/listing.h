/* The chance of every order of a small deck, for models that have no better method. */
#ifndef SHF_LISTING_H
#define SHF_LISTING_H

#include "model/model.h"
#include "shelf/prob.h"

/* Order i, in dictionary order, is decks + i * cards and has chance weights[i] / total. */
typedef struct shf_listing {
    size_t orders;
    uint16_t *decks;
    shf_scalar *weights;
    shf_scalar *total;
} shf_listing;

/* False past SHELF_MAX_LISTED_CARDS, or if unequal shelves are unloaded at random. */
bool shf_can_list(const shelf_model *model, uint32_t cards);

/* SHELF_ERROR_UNSUPPORTED unless shf_can_list. */
shelf_status shf_require_listing(shelf_ctx *ctx, const shelf_model *model, uint32_t cards);

shelf_status shf_list_orders(shf_calc *calc, shf_listing *listing, const shelf_model *model,
                             uint32_t cards);
shf_cost shf_listing_cost(const shelf_model *model, uint32_t cards);

size_t shf_listing_index(const uint16_t *deck, uint32_t cards);

#endif
