/* Cuts text into lines, which end with LF, CRLF or CR. If asked, it cuts a line that opens with a
 * bracket as JSON, until the brackets close. */
#ifndef SHF_LOG_TEXT_SCANNER_H
#define SHF_LOG_TEXT_SCANNER_H

#include "log/text/json_records.h"

typedef enum shf_scanner_mode {
    SHF_AT_MARGIN, /* a line has had only spaces so far */
    SHF_IN_LINE,
    SHF_IN_JSON
} shf_scanner_mode;

/* Set the first three, with the builder's callback and encoding, and leave the rest zero. */
typedef struct shf_scanner {
    shf_record_builder builder;
    uint64_t skip_lines;
    bool splits_json;
    shf_json_splitter json;
    shf_scanner_mode mode;
    uint64_t lines; /* that have ended */
    bool after_return;
    bool is_cut_short; /* at the end: a bracket was still open */
} shf_scanner;

/* How the text is divided between calls changes nothing. */
shelf_status shf_scan_text(shelf_ctx *ctx, shf_scanner *scanner, const char *text, size_t size);
shelf_status shf_scan_end(shelf_ctx *ctx, shf_scanner *scanner);
void shf_scanner_clear(shf_scanner *scanner);

#endif
