/* JSON objects, as one document or one on each line. A deck is the value of a key, or an array
 * within that value. Each value is a record already, so nothing is rewritten. */
#include "log/format/stream.h"

enum {
    MOST_RECORDS = 64
};

typedef struct evidence {
    size_t records;
    bool has_key;
    bool has_other_text;
} evidence;

static shelf_status weigh(shelf_ctx *ctx, void *state, const shf_record *record)
{
    (void)ctx;
    evidence *seen = state;
    if (record->member.key != 0) {
        seen->has_key = true;
    } else if (record->size > 0 && !shf_is_comment(record)) {
        seen->has_other_text = true;
    }
    return seen->has_other_text || ++seen->records == MOST_RECORDS ? SHF_STOP_SCAN : SHELF_OK;
}

static shelf_status recognize(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                              const shf_log_sample *sample)
{
    evidence seen = {0};
    SHF_TRY(shf_scan_sample(ctx, NULL, options, sample, weigh, &seen));
    *found = seen.has_key && !seen.has_other_text;
    return SHELF_OK;
}

const shf_log_format shf_format_json = {
    .name = "json",
    .splits_json = true,
    .recognize = recognize,
    .parse = shf_pass_record,
};
