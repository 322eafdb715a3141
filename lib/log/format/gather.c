#include "log/format/gather.h"

#include "log/deck/card_id.h"

typedef struct stretch {
    uint32_t offset;
    uint32_t size;
} stretch;

static size_t places_of(const shf_gatherer *deck)
{
    return deck->places.size / sizeof(uint32_t);
}

bool shf_has_position(const shf_gatherer *deck, shf_field position)
{
    const shf_card_id id = shf_card_id_of(position);
    return shf_notation_of(id) == SHF_NUMBERS && shf_card_value(id) < places_of(deck) &&
           ((const uint32_t *)deck->places.data)[shf_card_value(id)] != 0;
}

static shelf_status place_card(shelf_ctx *ctx, shf_gatherer *deck, shf_field position)
{
    const shf_card_id id = shf_card_id_of(position);
    deck->has_positions |= position.size > 0;
    if (shf_notation_of(id) != SHF_NUMBERS || shf_has_position(deck, position)) {
        return SHELF_OK;
    }
    const size_t size = ((size_t)shf_card_value(id) + 1) * sizeof(uint32_t);
    if (size > deck->places.size) {
        SHF_TRY(shf_buffer_reserve(ctx, &deck->places, size));
        memset((char *)deck->places.data + deck->places.size, 0, size - deck->places.size);
        deck->places.size = size;
    }
    ((uint32_t *)deck->places.data)[shf_card_value(id)] = deck->count;
    deck->placed++;
    return SHELF_OK;
}

static shelf_status add_text(shelf_ctx *ctx, shf_gatherer *deck, shf_field text)
{
    return text.size == 0 ? SHELF_OK : shf_buffer_append(ctx, &deck->text, text.text, text.size);
}

/* A suit that is a number is set apart, so that rank 1 of suit 12 is not rank 11 of suit 2. */
static shelf_status add_name(shelf_ctx *ctx, shf_gatherer *deck, const shf_card_parts *parts)
{
    if (parts->card.size > 0 && (parts->rank.size == 0 || parts->suit.size == 0)) {
        return add_text(ctx, deck, parts->card);
    }
    if (parts->rank.size + parts->suit.size == 0) {
        return add_text(ctx, deck, (shf_field){"?", 1});
    }
    SHF_TRY(add_text(ctx, deck, parts->rank));
    if (shf_notation_of(shf_card_id_of(parts->suit)) == SHF_NUMBERS) {
        SHF_TRY(add_text(ctx, deck, (shf_field){"/", 1}));
    }
    return add_text(ctx, deck, parts->suit);
}

shelf_status shf_gather(shelf_ctx *ctx, shf_gatherer *deck, const shf_card_parts *parts,
                        uint64_t line)
{
    deck->line = deck->count == 0 ? line : deck->line;
    if (deck->count == SHELF_MAX_CARDS || deck->text.size > SHELF_MAX_LOG_LINE) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT,
                        "the deck from line %llu on is over the limit of %d cards or %d bytes",
                        (unsigned long long)deck->line, SHELF_MAX_CARDS, SHELF_MAX_LOG_LINE);
    }
    const size_t offset = deck->text.size;
    SHF_TRY(add_name(ctx, deck, parts));
    const stretch card = {(uint32_t)offset, (uint32_t)(deck->text.size - offset)};
    SHF_TRY(shf_buffer_append(ctx, &deck->cards, &card, sizeof card));
    deck->count++;
    return place_card(ctx, deck, parts->position);
}

static shelf_status emit(shelf_ctx *ctx, const shf_gatherer *deck, shf_record_builder *out,
                         shf_record *form)
{
    const uint32_t *places = deck->places.data;
    const size_t first = deck->placed > 0 && places[0] == 0;
    if (deck->has_positions &&
        (deck->placed != deck->count || places_of(deck) != first + deck->count)) {
        return shf_emit_fault(ctx, out, deck->line,
                              "begins a deck in which a position is missing or repeated");
    }
    for (uint32_t i = 0; i < deck->count; i++) {
        const stretch *card =
            (const stretch *)deck->cards.data + (deck->has_positions ? places[first + i] - 1 : i);
        SHF_TRY(shf_builder_add(ctx, out, deck->line, "\t", i > 0));
        SHF_TRY(shf_builder_add(ctx, out, deck->line, (const char *)deck->text.data + card->offset,
                                card->size));
    }
    form->line = deck->line;
    return shf_emit_clean(ctx, out, form);
}

shelf_status shf_emit_gathered(shelf_ctx *ctx, shf_gatherer *deck, shf_record_builder *out,
                               shf_record form)
{
    const shelf_status status = deck->count == 0 ? SHELF_OK : emit(ctx, deck, out, &form);
    deck->text.size = deck->cards.size = deck->places.size = 0;
    deck->count = deck->placed = 0;
    deck->has_positions = false;
    return status;
}

void shf_gatherer_clear(shf_gatherer *deck)
{
    shf_free(deck->text.data);
    shf_free(deck->cards.data);
    shf_free(deck->places.data);
}
