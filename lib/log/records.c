/* Cuts text into records. A line is one record, unless it opens with a bracket: then each innermost
 * array and each value of an object is one, until the brackets close. The syntax is not checked, so
 * Python's lists and NumPy's arrays pass too, and a damaged line spoils only itself. */
#include <string.h>

#include "log/text.h"

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static uint64_t record_line(const shf_scanner *scanner)
{
    const bool is_array = scanner->place == SHF_IN_ARRAY || scanner->place == SHF_AFTER_ARRAY;
    return is_array ? scanner->array_line : scanner->lines + 1;
}

static shelf_status keep(shelf_ctx *ctx, shf_scanner *scanner, const char *text, size_t size)
{
    if (size > SHELF_MAX_LOG_LINE - scanner->pending.size) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "line %llu is over the limit of %d bytes",
                        (unsigned long long)record_line(scanner), SHELF_MAX_LOG_LINE);
    }
    return shf_buffer_append(ctx, &scanner->pending, text, size);
}

static shelf_status emit(shelf_ctx *ctx, shf_scanner *scanner, uint64_t name)
{
    SHF_TRY(shf_buffer_reserve(ctx, &scanner->pending, 0));
    char *text = scanner->pending.data;
    shf_record record = {text, scanner->pending.size, record_line(scanner), name,
                         scanner->place > SHF_IN_LINE};
    text[record.size] = '\n';
    scanner->pending.size = 0;
    SHF_TRY(shf_clean(ctx, &scanner->cleaner, &record));
    return scanner->on_record(ctx, scanner->state, &record);
}

static size_t count_pending(const shf_scanner *scanner, const char *characters)
{
    const char *text = scanner->pending.data;
    size_t count = 0;
    for (size_t i = 0; i < scanner->pending.size; i++) {
        count += text[i] != '\0' && strchr(characters, text[i]) != NULL;
    }
    return count;
}

static bool holds_nothing(const shf_scanner *scanner)
{
    return count_pending(scanner, " \t,") == scanner->pending.size;
}

/* Ends what stands outside any array: the value of a key, or loose text. */
static shelf_status end_value(shelf_ctx *ctx, shf_scanner *scanner)
{
    if (holds_nothing(scanner)) {
        scanner->pending.size = 0;
        return SHELF_OK;
    }
    const uint64_t name = scanner->awaits_value ? scanner->name : 0;
    scanner->awaits_value = false;
    return emit(ctx, scanner, name);
}

/* Only letters count, so that "deck1" and "deck2" are one name. */
static void take_name(shf_scanner *scanner)
{
    char *text = scanner->pending.data;
    size_t letters = 0;
    for (size_t i = 0; i < scanner->pending.size; i++) {
        if ((uint8_t)text[i] >= 'A') {
            text[letters++] = text[i];
        }
    }
    scanner->name = shf_hash(text, letters) | 1;
    scanner->awaits_value = true;
    scanner->pending.size = 0;
}

/* What stands before an inner bracket is a few labels, as in [7, [3, 1, 2]], or else a deck that
 * was cut short. */
static shelf_status open_bracket(shelf_ctx *ctx, shf_scanner *scanner, char bracket)
{
    if (scanner->place != SHF_IN_ARRAY) {
        SHF_TRY(end_value(ctx, scanner));
    } else if (!holds_nothing(scanner) &&
               (is_line_end(scanner->previous) || count_pending(scanner, ",") > 4)) {
        SHF_TRY(emit(ctx, scanner, scanner->name));
    }
    scanner->pending.size = 0;
    scanner->awaits_value = false;
    scanner->depth++;
    scanner->array_line = scanner->lines + 1;
    scanner->place = bracket == '[' ? SHF_IN_ARRAY : SHF_IN_JSON;
    return SHELF_OK;
}

static shelf_status close_bracket(shelf_ctx *ctx, shf_scanner *scanner, char bracket)
{
    scanner->depth -= scanner->depth > 0;
    if (scanner->place == SHF_IN_ARRAY) {
        scanner->place = SHF_AFTER_ARRAY;
        return SHELF_OK;
    }
    SHF_TRY(end_value(ctx, scanner));
    if (bracket == '}') {
        scanner->name = 0;
    }
    return SHELF_OK;
}

static shelf_status end_json_line(shelf_ctx *ctx, shf_scanner *scanner)
{
    scanner->in_string = false;
    if (scanner->place == SHF_IN_ARRAY) {
        SHF_TRY(keep(ctx, scanner, " ", 1));
    } else {
        SHF_TRY(end_value(ctx, scanner));
        scanner->place = scanner->depth == 0 ? SHF_AT_MARGIN : SHF_IN_JSON;
    }
    scanner->lines++;
    return SHELF_OK;
}

static shelf_status scan_json(shelf_ctx *ctx, shf_scanner *scanner, char c)
{
    if (is_line_end(c)) {
        return end_json_line(ctx, scanner);
    }
    if (scanner->in_string || c == '"') {
        scanner->in_string ^= c == '"' && scanner->previous != '\\';
        return keep(ctx, scanner, &c, 1);
    }
    if (c == '[' || c == '{') {
        return open_bracket(ctx, scanner, c);
    }
    if (c == ']' || c == '}') {
        return close_bracket(ctx, scanner, c);
    }
    if (scanner->place == SHF_IN_JSON && c == ':' && !scanner->awaits_value && scanner->depth > 0) {
        take_name(scanner);
        return SHELF_OK;
    }
    if (scanner->place == SHF_IN_JSON && c == ',' && scanner->awaits_value) {
        return end_value(ctx, scanner);
    }
    return keep(ctx, scanner, &c, 1);
}

static shelf_status scan_after_array(shelf_ctx *ctx, shf_scanner *scanner, char c)
{
    if (c == ' ' || c == '\t') {
        return SHELF_OK;
    }
    if (scanner->depth == 0 && strchr(",[]{}\r\n", c) == NULL) {
        const char rest[] = {']', ' ', c};
        scanner->place = SHF_IN_LINE;
        return keep(ctx, scanner, rest, sizeof rest);
    }
    SHF_TRY(emit(ctx, scanner, scanner->name));
    scanner->place = SHF_IN_JSON;
    return scan_json(ctx, scanner, c);
}

static shelf_status scan_character(shelf_ctx *ctx, shf_scanner *scanner, char c)
{
    if (c == '\n' && scanner->previous == '\r') {
        return SHELF_OK;
    }
    if (scanner->lines < scanner->skip_lines) {
        scanner->lines += is_line_end(c);
        return SHELF_OK;
    }
    if (scanner->place == SHF_AFTER_ARRAY) {
        return scan_after_array(ctx, scanner, c);
    }
    if (scanner->place > SHF_IN_LINE ||
        (scanner->place == SHF_AT_MARGIN && (c == '[' || c == '{'))) {
        return scan_json(ctx, scanner, c);
    }
    if (is_line_end(c)) {
        SHF_TRY(emit(ctx, scanner, 0));
        scanner->place = SHF_AT_MARGIN;
        scanner->lines++;
        return SHELF_OK;
    }
    if (c != ' ' && c != '\t') {
        scanner->place = SHF_IN_LINE;
    }
    return keep(ctx, scanner, &c, 1);
}

/* The search is bounded, or a file with no '\n' would be searched to its end for each line. */
static size_t skim_line(const char *text, size_t size)
{
    size_t length = SHF_MIN(size, 1024);
    const char *end = memchr(text, '\n', length);
    length = end == NULL ? length : (size_t)(end - text);
    end = memchr(text, '\r', length);
    return end == NULL ? length : (size_t)(end - text);
}

static size_t skim_array(shf_scanner *scanner, const char *text, size_t size)
{
    static const bool stops[256] = {['\n'] = true, ['\r'] = true, ['\\'] = true, ['['] = true,
                                    [']'] = true,  ['{'] = true,  ['}'] = true};
    size_t length = 0;
    size_t quotes = 0;
    while (length < size && !stops[(uint8_t)text[length]]) {
        quotes += text[length++] == '"';
    }
    scanner->in_string ^= quotes % 2 == 1;
    return length;
}

/* Passes over bytes that only have to be kept, and returns how many there are. */
static size_t skim(shf_scanner *scanner, const char *text, size_t size)
{
    if (scanner->place == SHF_AT_MARGIN && scanner->lines >= scanner->skip_lines &&
        (uint8_t)*text > ' ' && *text != '[' && *text != '{') {
        scanner->place = SHF_IN_LINE;
    }
    if (scanner->place == SHF_IN_LINE && !is_line_end(*text)) {
        return skim_line(text, size);
    }
    return scanner->place == SHF_IN_ARRAY && scanner->previous != '\\'
               ? skim_array(scanner, text, size)
               : 0;
}

shelf_status shf_scan(shelf_ctx *ctx, shf_scanner *scanner, const char *text, size_t size)
{
    for (size_t i = 0; i < size;) {
        const size_t skimmed = skim(scanner, text + i, size - i);
        SHF_TRY(skimmed > 0 ? keep(ctx, scanner, text + i, skimmed)
                            : scan_character(ctx, scanner, text[i]));
        i += SHF_MAX(skimmed, 1);
        scanner->previous = text[i - 1];
    }
    return SHELF_OK;
}

shelf_status shf_scan_end(shelf_ctx *ctx, shf_scanner *scanner)
{
    if (scanner->place == SHF_IN_JSON) {
        return end_value(ctx, scanner);
    }
    if (holds_nothing(scanner) && scanner->place != SHF_AFTER_ARRAY) {
        return SHELF_OK;
    }
    return emit(ctx, scanner, scanner->place == SHF_IN_LINE ? 0 : scanner->name);
}

void shf_scanner_clear(shf_scanner *scanner)
{
    shf_free(scanner->pending.data);
    shf_free(scanner->cleaner.text.data);
    *scanner = (shf_scanner){0};
}
