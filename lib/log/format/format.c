#include "log/format/format.h"

shelf_status shf_pass_record(shelf_ctx *ctx, void *state, shf_record_builder *out,
                             const shf_record *record)
{
    (void)state;
    return record == NULL ? SHELF_OK : out->on_record(ctx, out->state, record);
}
