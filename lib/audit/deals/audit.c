/* Taking in the deals of an audit that is made from a view. */
#include "audit/audit.h"

#include "base/memory.h"

shelf_status shf_audit_check_view(shelf_ctx *ctx, const shelf_view *view)
{
    SHF_TRY(shf_audit_check_cards(ctx, view->set->cards));
    if (shf_view_is_blind(view)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "%s, so every shuffle looks the same and there is nothing to audit",
                        view->set->kinds == 1 ? "the cards are all alike"
                                              : "one hand holds the whole deck");
    }
    return SHELF_OK;
}

static shelf_status open_audit(shelf_ctx *ctx, shelf_audit *audit, const shelf_view *view)
{
    audit->alpha = SHF_DEFAULT_ALPHA;
    SHF_TRY(shelf_model_new_uniform(ctx, &audit->design));
    return shf_deal_log_open(ctx, &audit->deals, view);
}

shelf_status shelf_audit_new_in_view(shelf_ctx *ctx, shelf_audit **audit, const shelf_view *view)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, audit);
    SHF_REQUIRE(ctx, view);
    SHF_TRY(shf_audit_check_view(ctx, view));
    shelf_audit *made = shf_alloc(ctx, 1, sizeof *made);
    const shelf_status status = made == NULL ? SHELF_ERROR_MEMORY : open_audit(ctx, made, view);
    if (status != SHELF_OK) {
        shelf_audit_free(made);
        return status;
    }
    *audit = made;
    return SHELF_OK;
}

shelf_status shelf_audit_add_deal(shelf_ctx *ctx, shelf_audit *audit, const uint16_t *start,
                                  const uint16_t *values, uint32_t dealt)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, audit);
    SHF_REQUIRE(ctx, audit);
    SHF_REQUIRE(ctx, values);
    if (!shf_audit_has_view(audit)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "only an audit that was made from a view takes deals");
    }
    if (start == NULL && audit->deals.view->start == SHELF_START_RANDOM &&
        shf_audit_has_design(audit)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "the view's starting order is random, so against a design each deal needs "
                        "the order that went in");
    }
    return shf_deal_log_add(ctx, &audit->deals, start, values, dealt);
}

/* `decks` is room for two. */
static shelf_status add_whole_deals(shelf_ctx *ctx, shelf_audit *whole, const shf_deal_log *log,
                                    uint16_t *decks, uint32_t *counts)
{
    const shf_card_set *set = log->view->set;
    uint16_t *own_order = decks + set->cards;
    for (uint32_t card = 1; card <= set->cards; card++) {
        own_order[card - 1] = (uint16_t)set->order[card - 1];
        SHF_TRY(shelf_audit_set_card_name(ctx, whole, card, set->names[card].text));
    }
    for (size_t place = 0; place < log->used;) {
        if (shf_audit_decks(whole) % 1024 == 0) {
            SHF_TRY(shf_progress(ctx, (double)place, (double)log->used));
        }
        const shf_deal deal = shf_next_deal(log, &place);
        shf_complete_deal(decks, set, deal, counts);
        SHF_TRY(deal.follows ? SHELF_OK : shelf_audit_add_gap(ctx, whole));
        SHF_TRY(shelf_audit_add_from(ctx, whole, deal.start != NULL ? deal.start : own_order, decks,
                                     1));
    }
    return SHELF_OK;
}

shelf_status shf_audit_of_whole_deals(shelf_ctx *ctx, shelf_audit **whole, const shelf_audit *audit)
{
    const uint32_t cards = audit->deals.view->set->cards;
    SHF_TRY(shelf_audit_new(ctx, whole, cards));
    SHF_TRY(shelf_audit_set_alpha(ctx, *whole, audit->alpha));
    SHF_TRY(shelf_audit_set_design(ctx, *whole, audit->design));
    SHF_TRY(shf_sources_copy(ctx, &(*whole)->sources, &audit->sources));
    uint16_t *decks = shf_alloc(ctx, cards, 2 * sizeof *decks);
    uint32_t *counts = shf_alloc(ctx, (size_t)cards + 1, sizeof *counts);
    const shelf_status status = decks == NULL || counts == NULL
                                    ? SHELF_ERROR_MEMORY
                                    : add_whole_deals(ctx, *whole, &audit->deals, decks, counts);
    shf_wipe_and_free(decks);
    shf_free(counts);
    return status;
}
