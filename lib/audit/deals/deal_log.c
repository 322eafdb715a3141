#include "audit/deals/deal_log.h"

#include <stdio.h>
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "shelf/audit.h"

enum {
    HAS_START = 1 << 15,
    FOLLOWS = 1 << 14,
    SIZE_MASK = FOLLOWS - 1
};

_Static_assert(SHELF_MAX_AUDIT_CARDS <= SIZE_MASK, "a deal's size must leave room for its flags");

shelf_status shf_deal_log_open(shelf_ctx *ctx, shf_deal_log *log, const shelf_view *view)
{
    *log = (shf_deal_log){.least_dealt = UINT32_MAX};
    SHF_TRY(shelf_view_copy(ctx, &log->view, view));
    shf_card_set *set = log->view->set;
    for (uint32_t value = 1; value <= set->kinds; value++) {
        snprintf(set->names[value].text, sizeof set->names[value].text, "%u", value);
    }
    log->counts = shf_alloc(ctx, (size_t)set->cards + 1, sizeof *log->counts);
    return log->counts == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

void shf_deal_log_close(shf_deal_log *log)
{
    shelf_view_free(log->view);
    shf_wipe_and_free(log->words);
    shf_wipe_and_free(log->counts);
    *log = (shf_deal_log){0};
}

static shelf_status check_deal(shelf_ctx *ctx, shf_deal_log *log, const uint16_t *values,
                               uint32_t dealt)
{
    const shelf_view *view = log->view;
    const shf_card_set *set = view->set;
    const unsigned long long number = log->deals + 1;
    const uint32_t least = SHF_MAX(1U, view->starts[view->hand_count]);
    if (dealt < least || dealt > view->dealt) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_ARGUMENT, "deal %llu has %u cards, and the view takes %s %u", number,
            dealt, dealt < least ? "at least" : "at most", dealt < least ? least : view->dealt);
    }
    memset(log->counts, 0, ((size_t)set->kinds + 1) * sizeof *log->counts);
    for (uint32_t i = 0; i < dealt; i++) {
        const uint32_t value = values[i];
        if (value == 0 || value > set->kinds) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "value %u at position %u of deal %llu is outside 1..%u", value, i + 1,
                            number, set->kinds);
        }
        if (++log->counts[value] > set->copies[value]) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "deal %llu has more cards of value %u than the %u in the deck", number,
                            value, set->copies[value]);
        }
    }
    return SHELF_OK;
}

static bool is_own_order(const shf_card_set *set, const uint16_t *start)
{
    uint32_t differences = 0;
    for (size_t i = 0; i < set->cards; i++) {
        differences |= set->order[i] ^ start[i];
    }
    return differences == 0;
}

/* The old block is wiped, since it holds cards. */
static shelf_status reserve(shelf_ctx *ctx, shf_deal_log *log, size_t more)
{
    if (more <= log->room - log->used) {
        return SHELF_OK;
    }
    const size_t room = log->room + log->room / 2 + more;
    SHF_TRY(shf_afford(ctx, "the deals of the audit",
                       ((double)room + (double)log->room) * sizeof *log->words, 0));
    uint16_t *words = shf_alloc(ctx, room, sizeof *words);
    if (words == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (log->used > 0) {
        memcpy(words, log->words, log->used * sizeof *words);
    }
    shf_wipe_and_free(log->words);
    log->words = words;
    log->room = room;
    return SHELF_OK;
}

shelf_status shf_deal_log_add(shelf_ctx *ctx, shf_deal_log *log, const uint16_t *start,
                              const uint16_t *values, uint32_t dealt)
{
    const shf_card_set *set = log->view->set;
    SHF_TRY(shf_check_count(ctx, "deals in an audit", log->deals + 1, SHELF_MAX_AUDIT_DECKS));
    SHF_TRY(check_deal(ctx, log, values, dealt));
    const bool has_start = start != NULL && !is_own_order(set, start);
    if (has_start) {
        SHF_TRY(shf_card_set_check(ctx, set, log->counts, start, "the starting order"));
    }
    SHF_TRY(reserve(ctx, log, 1 + (size_t)dealt + (has_start ? set->cards : 0)));

    log->words[log->used++] =
        (uint16_t)(dealt | (has_start ? HAS_START : 0U) | (log->follows ? FOLLOWS : 0U));
    if (has_start) {
        memcpy(log->words + log->used, start, set->cards * sizeof *start);
        log->used += set->cards;
    }
    memcpy(log->words + log->used, values, dealt * sizeof *values);
    log->used += dealt;
    log->deals++;
    log->least_dealt = SHF_MIN(log->least_dealt, dealt);
    log->most_dealt = SHF_MAX(log->most_dealt, dealt);
    log->has_own_starts |= has_start;
    log->follows = true;
    return SHELF_OK;
}

shf_deal shf_next_deal(const shf_deal_log *log, size_t *place)
{
    const uint32_t head = log->words[(*place)++];
    shf_deal deal = {.dealt = head & SIZE_MASK, .follows = (head & FOLLOWS) != 0};
    if ((head & HAS_START) != 0) {
        deal.start = log->words + *place;
        *place += log->view->set->cards;
    }
    deal.values = log->words + *place;
    *place += deal.dealt;
    return deal;
}

void shf_complete_deal(uint16_t *deck, const shf_card_set *set, shf_deal deal, uint32_t *counts)
{
    memcpy(counts, set->copies, ((size_t)set->kinds + 1) * sizeof *counts);
    uint32_t place = 0;
    for (; place < deal.dealt; place++) {
        deck[place] = deal.values[place];
        counts[deck[place]]--;
    }
    for (uint32_t value = 1; value <= set->kinds; value++) {
        for (uint32_t copy = 0; copy < counts[value]; copy++) {
            deck[place++] = (uint16_t)value;
        }
    }
}
