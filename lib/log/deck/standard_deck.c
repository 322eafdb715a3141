#include "log/deck/standard_deck.h"

static size_t nearest_ratio(size_t count, size_t distinct)
{
    return distinct == 0 ? 0 : (2 * count + distinct - 1) / (2 * distinct);
}

static size_t order_numbers(shf_card_id *order, size_t room, const shf_card_id *ids, size_t count)
{
    uint8_t seen[(SHELF_MAX_CARDS + 1) / 8] = {0};
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t value = shf_card_value(ids[i]);
        distinct += (seen[value / 8] >> value % 8 & 1) == 0;
        seen[value / 8] |= (uint8_t)(1U << value % 8);
    }
    /* A few cards may be missing, but a number far above the rest is a slip. */
    const size_t low = (seen[0] & 1) != 0 ? 0 : 1;
    size_t kinds = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t reach = shf_card_value(ids[i]) + 1 - low;
        if (reach > kinds && reach <= distinct + distinct / 8 + 1) {
            kinds = reach;
        }
    }
    const size_t decks = nearest_ratio(count, distinct);
    if (kinds < 2 || decks > room / kinds) {
        return 0;
    }
    for (size_t i = 0; i < kinds * decks; i++) {
        order[i] = shf_make_card_id(SHF_NUMBERS, low + i % kinds);
    }
    return kinds * decks;
}

static size_t order_playing_cards(shf_card_id *order, size_t room, const shf_card_id *ids,
                                  size_t count)
{
    size_t copies[SHF_FIRST_JOKER + SHF_JOKERS] = {0};
    bool ranks[SHF_RANKS] = {false};
    bool suits[SHF_SUITS] = {false};
    size_t suited = 0;
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t card = shf_card_value(ids[i]);
        if (card < SHF_FIRST_JOKER) {
            ranks[card % SHF_RANKS] = suits[card / SHF_RANKS] = true;
            distinct += copies[card] == 0;
            suited++;
        }
        copies[card]++;
    }
    const uint64_t decks = distinct < 2 ? 0 : nearest_ratio(suited, distinct);
    size_t size = 0;
    for (uint64_t deck = 0; deck < decks; deck++) {
        for (uint32_t card = 0; card < SHF_COUNT(copies); card++) {
            /* The jokers are shared out evenly among the decks. */
            uint64_t share = card < SHF_FIRST_JOKER
                                 ? ranks[card % SHF_RANKS] && suits[card / SHF_RANKS]
                                 : copies[card] * (deck + 1) / decks - copies[card] * deck / decks;
            for (; share > 0; share--) {
                if (size == room) {
                    return 0;
                }
                order[size++] = shf_make_card_id(SHF_PLAYING, card);
            }
        }
    }
    return size;
}

size_t shf_standard_order(shf_card_id *order, size_t room, const shf_card_id *ids, size_t count)
{
    return shf_notation_of(ids[0]) == SHF_NUMBERS ? order_numbers(order, room, ids, count)
                                                  : order_playing_cards(order, room, ids, count);
}
