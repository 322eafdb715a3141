/* Each notation is tried with each separator, and the pair that finds the most cards in runs is
 * kept. The cards then stand where most rows have their run. */
#include "log/partial/survey.h"

#include "log/deck/card_fields.h"
#include "log/deck/parser.h"

enum {
    TRIAL_BYTES = 1 << 15,
    MOST_IDS = 1 << 18,
    MOST_KEYS = 16,
    MOST_BESIDE = 32 /* fields before the cards, or after them */
};

typedef struct list {
    shf_json_member member;
    uint64_t rows;
    uint64_t cards;
} list;

/* What one notation and separator make of the sample. */
typedef struct trial {
    const shf_log_options *options;
    shf_dialect dialect;
    shf_fields fields;
    shf_buffer ids;
    shf_buffer marks;
    shf_survey *survey; /* to fill, or NULL to count */
    list lists[MOST_KEYS];
    size_t list_count;
    uint64_t rows;
    uint64_t cards;
    uint64_t lettered; /* ranks that are no numbers */
    uint64_t before[MOST_BESIDE];
    uint64_t after[MOST_BESIDE];
} trial;

static bool identify(trial *state, shf_card_id *id, shf_field field)
{
    const shf_dialect *dialect = &state->dialect;
    if (dialect->ranks != 0) {
        const uint32_t rank = shf_rank_of(field);
        state->lettered += rank != 0 && field.text[0] > '9';
        *id = shf_make_card_id(SHF_NUMBERS, SHF_MIN(rank, dialect->ranks));
        return rank != 0;
    }
    *id = shf_card_id_of(field);
    return dialect->notation == SHF_WORDS ? shf_card_set_find(state->options->start, *id) != 0
                                          : shf_notation_of(*id) == dialect->notation;
}

static list *list_of(trial *state, const shf_json_member *member)
{
    size_t place = 0;
    while (place < state->list_count && state->lists[place].member.key != member->key) {
        place++;
    }
    if (place == state->list_count && place < MOST_KEYS) {
        state->lists[state->list_count++] = (list){.member = *member};
    }
    return place < MOST_KEYS ? &state->lists[place] : NULL;
}

static shelf_status keep_row(shelf_ctx *ctx, trial *state, shf_span run, uint64_t outer_array)
{
    shf_survey *survey = state->survey;
    const shf_dialect *dialect = &state->dialect;
    const size_t count = state->fields.count;
    /* Numbers that stand beside the cards in only some rows are left out. */
    if (dialect->notation == SHF_NUMBERS) {
        if (run.begin > dialect->first || dialect->first + dialect->after >= count) {
            return SHELF_OK;
        }
        run = (shf_span){dialect->first, SHF_MIN(run.end, count - dialect->after)};
    }
    if (run.end <= run.begin) {
        return SHELF_OK;
    }
    const shf_survey_row row = {(uint32_t)(survey->ids.size / sizeof(shf_card_id)),
                                (uint32_t)(run.end - run.begin), outer_array};
    SHF_TRY(shf_buffer_append(ctx, &survey->ids, (shf_card_id *)state->ids.data + run.begin,
                              row.size * sizeof(shf_card_id)));
    SHF_TRY(shf_buffer_append(ctx, &survey->rows, &row, sizeof row));
    survey->count++;
    return row.offset < MOST_IDS ? SHELF_OK : SHF_STOP_SCAN;
}

static shelf_status take_record(shelf_ctx *ctx, void *pointer, const shf_record *record)
{
    trial *state = pointer;
    shf_fields *fields = &state->fields;
    const size_t least = state->options->deal.dealt == 1 ? 1 : 2;
    if (shf_is_comment(record) || shf_has_text(record, state->dialect.column_names)) {
        return SHELF_OK;
    }
    SHF_TRY(shf_split_cards(ctx, fields, record, state->dialect.separator,
                            state->options->skip_columns));
    while (fields->count > 0 && fields->at[fields->count - 1].size == 0) {
        fields->count--;
    }
    if (fields->count < least) {
        return SHELF_OK;
    }
    SHF_TRY(shf_buffer_reserve(ctx, &state->ids, fields->count * sizeof(shf_card_id)));
    SHF_TRY(shf_buffer_reserve(ctx, &state->marks, fields->count * sizeof(uint32_t)));
    uint32_t *marks = state->marks.data;
    for (size_t i = 0; i < fields->count; i++) {
        marks[i] = identify(state, (shf_card_id *)state->ids.data + i, fields->at[i]);
    }
    const shf_span run = shf_longest_run(marks, fields->count);
    if (run.end - run.begin < least) {
        return SHELF_OK;
    }
    if (state->survey != NULL) {
        return record->member.key == state->dialect.member.key
                   ? keep_row(ctx, state, run, record->outer_array)
                   : SHELF_OK;
    }
    list *own = list_of(state, &record->member);
    if (own != NULL) {
        own->rows++;
        own->cards += run.end - run.begin;
    }
    state->rows++;
    state->cards += run.end - run.begin;
    if (!shf_is_delimited(record)) {
        state->before[SHF_MIN(run.begin, MOST_BESIDE - 1U)]++;
        state->after[SHF_MIN(fields->count - run.end, MOST_BESIDE - 1U)]++;
    }
    return SHELF_OK;
}

static shelf_status run_trial(shelf_ctx *ctx, trial *state, const shf_detection *detection,
                              const shf_log_sample *sample)
{
    const shelf_status status =
        shf_scan_sample(ctx, detection->format, &detection->options, sample, take_record, state);
    shf_free(state->fields.storage.data);
    shf_free(state->ids.data);
    shf_free(state->marks.data);
    state->fields = (shf_fields){0};
    state->ids = state->marks = (shf_buffer){0};
    return status;
}

/* Of separators that do equally well, the earliest stays. */
static shelf_status try_notation(shelf_ctx *ctx, trial *best, const shf_detection *detection,
                                 const shf_log_sample *sample, shf_notation notation,
                                 uint32_t ranks)
{
    *best = (trial){0};
    for (shf_separator separator = SHF_TABS; separator < SHF_SEPARATORS; separator++) {
        const bool is_possible =
            separator == SHF_PHRASES ? notation != SHF_NUMBERS
            : separator == SHF_SPACES
                ? notation == SHF_WORDS
                : separator == SHF_LOOSE || memchr(sample->text, shf_separator_character(separator),
                                                   sample->size) != NULL;
        trial next = {.options = &detection->options,
                      .dialect = {.notation = notation,
                                  .layout = SHF_DEALS,
                                  .separator = separator,
                                  .ranks = ranks,
                                  .column_names = detection->tokens.column_names}};
        if (is_possible) {
            SHF_TRY(run_trial(ctx, &next, detection, sample));
        }
        if (next.cards > best->cards) {
            *best = next;
        }
    }
    return SHELF_OK;
}

/* Numbers are the cards only if playing cards and ranks are not, as ids and amounts are numbers
 * too. */
static shelf_status choose_notation(shelf_ctx *ctx, trial *best, const shf_detection *detection,
                                    const shf_log_sample *sample)
{
    const shf_log_options *options = &detection->options;
    const shf_notation given =
        options->start == NULL ? SHF_EMPTY : shf_notation_of_set(options->start);
    if (given == SHF_WORDS || given == SHF_NUMBERS) {
        return try_notation(ctx, best, detection, sample, given, 0);
    }
    const bool has_tens_alike =
        options->by == SHELF_BY_BLACKJACK || options->by == SHELF_BY_BACCARAT;
    trial ranks;
    trial playing;
    SHF_TRY(try_notation(ctx, best, detection, sample, SHF_NUMBERS, 0));
    SHF_TRY(try_notation(ctx, &playing, detection, sample, SHF_PLAYING, 0));
    SHF_TRY(try_notation(ctx, &ranks, detection, sample, SHF_NUMBERS, has_tens_alike ? 10 : 13));
    if (playing.rows > 0 && 2 * playing.rows >= SHF_MAX(best->rows, ranks.rows)) {
        *best = playing;
    } else if ((10 * ranks.lettered > ranks.cards && 2 * ranks.rows >= best->rows) ||
               ((has_tens_alike || options->by == SHELF_BY_RANKS) &&
                4 * ranks.cards >= 3 * best->cards)) {
        *best = ranks;
    } else if (given == SHF_PLAYING) {
        best->rows = 0;
    }
    return SHELF_OK;
}

static size_t commonest(const uint64_t *counts)
{
    size_t best = 0;
    for (size_t i = 1; i < MOST_BESIDE; i++) {
        best = counts[i] > counts[best] ? i : best;
    }
    return best;
}

/* Returns NULL if the user chose a list that there is not. */
static const list *choose_list(shf_survey *survey, const trial *best)
{
    const list *chosen = best->lists;
    for (size_t i = 1; i < best->list_count; i++) {
        chosen = best->lists[i].cards > chosen->cards ? &best->lists[i] : chosen;
    }
    if (chosen->member.key != 0 && best->options->has_skip_columns) {
        const size_t place = best->options->skip_columns;
        return place < best->list_count ? &best->lists[place] : NULL;
    }
    for (size_t i = 0; i < best->list_count && chosen->member.key != 0; i++) {
        if (&best->lists[i] != chosen && 10 * best->lists[i].rows >= 9 * chosen->rows) {
            survey->lists = best->list_count;
        }
    }
    return chosen;
}

/* The median is found by bisection, which needs no memory. */
static void measure(shf_survey *survey)
{
    uint32_t low = UINT32_MAX;
    uint32_t high = 0;
    for (size_t row = 0; row < survey->count; row++) {
        low = SHF_MIN(low, shf_row_size(survey, row));
        high = SHF_MAX(high, shf_row_size(survey, row));
    }
    survey->shortest = low;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        size_t longer = 0;
        for (size_t row = 0; row < survey->count; row++) {
            longer += shf_row_size(survey, row) > middle;
        }
        if (2 * longer >= survey->count) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    survey->typical = high;
}

shelf_status shf_survey_deals(shelf_ctx *ctx, shf_survey *survey, const shf_detection *detection)
{
    const shf_log_sample *all = &detection->whole_sample;
    trial best = {0};
    for (size_t size = TRIAL_BYTES; best.rows < 8; size *= 8) {
        const shf_log_sample part = {all->text, size, false};
        SHF_TRY(choose_notation(ctx, &best, detection, size < all->size ? &part : all));
        if (size >= all->size) {
            break;
        }
    }
    const list *chosen = best.rows == 0 ? NULL : choose_list(survey, &best);
    if (chosen == NULL) {
        return SHELF_OK;
    }
    shf_dialect *dialect = &best.dialect;
    dialect->member = chosen->member;
    dialect->member.path = 0;
    dialect->first = chosen->member.key != 0 ? 0 : commonest(best.before);
    dialect->after = chosen->member.key != 0 ? 0 : commonest(best.after);
    dialect->skip_columns = detection->options.skip_columns;
    dialect->key_is_chosen = detection->options.has_skip_columns;
    survey->dialect = *dialect;
    best.survey = survey;
    SHF_TRY(run_trial(ctx, &best, detection, all));
    measure(survey);
    return SHELF_OK;
}

void shf_survey_trim(shf_survey *survey, uint32_t before, uint32_t after)
{
    shf_survey_row *rows = survey->rows.data;
    size_t kept = 0;
    for (size_t i = 0; i < survey->count; i++) {
        if (rows[i].size > before + after) {
            rows[kept++] = (shf_survey_row){rows[i].offset + before, rows[i].size - before - after,
                                            rows[i].outer_array};
        }
    }
    survey->count = kept;
    survey->dialect.first += before;
    survey->dialect.after += after;
    measure(survey);
}

void shf_survey_cut(shf_survey *survey, uint32_t dealt)
{
    shf_survey_row *rows = survey->rows.data;
    for (size_t i = 0; i < survey->count; i++) {
        rows[i].size = SHF_MIN(rows[i].size, dealt);
    }
    measure(survey);
}

void shf_survey_clear(shf_survey *survey)
{
    shf_free(survey->ids.data);
    shf_free(survey->rows.data);
    *survey = (shf_survey){0};
}
