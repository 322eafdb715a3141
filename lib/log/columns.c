/* A record as part of a deck that runs down the page, with one card on a line or several. */
#include "log/reading.h"

shf_span shf_cards_of_line(const shf_fields *fields, const uint32_t *cards, shf_family family)
{
    shf_span span = {0, 0};
    size_t found = 0;
    size_t filled = 0;
    for (size_t i = 0; i < fields->count && (i == 0 || fields->at[i].text[0] != '#'); i++) {
        filled += fields->at[i].size > 0;
        if (cards[i] != 0) {
            span = (shf_span){found++ == 0 ? i : span.begin, i + 1};
        }
    }
    /* A heading has numbers of its own: "Pass 3". */
    const bool is_heading =
        family == SHF_NUMBERS && found < filled && (found < 3 || 2 * found <= filled);
    return is_heading ? (shf_span){0, 0} : span;
}

static shelf_status add(shelf_ctx *ctx, shf_reading *reading, uint64_t line, size_t field)
{
    const shf_pack *pack = reading->plan.pack;
    const uint32_t *cards = reading->cards.data;
    shf_hand *hand = &reading->hand;
    if (hand->size == pack->cards && hand->strays > 0) { /* the stray was a heading after all */
        SHF_TRY(shf_close_hand(ctx, reading));
    }
    if (hand->size == 0) {
        shf_hand_begin(hand, pack, line);
    }
    shf_hand_add(hand, pack, cards[field], reading->fields.at[field]);
    hand->last_line = line;
    reading->headings = 0;
    const bool is_full = reading->plan.layout == SHF_COUNTED && hand->size == pack->cards;
    return is_full ? shf_close_hand(ctx, reading) : SHELF_OK;
}

/* A lone word in an unfinished deck is a card that was mistyped, unless it is a label or a rule. */
static bool is_mistyped(const shf_reading *reading)
{
    const shf_field *field = reading->fields.at;
    return reading->hand.size > 0 && reading->hand.size < reading->plan.pack->cards &&
           reading->fields.count == 1 && field->text[0] != '-' &&
           shf_family_of(shf_key_of(*field)) != SHF_LABELS;
}

/* As many headings in a row as a deck has cards are a deck that cannot be read. */
static shelf_status read_heading(shelf_ctx *ctx, shf_reading *reading, const shf_record *record)
{
    const shf_pack *pack = reading->plan.pack;
    shf_ignore_line(reading, record);
    if (reading->plan.layout == SHF_BLOCKS) {
        SHF_TRY(shf_close_hand(ctx, reading));
    }
    if (++reading->headings < SHF_MAX(pack->cards, 20) || reading->hand.size > 0) {
        return SHELF_OK;
    }
    shf_hand_begin(&reading->hand, pack, record->line + 1 - reading->headings);
    reading->hand.last_line = record->line;
    reading->headings = 0;
    return shf_pass_hand(ctx, reading, SHF_BAD);
}

shelf_status shf_read_column(shelf_ctx *ctx, shf_reading *reading, const shf_record *record)
{
    if (reading->fields.count == 0) {
        return reading->plan.layout == SHF_BLOCKS ? shf_close_hand(ctx, reading) : SHELF_OK;
    }
    SHF_TRY(shf_identify_all(ctx, reading));
    const shf_span span =
        shf_cards_of_line(&reading->fields, reading->cards.data, reading->plan.pack->family);
    if (span.end == 0) {
        return is_mistyped(reading) ? add(ctx, reading, record->line, 0)
                                    : read_heading(ctx, reading, record);
    }
    reading->has_text_beside |= span.end - span.begin < reading->fields.count;
    reading->widest = SHF_MAX(reading->widest, span.end - span.begin);
    for (size_t i = span.begin; i < span.end; i++) {
        if (reading->fields.at[i].size > 0) {
            SHF_TRY(add(ctx, reading, record->line, i));
        }
    }
    return SHELF_OK;
}
