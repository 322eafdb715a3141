/* Cards that are joined by dots or hyphens, as in "S8.C9.SA" or "03-11-24-35-41-48". The joints
 * become spaces, and the rest is as in any text. A date, an address or a decimal has too few parts
 * to be taken for numbered cards. */
#include "log/deck/card_id.h"
#include "log/format/stream.h"

enum {
    LEAST_NUMBERS = 5,
    MOST_RECORDS = 32
};

static bool is_joint(char c)
{
    return c == '.' || c == '-';
}

/* How many cards the field joins, or 0. One in four may be mistyped. */
static size_t joined_cards(shf_field field, size_t least_numbers)
{
    size_t counts[SHF_NOTATIONS] = {0};
    size_t parts = 0;
    for (size_t begin = 0, end = 0; end < field.size; begin = ++end) {
        while (end < field.size && !is_joint(field.text[end])) {
            end++;
        }
        if (end - begin == field.size) {
            return 0;
        }
        counts[shf_notation_of(shf_card_id_of((shf_field){field.text + begin, end - begin}))]++;
        parts++;
    }
    const bool are_cards =
        (parts >= 2 && 2 * counts[SHF_PLAYING] >= parts) ||
        (counts[SHF_NUMBERS] >= least_numbers && 4 * counts[SHF_NUMBERS] >= 3 * parts);
    return are_cards ? parts : 0;
}

typedef struct evidence {
    shf_fields fields;
    size_t records;
    size_t joined;
    size_t apart;
} evidence;

static shelf_status weigh(shelf_ctx *ctx, void *state, const shf_record *record)
{
    evidence *seen = state;
    if (shf_is_comment(record)) {
        return SHELF_OK;
    }
    SHF_TRY(shf_split(ctx, &seen->fields, record, SHF_LOOSE));
    for (size_t i = 0; i < seen->fields.count; i++) {
        const shf_field field = seen->fields.at[i];
        const bool is_card = shf_notation_of(shf_card_id_of(field)) <= SHF_PLAYING;
        seen->apart += is_card;
        seen->joined += is_card ? 0 : joined_cards(field, LEAST_NUMBERS);
    }
    return ++seen->records < MOST_RECORDS && seen->apart < 512 ? SHELF_OK : SHF_STOP_SCAN;
}

static shelf_status recognize(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                              const shf_log_sample *sample)
{
    evidence seen = {0};
    const shelf_status status = shf_scan_sample(ctx, NULL, options, sample, weigh, &seen);
    shf_free(seen.fields.storage.data);
    *found = seen.joined > seen.apart;
    return status;
}

static shelf_status parse(shelf_ctx *ctx, void *state, shf_record_builder *out,
                          const shf_record *record)
{
    shf_fields *fields = state;
    if (record == NULL) {
        return SHELF_OK;
    }
    SHF_TRY(shf_split(ctx, fields, record, SHF_LOOSE));
    SHF_TRY(shf_builder_add(ctx, out, record->line, record->text, record->size));
    for (size_t i = 0; i < fields->count; i++) {
        const shf_field field = fields->at[i];
        char *copy = (char *)out->pending.data + (field.text - record->text);
        /* A line that was cut short is still a deck. */
        const size_t cards = joined_cards(field, LEAST_NUMBERS - (fields->count == 1));
        for (size_t j = 0; cards > 0 && j < field.size; j++) {
            copy[j] = (char)(is_joint(copy[j]) ? ' ' : copy[j]);
        }
    }
    shf_record parted = *record;
    return shf_emit_clean(ctx, out, &parted);
}

static void clear(void *state)
{
    shf_free(((shf_fields *)state)->storage.data);
}

const shf_log_format shf_format_joined = {
    .name = "rows",
    .description = "joined by dots or hyphens",
    .splits_json = true,
    .is_loose = true,
    .state_size = sizeof(shf_fields),
    .recognize = recognize,
    .parse = parse,
    .clear = clear,
};
