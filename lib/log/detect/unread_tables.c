#include "log/detect/unread_tables.h"

#include "log/format/card_table.h"

enum {
    MOST_LINES = 1 << 16,
    MOST_REMEMBERED = 128,
    LAST_NAME_OF_SHOE = 2 /* a deck that is called "shoe" or "shuffle" may hold copies */
};

/* The first few hashes of a series. */
typedef struct hashes {
    uint64_t at[MOST_REMEMBERED];
    size_t count;
} hashes;

/* Returns whether it was there already. */
static bool remember(hashes *known, uint64_t hash)
{
    for (size_t i = 0; i < known->count; i++) {
        if (known->at[i] == hash) {
            return true;
        }
    }
    if (known->count < MOST_REMEMBERED) {
        known->at[known->count++] = hash;
    }
    return false;
}

/* A run is a stretch of rows with one id in the deck's column. */
typedef struct run_survey {
    shf_table table;
    shf_card_name outer_name;
    shf_card_name inner_name;
    uint64_t deck_id;
    size_t lines;
    size_t inner_column; /* from 1, of a second id, such as "hand" beside "game"; or 0 */
    bool is_shoe;
    size_t width; /* of the header */
    size_t cards;
    size_t wide_rows;
    size_t runs;
    size_t returns; /* runs with the id of an earlier one */
    hashes ids;
    hashes faces; /* of this run, as are the next three */
    hashes positions;
    uint64_t first_inner_id;
    bool repeats[2];     /* a face, and a position, after the second id has changed */
    size_t repeating[2]; /* runs that did */
} run_survey;

static void find_inner_column(run_survey *seen)
{
    const shf_table *table = &seen->table;
    const size_t outer = table->header.columns[SHF_DECK_COLUMN];
    for (size_t i = 0; i < table->fields.count && outer != 0; i++) {
        if (i + 1 != outer && shf_place_of_name(table->fields.at[i], SHF_DECK_COLUMN) != 0) {
            seen->inner_column = i + 1;
            shf_name_field(&seen->outer_name, shf_cell(table, SHF_DECK_COLUMN));
            shf_name_field(&seen->inner_name, table->fields.at[i]);
            seen->is_shoe = shf_place_of_name(shf_cell(table, SHF_DECK_COLUMN), SHF_DECK_COLUMN) <=
                            LAST_NAME_OF_SHOE;
        }
    }
}

static uint64_t hash_of(shf_field field)
{
    return shf_hash_text(field.text, field.size);
}

static void count_repeats(run_survey *seen, bool is_new_run)
{
    const shf_table *table = &seen->table;
    const uint64_t inner_id = hash_of(table->fields.at[seen->inner_column - 1]);
    if (is_new_run) {
        seen->first_inner_id = inner_id;
        seen->faces.count = seen->positions.count = 0;
        seen->repeats[0] = seen->repeats[1] = false;
    }
    const shf_field card = shf_cell(
        table, table->header.columns[SHF_CARD_COLUMN] != 0 ? SHF_CARD_COLUMN : SHF_RANK_COLUMN);
    const shf_field suit = shf_cell(table, SHF_SUIT_COLUMN);
    const shf_field position = shf_cell(table, SHF_POSITION_COLUMN);
    const bool is_face = suit.size > 0 || shf_rank_of(card) == 0;
    const bool repeats[] = {is_face && remember(&seen->faces, 3 * hash_of(card) + hash_of(suit)),
                            position.size > 0 && remember(&seen->positions, hash_of(position))};
    for (size_t i = 0; i < SHF_COUNT(repeats); i++) {
        if (repeats[i] && !seen->repeats[i] && inner_id != seen->first_inner_id) {
            seen->repeats[i] = true;
            seen->repeating[i]++;
        }
    }
}

static shelf_status survey_row(shelf_ctx *ctx, void *state, const shf_record *record)
{
    run_survey *seen = state;
    shf_table *table = &seen->table;
    const bool has_ids = table->header.columns[SHF_DECK_COLUMN] != 0;
    if (record->kind != SHF_RECORD_LINE ||
        ++seen->lines > (has_ids ? MOST_LINES : SHF_MOST_TITLE_LINES)) {
        return SHF_STOP_SCAN;
    }
    if (shf_is_comment(record)) {
        return SHELF_OK;
    }
    bool is_header;
    SHF_TRY(shf_split_table_row(ctx, &is_header, table, record));
    if (is_header) {
        seen->width = table->fields.count;
        find_inner_column(seen);
        return SHELF_OK;
    }
    if (table->fields.count == 0 || !has_ids) {
        return SHELF_OK;
    }
    const shf_field deck = shf_cell(table, SHF_DECK_COLUMN);
    const bool is_new_run = deck.size > 0 && hash_of(deck) != seen->deck_id;
    seen->cards++;
    if (is_new_run) {
        seen->deck_id = hash_of(deck);
        seen->runs++;
        seen->returns += remember(&seen->ids, seen->deck_id);
    }
    if (seen->inner_column != 0 && seen->inner_column <= table->fields.count) {
        count_repeats(seen, is_new_run);
    }
    /* A row of several cards is a whole deal, whatever its id. */
    const shf_field card = shf_cell(table, SHF_CARD_COLUMN);
    const bool has_several = card.size > 0 && memchr(card.text, ' ', card.size) != NULL &&
                             shf_notation_of(shf_card_id_of(card)) != SHF_PLAYING;
    seen->wide_rows += has_several || table->fields.count > seen->width;
    return SHELF_OK;
}

static shelf_status judge(shelf_ctx *ctx, const run_survey *seen, const shf_detection *detection)
{
    const shf_dialect_score *best = &detection->best;
    const bool has_size = detection->options.cards != 0;
    /* In a column of whole decks, an id that changes on each row is a position. */
    const bool has_decks = best->good > best->bad && (has_size || best->stacked > 0);
    if (!has_decks && seen->returns >= SHF_MAX(seen->ids.count, 2U) &&
        2 * seen->runs > seen->cards && 2 * seen->wide_rows < seen->cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "the rows of different decks are interleaved, a form that is not read. "
                        "Sort the table by deck, and keep the order of the rows within each");
    }
    const bool repeats_cards = !seen->is_shoe && !has_size && 2 * seen->repeating[0] > seen->runs &&
                               (best->good == 0 || best->stacked > 0);
    if (repeats_cards || 2 * seen->repeating[1] > seen->runs) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "the table numbers its deals by both \"%s\" and \"%s\", a form that is not "
                        "read if %s repeat under the first. Remove the first column if each of the "
                        "second is a shuffle of its own; if not, %s",
                        seen->outer_name.text, seen->inner_name.text,
                        repeats_cards ? "cards" : "positions",
                        repeats_cards ? "name the first \"shoe\"" : "remove the positions");
    }
    return SHELF_OK;
}

shelf_status shf_refuse_unread_table(shelf_ctx *ctx, const shf_detection *detection)
{
    const shf_dialect_score *best = &detection->best;
    if (best->good > best->bad && best->in_order < best->good &&
        !shf_card_set_has_copies(best->dialect.set)) {
        return SHELF_OK;
    }
    run_survey seen = {0};
    const shelf_status status = shf_scan_sample(ctx, NULL, &detection->options,
                                                &detection->whole_sample, survey_row, &seen);
    shf_free(seen.table.fields.storage.data);
    return status == SHELF_OK ? judge(ctx, &seen, detection) : status;
}
