/* Passes over the sample, and the one that takes stock of it. */
#include "log/study.h"

static shelf_status scan(shelf_ctx *ctx, const shf_study *study, shf_scanner *scanner)
{
    scanner->skip_lines = study->options.skip_lines;
    scanner->cleaner.encoding = study->options.encoding;
    SHF_TRY(shf_scan(ctx, scanner, study->sample.text, study->sample.size));
    return study->sample.is_whole ? shf_scan_end(ctx, scanner) : SHELF_OK;
}

shelf_status shf_scan_sample(shelf_ctx *ctx, const shf_study *study, shf_record_fn on_record,
                             void *state)
{
    shf_scanner scanner = {.on_record = on_record, .state = state};
    const shelf_status status = scan(ctx, study, &scanner);
    shf_scanner_clear(&scanner);
    return status;
}

shelf_status shf_read_sample(shelf_ctx *ctx, const shf_study *study, shf_reading *reading)
{
    SHF_TRY(shf_scan_sample(ctx, study, shf_read_record, reading));
    return study->sample.is_whole ? shf_close_hand(ctx, reading) : SHELF_OK;
}

typedef struct surveyor {
    shf_survey *survey;
    shf_fields fields;
} surveyor;

static shelf_status survey_record(shelf_ctx *ctx, void *state, const shf_record *record)
{
    shf_survey *survey = ((surveyor *)state)->survey;
    shf_fields *fields = &((surveyor *)state)->fields;
    if (shf_is_comment(record)) {
        return SHELF_OK;
    }
    SHF_TRY(shf_split(ctx, fields, record, SHF_LOOSE, 0));
    survey->records += fields->count > 0;
    if (fields->count > survey->widest) {
        survey->widest = fields->count;
        survey->widest_line = record->line;
    }
    for (size_t i = 0; i < fields->count; i++) {
        const shf_family family = shf_family_of(shf_key_of(fields->at[i]));
        survey->fields[family]++;
        const bool is_odd =
            family == SHF_SUITLESS || (family == SHF_WORDS && survey->fields[SHF_SUITLESS] == 0);
        if (is_odd && i == fields->count / 2 && 2 * fields->count > survey->widest) {
            shf_name_field(&survey->example, fields->at[i]);
            survey->example_line = record->line;
        }
    }
    return SHELF_OK;
}

shelf_status shf_survey_sample(shelf_ctx *ctx, shf_study *study)
{
    study->survey = (shf_survey){0};
    surveyor state = {.survey = &study->survey};
    shf_scanner scanner = {.on_record = survey_record, .state = &state};
    const shelf_status status = scan(ctx, study, &scanner);
    study->survey.guessed = scanner.cleaner.guessed;
    shf_scanner_clear(&scanner);
    shf_free(state.fields.storage.data);
    return status;
}
