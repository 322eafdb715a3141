/* Decks side by side in the columns of a table, which is a run of lines with the same number of
 * fields. No deck is complete before its last line, so the table is kept, and its size is limited.
 */
#include "log/deck/card_fields.h"
#include "log/deck/card_id.h"
#include "log/format/like_columns.h"
#include "log/format/stream.h"
#include "log/text/words.h"

enum {
    MOST_BYTES = 2000000 /* within the reader's sample */
};

typedef struct cell {
    uint32_t offset;
    uint32_t size;
} cell;

typedef struct table {
    const shf_log_options *options;
    shf_fields fields;
    bool has_gaps; /* blank lines stand inside its tables */
    shf_buffer text;
    shf_buffer cells;
    shf_buffer is_deck; /* bool, by column */
    shf_buffer lines;   /* uint64_t, by row */
    size_t width;
    size_t rows;
    size_t bytes;
    size_t ignored_columns; /* the most in any table */
} table;

static shf_field cell_at(const table *grid, size_t row, size_t column)
{
    const cell *at = (const cell *)grid->cells.data + row * grid->width + column;
    return (shf_field){(const char *)grid->text.data + at->offset, at->size};
}

static shf_card_id id_at(const table *grid, size_t row, size_t column)
{
    return shf_card_id_of(cell_at(grid, row, column));
}

static uint64_t line_of(const table *grid, size_t row)
{
    return ((const uint64_t *)grid->lines.data)[row];
}

/* How many neighbors among the last columns hold the same cards from this row down. */
static size_t count_alike(const table *grid, size_t first_row)
{
    size_t alike = 0;
    uint64_t previous = 0;
    for (size_t column = grid->width - SHF_MIN(grid->width, (size_t)8); column < grid->width;
         column++) {
        uint64_t hash = 0;
        for (size_t row = first_row; row < grid->rows; row++) {
            const shf_card_id id = id_at(grid, row, column);
            hash += shf_multiset_hash(&id, 1);
        }
        alike += hash == previous;
        previous = hash;
    }
    return alike;
}

static bool has_header(const table *grid)
{
    const size_t with = count_alike(grid, 1);
    const size_t without = count_alike(grid, 0);
    size_t unlike = 0;
    size_t steps = 0;
    for (size_t column = 0; column < grid->width; column++) {
        const shf_card_id id = id_at(grid, 0, column);
        unlike += shf_notation_of(id) != shf_notation_of(id_at(grid, 1, column));
        steps += column > 0 && shf_notation_of(id) == SHF_NUMBERS &&
                 id == id_at(grid, 0, column - 1) + 1;
    }
    if (with != without) {
        return with > without;
    }
    return 2 * unlike > grid->width || (steps >= 3 && steps + 2 >= grid->width);
}

static shf_notation usual_notation(const table *grid)
{
    size_t counts[SHF_NOTATIONS] = {0};
    shf_notation usual = SHF_PLAYING;
    for (size_t column = 0; column < grid->width; column++) {
        const shf_notation own = shf_notation_of(id_at(grid, grid->rows / 2, column));
        counts[own] += own != SHF_EMPTY;
        usual = counts[own] > counts[usual] ? own : usual;
    }
    return usual;
}

/* A constant, text in another notation than the decks', or, if `may_count`, the positions. Any
 * other column that counts up is a deck that was not shuffled. */
static bool holds_no_deck(const table *grid, size_t first_row, size_t column, shf_notation usual,
                          bool may_count)
{
    size_t small_steps = 0;
    size_t unlike = 0;
    for (size_t row = first_row; row < grid->rows; row++) {
        const shf_card_id id = id_at(grid, row, column);
        const shf_card_id above = id_at(grid, row - (row > first_row), column);
        small_steps +=
            id == above || (may_count && shf_notation_of(id) == SHF_NUMBERS && id == above + 1);
        unlike += shf_notation_of(id) != usual && shf_notation_of(id) != SHF_EMPTY;
    }
    const size_t rows = grid->rows - first_row;
    return small_steps + rows / 16 >= rows || 2 * unlike > rows;
}

/* Marks the columns that hold decks. Positions stand before all of them, or else last. */
static shelf_status find_decks(shelf_ctx *ctx, table *grid, size_t first_row)
{
    SHF_TRY(shf_buffer_reserve(ctx, &grid->is_deck, grid->width * sizeof(bool)));
    bool *is_deck = grid->is_deck.data;
    const shf_notation usual = usual_notation(grid);
    size_t ignored = 0;
    for (size_t column = 0; column < grid->width; column++) {
        const bool may_count = !grid->options->has_skip_columns &&
                               (ignored == column || (ignored == 0 && column + 1 == grid->width));
        is_deck[column] = !holds_no_deck(grid, first_row, column, usual, may_count);
        if (!is_deck[column] && first_row == 1 && shf_is_word(cell_at(grid, 0, column), "card")) {
            return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                            "the table from line %llu has a row for each card, so its columns may "
                            "be positions. Each deck must be listed from the top down",
                            (unsigned long long)line_of(grid, 0));
        }
        ignored += !is_deck[column];
    }
    grid->ignored_columns = SHF_MAX(grid->ignored_columns, ignored + grid->options->skip_columns);
    return SHELF_OK;
}

static shelf_status emit_column(shelf_ctx *ctx, const table *grid, shf_record_builder *out,
                                size_t column, size_t begin, size_t end)
{
    shf_record deck = {.line = line_of(grid, begin),
                       .kind = SHF_RECORD_DECK,
                       .column = (uint32_t)(column + 1 + grid->options->skip_columns)};
    while (end > begin && cell_at(grid, end - 1, column).size == 0) {
        end--;
    }
    for (size_t row = begin; row < end; row++) {
        const shf_field card = cell_at(grid, row, column);
        SHF_TRY(shf_builder_add(ctx, out, deck.line, "\t", row > begin));
        SHF_TRY(shf_builder_add(ctx, out, deck.line, card.size == 0 ? "?" : card.text,
                                SHF_MAX(card.size, (size_t)1)));
    }
    return end == begin ? SHELF_OK : shf_emit_clean(ctx, out, &deck);
}

static shelf_status emit_table(shelf_ctx *ctx, table *grid, shf_record_builder *out)
{
    const size_t first_row = grid->rows < 2 || has_header(grid);
    if (first_row == 1) {
        SHF_TRY(shf_emit_no_deck(ctx, out, line_of(grid, 0)));
    }
    if (grid->rows < 2) {
        return SHELF_OK;
    }
    SHF_TRY(find_decks(ctx, grid, first_row));
    /* Tables may follow one another with no break. */
    const size_t rows = grid->rows - first_row;
    const size_t cards = grid->options->cards;
    const size_t height = cards != 0 && rows % cards == 0 ? cards : rows;
    for (size_t begin = first_row; begin < grid->rows; begin += height) {
        for (size_t column = 0; column < grid->width; column++) {
            if (((const bool *)grid->is_deck.data)[column]) {
                SHF_TRY(emit_column(ctx, grid, out, column, begin, begin + height));
            }
        }
    }
    return SHELF_OK;
}

static shelf_status end_table(shelf_ctx *ctx, table *grid, shf_record_builder *out)
{
    const shelf_status status = grid->rows == 0 ? SHELF_OK : emit_table(ctx, grid, out);
    grid->text.size = grid->cells.size = grid->lines.size = 0;
    grid->rows = grid->bytes = 0;
    return status;
}

static shelf_status add_row(shelf_ctx *ctx, table *grid, const shf_record *record)
{
    grid->bytes += record->size + 2;
    if (grid->bytes > MOST_BYTES) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT,
                        "at line %llu, the table of decks side by side is over the limit of %d "
                        "bytes. Turn it so that each deck is a row",
                        (unsigned long long)record->line, MOST_BYTES);
    }
    for (size_t i = 0; i < grid->width; i++) {
        const shf_field field = grid->fields.at[i];
        const cell own = {(uint32_t)grid->text.size, (uint32_t)field.size};
        SHF_TRY(shf_buffer_append(ctx, &grid->text, field.text, field.size));
        SHF_TRY(shf_buffer_append(ctx, &grid->cells, &own, sizeof own));
    }
    grid->rows++;
    return shf_buffer_append(ctx, &grid->lines, &record->line, sizeof record->line);
}

static shelf_status parse(shelf_ctx *ctx, void *state, shf_record_builder *out,
                          const shf_record *record)
{
    table *grid = state;
    if (record == NULL) {
        return end_table(ctx, grid, out);
    }
    if (shf_is_comment(record)) {
        return shf_pass_record(ctx, state, out, record);
    }
    SHF_TRY(shf_split_cards(ctx, &grid->fields, record, shf_strict_separator(record, SHF_PHRASES),
                            grid->options->skip_columns));
    const size_t width = grid->fields.count;
    if (width == 0 && grid->rows < 5) { /* too few for a deck, so the table may be double spaced */
        grid->has_gaps |= grid->rows >= 2;
        return SHELF_OK;
    }
    if (width == 0 && grid->has_gaps) {
        return SHELF_OK;
    }
    /* A row that lacks a cell would shift the cards of every column after it. */
    if (width != grid->width && grid->rows >= 2 && 2 * width > grid->width &&
        shf_notation_of(shf_card_id_of(grid->fields.at[width - 1])) ==
            shf_notation_of(id_at(grid, grid->rows - 1, grid->width - 1)) &&
        shf_notation_of(shf_card_id_of(grid->fields.at[0])) ==
            shf_notation_of(id_at(grid, grid->rows - 1, 0))) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "line %llu has %zu fields, in a table of %zu columns",
                        (unsigned long long)record->line, width, grid->width);
    }
    if (width != grid->width) {
        SHF_TRY(end_table(ctx, grid, out));
        grid->width = width;
    }
    return width == 0 ? SHELF_OK : add_row(ctx, grid, record);
}

typedef struct heading {
    shf_fields fields;
    bool found;
} heading;

/* Partial deals do not hold the same cards, but a first line such as "deal 1,deal 2" shows them. */
static shelf_status weigh_heading(shelf_ctx *ctx, void *state, const shf_record *record)
{
    heading *seen = state;
    if (record->size == 0 || shf_is_comment(record)) {
        return SHELF_OK;
    }
    SHF_TRY(shf_split(ctx, &seen->fields, record, shf_strict_separator(record, SHF_LOOSE)));
    size_t names = 0;
    for (size_t i = 0; i < seen->fields.count; i++) {
        const shf_field name = seen->fields.at[i];
        const bool is_deal = shf_begins_with(name, "shuffle") || shf_begins_with(name, "deal");
        names += is_deal && name.text[name.size - 1] >= '0' && name.text[name.size - 1] <= '9';
    }
    seen->found = names >= 2 && names + 1 >= seen->fields.count && !shf_is_json(record);
    return SHF_STOP_SCAN;
}

static shelf_status recognize(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                              const shf_log_sample *sample)
{
    heading seen = {0};
    const shelf_status status = shf_scan_sample(ctx, NULL, options, sample, weigh_heading, &seen);
    shf_free(seen.fields.storage.data);
    *found = seen.found;
    return status != SHELF_OK || seen.found ? status
                                            : shf_has_like_columns(ctx, found, options, sample);
}

static void open_table(void *state, const shf_log_options *options)
{
    ((table *)state)->options = options;
}

static void describe(shf_phrase *phrase, const void *state)
{
    const size_t columns = ((const table *)state)->ignored_columns;
    if (columns > 0) {
        shf_phrase_add(phrase, "; ignored %zu column%s with no deck", columns,
                       shf_noun_ending(columns));
    }
}

static void clear(void *state)
{
    table *grid = state;
    shf_free(grid->fields.storage.data);
    shf_free(grid->text.data);
    shf_free(grid->cells.data);
    shf_free(grid->is_deck.data);
    shf_free(grid->lines.data);
}

const shf_log_format shf_format_side_by_side = {
    .name = "columns",
    .description = "in a column, side by side with the others",
    .state_size = sizeof(table),
    .recognize = recognize,
    .parse = parse,
    .open = open_table,
    .describe = describe,
    .clear = clear,
};
