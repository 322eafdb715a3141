#include "dealers.h"

#include <stdlib.h>
#include <string.h>

/* Ball 17 is 30% likelier than any other that is left, at each of 6 draws. */
static void heavy_ball(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t drawn = 0; drawn < 6;) {
        const uint32_t place = drawn + below(state, cards - drawn);
        const uint16_t ball = deck[place];
        if (ball == 16 || below(state, 13) < 10) {
            deck[place] = deck[drawn];
            deck[drawn++] = ball;
        }
    }
}

static void redeal_voids(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t held = 0; held != 0xffff;) {
        fisher_yates(deck, cards, state);
        held = 0;
        for (uint32_t i = 0; i < cards; i++) {
            held |= 1U << (i / 13 * 4 + deck[i] / 13U);
        }
    }
}

/* How far the lands in the top 7 are from their mean of 2.8, in fifths. */
static int oddness(const uint16_t *deck)
{
    int lands = 0;
    for (int i = 0; i < 7; i++) {
        lands += deck[i] < 24;
    }
    return abs(5 * lands - 14);
}

static void keep_typical_hand(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    uint16_t other[MOST_CARDS];
    fisher_yates(deck, cards, state);
    memcpy(other, deck, cards * sizeof *deck);
    fisher_yates(other, cards, state);
    if (oddness(other) < oddness(deck)) {
        memcpy(deck, other, cards * sizeof *deck);
    }
}

const deal_fault deal_faults[DEAL_FAULTS] = {
    {{"a heavy ball, 6 of 49", NUMBERS, 49, 6, 1, 6, FIXED, SORTED, false},
     heavy_ball,
     5000,
     "card-counts"},
    {{"voids redealt, bridge", FACES, 52, 52, 4, 13, FIXED, SORTED, false},
     redeal_voids,
     500,
     "variety"},
    {{"the more typical of two hands", LANDS, 60, 7, 1, 7, FIXED, SORTED, false},
     keep_typical_hand,
     300,
     "spread"},
    {{"swap with any, hole cards", FACES, 52, 2, 1, 2, FIXED, SORTED, false},
     swap_with_any,
     10000,
     "card-counts"},
    {{"two passes, shoes given as chained", FACES, 416, 416, 0, 0, FIXED, CHAINED_AND_TOLD, true},
     ten_shelves_twice,
     500,
     "shoe-turns"},
    {{"the same, not given as chained", FACES, 416, 416, 0, 0, FIXED, CHAINED_UNTOLD, true},
     ten_shelves_twice,
     500,
     "previous-deck"},
    {{"one pass, chained, to a cut card", FACES, 312, 260, 0, 0, CUT_CARD, CHAINED_UNTOLD, false},
     ten_shelves,
     50,
     "previous-turns"},
    {{"7 riffles, top 20 by rank", RANKS, 52, 20, 0, 0, FIXED, SORTED, false},
     seven_riffles,
     3000,
     "rising-sequences"},
};

const game games[GAMES] = {
    {"the top card of 2", NUMBERS, 2, 1, 0, 0, FIXED, SORTED, false},
    {"a hand of 2 from 5", NUMBERS, 5, 2, 1, 2, FIXED, SORTED, false},
    {"6 of 49", NUMBERS, 49, 6, 1, 6, FIXED, SORTED, false},
    {"hole cards", FACES, 52, 2, 1, 2, FIXED, SORTED, false},
    {"bridge deals", FACES, 52, 52, 4, 13, FIXED, SORTED, false},
    {"2 hands of 2 and 5 more, by rank", RANKS, 52, 9, 2, 2, FIXED, SORTED, false},
    {"7 of 60, with copies", LANDS, 60, 7, 1, 7, FIXED, SORTED, false},
    {"the top 3 by color", COLORS, 52, 3, 0, 0, FIXED, SORTED, false},
    {"5 of 6, to a cut card", NUMBERS, 6, 5, 0, 0, CUT_CARD, CHAINED_UNTOLD, false},
    {"ranks, to the first ace", RANKS, 52, 52, 0, 0, FIRST_ACE, SORTED, false},
    {"ranks, until they make 17", RANKS, 52, 52, 0, 0, SEVENTEEN, SORTED, false},
    {"two decks, to a cut card", FACES, 104, 80, 0, 0, CUT_CARD, SORTED, false},
};

static shelf_status view_of_deck(shelf_ctx *ctx, shelf_view **view, const game *played)
{
    static const shelf_distinction by[] = {
        [FACES] = SHELF_BY_FACES, [RANKS] = SHELF_BY_RANKS, [COLORS] = SHELF_BY_COLORS};
    const shelf_start start =
        played->chain == CHAINED_AND_TOLD ? SHELF_START_RANDOM : SHELF_START_GIVEN;
    if (played->kind == NUMBERS) {
        return shelf_view_new(ctx, view, played->cards);
    }
    if (played->kind != LANDS) {
        return shelf_view_new_shoe(ctx, view, played->cards / 52, by[played->kind], start);
    }
    uint16_t values[MOST_CARDS];
    for (uint32_t i = 0; i < played->cards; i++) {
        values[i] = (uint16_t)(i < 24 ? 1 : i / 4 - 4);
    }
    return shelf_view_new_values(ctx, view, values, played->cards, start);
}

shelf_status view_of_game(shelf_ctx *ctx, shelf_view **view, const game *played)
{
    const uint32_t size = played->hand_size;
    const uint32_t hands[] = {size, size, size, size};
    const shelf_status status = view_of_deck(ctx, view, played);
    return status != SHELF_OK
               ? status
               : shelf_view_set_deal(ctx, *view, played->dealt, hands, played->hands);
}

static uint32_t cards_dealt(const game *played, const uint16_t *deck, uint64_t *state)
{
    if (played->stop == FIXED) {
        return played->dealt;
    }
    if (played->stop == CUT_CARD) {
        return played->dealt - below(state, played->dealt / 4 + 1);
    }
    uint32_t dealt = 1;
    for (uint32_t total = deck[0]; played->stop == FIRST_ACE ? deck[dealt - 1] != 1 : total < 17;) {
        total += deck[dealt++];
    }
    return dealt;
}

static int ascending(const void *one, const void *other)
{
    return *(const uint16_t *)one - *(const uint16_t *)other;
}

static shelf_status play(shelf_ctx *ctx, shelf_audit *audit, const shelf_view *view,
                         const game *played, shuffle_fn *shuffle, size_t deals, uint64_t seed)
{
    const uint32_t cards = played->cards;
    uint64_t state = seed * UINT64_C(0xd1342543de82ef95);
    uint16_t own_order[MOST_CARDS] = {0};
    uint16_t start[MOST_CARDS] = {0};
    for (uint32_t i = 0; i < cards; i++) {
        start[i] = own_order[i] = (uint16_t)shelf_view_value_at(view, i + 1);
    }
    if (played->chain != SORTED) {
        fisher_yates(start, cards, &state);
    }
    const uint16_t *told = played->chain == CHAINED_AND_TOLD ? start : own_order;
    shelf_status status = SHELF_OK;
    for (size_t deal = 0; deal < deals && status == SHELF_OK; deal++) {
        uint16_t deck[MOST_CARDS];
        for (uint32_t i = 0; i < cards; i++) {
            deck[i] = (uint16_t)i;
        }
        shuffle(deck, cards, &state);
        for (uint32_t i = 0; i < cards; i++) {
            deck[i] = start[deck[i]];
        }
        for (size_t hand = 0; hand < played->hands; hand++) {
            qsort(deck + hand * played->hand_size, played->hand_size, sizeof *deck, ascending);
        }
        status = played->as_decks ? shelf_audit_add_from(ctx, audit, told, deck, 1)
                                  : shelf_audit_add_deal(ctx, audit, told, deck,
                                                         cards_dealt(played, deck, &state));
        if (played->chain != SORTED) {
            memcpy(start, deck, cards * sizeof *deck);
        }
    }
    return status;
}

shelf_status audit_game(shelf_ctx *ctx, shelf_report **report, const game *played,
                        shuffle_fn *shuffle, size_t deals, const shelf_model *design, uint64_t seed)
{
    shelf_view *view = NULL;
    shelf_audit *audit = NULL;
    shelf_status status = view_of_game(ctx, &view, played);
    if (status == SHELF_OK) {
        status = played->as_decks ? shelf_audit_new(ctx, &audit, played->cards)
                                  : shelf_audit_new_in_view(ctx, &audit, view);
    }
    if (status == SHELF_OK && design != NULL) {
        status = shelf_audit_set_design(ctx, audit, design);
    }
    if (status == SHELF_OK) {
        status = play(ctx, audit, view, played, shuffle, deals, seed);
    }
    if (status == SHELF_OK) {
        status = shelf_audit_report(ctx, report, audit);
    }
    shelf_audit_free(audit);
    shelf_view_free(view);
    return status;
}
