/* Hands each deck to the caller, relative to the order that went in, and accounts for bad ones. */
#ifndef SHF_LOG_DELIVER_H
#define SHF_LOG_DELIVER_H

#include "log/handle.h"

/* Opens the file's parser, which then owns the dialect's set even if this fails. */
shelf_status shf_open_delivery(shelf_ctx *ctx, shelf_log *log, const shf_dialect *dialect);

/* Refuses a file that had bad decks, or nothing to give out. */
shelf_status shf_close_delivery(shelf_ctx *ctx, shelf_log *log);

#endif
