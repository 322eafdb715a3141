/* Whether decks stand side by side in columns. */
#ifndef SHF_LOG_FORMAT_LIKE_COLUMNS_H
#define SHF_LOG_FORMAT_LIKE_COLUMNS_H

#include "log/format/format.h"

shelf_status shf_has_like_columns(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                                  const shf_log_sample *sample);

#endif
