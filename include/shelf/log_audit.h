/* Auditing a log as it is read. This is what `shelf audit` does, and gives its report.
 *
 * Make the reader here. Then set its options and feed it files, as shelf/log.h says. */
#ifndef SHELF_LOG_AUDIT_H
#define SHELF_LOG_AUDIT_H

#include "audit.h"
#include "log.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A reader that gives its decks or partial deals to an audit at level `alpha`, and so takes no deal
 * callback. They are tested against `design`, which is copied, or for fairness if it is NULL. All
 * the files are one log. Findings name cards as the files do, and a deck that is skipped leaves a
 * gap. `state` is for the callback of shelf_log_set_skip_bad.
 *
 * The reader takes the memory of an audit, and feeding it may give an audit's errors. */
SHELF_API shelf_status shelf_log_new_audit(shelf_ctx *ctx, shelf_log **log,
                                           const shelf_model *design, double alpha, void *state);

/* The two calls below give SHELF_ERROR_ARGUMENT for any other reader. */

/* What findings call the file of the decks from here on: UTF-8, which is copied. By default it is
 * empty, and they give the line alone. */
SHELF_API shelf_status shelf_log_set_file_name(shelf_ctx *ctx, shelf_log *log, const char *name);

/* shelf_audit_report of the files so far. SHELF_ERROR_ARGUMENT if the last has not ended, if one
 * was refused, or if no deck has been read. More files may follow, but alpha holds for one look. */
SHELF_API shelf_status shelf_log_report(shelf_ctx *ctx, shelf_report **report,
                                        const shelf_log *log);

#ifdef __cplusplus
}
#endif

#endif
