#include "log/detect/row_candidates.h"

#include "log/deck/parser.h"

enum {
    MOST_SEEDS = 24,
    MOST_LOOKALIKES = 8,
    MOST_WORD_LOOKALIKES = 4,
    MOST_LISTS = 16
};

typedef struct row_seeds {
    shf_candidate_search *search;
    size_t seeds;
    shf_json_member lists[MOST_LISTS]; /* the first with each path, in the order of the file */
    size_t list_count;
} row_seeds;

/* The place of a member among the lists of the file's objects, which is what the user chooses
 * by. */
static size_t place_of_list(row_seeds *rows, const shf_json_member *member)
{
    size_t place = 0;
    while (place < rows->list_count && rows->lists[place].path != member->path) {
        place++;
    }
    if (place == rows->list_count && place < MOST_LISTS) {
        rows->lists[rows->list_count++] = *member;
    }
    return place;
}

static bool is_first_with_its_key(const row_seeds *rows, size_t place)
{
    for (size_t i = 0; i < place; i++) {
        if (rows->lists[i].key == rows->lists[place].key) {
            return false;
        }
    }
    return true;
}

static shelf_status try_whole(shelf_ctx *ctx, bool *found, shf_candidate_search *search,
                              shf_dialect dialect, size_t cards)
{
    const shf_card_id *ids = (const shf_card_id *)search->ids.data + dialect.first;
    SHF_TRY(shf_suggest_order(ctx, search, ids, cards));
    if (search->order.size != cards * sizeof *ids ||
        shf_multiset_hash(search->order.data, cards) != shf_multiset_hash(ids, cards)) {
        return SHELF_OK;
    }
    *found = true;
    return shf_try_candidate(ctx, search, dialect);
}

/* Takes as few fields off the run as will leave a deck. Any words at all make one, so for them
 * every way is tried. */
static shelf_status try_trimmed(shelf_ctx *ctx, bool *found, shf_candidate_search *search,
                                shf_dialect dialect, shf_span run, bool is_delimited)
{
    const shf_detection *detection = search->detection;
    const bool any_will_do = search->notation == SHF_WORDS && detection->options.start == NULL;
    const size_t length = run.end - run.begin;
    const size_t marked = shf_count_cards(search->marks.data, (shf_span){0, dialect.fields});
    const size_t most = SHF_MIN(length - 2, any_will_do ? MOST_WORD_LOOKALIKES : MOST_LOOKALIKES);
    for (size_t trimmed = 0; trimmed <= most && (any_will_do || !*found); trimmed++) {
        const size_t cards = length - trimmed;
        const size_t most_before =
            detection->options.has_skip_columns || is_delimited ? 0 : trimmed;
        for (size_t before = 0; before <= most_before && !shf_is_crowded(marked - cards, cards);
             before++) {
            dialect.first = run.begin + before;
            dialect.lookalikes[0] = before;
            dialect.lookalikes[1] = trimmed - before;
            if (!is_delimited || trimmed == 0) {
                SHF_TRY(try_whole(ctx, found, search, dialect, cards));
            }
        }
    }
    return SHELF_OK;
}

/* A mistyped card breaks a run in two. */
static shf_span bridged(const uint32_t *marks, size_t count, shf_span run)
{
    while (run.begin >= 3 && marks[run.begin - 2] != 0 && marks[run.begin - 3] != 0) {
        for (run.begin -= 3; run.begin > 0 && marks[run.begin - 1] != 0;) {
            run.begin--;
        }
    }
    while (run.end + 3 <= count && marks[run.end + 1] != 0 && marks[run.end + 2] != 0) {
        for (run.end += 3; run.end < count && marks[run.end] != 0;) {
            run.end++;
        }
    }
    return run;
}

/* The deck that a bad row was meant to be, in case no row is good. */
static shelf_status try_nearest(shelf_ctx *ctx, shf_candidate_search *search, shf_dialect dialect,
                                shf_span run)
{
    const shf_card_id *ids = search->ids.data;
    const uint32_t *marks = search->marks.data;
    const shf_span span = bridged(marks, dialect.fields, run);
    search->seed.size = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        SHF_TRY(shf_buffer_append(ctx, &search->seed, &ids[i], marks[i] * sizeof *ids));
    }
    SHF_TRY(shf_suggest_order(ctx, search, search->seed.data, search->seed.size / sizeof *ids));
    dialect.is_from_bad_row = true;
    dialect.first = span.begin;
    dialect.fields = span.begin + search->order.size / sizeof *ids + (dialect.fields - span.end);
    return shf_try_candidate(ctx, search, dialect);
}

static shelf_status try_seed(shelf_ctx *ctx, shf_candidate_search *search, const shf_record *record,
                             shf_span run, uint64_t path)
{
    shf_dialect dialect = {.layout = SHF_ROWS, .fields = search->fields.count};
    if (record->member.key != 0) {
        dialect.member = record->member;
        dialect.member.path = path;
    }
    bool found = false;
    SHF_TRY(try_trimmed(ctx, &found, search, dialect, run, shf_is_delimited(record)));
    return found ? SHELF_OK : try_nearest(ctx, search, dialect, run);
}

static shelf_status try_row(shelf_ctx *ctx, void *state, const shf_record *record)
{
    row_seeds *rows = state;
    shf_candidate_search *search = rows->search;
    const shf_log_options *options = &search->detection->options;
    if (rows->seeds == MOST_SEEDS) {
        return SHF_STOP_SCAN;
    }
    SHF_TRY(shf_mark_cards(ctx, search, record));
    if (search->fields.count < 2) {
        return SHELF_OK;
    }
    const shf_span run = shf_longest_run(search->marks.data, search->fields.count);
    const bool must_be_chosen = record->member.key != 0 && options->has_skip_columns;
    const size_t place = must_be_chosen ? place_of_list(rows, &record->member) : 0;
    if ((must_be_chosen && (place != options->skip_columns || place == MOST_LISTS)) ||
        run.end - run.begin < 2) {
        return SHELF_OK;
    }
    rows->seeds++;
    /* A chosen key stands for its numbered series, as "out1" for "out2", or else for itself
     * alone. */
    if (is_first_with_its_key(rows, place)) {
        SHF_TRY(try_seed(ctx, search, record, run, 0));
    }
    return must_be_chosen ? try_seed(ctx, search, record, run, record->member.path) : SHELF_OK;
}

shelf_status shf_try_row_candidates(shelf_ctx *ctx, shf_candidate_search *search)
{
    row_seeds rows = {.search = search};
    return shf_scan_detection(ctx, search->detection, try_row, &rows);
}
