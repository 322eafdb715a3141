/* What the table sees of a log's decks: the view, and the value of each kind of card in it. */
#ifndef SHF_LOG_TABLE_VIEW_H
#define SHF_LOG_TABLE_VIEW_H

#include "log/handle.h"

/* Sets the file's values, and the reader's view if its deals need one. Refuses a file whose view is
 * not that of the files before it. The file's parser is open. */
shelf_status shf_open_view(shelf_ctx *ctx, shelf_log *log);

/* The name of a value of the open file, or "". */
const char *shf_value_name(const shelf_log *log, uint32_t value);

#endif
