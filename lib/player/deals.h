/* A model's decks, as the player of a view meets them. Deal k depends only on k and the seed. */
#ifndef SHF_PLAYER_DEALS_H
#define SHF_PLAYER_DEALS_H

#include "model/model.h"
#include "shelf/sample.h"
#include "view/view.h"

typedef struct shf_deals {
    const shelf_view *view;
    shelf_sampler *sampler;
    shelf_rng *rng;
    uint16_t *start; /* the values that went in */
    uint16_t *deck;  /* where each card went in, from 1, in the order that they are turned up */
} shf_deals;

/* Whether a hand hides the order of two cards or more. */
bool shf_view_hides_order(const shelf_view *view);

/* Units of work for one deal. */
double shf_deal_work(const shelf_model *model, uint32_t cards);

/* With the context's seed. Close it even if this fails. */
shelf_status shf_deals_open(shelf_ctx *ctx, shf_deals *deals, const shelf_model *model,
                            const shelf_view *view);
void shf_deals_close(shf_deals *deals);

/* Allocates nothing, and reports no progress. */
shelf_status shf_deal(shelf_ctx *ctx, shf_deals *deals, uint64_t number);

#endif
