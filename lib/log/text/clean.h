/* Turns a record's raw bytes into plain UTF-8, without what editors and terminals add to it. */
#ifndef SHF_LOG_TEXT_CLEAN_H
#define SHF_LOG_TEXT_CLEAN_H

#include "log/text/buffer.h"
#include "log/text/record.h"
#include "log/text/unicode.h"

typedef struct shf_cleaner {
    shf_encoding encoding;
    bool guessed; /* some byte was taken for Windows-1252 */
    shf_buffer text;
} shf_cleaner;

/* Makes the record's text what shf_record promises, and decodes escapes of the form \uXXXX. */
shelf_status shf_clean(shelf_ctx *ctx, shf_cleaner *cleaner, shf_record *record);

#endif
