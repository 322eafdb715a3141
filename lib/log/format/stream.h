/* Runs text through a format, and passes on the records that come out. */
#ifndef SHF_LOG_FORMAT_STREAM_H
#define SHF_LOG_FORMAT_STREAM_H

#include "log/format/format.h"
#include "log/text/scanner.h"

/* It must not move while it is open. */
typedef struct shf_format_stream {
    const shf_log_format *format;
    void *state; /* the format's */
    shf_scanner scanner;
    shf_record_builder out;
} shf_format_stream;

/* With a NULL format, the records are the lines and JSON values as they stand. The stream must be
 * cleared even if this fails. Feed it with shf_scan_text on its scanner. */
shelf_status shf_stream_open(shelf_ctx *ctx, shf_format_stream *stream,
                             const shf_log_format *format, const shf_log_options *options,
                             shf_record_fn on_record, void *state);
shelf_status shf_stream_end(shelf_ctx *ctx, shf_format_stream *stream);
void shf_stream_clear(shf_format_stream *stream);

/* A callback returns this to end the scan of a sample early, with no error. */
#define SHF_STOP_SCAN SHELF_ERROR_CANCELLED

shelf_status shf_stream_sample(shelf_ctx *ctx, shf_format_stream *stream,
                               const shf_log_sample *sample);

/* Opens a stream, runs the sample through it, and clears it. */
shelf_status shf_scan_sample(shelf_ctx *ctx, const shf_log_format *format,
                             const shf_log_options *options, const shf_log_sample *sample,
                             shf_record_fn on_record, void *state);

#endif
