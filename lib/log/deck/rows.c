#include "log/deck/rows.h"

#include "log/deck/card_fields.h"
#include "log/deck/header.h"

/* For a row of unusual width. Its cards may stand anywhere, unless fields that pass for cards stand
 * beside them: one of those could then fill the place of a missing card. */
static bool is_whole_in(shf_parser *parser, shf_span run)
{
    const shf_dialect *dialect = &parser->dialect;
    const size_t cards = dialect->set->cards;
    const size_t found = shf_count_cards(parser->cards.data, (shf_span){0, parser->fields.count});
    if (found < cards || shf_is_crowded(found - cards, cards)) {
        return false;
    }
    if (dialect->lookalikes[0] + dialect->lookalikes[1] == 0) {
        return run.end - run.begin == cards && shf_is_whole_at(parser, run.begin);
    }
    return run.end == dialect->first + cards + dialect->lookalikes[1] &&
           shf_is_whole_at(parser, dialect->first);
}

/* The fields where a bad row's cards should be. */
static shf_span place_of_cards(const shf_parser *parser, shf_span run)
{
    const shf_dialect *dialect = &parser->dialect;
    const size_t count = parser->fields.count;
    const uint32_t *cards = parser->cards.data;
    const size_t after =
        dialect->fields - SHF_MIN(dialect->fields, dialect->first + dialect->set->cards);
    const bool starts_early = dialect->lookalikes[0] == 0 && run.end > dialect->first;
    shf_span span = {SHF_MIN(starts_early ? run.begin : count, SHF_MIN(dialect->first, count)),
                     count - SHF_MIN(count, after)};
    span.end = SHF_MAX(span.begin, span.end);
    /* A row that was cut short has lost its last columns. */
    while (count + 1 < dialect->fields && span.end < count && cards[span.end] != 0) {
        span.end++;
    }
    return span;
}

/* The length of the longest run of fields that count up by one. It also counts the fields that are
 * numbers or playing cards. */
static size_t longest_count(const shf_fields *fields, size_t *cardlike)
{
    size_t longest = 0;
    size_t length = 0;
    shf_card_id previous = 0;
    for (size_t i = 0; i < fields->count; i++) {
        const shf_card_id id = shf_card_id_of(fields->at[i]);
        const shf_notation notation = shf_notation_of(id);
        *cardlike += notation == SHF_NUMBERS || notation == SHF_PLAYING || notation == SHF_SUITLESS;
        length = notation != SHF_NUMBERS ? 0 : id == previous + 1 ? length + 1 : 1;
        longest = SHF_MAX(longest, length);
        previous = id;
    }
    return longest;
}

static size_t count_filled(const shf_fields *fields, shf_span span)
{
    size_t count = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        count += fields->at[i].size > 0;
    }
    return count;
}

/* Whether the span holds only cards, except that its last field may be a playing card that was cut
 * in two. A number that was cut is still a number, so "6 decks" does not count. */
static bool is_cut_short(const shf_parser *parser, shf_span span, size_t found, size_t width)
{
    const size_t leading =
        shf_count_cards(parser->cards.data, (shf_span){span.begin, span.begin + found});
    return found > 0 &&
           (found == width || (leading + 1 == width && parser->dialect.notation != SHF_NUMBERS));
}

static bool looks_like_a_deck(const shf_parser *parser, shf_span span)
{
    const size_t cards = parser->dialect.set->cards;
    const size_t width = count_filled(&parser->fields, span);
    const size_t found = shf_count_cards(parser->cards.data, span);
    const bool is_wide = parser->fields.count >= cards;
    if (parser->decks > 0) {
        const bool is_mostly_cards = 2 * found > width && (found >= 3 || width >= cards);
        return is_mostly_cards || is_cut_short(parser, span, found, width) ||
               2 * found >= SHF_MAX(cards, 8) ||
               (is_wide && parser->fields.count >= SHF_MAX(parser->dialect.fields, 8));
    }
    /* Above the first deck there are titles, and headers: "Card 1, Card 2" or "1, 2, 3". */
    size_t cardlike = 0;
    if (longest_count(&parser->fields, &cardlike) >= cards) {
        return false;
    }
    return (2 * found > width && (found >= 3 || width == parser->fields.count)) ||
           (is_wide && 4 * cardlike > 3 * parser->fields.count && cardlike >= 8);
}

static bool repeats_a_header(const shf_parser *parser, const shf_record *record)
{
    const uint64_t hash = shf_hash_text(record->text, record->size);
    for (size_t i = 0; i < SHF_COUNT(parser->headers); i++) {
        if (parser->headers[i] == hash) {
            return true;
        }
    }
    return false;
}

static shelf_status ignore(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    bool is_header;
    SHF_TRY(shf_read_header(ctx, &is_header, parser, parser->decks == 0));
    if (parser->decks == 0) {
        parser->headers[parser->ignored.count % SHF_COUNT(parser->headers)] =
            shf_hash_text(record->text, record->size);
    }
    shf_ignore_line(parser, record);
    return SHELF_OK;
}

static shelf_status pass_bad_row(shelf_ctx *ctx, shf_parser *parser, const shf_record *record,
                                 shf_span span)
{
    const uint32_t *cards = parser->cards.data;
    shf_deck_check_begin(&parser->deck, parser->dialect.set, record->line);
    parser->deck.last_line += record->extra_lines;
    for (size_t i = span.begin; i < span.end; i++) {
        if (parser->fields.at[i].size > 0) {
            shf_deck_check_add(&parser->deck, parser->dialect.set, cards[i], parser->fields.at[i]);
        }
    }
    return shf_pass_deck(ctx, parser, SHF_DECK_BAD);
}

/* The deck's cards are in the fields from `first` on. The first good deck gives them their names,
 * which a title or a header may have spelled in another way. */
static shelf_status pass_good_row(shelf_ctx *ctx, shf_parser *parser, const shf_record *record,
                                  size_t first)
{
    shf_card_set *set = parser->dialect.set;
    for (uint32_t i = parser->has_good_deck ? 0 : set->cards; i-- > 0;) {
        shf_name_field(&set->names[parser->deck.cards[i]], parser->fields.at[first + i]);
    }
    parser->is_json |= shf_is_json(record);
    if (parser->places != NULL) {
        shf_follow_header(parser);
    }
    return shf_pass_deck(ctx, parser, SHF_DECK_GOOD);
}

/* A line that seems to have no cards may have another separator, as when two exports were joined.
 * If a loose split shows half a deck, it is a deck. */
static shelf_status split_again(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    const size_t cards = parser->dialect.set->cards;
    SHF_TRY(shf_split_cards(ctx, &parser->fields, record, SHF_PHRASES, 0));
    SHF_TRY(shf_identify_all(ctx, parser));
    const shf_span run = shf_longest_run(parser->cards.data, parser->fields.count);
    if (2 * (run.end - run.begin) < SHF_MAX(cards, 8)) {
        SHF_TRY(shf_split_cards(ctx, &parser->fields, record, parser->dialect.separator,
                                parser->dialect.skip_columns));
        return ignore(ctx, parser, record);
    }
    return run.end - run.begin == cards && shf_is_whole_at(parser, run.begin)
               ? pass_good_row(ctx, parser, record, run.begin)
               : pass_bad_row(ctx, parser, record, run);
}

shelf_status shf_parse_row(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    const shf_dialect *dialect = &parser->dialect;
    const size_t count = parser->fields.count;
    parser->deck.line = parser->deck.last_line = record->line;
    if (count == 0 && record->kind == SHF_RECORD_LINE) {
        return SHELF_OK;
    }
    if (shf_has_text(record, dialect->column_names) ||
        (dialect->header_line != 0 &&
         (record->line == dialect->header_line || repeats_a_header(parser, record)))) {
        return ignore(ctx, parser, record);
    }
    if (count == dialect->fields && dialect->first + dialect->set->cards <= count &&
        shf_is_whole_at(parser, dialect->first)) {
        return pass_good_row(ctx, parser, record, dialect->first);
    }

    SHF_TRY(shf_identify_all(ctx, parser));
    const shf_span run = shf_longest_run(parser->cards.data, count);
    if (is_whole_in(parser, run)) {
        const bool has_lookalikes = dialect->lookalikes[0] + dialect->lookalikes[1] > 0;
        return pass_good_row(ctx, parser, record, has_lookalikes ? dialect->first : run.begin);
    }
    const shf_span span = place_of_cards(parser, run);
    const bool is_deck = (shf_is_delimited(record) && record->kind != SHF_RECORD_JSON_ASIDE) ||
                         count == 0 ||
                         (looks_like_a_deck(parser, span) && !repeats_a_header(parser, record));
    bool is_header;
    SHF_TRY(shf_read_header(ctx, &is_header, parser, false));
    if (is_deck && !is_header) {
        return pass_bad_row(ctx, parser, record, span);
    }
    size_t cardlike = 0;
    const bool is_heading = is_header || repeats_a_header(parser, record) ||
                            longest_count(&parser->fields, &cardlike) >= dialect->set->cards;
    return is_heading || dialect->separator >= SHF_LOOSE ? ignore(ctx, parser, record)
                                                         : split_again(ctx, parser, record);
}
