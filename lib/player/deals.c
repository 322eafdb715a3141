/* Turning up a hand's cards in a random order shows just what the view does: which cards it holds.
 */
#include "player/deals.h"

#include "base/memory.h"
#include "rng/simulation.h"
#include "sample/sampler.h"

bool shf_view_hides_order(const shelf_view *view)
{
    return view->starts[view->hand_count] > view->hand_count;
}

/* Measured on Zen 5, for passes that are dealt one by one. */
double shf_deal_work(const shelf_model *model, uint32_t cards)
{
    return 200 + 15.0 * cards * model->pass_count;
}

shelf_status shf_deals_open(shelf_ctx *ctx, shf_deals *deals, const shelf_model *model,
                            const shelf_view *view)
{
    const uint32_t cards = view->set->cards;
    *deals = (shf_deals){.view = view, .start = shf_alloc(ctx, cards, 2 * sizeof(uint16_t))};
    if (deals->start == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    deals->deck = deals->start + cards;
    SHF_TRY(shf_sampler_new_fast(ctx, &deals->sampler, model, cards, ctx->estimation_seed));
    return shf_rng_new_fast(ctx, &deals->rng, ctx->estimation_seed + 1);
}

void shf_deals_close(shf_deals *deals)
{
    shf_free(deals->start);
    shelf_sampler_free(deals->sampler);
    shelf_rng_free(deals->rng);
}

shelf_status shf_deal(shelf_ctx *ctx, shf_deals *deals, uint64_t number)
{
    const shelf_view *view = deals->view;
    const shelf_progress_fn progress = ctx->progress;
    ctx->progress = NULL;
    deals->sampler->next = number;
    const shelf_status status = shf_sampler_deal(ctx, deals->deck, deals->sampler, 1);
    ctx->progress = progress;
    SHF_TRY(status);

    shf_rng_open(deals->rng, number);
    for (uint32_t hand = 0; hand < view->hand_count; hand++) {
        shf_quick_shuffle(deals->deck + view->starts[hand], shf_view_block_size(view, hand),
                          deals->rng);
    }
    for (uint32_t i = 0; i < view->set->cards; i++) {
        deals->start[i] = (uint16_t)view->set->order[i];
    }
    if (view->start == SHELF_START_RANDOM && shf_card_set_has_copies(view->set)) {
        shf_quick_shuffle(deals->start, view->set->cards, deals->rng);
    }
    return SHELF_OK;
}
