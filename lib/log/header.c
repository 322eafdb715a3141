/* A header may number the columns of cards out of order, as when they were sorted by name: card1,
 * card10, card11. The numbers then say where each card lies. */
#include <string.h>

#include "log/reading.h"

/* The number that ends a column's name, if the rest of the name is `stem`. */
static bool read_place(uint32_t *place, shf_field name, shf_field stem)
{
    if (name.size <= stem.size || memcmp(name.text, stem.text, stem.size) != 0) {
        return false;
    }
    const shf_key key = shf_key_of((shf_field){name.text + stem.size, name.size - stem.size});
    *place = shf_value_of(key);
    return shf_family_of(key) == SHF_NUMBERS;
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

shelf_status shf_read_header(shelf_ctx *ctx, shf_reading *reading)
{
    const shf_plan *plan = &reading->plan;
    const uint32_t cards = plan->pack->cards;
    if (reading->places != NULL || reading->fields.count < plan->first + cards) {
        return SHELF_OK;
    }
    uint32_t *places = shf_alloc(ctx, 2 * (size_t)cards, sizeof *places);
    if (places == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    bool moves = false;
    if (read_places(places, places + cards, reading->fields.at + plan->first, cards)) {
        for (uint32_t i = 0; i < cards; i++) {
            moves |= places[i] != i;
        }
    }
    if (moves) {
        reading->places = places;
    } else {
        shf_free(places);
    }
    return SHELF_OK;
}

void shf_follow_header(shf_reading *reading)
{
    const uint32_t cards = reading->plan.pack->cards;
    uint32_t *written = reading->places + cards;
    memcpy(written, reading->hand.cards, cards * sizeof *written);
    for (uint32_t i = 0; i < cards; i++) {
        reading->hand.cards[reading->places[i]] = written[i];
    }
}
