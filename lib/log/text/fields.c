/* The loops rely on the newline that follows every record. */
#include "log/text/fields.h"

#include <string.h>

enum {
    WRAPS = 1,
    PARTS = 2,
    ENDS = 4
};

/* A character that WRAPS a field is trimmed from its ends. One that PARTS fields separates them in
 * a loose split. */
static const uint8_t roles[256] = {
    ['\n'] = ENDS,         ['\''] = WRAPS,        ['('] = WRAPS,          [')'] = WRAPS,
    [' '] = WRAPS | PARTS, ['"'] = WRAPS | PARTS, ['['] = WRAPS | PARTS,  [']'] = WRAPS | PARTS,
    ['{'] = WRAPS | PARTS, ['}'] = WRAPS | PARTS, ['\t'] = WRAPS | PARTS, [','] = PARTS,
    [';'] = PARTS,         ['|'] = PARTS,         ['='] = PARTS};

static bool is(char c, int role)
{
    return (roles[(uint8_t)c] & role) != 0;
}

static shf_field trimmed(const char *text, const char *end)
{
    while (end > text && is(end[-1], WRAPS)) {
        end--;
    }
    return (shf_field){text, (size_t)(end - text)};
}

static size_t split_loosely(shf_field *fields, const char *at)
{
    for (size_t count = 0;; count++) {
        while (is(*at, WRAPS | PARTS)) {
            at++;
        }
        if (*at == '\n') {
            return count;
        }
        const char *text = at++;
        while (!is(*at, PARTS | ENDS)) {
            at++;
        }
        fields[count] = trimmed(text, at);
    }
}

/* Whether there is another quote on the line, and no separator stands just before it. */
static bool next_quote_closes(const char *at, char separator)
{
    char previous = separator;
    for (; *at != '\n' && *at != '"'; at++) {
        if (*at != ' ' || separator == ' ') {
            previous = *at;
        }
    }
    return *at == '"' && previous != separator;
}

/* Where a quoted field closes; or where it starts, if it never does. A quote inside it is doubled,
 * or follows a backslash. But a field may also end in a backslash, as "C:\logs\" does: then a
 * separator comes next, and the next quote, if there is one, opens a field. */
static const char *closing_quote(const char *text, char separator)
{
    for (const char *at = text; *at != '\n'; at++) {
        if (at[0] == '\\' && at[1] == '"' && (at[2] == separator || at[2] == '\n') &&
            !next_quote_closes(at + 2, separator)) {
            return at + 1;
        }
        if ((at[0] == '"' || at[0] == '\\') && at[1] == '"') {
            at++;
        } else if (*at == '"') {
            return at;
        }
    }
    return text;
}

static size_t split_at(shf_field *fields, const char *at, char separator)
{
    size_t count = 0;
    size_t letters = 0;
    do {
        const char *quote = NULL;
        for (; is(*at, WRAPS) && (*at != separator || separator == ' '); at++) {
            quote = *at == '"' && quote == NULL ? at : quote;
        }
        const char *text = at;
        if (quote != NULL && memchr(quote + 1, '"', (size_t)(at - quote - 1)) == NULL) {
            at = closing_quote(at, separator);
        }
        while (*at != separator && *at != '\n') {
            at++;
        }
        fields[count] = trimmed(text, at);
        letters += fields[count++].size;
    } while (*at++ != '\n');
    return letters == 0 ? 0 : count;
}

shelf_status shf_split(shelf_ctx *ctx, shf_fields *fields, const shf_record *record,
                       shf_separator separator)
{
    SHF_TRY(shf_buffer_reserve(ctx, &fields->storage, (record->size + 1) * sizeof(shf_field)));
    shf_field *all = fields->storage.data;
    fields->at = all;
    fields->count = separator >= SHF_LOOSE
                        ? split_loosely(all, record->text)
                        : split_at(all, record->text, shf_separator_character(separator));
    return SHELF_OK;
}

shf_separator shf_strict_separator(const shf_record *record, shf_separator otherwise)
{
    for (shf_separator separator = SHF_TABS; separator < SHF_SPACES; separator++) {
        if (memchr(record->text, shf_separator_character(separator), record->size) != NULL) {
            return separator;
        }
    }
    return otherwise;
}
