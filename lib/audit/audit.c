/* Taking in the decks of a log. */
#include "audit/audit.h"

#include <stdio.h>
#include <string.h>

#include "base/check.h"
#include "base/memory.h"

static const uint64_t numbering_seed = UINT64_C(0x617564697473686f);
/* The error of the matched sample then adds an eighth to the variance of a comparison. */
static const uint64_t matched_per_shoe = 8;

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
    audit->alpha = SHF_DEFAULT_ALPHA;
    audit->ascending = shf_alloc(ctx, cards, 2 * sizeof *audit->ascending);
    if (audit->ascending == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    audit->first_start = audit->ascending + cards;
    SHF_TRY(shelf_model_new_uniform(ctx, &audit->design));
    SHF_TRY(shf_series_open(ctx, &audit->log, SHF_SUMMARY_FULL, cards, true, numbering_seed));
    shf_card_name *names = audit->log.numbering.start->names;
    for (uint32_t card = 1; card <= cards; card++) {
        audit->ascending[card - 1] = (uint16_t)card;
        snprintf(names[card].text, sizeof names[card].text, "%u", card);
    }
    return SHELF_OK;
}

shelf_status shelf_audit_new(shelf_ctx *ctx, shelf_audit **audit, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, audit);
    SHF_TRY(shf_audit_check_cards(ctx, cards));
    SHF_TRY(shf_afford(ctx, "the audit", shf_series_bytes(SHF_SUMMARY_FULL, cards, true), 0));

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
    shf_series_close(&audit->log);
    shf_null_sample_close(&audit->matched);
    shf_deal_log_close(&audit->deals);
    shf_other_starts_close(&audit->other_starts);
    shf_sources_close(&audit->sources);
    shf_wipe_and_free(audit->ascending);
    shf_free(audit);
}

shelf_status shelf_audit_set_alpha(shelf_ctx *ctx, shelf_audit *audit, double alpha)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, audit);
    SHF_TRY(shf_audit_check_alpha(ctx, alpha));
    audit->alpha = alpha;
    return SHELF_OK;
}

shelf_status shelf_audit_set_design(shelf_ctx *ctx, shelf_audit *audit, const shelf_model *design)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, audit);
    SHF_REQUIRE(ctx, audit);
    SHF_REQUIRE(ctx, design);
    if (shf_audit_decks(audit) > 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the design must be set before the first deck");
    }
    shelf_model *copy = NULL;
    SHF_TRY(shelf_model_repeat(ctx, &copy, design, 1));
    shelf_model_free(audit->design);
    audit->design = copy;
    audit->log.summary.disjoint_pairs = shf_audit_has_design(audit);
    audit->log.is_against_design = shf_audit_has_design(audit);
    return SHELF_OK;
}

shelf_status shelf_audit_set_card_name(shelf_ctx *ctx, shelf_audit *audit, uint32_t card,
                                       const char *name)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, audit);
    SHF_REQUIRE(ctx, audit);
    SHF_REQUIRE(ctx, name);
    shf_card_set *set =
        shf_audit_has_view(audit) ? audit->deals.view->set : audit->log.numbering.start;
    if (card == 0 || card > set->cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "card %u is outside 1..%u", card, set->cards);
    }
    const size_t size = strlen(name) + 1;
    if (size > sizeof set->names->text) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT,
                        "a card's name of %zu bytes is over the limit of %zu", size - 1,
                        sizeof set->names->text - 1);
    }
    memcpy(set->names[card].text, name, size);
    return SHELF_OK;
}

shelf_status shelf_audit_set_source(shelf_ctx *ctx, shelf_audit *audit, const char *file,
                                    uint64_t line)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, audit);
    SHF_REQUIRE(ctx, audit);
    SHF_REQUIRE(ctx, file);
    return shf_sources_set(ctx, &audit->sources, (uint32_t)shf_audit_decks(audit) + 1,
                           (shf_source){file, line});
}

shelf_status shelf_audit_add_gap(shelf_ctx *ctx, shelf_audit *audit)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, audit);
    SHF_REQUIRE(ctx, audit);
    audit->log.summary.pair_is_open = false;
    audit->deals.follows = false;
    audit->other_starts.in_a_row = 0;
    return SHELF_OK;
}

static bool has_copies(const shelf_audit *audit)
{
    return shf_card_set_has_copies(audit->log.numbering.start);
}

unsigned shf_audit_conditions(const shelf_audit *audit)
{
    return (has_copies(audit) ? SHF_SHOES : SHF_DISTINCT_CARDS) |
           (shf_audit_has_design(audit) ? SHF_DESIGN : 0U) |
           (audit->matched.sampler != NULL ? SHF_MATCHED_SAMPLE : 0U);
}

shf_hypothesis shf_audit_hypothesis(const shelf_audit *audit)
{
    return (shf_hypothesis){.model = audit->design,
                            .cards = audit->log.summary.cards,
                            .start = has_copies(audit) ? audit->first_start : NULL,
                            .decks = audit->log.summary.decks,
                            .relative = true};
}

/* The first order that goes in settles which cards there are. */
static shelf_status take_first_start(shelf_ctx *ctx, shelf_audit *audit, const uint16_t *start)
{
    const uint32_t cards = audit->log.summary.cards;
    for (uint32_t i = 0; i < cards; i++) {
        if (start[i] == 0 || start[i] > cards) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "card %u at position %u of the starting order is outside 1..%u",
                            (unsigned)start[i], i + 1, cards);
        }
    }
    memcpy(audit->first_start, start, cards * sizeof *start);
    shf_numbering_set_start(&audit->log.numbering, start);
    return SHELF_OK;
}

static shelf_status check_decks(shelf_ctx *ctx, shf_series *log, const uint16_t *decks,
                                size_t count, bool matched)
{
    const shf_summary *summary = &log->summary;
    SHF_TRY(shf_check_batch(ctx, summary->cards, count));
    SHF_TRY(shf_check_count(ctx, "decks in an audit", summary->decks + count,
                            SHELF_MAX_AUDIT_DECKS / (matched ? matched_per_shoe : 1)));
    for (size_t i = 0; i < count; i++) {
        const uint16_t *deck = decks + i * summary->cards;
        if (shf_numbering_check(ctx, &log->numbering, deck, "a deck") != SHELF_OK) {
            /* Only a bad deck is worth the time that its name takes to write. */
            char name[sizeof "deck 18446744073709551615"];
            snprintf(name, sizeof name, "deck %llu", (unsigned long long)summary->decks + i + 1);
            return shf_numbering_check(ctx, &log->numbering, deck, name);
        }
    }
    return SHELF_OK;
}

/* The shoes so far all went in in the first order, so their matches can still be dealt. */
static shelf_status open_matched_sample(shelf_ctx *ctx, shelf_audit *audit)
{
    shf_hypothesis hypothesis = shf_audit_hypothesis(audit);
    hypothesis.relative = false;
    const double bytes = shf_series_bytes(SHF_SUMMARY_FULL, hypothesis.cards, true) +
                         shf_null_sample_bytes(&hypothesis);
    SHF_TRY(shf_afford(ctx, "the audit", bytes, 0));
    shelf_status status = shf_null_sample_open(ctx, &audit->matched, &hypothesis);
    if (status == SHELF_OK) {
        status = shf_null_sample_deal(ctx, &audit->matched, hypothesis.decks * matched_per_shoe);
    }
    if (status != SHELF_OK) {
        shf_null_sample_close(&audit->matched);
    }
    return status;
}

static void change_start(shelf_audit *audit, const uint16_t *start)
{
    shf_series *log = &audit->log;
    audit->start_has_changed = true;
    shf_numbering_set_start(&log->numbering, start);
    if (audit->matched.sampler != NULL) {
        shf_numbering_set_start(&audit->matched.series.numbering, start);
        log->has_relative = false;
    }
    /* Shoes that are given as chained are numbered from the shoe before already. */
    if (has_copies(audit) &&
        memcmp(start, log->last_shoe, log->summary.cards * sizeof *start) == 0) {
        log->has_relative = false;
    }
}

shelf_status shelf_audit_add_from(shelf_ctx *ctx, shelf_audit *audit, const uint16_t *start,
                                  const uint16_t *decks, size_t count)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, audit);
    SHF_REQUIRE(ctx, audit);
    if (shf_audit_has_view(audit)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "an audit that was made from a view takes deals, by shelf_audit_add_deal");
    }
    SHF_REQUIRE(ctx, start);
    SHF_REQUIRE(ctx, decks);
    shf_series *log = &audit->log;
    if (log->summary.decks == 0) {
        SHF_TRY(take_first_start(ctx, audit, start));
    }
    const bool changed = !shf_numbering_has_start(&log->numbering, start);
    if (changed) {
        SHF_TRY(shf_numbering_check(ctx, &log->numbering, start, "the starting order"));
    }
    if (count == 0) {
        return SHELF_OK;
    }
    const bool was_matched = audit->matched.sampler != NULL;
    const bool matched =
        was_matched || (changed && has_copies(audit) && shf_audit_has_design(audit));
    SHF_TRY(check_decks(ctx, log, decks, count, matched));
    SHF_TRY(shf_series_reserve(ctx, log, count));
    SHF_TRY(shf_other_starts_reserve(ctx, &audit->other_starts, log, changed, count));
    if (matched && !was_matched) {
        SHF_TRY(open_matched_sample(ctx, audit));
    }

    if (changed) {
        change_start(audit, start);
    }
    if (matched) {
        SHF_TRY(shf_null_sample_deal(ctx, &audit->matched, count * matched_per_shoe));
    }
    for (size_t i = 0; i < count; i++) {
        shf_other_starts_add(&audit->other_starts, log, decks + i * log->summary.cards);
        shf_series_add(log, decks + i * log->summary.cards);
    }
    return SHELF_OK;
}

shelf_status shelf_audit_add(shelf_ctx *ctx, shelf_audit *audit, const uint16_t *decks,
                             size_t count)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, audit);
    SHF_REQUIRE(ctx, audit);
    return shelf_audit_add_from(ctx, audit, audit->ascending, decks, count);
}
