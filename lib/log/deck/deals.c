#include "log/deck/deals.h"

#include "log/deck/card_fields.h"

enum {
    LEAST_COUNTING_HEADER = 4
};

/* The fields where the cards belong. A playing card or a word cannot be an id, so the span takes in
 * any that stands outside it, and labels may then differ in width. */
static shf_span place_of_cards(const shf_parser *parser)
{
    const shf_dialect *dialect = &parser->dialect;
    const uint32_t *cards = parser->cards.data;
    const size_t count = parser->fields.count;
    shf_span span = {SHF_MIN(dialect->first, count), count - SHF_MIN(count, dialect->after)};
    span.end = SHF_MAX(span.begin, span.end);
    if (dialect->notation == SHF_NUMBERS) {
        return span;
    }
    const shf_span run = shf_longest_run(cards, count);
    if (run.end - run.begin == dialect->dealt && dialect->dealt > 0 &&
        shf_count_cards(cards, (shf_span){0, count}) == dialect->dealt &&
        (!dialect->is_cut || run.begin <= span.begin) && run.end >= span.end) {
        return run;
    }
    for (size_t i = 0; i < count; i++) {
        if (cards[i] != 0) {
            span = (shf_span){SHF_MIN(span.begin, i), SHF_MAX(span.end, i + 1)};
        }
    }
    return span;
}

/* "1,2,3,4,5,6" above the first deal numbers the columns. */
static bool counts_columns(const shf_parser *parser)
{
    const shf_deck_check *deck = &parser->deck;
    const shf_card_set *set = parser->dialect.set;
    bool counts = parser->decks == 0 && parser->ignored.count < 2 && deck->strays == 0 &&
                  deck->size >= LEAST_COUNTING_HEADER && deck->size <= set->cards;
    for (uint32_t i = 0; counts && i < deck->size; i++) {
        counts = set->ids[deck->cards[i]] == shf_make_card_id(SHF_NUMBERS, i + 1);
    }
    return counts;
}

static bool looks_like_a_deal(const shf_parser *parser, const shf_record *record, size_t found)
{
    const uint64_t width = parser->deck.size;
    if (record->entries > 0 && found == 0) { /* such as nulls among the deals of a list */
        return false;
    }
    if (shf_is_delimited(record) || (shf_is_json(record) && parser->decks > 0)) {
        return true;
    }
    if (parser->dialect.notation != SHF_NUMBERS) {
        return found > 0 && (2 * (uint64_t)found >= width || found >= 2);
    }
    return 2 * (uint64_t)found > width && !counts_columns(parser) &&
           (parser->decks > 0 || found >= 3 || width == parser->dialect.dealt);
}

/* A line that seems to have no cards may have another separator, as when two exports were joined.
 */
static shelf_status ignore(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    if (parser->decks > 0 && !shf_has_text(record, parser->dialect.column_names)) {
        SHF_TRY(shf_split_cards(ctx, &parser->fields, record, SHF_PHRASES, 0));
        SHF_TRY(shf_identify_all(ctx, parser));
        const shf_span run = shf_longest_run(parser->cards.data, parser->fields.count);
        if (run.end - run.begin >= SHF_MAX(parser->dialect.dealt, 2U)) {
            parser->fault = "is not written as the other deals are";
            return shf_pass_deck(ctx, parser, SHF_DECK_FAULTY);
        }
    }
    shf_ignore_line(parser, record);
    return SHELF_OK;
}

shelf_status shf_parse_deal(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    const shf_dialect *dialect = &parser->dialect;
    shf_deck_check *deck = &parser->deck;
    if (parser->fields.count == 0 && record->kind == SHF_RECORD_LINE) {
        return SHELF_OK;
    }
    SHF_TRY(shf_identify_all(ctx, parser));
    const uint32_t *cards = parser->cards.data;
    while (parser->fields.count > 0 && parser->fields.at[parser->fields.count - 1].size == 0) {
        parser->fields.count--;
    }
    const shf_span span = place_of_cards(parser);
    shf_deck_check_begin(deck, dialect->set, record->line);
    deck->is_partial = true;
    deck->dealt = dialect->dealt;
    size_t found = 0;
    bool has_surplus = false;
    for (size_t i = span.begin; i < span.end && !(dialect->is_cut && deck->size == deck->dealt);
         i++) {
        if (parser->fields.at[i].size > 0) {
            shf_deck_check_add(deck, dialect->set, cards[i], parser->fields.at[i]);
            found += cards[i] != 0;
            has_surplus |= deck->owed[cards[i]] < 0;
        }
    }
    if (shf_has_text(record, dialect->column_names) || !looks_like_a_deal(parser, record, found)) {
        deck->size = 0;
        return ignore(ctx, parser, record);
    }
    parser->is_json |= shf_is_json(record);
    const bool is_good = deck->strays == 0 && !has_surplus && deck->size > 0 &&
                         (deck->dealt == 0 || deck->size == deck->dealt);
    return shf_pass_deck(ctx, parser, is_good ? SHF_DECK_GOOD : SHF_DECK_BAD);
}
