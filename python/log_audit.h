/* A reader of logs that audits what it reads, as `shelf audit` does. The calls keep the rules of
 * shelf/base.h, and are those of shelf/log.h and shelf/audit.h with the same last word. */
#ifndef LOG_AUDIT_H
#define LOG_AUDIT_H

#include "shelf.h"

typedef struct shelf_log_audit shelf_log_audit;

/* `design`, which must outlast the handle, and `on_bad_deck` may be NULL. */
SHELF_API shelf_status shelf_log_audit_new(shelf_ctx *ctx, shelf_log_audit **audit,
                                           const shelf_model *design, double alpha, bool chained,
                                           shelf_log_bad_deck_fn on_bad_deck, void *state);
SHELF_API void shelf_log_audit_free(shelf_log_audit *audit);

/* For its other options, and for what it says of a file. It belongs to `audit`. */
SHELF_API shelf_log *shelf_log_audit_reader(shelf_log_audit *audit);

SHELF_API shelf_status shelf_log_audit_begin(shelf_ctx *ctx, shelf_log_audit *audit,
                                             shelf_log_role role, const char *file);
SHELF_API shelf_status shelf_log_audit_feed(shelf_ctx *ctx, shelf_log_audit *audit,
                                            const void *bytes, size_t size);
SHELF_API shelf_status shelf_log_audit_end(shelf_ctx *ctx, shelf_log_audit *audit);

/* The audit of the decks so far, or NULL before the first. It belongs to `audit`. */
SHELF_API const shelf_audit *shelf_log_audit_decks(const shelf_log_audit *audit);

#endif
