#include "log/detect/column_candidates.h"

#include "log/deck/column.h"

enum {
    MOST_BLOCKS = 4,
    MOST_CARDS = 2 * SHELF_MAX_CARDS
};

/* The search's seed collects all the cards, and this notes where the first blocks end. */
typedef struct column_seeds {
    shf_candidate_search *search;
    size_t ends[MOST_BLOCKS + 1];
    size_t blocks;
} column_seeds;

static size_t collected(const shf_candidate_search *search)
{
    return search->seed.size / sizeof(shf_card_id);
}

static void end_block(column_seeds *column)
{
    const size_t end = collected(column->search);
    if (column->blocks < MOST_BLOCKS && end > column->ends[column->blocks]) {
        column->ends[++column->blocks] = end;
    }
}

static shelf_status collect(shelf_ctx *ctx, void *state, const shf_record *record)
{
    column_seeds *column = state;
    shf_candidate_search *search = column->search;
    if (record->member.key != 0 || record->kind == SHF_RECORD_OBJECT_END ||
        collected(search) >= MOST_CARDS) {
        return SHELF_OK;
    }
    SHF_TRY(shf_mark_cards(ctx, search, record));
    const shf_card_id *ids = search->ids.data;
    const uint32_t *marks = search->marks.data;
    const shf_span span = shf_cards_of_line(&search->fields, marks, search->notation);
    if (span.end == 0) {
        end_block(column);
    }
    for (size_t i = span.begin; i < span.end && collected(search) < MOST_CARDS; i++) {
        SHF_TRY(shf_buffer_append(ctx, &search->seed, &ids[i], marks[i] * sizeof *ids));
    }
    return SHELF_OK;
}

static shelf_status try_set(shelf_ctx *ctx, shf_candidate_search *search, const shf_card_id *ids,
                            size_t count)
{
    SHF_TRY(shf_suggest_order(ctx, search, ids, count));
    SHF_TRY(shf_try_candidate(ctx, search, (shf_dialect){.layout = SHF_BLOCKS}));
    return shf_try_candidate(ctx, search, (shf_dialect){.layout = SHF_COUNTED});
}

/* How often a typical card comes: the median for three of them. */
static int32_t typical_copies(const shf_card_set *all)
{
    int32_t copies[3];
    for (uint32_t i = 0; i < 3; i++) {
        copies[i] = (int32_t)all->copies[all->order[(i + 1) * all->cards / 4]];
    }
    return SHF_MAX(SHF_MIN(copies[0], copies[1]),
                   SHF_MIN(SHF_MAX(copies[0], copies[1]), copies[2]));
}

static shelf_status try_recurring(shelf_ctx *ctx, shf_candidate_search *search)
{
    shf_card_set *all;
    SHF_TRY(shf_buffer_reserve(ctx, &search->ids, 2 * search->seed.size));
    SHF_TRY(shf_card_set_new(ctx, &all, search->seed.data, (uint32_t)collected(search)));
    const int32_t typical = typical_copies(all);
    shf_card_id *ids = search->ids.data;
    size_t count = 0;
    for (uint32_t kind = 1; kind <= all->kinds; kind++) {
        const int32_t share = (2 * (int32_t)all->copies[kind] + typical - 1) / (2 * typical);
        for (int32_t copy = 0; copy < share; copy++) {
            ids[count++] = all->ids[kind];
        }
    }
    shf_free(all);
    return try_set(ctx, search, ids, count);
}

shelf_status shf_try_column_candidates(shelf_ctx *ctx, shf_candidate_search *search)
{
    const shf_detection *detection = search->detection;
    if (detection->options.start != NULL) {
        return try_set(ctx, search, NULL, 0);
    }
    column_seeds column = {.search = search};
    SHF_TRY(shf_scan_detection(ctx, detection, collect, &column));
    if (collected(search) < 2) {
        return SHELF_OK;
    }
    end_block(&column);
    SHF_TRY(try_recurring(ctx, search));

    const shf_card_id *ids = search->seed.data;
    const size_t cards = detection->options.cards;
    for (size_t i = 0; i < column.blocks; i++) {
        SHF_TRY(try_set(ctx, search, ids + column.ends[i], column.ends[i + 1] - column.ends[i]));
    }
    for (size_t i = 0; cards > 0 && i < MOST_BLOCKS && (i + 1) * cards <= collected(search); i++) {
        SHF_TRY(try_set(ctx, search, ids + i * cards, cards));
    }
    return SHELF_OK;
}
