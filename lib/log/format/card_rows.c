/* One card a row, under a header that names the columns: the card, or its rank and suit; and
 * perhaps its deck and its position. A deck ends where the first of those changes, or else where a
 * position comes again. With neither, the cards are a column like any other. */
#include "log/deck/card_fields.h"
#include "log/deck/card_id.h"
#include "log/format/card_table.h"
#include "log/format/gather.h"
#include "log/format/stream.h"

typedef struct card_rows {
    const shf_log_options *options;
    shf_table table;
    uint64_t deck_id;
    shf_gatherer deck;
} card_rows;

static void clear(void *state)
{
    card_rows *rows = state;
    shf_free(rows->table.fields.storage.data);
    shf_gatherer_clear(&rows->deck);
}

typedef struct evidence {
    card_rows rows;
    size_t lines;
    size_t width;
    size_t cards;
    bool found;
} evidence;

/* The two rows under the header must fit it, and be one card each of one deck. */
static shelf_status weigh(shelf_ctx *ctx, void *state, const shf_record *record)
{
    evidence *seen = state;
    card_rows *rows = &seen->rows;
    if (record->kind != SHF_RECORD_LINE || ++seen->lines > SHF_MOST_TITLE_LINES) {
        return SHF_STOP_SCAN;
    }
    bool is_header = false;
    rows->table.fields.count = 0;
    if (!shf_is_comment(record)) {
        SHF_TRY(shf_split_table_row(ctx, &is_header, &rows->table, record));
    }
    seen->width = is_header ? rows->table.fields.count : seen->width;
    if (is_header || !rows->table.has_header || rows->table.fields.count == 0) {
        return SHELF_OK;
    }
    const size_t *columns = rows->table.header.columns;
    const shf_field card =
        shf_cell(&rows->table, columns[SHF_CARD_COLUMN] != 0 ? SHF_CARD_COLUMN : SHF_RANK_COLUMN);
    const shf_field deck = shf_cell(&rows->table, SHF_DECK_COLUMN);
    const uint64_t id = shf_hash_text(deck.text, deck.size);
    const bool is_one_card = shf_notation_of(shf_card_id_of(card)) <= SHF_PLAYING ||
                             (card.size < sizeof(shf_card_name) &&
                              columns[SHF_POSITION_COLUMN] + columns[SHF_SUIT_COLUMN] != 0) ||
                             memchr(card.text, ' ', card.size) == NULL;
    if (rows->table.fields.count != seen->width || !is_one_card ||
        (seen->cards > 0 && id != rows->deck_id)) {
        return SHF_STOP_SCAN;
    }
    rows->deck_id = id;
    seen->found =
        ++seen->cards == 2 &&
        columns[SHF_SUIT_COLUMN] + columns[SHF_POSITION_COLUMN] + columns[SHF_DECK_COLUMN] != 0;
    return seen->cards == 2 ? SHF_STOP_SCAN : SHELF_OK;
}

static shelf_status recognize(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                              const shf_log_sample *sample)
{
    evidence seen = {0};
    const shelf_status status = shf_scan_sample(ctx, NULL, options, sample, weigh, &seen);
    clear(&seen.rows);
    *found = seen.found && !options->has_skip_columns;
    return status;
}

/* With no header, a row is a deck's id, perhaps a position, and then a card or a rank and a suit.
 */
static void assume_header(card_rows *rows, const shf_record *record)
{
    const size_t count = rows->table.fields.count;
    const shf_field last = rows->table.fields.at[count - 1];
    const bool has_suit = count >= 3 && shf_rank_of(rows->table.fields.at[count - 2]) != 0 &&
                          shf_notation_of(shf_card_id_of(last)) == SHF_WORDS && shf_is_suit(last);
    rows->table.header = (shf_table_header){.separator = shf_strict_separator(record, SHF_PHRASES)};
    rows->table.header.columns[SHF_DECK_COLUMN] = 1;
    rows->table.header.columns[SHF_POSITION_COLUMN] = count - has_suit == 3 ? 2 : 0;
    rows->table.header.columns[has_suit ? SHF_SUIT_COLUMN : SHF_CARD_COLUMN] = count;
    rows->table.header.columns[SHF_RANK_COLUMN] = has_suit ? count - 1 : 0;
    rows->table.has_header = true;
}

static shelf_status end_deck(shelf_ctx *ctx, card_rows *rows, shf_record_builder *out)
{
    const bool has_ends = rows->table.header.columns[SHF_DECK_COLUMN] +
                              rows->table.header.columns[SHF_POSITION_COLUMN] !=
                          0;
    /* One of the other columns may give the positions, under a name that is not known. */
    const bool has_unread = rows->table.header.has_other_columns &&
                            rows->table.header.columns[SHF_POSITION_COLUMN] == 0;
    return shf_emit_gathered(ctx, &rows->deck, out,
                             (shf_record){.kind = has_ends ? SHF_RECORD_DECK : SHF_RECORD_LINE,
                                          .has_unread_fields = has_unread});
}

static bool begins_without_header(const card_rows *rows)
{
    return !rows->table.has_header && rows->options->format != NULL &&
           rows->table.fields.count >= 2 && rows->table.fields.count <= 4 &&
           shf_notation_of(shf_card_id_of(rows->table.fields.at[0])) == SHF_NUMBERS;
}

static shelf_status parse(shelf_ctx *ctx, void *state, shf_record_builder *out,
                          const shf_record *record)
{
    card_rows *rows = state;
    if (record == NULL) {
        return end_deck(ctx, rows, out);
    }
    if (shf_is_comment(record)) {
        return shf_pass_record(ctx, state, out, record);
    }
    bool is_header;
    SHF_TRY(shf_split_table_row(ctx, &is_header, &rows->table, record));
    if (rows->table.fields.count == 0) {
        return SHELF_OK;
    }
    if (begins_without_header(rows)) {
        assume_header(rows, record);
    }
    const shf_card_parts parts = {
        shf_cell(&rows->table, SHF_CARD_COLUMN), shf_cell(&rows->table, SHF_RANK_COLUMN),
        shf_cell(&rows->table, SHF_SUIT_COLUMN), shf_cell(&rows->table, SHF_POSITION_COLUMN)};
    const shf_field deck = shf_cell(&rows->table, SHF_DECK_COLUMN);
    const uint64_t id = shf_hash_text(deck.text, deck.size);
    if (is_header || !rows->table.has_header ||
        (parts.card.size + parts.rank.size + parts.suit.size + parts.position.size == 0 &&
         id != rows->deck_id)) {
        SHF_TRY(is_header ? end_deck(ctx, rows, out) : SHELF_OK);
        return shf_emit_no_deck(ctx, out, record->line);
    }
    /* A spreadsheet may name a deck on its first row alone. */
    if (deck.size > 0              ? id != rows->deck_id
        : parts.position.size == 0 ? rows->table.header.columns[SHF_DECK_COLUMN] == 0 &&
                                         rows->table.header.columns[SHF_POSITION_COLUMN] == 0
                                   : shf_has_position(&rows->deck, parts.position)) {
        SHF_TRY(end_deck(ctx, rows, out));
    }
    rows->deck_id = deck.size > 0 ? id : rows->deck_id;
    return shf_gather(ctx, &rows->deck, &parts, record->line);
}

static void open_rows(void *state, const shf_log_options *options)
{
    ((card_rows *)state)->options = options;
}

const shf_log_format shf_format_card_rows = {
    .name = "long",
    .description = "with one card a row",
    .is_loose = true,
    .state_size = sizeof(card_rows),
    .recognize = recognize,
    .parse = parse,
    .open = open_rows,
    .clear = clear,
};
