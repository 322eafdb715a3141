#include "view/view.h"

#include <string.h>

#include "base/check.h"
#include "base/memory.h"

enum {
    RANKS = 13,
    FACES = 52
};

uint32_t shelf_face_value(uint32_t face, shelf_distinction by)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (face == 0 || face > FACES) {
        return 0;
    }
    const uint32_t rank = (face - 1) % RANKS + 1;
    const uint32_t suit = (face - 1) / RANKS + 1;
    switch (by) {
    case SHELF_BY_FACES:
        return face;
    case SHELF_BY_RANKS:
        return rank;
    case SHELF_BY_BLACKJACK:
    case SHELF_BY_BACCARAT:
        return SHF_MIN(rank, 10U);
    case SHELF_BY_SUITS:
        return suit;
    case SHELF_BY_COLORS:
        return suit == 2 || suit == 3 ? 2 : 1;
    }
    return 0;
}

static void lay_out_blocks(shelf_view *view, uint32_t dealt, const uint32_t *hands, uint32_t count)
{
    const uint32_t cards = view->set->cards;
    uint32_t block = 0;
    for (uint32_t end = 0; end < cards; view->starts[++block] = end) {
        if (block < count) {
            end += hands[block];
        } else {
            end = end < dealt ? end + 1 : cards;
        }
    }
    view->dealt = dealt;
    view->hand_count = count;
    view->block_count = block;
}

shelf_status shelf_view_new(shelf_ctx *ctx, shelf_view **view, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, view);
    SHF_TRY(shf_check_cards(ctx, cards));
    shelf_view *made = shf_alloc(ctx, 1, sizeof *made + (cards + 1) * sizeof *made->starts);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const shelf_status status = shf_card_set_new(ctx, &made->set, NULL, cards);
    if (status != SHELF_OK) {
        shelf_view_free(made);
        return status;
    }
    lay_out_blocks(made, cards, NULL, 0);
    *view = made;
    return SHELF_OK;
}

static shelf_status load_values(shelf_ctx *ctx, shf_card_set *set, const uint16_t *values)
{
    for (uint32_t i = 0; i < set->cards; i++) {
        if (values[i] == 0 || values[i] > set->cards) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "the value at place %u is %u, and must be from 1 to %u", i + 1,
                            values[i], set->cards);
        }
    }
    shf_card_set_load(set, values);
    for (uint32_t value = 1; value <= set->kinds; value++) {
        if (set->copies[value] == 0) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "no card has the value %u; values must run from 1 with none left out",
                            value);
        }
    }
    return SHELF_OK;
}

shelf_status shelf_view_new_values(shelf_ctx *ctx, shelf_view **view, const uint16_t *values,
                                   uint32_t cards, shelf_start start)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, view);
    SHF_REQUIRE(ctx, values);
    if ((unsigned)start > SHELF_START_RANDOM) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no kind of starting order", (int)start);
    }
    shelf_view *made = NULL;
    SHF_TRY(shelf_view_new(ctx, &made, cards));
    const shelf_status status = load_values(ctx, made->set, values);
    if (status != SHELF_OK) {
        shelf_view_free(made);
        return status;
    }
    made->start = start;
    *view = made;
    return SHELF_OK;
}

shelf_status shelf_view_new_shoe(shelf_ctx *ctx, shelf_view **view, uint32_t decks,
                                 shelf_distinction by, shelf_start start)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, view);
    SHF_TRY(shf_check_count(ctx, "decks in a shoe", decks, SHELF_MAX_SHOE_DECKS));
    if (shelf_face_value(1, by) == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no way to tell cards apart", (int)by);
    }
    const uint32_t cards = decks * FACES;
    uint16_t *values = shf_alloc(ctx, cards, sizeof *values);
    if (values == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < cards; i++) {
        values[i] = (uint16_t)shelf_face_value(i % FACES + 1, by);
    }
    const shelf_status status = shelf_view_new_values(ctx, view, values, cards, start);
    shf_free(values);
    if (status == SHELF_OK) {
        (*view)->shoe_decks = decks;
        (*view)->by = by;
    }
    return status;
}

shelf_status shelf_view_copy(shelf_ctx *ctx, shelf_view **copy, const shelf_view *view)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, copy);
    SHF_REQUIRE(ctx, view);
    const uint32_t cards = view->set->cards;
    uint16_t *values = shf_alloc(ctx, cards, sizeof *values);
    if (values == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < cards; i++) {
        values[i] = (uint16_t)view->set->order[i];
    }
    const shelf_status status = shelf_view_new_values(ctx, copy, values, cards, view->start);
    shf_free(values);
    if (status == SHELF_OK) {
        shf_card_set *own = (*copy)->set;
        memcpy(*copy, view, sizeof *view + (view->block_count + 1) * sizeof *view->starts);
        (*copy)->set = own;
    }
    return status;
}

bool shf_view_equal(const shelf_view *a, const shelf_view *b)
{
    if (a == NULL || b == NULL) {
        return a == b;
    }
    return a->set->cards == b->set->cards && a->start == b->start &&
           a->block_count == b->block_count &&
           memcmp(a->starts, b->starts, a->block_count * sizeof *a->starts) == 0 &&
           memcmp(a->set->order, b->set->order, a->set->cards * sizeof *a->set->order) == 0;
}

void shelf_view_free(shelf_view *view)
{
    if (view != NULL) {
        shf_free(view->set);
        shf_free(view);
    }
}

shelf_status shelf_view_set_deal(shelf_ctx *ctx, shelf_view *view, uint32_t dealt,
                                 const uint32_t *hands, size_t hand_count)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, view);
    if (hand_count > 0) {
        SHF_REQUIRE(ctx, hands);
    }
    uint64_t held = 0;
    for (size_t hand = 0; hand < hand_count; hand++) {
        if (hands[hand] == 0) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "hand %zu has no cards", hand + 1);
        }
        held += hands[hand];
    }
    if (dealt == 0) {
        dealt = (uint32_t)SHF_MIN(held, UINT32_MAX);
    }
    if (dealt == 0 || dealt > view->set->cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%u cards cannot be dealt from a deck of %u",
                        dealt, view->set->cards);
    }
    if (held > dealt) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "the hands hold %llu cards, and the deal has only %u",
                        (unsigned long long)held, dealt);
    }
    lay_out_blocks(view, dealt, hands, (uint32_t)hand_count);
    return SHELF_OK;
}

uint32_t shelf_view_cards(const shelf_view *view)
{
    return view == NULL ? 0 : view->set->cards;
}

uint32_t shelf_view_dealt(const shelf_view *view)
{
    return view == NULL ? 0 : view->dealt;
}

shelf_start shelf_view_start(const shelf_view *view)
{
    return view == NULL ? SHELF_START_GIVEN : view->start;
}

uint32_t shelf_view_values(const shelf_view *view)
{
    return view == NULL ? 0 : view->set->kinds;
}

uint32_t shelf_view_copies(const shelf_view *view, uint32_t value)
{
    SHF_DEFAULT_FLOAT_ENV();
    return value > shelf_view_values(view) || view == NULL ? 0 : view->set->copies[value];
}

uint32_t shelf_view_value_at(const shelf_view *view, uint32_t place)
{
    SHF_DEFAULT_FLOAT_ENV();
    return place == 0 || place > shelf_view_cards(view) ? 0 : view->set->order[place - 1];
}

size_t shelf_view_hands(const shelf_view *view)
{
    return view == NULL ? 0 : view->hand_count;
}

uint32_t shelf_view_hand_size(const shelf_view *view, size_t hand)
{
    SHF_DEFAULT_FLOAT_ENV();
    return hand < shelf_view_hands(view) ? shf_view_block_size(view, (uint32_t)hand) : 0;
}
