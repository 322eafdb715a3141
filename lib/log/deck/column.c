#include "log/deck/column.h"

shf_span shf_cards_of_line(const shf_fields *fields, const uint32_t *cards, shf_notation notation)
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
        notation == SHF_NUMBERS && found < filled && (found < 3 || 2 * found <= filled);
    return is_heading ? (shf_span){0, 0} : span;
}

static shelf_status add(shelf_ctx *ctx, shf_parser *parser, uint64_t line, size_t field)
{
    shf_card_set *set = parser->dialect.set;
    const uint32_t *cards = parser->cards.data;
    shf_deck_check *deck = &parser->deck;
    if (deck->size == set->cards && deck->strays > 0) { /* the stray was a heading after all */
        SHF_TRY(shf_close_deck(ctx, parser));
    }
    if (deck->size == 0) {
        shf_deck_check_begin(deck, set, line);
    }
    shf_deck_check_add(deck, set, cards[field], parser->fields.at[field]);
    if (!parser->has_good_deck && cards[field] != 0) { /* a heading may have spelled it otherwise */
        shf_name_field(&set->names[cards[field]], parser->fields.at[field]);
    }
    deck->last_line = line;
    parser->headings = 0;
    const bool is_full = parser->dialect.layout == SHF_COUNTED && deck->size == set->cards;
    return is_full ? shf_close_deck(ctx, parser) : SHELF_OK;
}

/* A lone word in an unfinished deck is a card that was mistyped, unless it is a label or a rule. */
static bool is_mistyped(const shf_parser *parser)
{
    const shf_field *field = parser->fields.at;
    return parser->deck.size > 0 && parser->deck.size < parser->dialect.set->cards &&
           parser->fields.count == 1 && field->text[0] != '-' &&
           shf_notation_of(shf_card_id_of(*field)) != SHF_LABELS;
}

/* As many headings in a row as a deck has cards are a deck that cannot be read. */
static shelf_status read_heading(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    const shf_card_set *set = parser->dialect.set;
    shf_ignore_line(parser, record);
    if (parser->dialect.layout == SHF_BLOCKS) {
        SHF_TRY(shf_close_deck(ctx, parser));
    }
    if (++parser->headings < SHF_MAX(set->cards, 20) || parser->deck.size > 0) {
        return SHELF_OK;
    }
    shf_deck_check_begin(&parser->deck, set, record->line + 1 - parser->headings);
    parser->deck.last_line = record->line;
    parser->headings = 0;
    return shf_pass_deck(ctx, parser, SHF_DECK_BAD);
}

shelf_status shf_parse_column(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    if (parser->fields.count == 0) {
        return parser->dialect.layout == SHF_BLOCKS ? shf_close_deck(ctx, parser) : SHELF_OK;
    }
    if (shf_has_text(record, parser->dialect.column_names)) {
        return read_heading(ctx, parser, record);
    }
    SHF_TRY(shf_identify_all(ctx, parser));
    const shf_span span =
        shf_cards_of_line(&parser->fields, parser->cards.data, parser->dialect.notation);
    if (span.end == 0) {
        return is_mistyped(parser) ? add(ctx, parser, record->line, 0)
                                   : read_heading(ctx, parser, record);
    }
    parser->has_text_beside |= span.end - span.begin < parser->fields.count;
    parser->widest = SHF_MAX(parser->widest, span.end - span.begin);
    for (size_t i = span.begin; i < span.end; i++) {
        if (parser->fields.at[i].size > 0) {
            SHF_TRY(add(ctx, parser, record->line, i));
        }
    }
    return SHELF_OK;
}
