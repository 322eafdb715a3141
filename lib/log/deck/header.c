#include "log/deck/header.h"

#include <string.h>

/* The number that ends a column's name, if the rest of the name is `stem`. */
static bool read_place(uint32_t *place, shf_field name, shf_field stem)
{
    if (name.size <= stem.size || memcmp(name.text, stem.text, stem.size) != 0) {
        return false;
    }
    const shf_card_id id =
        shf_card_id_of((shf_field){name.text + stem.size, name.size - stem.size});
    *place = shf_card_value(id);
    return shf_notation_of(id) == SHF_NUMBERS;
}

/* Whether the names count from 0 or 1 in some order. `seen` is zeroed, and has `cards` entries. */
static bool read_places(uint32_t *places, uint32_t *seen, const shf_field *names, uint32_t cards)
{
    shf_field stem = names[0];
    while (stem.size > 0 && stem.text[stem.size - 1] >= '0' && stem.text[stem.size - 1] <= '9') {
        stem.size--;
    }
    uint32_t least = 1;
    for (uint32_t i = 0; i < cards; i++) {
        if (!read_place(&places[i], names[i], stem)) {
            return false;
        }
        least = SHF_MIN(least, places[i]);
    }
    for (uint32_t i = 0; i < cards; i++) {
        places[i] -= least;
        if (places[i] >= cards || seen[places[i]]++ > 0) {
            return false;
        }
    }
    return true;
}

/* By number or as text. Below the first deck, names in any other order are a deck in another
 * notation. */
static bool are_sorted(const shf_field *names, const uint32_t *places, uint32_t cards)
{
    bool by_number = true;
    bool as_text = true;
    for (uint32_t i = 1; i < cards; i++) {
        const int order =
            memcmp(names[i - 1].text, names[i].text, SHF_MIN(names[i - 1].size, names[i].size));
        by_number &= places[i] == i;
        as_text &= order < 0 || (order == 0 && names[i - 1].size < names[i].size);
    }
    return by_number || as_text;
}

shelf_status shf_read_header(shelf_ctx *ctx, bool *is_header, shf_parser *parser, bool may_be_bare)
{
    const shf_dialect *dialect = &parser->dialect;
    const uint32_t cards = dialect->set->cards;
    *is_header = false;
    if (parser->fields.count < dialect->first + cards) {
        return SHELF_OK;
    }
    const shf_card_id first = shf_card_id_of(parser->fields.at[dialect->first]);
    /* In a small deck of clubs, or of words such as "w1", a deck looks just like a header. */
    const bool may_be_deck =
        shf_notation_of(first) == SHF_NUMBERS ||
        (dialect->notation == SHF_WORDS && shf_card_set_find(dialect->set, first) != 0) ||
        (dialect->notation == SHF_PLAYING && cards <= SHF_RANKS);
    if (may_be_deck && (!may_be_bare || parser->places != NULL)) {
        return SHELF_OK;
    }
    uint32_t *places = shf_alloc(ctx, 2 * (size_t)cards, sizeof *places);
    if (places == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    bool moves = false;
    *is_header = read_places(places, places + cards, parser->fields.at + dialect->first, cards);
    *is_header &= may_be_bare || are_sorted(parser->fields.at + dialect->first, places, cards);
    for (uint32_t i = 0; *is_header && i < cards; i++) {
        moves |= places[i] != i;
    }
    if (*is_header) {
        shf_free(parser->places);
        parser->places = NULL;
    }
    if (moves) {
        parser->places = places;
    } else {
        shf_free(places);
    }
    return SHELF_OK;
}

void shf_follow_header(shf_parser *parser)
{
    const uint32_t cards = parser->dialect.set->cards;
    uint32_t *written = parser->places + cards;
    memcpy(written, parser->deck.cards, cards * sizeof *written);
    for (uint32_t i = 0; i < cards; i++) {
        parser->deck.cards[parser->places[i]] = written[i];
    }
}
