/* Taking in the decks of a log. */
#include "audit/audit.h"

#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "model/model.h"

static const uint64_t numbering_seed = UINT64_C(0x617564697473686f);
static const uint64_t twins_per_deck = 8;

shelf_status shf_audit_check_cards(shelf_ctx *ctx, uint32_t cards)
{
    if (cards < 2) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "an audit needs at least 2 cards, not %u",
                        cards);
    }
    return shf_check_count(ctx, "cards in an audit", cards, SHELF_MAX_AUDIT_CARDS);
}

shelf_status shf_audit_check_alpha(shelf_ctx *ctx, double alpha)
{
    if (!(alpha >= 1e-12 && alpha <= 0.5)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "alpha must be from 1e-12 to 0.5, not %g",
                        alpha);
    }
    return SHELF_OK;
}

static shelf_status open_audit(shelf_ctx *ctx, shelf_audit *audit, uint32_t cards)
{
    audit->alpha = 0.01;
    audit->ascending = shf_alloc(ctx, cards, sizeof *audit->ascending);
    if (audit->ascending == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < cards; i++) {
        audit->ascending[i] = (uint16_t)(i + 1);
    }
    SHF_TRY(shelf_model_new_uniform(ctx, &audit->design));
    SHF_TRY(shf_tally_open(ctx, &audit->log, cards, false));
    return shf_shoe_open(ctx, &audit->shoe, cards, numbering_seed);
}

shelf_status shelf_audit_new(shelf_ctx *ctx, shelf_audit **audit, uint32_t cards)
{
    SHF_OUTPUT(ctx, audit);
    SHF_TRY(shf_audit_check_cards(ctx, cards));
    SHF_TRY(shf_afford(ctx, "the audit", shf_tally_bytes(cards), 0));

    shelf_audit *made = shf_alloc(ctx, 1, sizeof *made);
    const shelf_status status = made == NULL ? SHELF_ERROR_MEMORY : open_audit(ctx, made, cards);
    if (status != SHELF_OK) {
        shelf_audit_free(made);
        return status;
    }
    *audit = made;
    return SHELF_OK;
}

void shelf_audit_free(shelf_audit *audit)
{
    if (audit == NULL) {
        return;
    }
    shelf_model_free(audit->design);
    shf_tally_close(&audit->log);
    shf_shoe_close(&audit->shoe);
    shf_reference_close(&audit->twins);
    shf_free(audit->ascending);
    shf_free(audit);
}

shelf_status shelf_audit_set_alpha(shelf_ctx *ctx, shelf_audit *audit, double alpha)
{
    SHF_REQUIRE(ctx, audit);
    SHF_TRY(shf_audit_check_alpha(ctx, alpha));
    audit->alpha = alpha;
    return SHELF_OK;
}

shelf_status shelf_audit_set_design(shelf_ctx *ctx, shelf_audit *audit, const shelf_model *design)
{
    SHF_REQUIRE(ctx, audit);
    SHF_REQUIRE(ctx, design);
    if (audit->log.decks > 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the design must be set before the first deck");
    }
    shelf_model *copy = NULL;
    SHF_TRY(shelf_model_repeat(ctx, &copy, design, 1));
    shelf_model_free(audit->design);
    audit->design = copy;
    audit->log.disjoint_pairs = copy->family != SHELF_FAMILY_UNIFORM;
    return SHELF_OK;
}

/* The first order that goes in settles which cards there are. */
static shelf_status check_start(shelf_ctx *ctx, shelf_audit *audit, const uint16_t *start)
{
    if (audit->log.decks > 0) {
        return shf_shoe_check(ctx, &audit->shoe, start, "the starting order");
    }
    for (uint32_t i = 0; i < audit->log.cards; i++) {
        if (start[i] == 0 || start[i] > audit->log.cards) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "card %u at position %u of the starting order is outside 1..%u",
                            (unsigned)start[i], i + 1, audit->log.cards);
        }
    }
    shf_shoe_load(&audit->shoe, start);
    return SHELF_OK;
}

static shelf_status check_decks(shelf_ctx *ctx, shelf_audit *audit, const uint16_t *decks,
                                size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (shf_shoe_check(ctx, &audit->shoe, decks + i * audit->log.cards, "a deck") != SHELF_OK) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%s, which is number %llu in the log",
                            ctx->message, (unsigned long long)(audit->log.decks + i + 1));
        }
    }
    return SHELF_OK;
}

/* The decks so far all went in as the loaded order, so their twins can still be dealt. */
static shelf_status start_twins(shelf_ctx *ctx, shelf_audit *audit)
{
    const uint32_t cards = audit->log.cards;
    SHF_TRY(shf_afford(ctx, "the audit", 2 * shf_tally_bytes(cards), 0));
    const shelf_status status = shf_reference_open(ctx, &audit->twins, audit->design, cards);
    if (status != SHELF_OK) {
        shf_reference_close(&audit->twins);
        return status;
    }
    shf_reference_deal(&audit->twins, audit->shoe.start, audit->log.decks * twins_per_deck);
    return SHELF_OK;
}

static shelf_status check_room(shelf_ctx *ctx, const shelf_audit *audit, size_t count, bool twins)
{
    SHF_TRY(shf_check_batch(ctx, audit->log.cards, count));
    return shf_check_count(ctx, "decks in an audit", audit->log.decks + count,
                           SHELF_MAX_AUDIT_DECKS / (twins ? twins_per_deck : 1));
}

shelf_status shelf_audit_add_from(shelf_ctx *ctx, shelf_audit *audit, const uint16_t *start,
                                  const uint16_t *decks, size_t count)
{
    SHF_REQUIRE(ctx, audit);
    SHF_REQUIRE(ctx, start);
    SHF_REQUIRE(ctx, decks);
    SHF_TRY(check_start(ctx, audit, start));
    if (count == 0) {
        return SHELF_OK;
    }
    const uint32_t cards = audit->log.cards;
    shf_shoe *shoe = &audit->shoe;
    const bool changed = memcmp(start, shoe->start, cards * sizeof *start) != 0;
    const bool had_twins = audit->twins.sampler != NULL;
    const bool twins =
        had_twins || (changed && shoe->has_copies && audit->design->family != SHELF_FAMILY_UNIFORM);
    SHF_TRY(check_room(ctx, audit, count, twins));
    SHF_TRY(check_decks(ctx, audit, decks, count));
    SHF_TRY(shf_tally_reserve(ctx, &audit->log, count));
    if (twins && !had_twins) {
        SHF_TRY(start_twins(ctx, audit));
    }

    if (changed) {
        shf_shoe_load(shoe, start);
    }
    for (size_t i = 0; i < count; i++) {
        shf_shoe_add(shoe, &audit->log, decks + i * cards);
    }
    if (twins) {
        shf_reference_deal(&audit->twins, start, count * twins_per_deck);
    }
    return SHELF_OK;
}

shelf_status shelf_audit_add(shelf_ctx *ctx, shelf_audit *audit, const uint16_t *decks,
                             size_t count)
{
    SHF_REQUIRE(ctx, audit);
    return shelf_audit_add_from(ctx, audit, audit->ascending, decks, count);
}
