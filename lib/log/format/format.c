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
    if (record == NULL || record->kind == SHF_RECORD_OBJECT_END) {
        return SHELF_OK;
    }
    if (record->member.key == 0) {
        return shf_pass_record(ctx, state, out, record);
    }
    if (memchr(record->text, ',', record->size) == NULL && record->size < 40) {
        return SHELF_OK; /* an id or a time */
    }
    const shf_record list = {.text = record->text,
                             .size = record->size,
                             .line = record->line,
                             .kind = SHF_RECORD_JSON_ASIDE};
    return shf_pass_record(ctx, state, out, &list);
}
