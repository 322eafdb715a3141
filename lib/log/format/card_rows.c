/* One card a row, under a header that names the columns: the card, or its rank and suit; and
 * perhaps its deck and its position. A deck ends where the first of those changes, or else where a
 * position comes again. With neither, the cards are a column like any other. */
#include "log/deck/card_fields.h"
#include "log/deck/card_id.h"
#include "log/format/gather.h"
#include "log/format/stream.h"
#include "log/text/words.h"

enum {
    MOST_TITLE_LINES = 16
};

typedef enum role {
    CARD,
    RANK,
    SUIT,
    POSITION,
    DECK,
    ROLES
} role;

/* Where several columns have one role, the earliest name here wins: a shoe may have a column for
 * the deck that each card is from. */
static const char *const *const names[ROLES] = {
    (const char *const[]){"card", "cardid", "cardname", "code", "ball", NULL},
    (const char *const[]){"rank", "cardrank", "face", "value", "cardvalue", NULL},
    (const char *const[]){"suit", "cardsuit", NULL},
    (const char *const[]){"position", "pos", "cardposition", "place", "slot", "cardorder",
                          "draworder", "dealorder", NULL},
    (const char *const[]){"shoe", "shuffle", "deck", "deal", "trial", "run", "game", "draw",
                          "round", "hand", NULL}};

typedef struct layout {
    size_t columns[ROLES]; /* from 1, or 0 */
    shf_separator separator;
    bool has_other_columns;
} layout;

typedef struct card_rows {
    const shf_log_options *options;
    shf_fields fields;
    layout header;
    bool has_header;
    uint64_t deck_id;
    shf_gatherer deck;
} card_rows;

/* The place of a column's name in the list of a role, whatever its spacing. That of a deck may end
 * in "id" or "number". */
static size_t place_of_name(shf_field name, role of)
{
    static const char *const endings[] = {"", "id", "no", "nr", "num", "number", NULL};
    char letters[24];
    size_t size = 0;
    for (size_t i = 0; i < name.size && size < sizeof letters; i++) {
        letters[size] = name.text[i];
        size += strchr(" _-#.", name.text[i]) == NULL;
    }
    for (size_t stem = size; stem > 0 && (stem == size || of == DECK); stem--) {
        const size_t place = shf_place_of_word((shf_field){letters, stem}, names[of]);
        if (place != 0 &&
            shf_place_of_word((shf_field){letters + stem, size - stem}, endings) != 0) {
            return place;
        }
    }
    return 0;
}

static bool read_names(layout *header, const shf_fields *fields)
{
    size_t known = 0;
    for (role of = CARD; of < ROLES; of++) {
        size_t best = SIZE_MAX;
        header->columns[of] = 0;
        for (size_t i = 0; i < fields->count; i++) {
            const size_t place = place_of_name(fields->at[i], of);
            if (place == best) { /* "card 1 card 2", or several cards a row */
                return false;
            }
            if (place != 0 && place < best) {
                best = place;
                header->columns[of] = i + 1;
            }
        }
        known += header->columns[of] != 0;
    }
    header->has_other_columns = known < fields->count;
    return header->columns[CARD] != 0 || header->columns[RANK] != 0;
}

static shf_field cell(const card_rows *rows, role of)
{
    const size_t column = rows->header.columns[of];
    return column == 0 || column > rows->fields.count ? (shf_field){"", 0}
                                                      : rows->fields.at[column - 1];
}

/* Returns with the fields split by the header's separator, or by the line's own if there is none.
 */
static shelf_status split_line(shelf_ctx *ctx, bool *is_header, card_rows *rows,
                               const shf_record *record)
{
    layout header = {.separator = rows->has_header ? rows->header.separator
                                                   : shf_strict_separator(record, SHF_PHRASES)};
    SHF_TRY(shf_split_cards(ctx, &rows->fields, record, header.separator, 0));
    const bool may_be_header = !rows->has_header || place_of_name(cell(rows, CARD), CARD) != 0 ||
                               (rows->fields.count > 0 && rows->fields.at[0].text[0] > '9');
    *is_header = may_be_header && rows->fields.count <= 64 && read_names(&header, &rows->fields);
    if (*is_header) {
        rows->header = header;
        rows->has_header = true;
    }
    return SHELF_OK;
}

static void clear(void *state)
{
    card_rows *rows = state;
    shf_free(rows->fields.storage.data);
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
    if (record->kind != SHF_RECORD_LINE || ++seen->lines > MOST_TITLE_LINES) {
        return SHF_STOP_SCAN;
    }
    bool is_header = false;
    rows->fields.count = 0;
    if (!shf_is_comment(record)) {
        SHF_TRY(split_line(ctx, &is_header, rows, record));
    }
    seen->width = is_header ? rows->fields.count : seen->width;
    if (is_header || !rows->has_header || rows->fields.count == 0) {
        return SHELF_OK;
    }
    const size_t *columns = rows->header.columns;
    const shf_field card = cell(rows, columns[CARD] != 0 ? CARD : RANK);
    const shf_field deck = cell(rows, DECK);
    const uint64_t id = shf_hash_text(deck.text, deck.size);
    const bool is_one_card =
        shf_notation_of(shf_card_id_of(card)) <= SHF_PLAYING ||
        (card.size < sizeof(shf_card_name) && columns[POSITION] + columns[SUIT] != 0) ||
        memchr(card.text, ' ', card.size) == NULL;
    if (rows->fields.count != seen->width || !is_one_card ||
        (seen->cards > 0 && id != rows->deck_id)) {
        return SHF_STOP_SCAN;
    }
    rows->deck_id = id;
    seen->found = ++seen->cards == 2 && columns[SUIT] + columns[POSITION] + columns[DECK] != 0;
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
    const size_t count = rows->fields.count;
    const shf_field last = rows->fields.at[count - 1];
    const bool has_suit = count >= 3 && shf_rank_of(rows->fields.at[count - 2]) != 0 &&
                          shf_notation_of(shf_card_id_of(last)) == SHF_WORDS && shf_is_suit(last);
    rows->header = (layout){.separator = shf_strict_separator(record, SHF_PHRASES)};
    rows->header.columns[DECK] = 1;
    rows->header.columns[POSITION] = count - has_suit == 3 ? 2 : 0;
    rows->header.columns[has_suit ? SUIT : CARD] = count;
    rows->header.columns[RANK] = has_suit ? count - 1 : 0;
    rows->has_header = true;
}

static shelf_status end_deck(shelf_ctx *ctx, card_rows *rows, shf_record_builder *out)
{
    const bool has_ends = rows->header.columns[DECK] + rows->header.columns[POSITION] != 0;
    /* One of the other columns may give the positions, under a name that is not known. */
    const bool has_unread = rows->header.has_other_columns && rows->header.columns[POSITION] == 0;
    return shf_emit_gathered(ctx, &rows->deck, out,
                             (shf_record){.kind = has_ends ? SHF_RECORD_DECK : SHF_RECORD_LINE,
                                          .has_unread_fields = has_unread});
}

static bool begins_without_header(const card_rows *rows)
{
    return !rows->has_header && rows->options->format != NULL && rows->fields.count >= 2 &&
           rows->fields.count <= 4 &&
           shf_notation_of(shf_card_id_of(rows->fields.at[0])) == SHF_NUMBERS;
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
    SHF_TRY(split_line(ctx, &is_header, rows, record));
    if (rows->fields.count == 0) {
        return SHELF_OK;
    }
    if (begins_without_header(rows)) {
        assume_header(rows, record);
    }
    const shf_card_parts parts = {cell(rows, CARD), cell(rows, RANK), cell(rows, SUIT),
                                  cell(rows, POSITION)};
    const shf_field deck = cell(rows, DECK);
    const uint64_t id = shf_hash_text(deck.text, deck.size);
    if (is_header || !rows->has_header ||
        (parts.card.size + parts.rank.size + parts.suit.size + parts.position.size == 0 &&
         id != rows->deck_id)) {
        SHF_TRY(is_header ? end_deck(ctx, rows, out) : SHELF_OK);
        return shf_emit_no_deck(ctx, out, record->line);
    }
    /* A spreadsheet may name a deck on its first row alone. */
    if (deck.size > 0 ? id != rows->deck_id
        : parts.position.size == 0
            ? rows->header.columns[DECK] == 0 && rows->header.columns[POSITION] == 0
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
