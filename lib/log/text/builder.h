/* Collects the pieces of a record, and passes it on when it is complete. */
#ifndef SHF_LOG_TEXT_BUILDER_H
#define SHF_LOG_TEXT_BUILDER_H

#include "log/text/clean.h"
#include "shelf/log.h"

typedef struct shf_record_builder {
    shf_record_fn on_record;
    void *state;
    shf_cleaner cleaner;
    shf_buffer pending;
} shf_record_builder;

/* `line` is where the record began, for the message if it grows too long. */
static inline shelf_status shf_builder_add(shelf_ctx *ctx, shf_record_builder *builder,
                                           uint64_t line, const char *text, size_t size)
{
    if (size > SHELF_MAX_LOG_LINE - builder->pending.size) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "line %llu is over the limit of %d bytes",
                        (unsigned long long)line, SHELF_MAX_LOG_LINE);
    }
    return shf_buffer_append(ctx, &builder->pending, text, size);
}

/* Moves the pending text into the record. It lasts until the builder is next used. */
static inline shelf_status shf_builder_end(shelf_ctx *ctx, shf_record_builder *builder,
                                           shf_record *record)
{
    SHF_TRY(shf_buffer_reserve(ctx, &builder->pending, 0));
    char *text = builder->pending.data;
    text[builder->pending.size] = '\n';
    record->text = text;
    record->size = builder->pending.size;
    builder->pending.size = 0;
    return SHELF_OK;
}

/* The same, with the text cleaned. */
static inline shelf_status shf_builder_take(shelf_ctx *ctx, shf_record_builder *builder,
                                            shf_record *record)
{
    SHF_TRY(shf_builder_end(ctx, builder, record));
    return shf_clean(ctx, &builder->cleaner, record);
}

static inline shelf_status shf_builder_emit(shelf_ctx *ctx, shf_record_builder *builder,
                                            shf_record *record)
{
    SHF_TRY(shf_builder_take(ctx, builder, record));
    return builder->on_record(ctx, builder->state, record);
}

/* Whether the pending text has only spaces and commas. */
static inline bool shf_builder_is_blank(const shf_record_builder *builder)
{
    const char *text = builder->pending.data;
    for (size_t i = 0; i < builder->pending.size; i++) {
        if (text[i] != ' ' && text[i] != '\t' && text[i] != ',') {
            return false;
        }
    }
    return true;
}

static inline void shf_builder_clear(shf_record_builder *builder)
{
    shf_free(builder->pending.data);
    shf_free(builder->cleaner.text.data);
    *builder = (shf_record_builder){0};
}

#endif
