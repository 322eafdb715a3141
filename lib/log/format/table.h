/* The choice among the formats of log. */
#ifndef SHF_LOG_FORMAT_TABLE_H
#define SHF_LOG_FORMAT_TABLE_H

#include "log/format/format.h"

/* The format that the options name, or else the first that recognizes the sample. */
shelf_status shf_recognize_format(shelf_ctx *ctx, const shf_log_format **format,
                                  const shf_log_options *options, const shf_log_sample *sample);

/* The last format with this name, in any case, or NULL. */
const shf_log_format *shf_format_named(const char *name);

#endif
