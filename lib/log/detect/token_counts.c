#include "log/detect/token_counts.h"

#include "log/deck/card_fields.h"

/* Fields that are a suit's letter and a number. Up to 13, these are playing cards. */
typedef struct lettered {
    size_t cards;
    size_t others; /* with a larger number */
    bool has_mixed_letters;
    char letter;
} lettered;

typedef struct counter {
    shf_token_counts *tokens;
    shf_fields fields;
    /* The first line with playing cards, if all are of one letter and so may be names of
     * columns. */
    shf_known_text header;
    lettered in_header;
    lettered below;
    bool words[1024]; /* by hash */
    uint64_t distinct_words;
    uint64_t ranks; /* among the words */
    bool has_seen_playing;
    bool has_lines_below;
} counter;

static void count_lettered(lettered *counts, shf_field field, shf_notation notation)
{
    const char letter = (char)(field.text[0] | 0x20);
    if (field.size < 2 || (letter != 'c' && letter != 'd' && letter != 'h' && letter != 's') ||
        field.text[field.size - 1] < '0' || field.text[field.size - 1] > '9') {
        return;
    }
    counts->has_mixed_letters |=
        notation == SHF_PLAYING && counts->cards > 0 && counts->letter != letter;
    if (notation == SHF_PLAYING) {
        counts->letter = letter;
        counts->cards++;
    } else {
        counts->others += notation == SHF_WORDS;
    }
}

static void note_header(counter *state, const shf_record *record, lettered in_line, size_t playing)
{
    if (!state->has_seen_playing && playing >= 2 && in_line.cards == playing &&
        !in_line.has_mixed_letters) {
        state->header = (shf_known_text){record->size, shf_hash_text(record->text, record->size)};
        state->in_header = in_line;
    } else if (state->header.size > 0 && !shf_has_text(record, state->header)) {
        state->below.cards += in_line.cards;
        state->below.others += in_line.cards > 0 ? in_line.others : 0;
        state->has_lines_below |= state->fields.count > 0;
    }
    state->has_seen_playing |= playing > 0;
}

/* The line names columns if no line below it is written in the same way. */
static bool has_column_names(const counter *state)
{
    return state->has_lines_below &&
           (state->below.cards == 0 ||
            (state->in_header.others > state->in_header.cards && state->below.others == 0));
}

static shelf_status count_record(shelf_ctx *ctx, void *pointer, const shf_record *record)
{
    if (shf_is_count(record)) {
        return SHELF_OK;
    }
    counter *state = pointer;
    shf_token_counts *tokens = state->tokens;
    shf_fields *fields = &state->fields;
    if (record->fault != NULL && tokens->first_fault.size == 0) {
        shf_phrase_add(&tokens->first_fault, "line %llu %s", (unsigned long long)record->line,
                       record->fault);
    }
    if (shf_is_comment(record)) {
        return SHELF_OK;
    }
    SHF_TRY(shf_split_cards(ctx, fields, record, SHF_LOOSE, 0));
    tokens->records += fields->count > 0;
    if (fields->count > tokens->widest) {
        tokens->widest = fields->count;
        tokens->widest_line = record->line;
    }
    const uint64_t playing_before = tokens->fields[SHF_PLAYING];
    const bool seeks_header = !state->has_seen_playing || state->header.size > 0;
    lettered in_line = {0};
    for (size_t i = 0; i < fields->count; i++) {
        const shf_card_id id = shf_card_id_of(fields->at[i]);
        const shf_notation notation = shf_notation_of(id);
        if (notation == SHF_WORDS && !state->words[id % SHF_COUNT(state->words)]) {
            state->words[id % SHF_COUNT(state->words)] = true;
            state->distinct_words++;
        }
        tokens->fields[notation]++;
        state->ranks += notation == SHF_WORDS && shf_rank_of(fields->at[i]) != 0;
        if (seeks_header && notation != SHF_NUMBERS) {
            count_lettered(&in_line, fields->at[i], notation);
        }
        const bool is_unknown = notation == SHF_SUITLESS ||
                                (notation == SHF_WORDS && tokens->fields[SHF_SUITLESS] == 0);
        if (is_unknown && i == fields->count / 2 && 2 * fields->count > tokens->widest) {
            shf_name_field(&tokens->example, fields->at[i]);
            tokens->example_line = record->line;
        }
    }
    note_header(state, record, in_line, (size_t)(tokens->fields[SHF_PLAYING] - playing_before));
    return SHELF_OK;
}

shelf_status shf_count_tokens(shelf_ctx *ctx, shf_detection *detection)
{
    detection->tokens = (shf_token_counts){0};
    counter state = {.tokens = &detection->tokens};
    shf_format_stream stream;
    shelf_status status =
        shf_stream_open(ctx, &stream, detection->format, &detection->options, count_record, &state);
    if (status == SHELF_OK) {
        status = shf_stream_sample(ctx, &stream, &detection->sample);
    }
    detection->tokens.guessed = stream.scanner.builder.cleaner.guessed;
    detection->tokens.has_ranks = 2 * state.ranks > detection->tokens.fields[SHF_WORDS] &&
                                  detection->tokens.fields[SHF_NUMBERS] >= state.ranks / 2;
    const shf_token_counts *tokens = &detection->tokens;
    detection->tokens.has_few_words =
        tokens->widest >= 2 && state.distinct_words < 400 &&
        tokens->fields[SHF_WORDS] >= SHF_MAX(3 * state.distinct_words, 2 * tokens->records);
    if (has_column_names(&state)) {
        detection->tokens.column_names = state.header;
    }
    shf_stream_clear(&stream);
    shf_free(state.fields.storage.data);
    return status;
}

shelf_status shf_check_suits(shelf_ctx *ctx, const shf_detection *detection)
{
    const shf_token_counts *tokens = &detection->tokens;
    if (tokens->fields[SHF_SUITLESS] < 8 ||
        tokens->fields[SHF_SUITLESS] < tokens->fields[SHF_PLAYING]) {
        return SHELF_OK;
    }
    return SHF_FAIL(
        ctx, SHELF_ERROR_LOG,
        "the suits are lost, as in \"%s\" on line %llu: the file was saved in a code page "
        "that has no suit symbols. Save it again from its source, as UTF-8",
        tokens->example.text, (unsigned long long)tokens->example_line);
}
