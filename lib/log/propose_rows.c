/* Plans in which each record is a deck. A row suggests one if its longest run of cards, less a few
 * fields at either end, is a whole deck. */
#include "log/study.h"

enum {
    MOST_SEEDS = 24,
    MOST_LOOKALIKES = 8,
    MOST_WORD_LOOKALIKES = 4,
    MOST_NAMES = 16
};

typedef struct row_search {
    shf_proposer *proposer;
    size_t seeds;
    uint64_t names[MOST_NAMES];
    size_t name_count;
} row_search;

/* In a JSON object, --skip-columns counts the lists that come before the deck. */
static bool is_chosen(row_search *search, uint64_t name)
{
    const shf_options *options = &search->proposer->study->options;
    if (name == 0 || !options->has_skip_columns) {
        return true;
    }
    size_t place = 0;
    while (place < search->name_count && search->names[place] != name) {
        place++;
    }
    if (place == search->name_count && place < MOST_NAMES) {
        search->names[search->name_count++] = name;
    }
    return place == options->skip_columns;
}

static shelf_status propose_whole(shelf_ctx *ctx, bool *found, shf_proposer *proposer,
                                  shf_plan plan, size_t cards)
{
    const shf_key *keys = (const shf_key *)proposer->keys.data + plan.first;
    SHF_TRY(shf_suggest_order(ctx, proposer, keys, cards));
    if (proposer->order.size != cards * sizeof *keys ||
        shf_signature(proposer->order.data, cards) != shf_signature(keys, cards)) {
        return SHELF_OK;
    }
    *found = true;
    return shf_propose(ctx, proposer, plan);
}

/* Takes as few fields off the run as will leave a deck. Any words at all make one, so for them
 * every way is tried. */
static shelf_status propose_trimmed(shelf_ctx *ctx, bool *found, shf_proposer *proposer,
                                    shf_plan plan, shf_span run)
{
    const shf_study *study = proposer->study;
    const bool any_will_do = proposer->family == SHF_WORDS && study->given == NULL;
    const size_t length = run.end - run.begin;
    const size_t marked = shf_count_cards(proposer->marks.data, (shf_span){0, plan.fields});
    const size_t most = SHF_MIN(length - 2, any_will_do ? MOST_WORD_LOOKALIKES : MOST_LOOKALIKES);
    for (size_t trimmed = 0; trimmed <= most && (any_will_do || !*found); trimmed++) {
        const size_t cards = length - trimmed;
        const size_t most_before = study->options.has_skip_columns || plan.name != 0 ? 0 : trimmed;
        for (size_t before = 0; before <= most_before && !shf_is_crowded(marked - cards, cards);
             before++) {
            plan.first = run.begin + before;
            plan.lookalikes[0] = before;
            plan.lookalikes[1] = trimmed - before;
            if (plan.name == 0 || trimmed == 0) {
                SHF_TRY(propose_whole(ctx, found, proposer, plan, cards));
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
static shelf_status propose_nearest(shelf_ctx *ctx, shf_proposer *proposer, shf_plan plan,
                                    shf_span run)
{
    const shf_key *keys = proposer->keys.data;
    const uint32_t *marks = proposer->marks.data;
    const shf_span span = bridged(marks, plan.fields, run);
    proposer->seed.size = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        SHF_TRY(shf_buffer_append(ctx, &proposer->seed, &keys[i], marks[i] * sizeof *keys));
    }
    SHF_TRY(
        shf_suggest_order(ctx, proposer, proposer->seed.data, proposer->seed.size / sizeof *keys));
    plan.is_guess = true;
    plan.first = span.begin;
    plan.fields = span.begin + proposer->order.size / sizeof *keys + (plan.fields - span.end);
    return shf_propose(ctx, proposer, plan);
}

static shelf_status propose_row(shelf_ctx *ctx, void *state, const shf_record *record)
{
    row_search *search = state;
    shf_proposer *proposer = search->proposer;
    if (search->seeds == MOST_SEEDS) {
        return SHELF_OK;
    }
    SHF_TRY(shf_proposer_read(ctx, proposer, record));
    const size_t count = proposer->fields.count;
    const shf_span run = shf_longest_run(proposer->marks.data, count);
    if (count < 2 || !is_chosen(search, record->name) || run.end - run.begin < 2) {
        return SHELF_OK;
    }
    search->seeds++;
    const shf_plan plan = {.layout = SHF_ROWS, .name = record->name, .fields = count};
    bool found = false;
    SHF_TRY(propose_trimmed(ctx, &found, proposer, plan, run));
    return found ? SHELF_OK : propose_nearest(ctx, proposer, plan, run);
}

shelf_status shf_propose_rows(shelf_ctx *ctx, shf_proposer *proposer)
{
    row_search search = {.proposer = proposer};
    return shf_scan_sample(ctx, proposer->study, propose_row, &search);
}
