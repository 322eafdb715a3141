/* Read across its lines, a table of decks side by side is one well-mixed shoe, which
 * would pass an audit whatever the decks are like. It is known by most of its columns holding the
 * same cards down to some row. */
#include "log/format/like_columns.h"

#include <string.h>

#include "log/deck/card_fields.h"
#include "log/deck/card_id.h"
#include "log/format/stream.h"

enum {
    /* The search ends when it has seen both of these. */
    ENOUGH_LINES = 128,
    ENOUGH_FIELDS = 8192,
    /* With fewer kinds of card, two columns often hold the same cards by chance. They then count
     * only if the table ends there, and each card has come once. */
    LEAST_KINDS = 12,
    LEAST_ROWS = 5,
    LEAST_DECK_IN_ROW = 20,
    REFERENCES = 3 /* columns that the others are compared with, in case one has a slip */
};

typedef struct column {
    shf_card_id first;
    shf_card_id last;
    uint64_t hash;  /* of the multiset of its cards below the first row, which may be a header */
    uint64_t kinds; /* a bit for each of those, by its id modulo 64 */
    size_t cards;   /* in those rows */
    size_t small_steps; /* rows that repeat the row above, or count up from it */
} column;

typedef struct table {
    const shf_log_options *options;
    shf_fields fields;
    shf_buffer ids;
    shf_buffer columns;
    size_t width;
    size_t rows;
    size_t lines_seen;
    size_t fields_seen;
    bool is_settled;
    bool found;
} table;

static uint64_t hash_of(shf_card_id id)
{
    return shf_multiset_hash(&id, 1);
}

static bool is_card(const table *grid, shf_card_id id)
{
    if (grid->options->start != NULL) {
        return shf_card_set_find(grid->options->start, id) != 0;
    }
    return shf_notation_of(id) == SHF_NUMBERS || shf_notation_of(id) == SHF_PLAYING;
}

/* Not words, and not a count of positions or of decks. */
static bool may_be_a_deck(const table *grid, const column *at)
{
    return 2 * at->cards >= grid->rows && 4 * at->small_steps < 3 * (grid->rows - 1);
}

static uint64_t contents(const column *at, bool has_header)
{
    return at->hash + (has_header ? 0 : hash_of(at->first));
}

static void compare_with(table *grid, const column *reference, bool has_header, bool at_end)
{
    const uint64_t first = has_header ? 0 : UINT64_C(1) << reference->first % 64;
    const size_t kinds = (size_t)__builtin_popcountll(reference->kinds | first);
    if (kinds < LEAST_KINDS &&
        !(at_end && kinds >= LEAST_ROWS && kinds == grid->rows - has_header)) {
        return;
    }
    const column *columns = grid->columns.data;
    const uint64_t wanted = contents(reference, has_header);
    size_t candidates = 0;
    size_t alike = 0;
    uint64_t last_row = 0;
    for (size_t i = 0; i < grid->width; i++) {
        if (may_be_a_deck(grid, &columns[i])) {
            candidates++;
            if (contents(&columns[i], has_header) == wanted) {
                alike++;
                last_row += hash_of(columns[i].last);
            }
        }
    }
    if (alike >= 2 && 2 * alike > candidates) {
        grid->is_settled = true;
        grid->found = last_row != wanted; /* in a Latin square, the rows are decks too */
    }
}

static void compare_columns(table *grid, bool at_end)
{
    const column *columns = grid->columns.data;
    size_t references = 0;
    for (size_t i = 0; grid->rows >= LEAST_ROWS && i < grid->width && references < REFERENCES;
         i++) {
        if (may_be_a_deck(grid, &columns[i])) {
            references++;
            for (int has_header = 0; has_header < 2 && !grid->is_settled; has_header++) {
                compare_with(grid, &columns[i], has_header, at_end);
            }
        }
    }
}

/* Two long rows in turn with the same cards in another order settle it: the decks are the rows. The
 * first field may be an id. */
static void compare_rows(table *grid)
{
    const shf_card_id *ids = grid->ids.data;
    const column *columns = grid->columns.data;
    for (size_t first = 0; first < 2 && grid->rows > 0 && grid->width >= first + LEAST_DECK_IN_ROW;
         first++) {
        uint64_t difference = 0;
        bool moves = false;
        for (size_t i = first; i < grid->width; i++) {
            difference += hash_of(ids[i]) - hash_of(columns[i].last);
            moves |= ids[i] != columns[i].last;
        }
        grid->is_settled |= moves && difference == 0;
    }
}

static void add_row(table *grid)
{
    const shf_card_id *ids = grid->ids.data;
    column *columns = grid->columns.data;
    for (size_t i = 0; i < grid->width; i++) {
        column *at = &columns[i];
        if (grid->rows == 0) {
            *at = (column){.first = ids[i]};
        } else {
            at->hash += hash_of(ids[i]);
            at->kinds |= UINT64_C(1) << ids[i] % 64;
            at->cards += is_card(grid, ids[i]);
            at->small_steps += ids[i] - at->last <= 1;
        }
        at->last = ids[i];
    }
    grid->rows++;
}

/* A table is a run of lines that have two cards or more, and the same number of fields. */
static shelf_status take_line(shelf_ctx *ctx, void *state, const shf_record *record)
{
    table *grid = state;
    if (record->kind == SHF_RECORD_OBJECT_END || shf_is_delimited(record) ||
        shf_is_comment(record)) {
        return ++grid->lines_seen < ENOUGH_FIELDS ? SHELF_OK : SHF_STOP_SCAN;
    }
    const bool has_phrases = memchr(record->text, 'f', record->size) != NULL; /* as in "of" */
    const shf_separator separator =
        shf_strict_separator(record, has_phrases ? SHF_PHRASES : SHF_LOOSE);
    SHF_TRY(shf_split_cards(ctx, &grid->fields, record, separator, grid->options->skip_columns));
    const size_t width = grid->fields.count;
    SHF_TRY(shf_buffer_reserve(ctx, &grid->ids, width * sizeof(shf_card_id)));
    shf_card_id *ids = grid->ids.data;
    size_t cards = 0;
    for (size_t i = 0; i < width && width >= 2; i++) {
        ids[i] = shf_card_id_of(grid->fields.at[i]);
        cards += is_card(grid, ids[i]);
    }
    if (width > 0 && (width != grid->width || cards < 2)) {
        compare_columns(grid, true);
        grid->rows = 0;
        grid->width = width;
    }
    if (cards >= 2 && width <= SHELF_MAX_CARDS && !grid->is_settled) {
        SHF_TRY(shf_buffer_reserve(ctx, &grid->columns, width * sizeof(column)));
        compare_rows(grid);
        add_row(grid);
        compare_columns(grid, false);
    }
    grid->fields_seen += SHF_MAX(width, 2);
    const bool has_seen_enough =
        ++grid->lines_seen >= ENOUGH_LINES && grid->fields_seen >= ENOUGH_FIELDS;
    return grid->is_settled || has_seen_enough ? SHF_STOP_SCAN : SHELF_OK;
}

shelf_status shf_has_like_columns(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                                  const shf_log_sample *sample)
{
    table grid = {.options = options};
    const shelf_status status = shf_scan_sample(ctx, NULL, options, sample, take_line, &grid);
    if (status == SHELF_OK && !grid.is_settled) {
        compare_columns(&grid, true);
    }
    *found = grid.found;
    shf_free(grid.fields.storage.data);
    shf_free(grid.ids.data);
    shf_free(grid.columns.data);
    return status;
}
