#include "log/text/scanner.h"

#include <string.h>

static shelf_status emit_line(shelf_ctx *ctx, shf_scanner *scanner)
{
    shf_record record = {.line = scanner->lines + 1, .kind = SHF_RECORD_LINE};
    return shf_builder_emit(ctx, &scanner->builder, &record);
}

static shelf_status end_line(shelf_ctx *ctx, shf_scanner *scanner)
{
    if (scanner->mode == SHF_IN_JSON) {
        SHF_TRY(shf_json_end_line(ctx, &scanner->json, &scanner->builder));
        scanner->json.line++;
    } else if (scanner->lines >= scanner->skip_lines) {
        SHF_TRY(emit_line(ctx, scanner));
    }
    scanner->mode = scanner->json.depth > 0 ? SHF_IN_JSON : SHF_AT_MARGIN;
    scanner->lines++;
    return SHELF_OK;
}

/* Takes a part of a line, with no line end in it. */
static shelf_status take_piece(shelf_ctx *ctx, shf_scanner *scanner, const char *text, size_t size)
{
    for (size_t i = 0; i < size && scanner->mode == SHF_AT_MARGIN; i++) {
        if (scanner->splits_json && (text[i] == '[' || text[i] == '{')) {
            scanner->mode = SHF_IN_JSON;
            scanner->json.line = scanner->lines + 1;
        } else if (text[i] != ' ' && text[i] != '\t') {
            scanner->mode = SHF_IN_LINE;
        }
    }
    size_t taken = 0;
    if (scanner->mode == SHF_IN_JSON) {
        SHF_TRY(shf_json_split(ctx, &taken, &scanner->json, &scanner->builder, text, size));
        if (taken == size) {
            return SHELF_OK;
        }
        scanner->mode = SHF_IN_LINE;
    }
    return shf_builder_add(ctx, &scanner->builder, scanner->lines + 1, text + taken, size - taken);
}

static const char *find(const char *at, const char *end, char c)
{
    const char *found = memchr(at, c, (size_t)(end - at));
    return found == NULL ? end : found;
}

shelf_status shf_scan_text(shelf_ctx *ctx, shf_scanner *scanner, const char *text, size_t size)
{
    /* The next of each kind of line end is remembered, so that the text is searched once for
     * each. */
    const char *end = text + size;
    const char *newline = find(text, end, '\n');
    const char *carriage_return = find(text, end, '\r');
    for (const char *at = text; at < end;) {
        const char *stop = SHF_MIN(newline, carriage_return);
        const bool ends_crlf = scanner->after_return && stop == at && stop == newline;
        if (stop > at && scanner->lines >= scanner->skip_lines) {
            SHF_TRY(take_piece(ctx, scanner, at, (size_t)(stop - at)));
        }
        scanner->after_return = stop < newline;
        if (stop == end) {
            break;
        }
        if (!ends_crlf) {
            SHF_TRY(end_line(ctx, scanner));
        }
        at = stop + 1;
        if (stop == newline) {
            newline = find(at, end, '\n');
        } else {
            carriage_return = find(at, end, '\r');
        }
    }
    return SHELF_OK;
}

shelf_status shf_scan_end(shelf_ctx *ctx, shf_scanner *scanner)
{
    if (scanner->mode == SHF_IN_JSON) {
        scanner->is_cut_short = scanner->json.depth > 0;
        return shf_json_close_all(ctx, &scanner->json, &scanner->builder);
    }
    return shf_builder_is_blank(&scanner->builder) ? SHELF_OK : emit_line(ctx, scanner);
}

void shf_scanner_clear(shf_scanner *scanner)
{
    shf_builder_clear(&scanner->builder);
    shf_free(scanner->json.stack.data);
    *scanner = (shf_scanner){0};
}
