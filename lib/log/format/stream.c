#include "log/format/stream.h"

static shelf_status parse(shelf_ctx *ctx, void *state, const shf_record *record)
{
    shf_format_stream *stream = state;
    return stream->format->parse(ctx, stream->state, &stream->out, record);
}

shelf_status shf_stream_open(shelf_ctx *ctx, shf_format_stream *stream,
                             const shf_log_format *format, const shf_log_options *options,
                             shf_record_fn on_record, void *state)
{
    *stream =
        (shf_format_stream){.format = format, .out = {.on_record = on_record, .state = state}};
    shf_scanner *scanner = &stream->scanner;
    scanner->skip_lines = options->skip_lines;
    scanner->splits_json = format == NULL || format->splits_json;
    const bool rewrites = format != NULL && format->parse != shf_pass_record;
    scanner->builder =
        rewrites ? (shf_record_builder){.on_record = parse, .state = stream} : stream->out;
    scanner->builder.cleaner.encoding = options->encoding;
    if (format == NULL || format->state_size == 0) {
        return SHELF_OK;
    }
    stream->state = shf_alloc(ctx, 1, format->state_size);
    if (stream->state != NULL && format->open != NULL) {
        format->open(stream->state, options);
    }
    return stream->state == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

shelf_status shf_stream_end(shelf_ctx *ctx, shf_format_stream *stream)
{
    SHF_TRY(shf_scan_end(ctx, &stream->scanner));
    return stream->format == NULL ? SHELF_OK : parse(ctx, stream, NULL);
}

void shf_stream_clear(shf_format_stream *stream)
{
    if (stream->state != NULL && stream->format->clear != NULL) {
        stream->format->clear(stream->state);
    }
    shf_free(stream->state);
    shf_scanner_clear(&stream->scanner);
    shf_builder_clear(&stream->out);
    *stream = (shf_format_stream){0};
}

shelf_status shf_stream_sample(shelf_ctx *ctx, shf_format_stream *stream,
                               const shf_log_sample *sample)
{
    shelf_status status = shf_scan_text(ctx, &stream->scanner, sample->text, sample->size);
    if (status == SHELF_OK && sample->is_whole) {
        status = shf_stream_end(ctx, stream);
    }
    return status == SHF_STOP_SCAN ? SHELF_OK : status;
}

typedef struct listener {
    shf_record_fn on_record;
    void *state;
} listener;

/* Counts show nothing of how a file is written. */
static shelf_status pass_unless_count(shelf_ctx *ctx, void *state, const shf_record *record)
{
    const listener *next = state;
    return shf_is_count(record) ? SHELF_OK : next->on_record(ctx, next->state, record);
}

shelf_status shf_scan_sample(shelf_ctx *ctx, const shf_log_format *format,
                             const shf_log_options *options, const shf_log_sample *sample,
                             shf_record_fn on_record, void *state)
{
    shf_format_stream stream;
    listener next = {on_record, state};
    shelf_status status = shf_stream_open(ctx, &stream, format, options, pass_unless_count, &next);
    if (status == SHELF_OK) {
        status = shf_stream_sample(ctx, &stream, sample);
    }
    shf_stream_clear(&stream);
    return status;
}
