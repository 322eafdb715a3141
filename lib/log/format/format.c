#include "log/format/format.h"

shelf_status shf_pass_record(shelf_ctx *ctx, void *state, shf_record_builder *out,
                             const shf_record *record)
{
    (void)state;
    return record == NULL ? SHELF_OK : out->on_record(ctx, out->state, record);
}

shelf_status shf_pass_without_key(shelf_ctx *ctx, void *state, shf_record_builder *out,
                                  const shf_record *record)
{
    if (record != NULL && record->kind == SHF_RECORD_OBJECT_END) {
        shf_record members = *record;
        members.kind = SHF_RECORD_MEMBERS;
        return shf_pass_record(ctx, state, out, &members);
    }
    if (record == NULL || record->member.key == 0 || shf_is_count(record)) {
        return shf_pass_record(ctx, state, out, record);
    }
    if (record->entries == 0 && memchr(record->text, ',', record->size) == NULL &&
        record->size < 40) {
        return SHELF_OK; /* an id or a time */
    }
    const shf_record list = {
        .text = record->text,
        .size = record->size,
        .line = record->line,
        .entries = record->entries,
        .kind = SHF_RECORD_JSON_ASIDE,
        .member = {.number = record->member.number, .nesting = record->member.nesting}};
    return shf_pass_record(ctx, state, out, &list);
}
