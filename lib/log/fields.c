/* Splits a record into fields. The loops rely on the newline that follows every record. */
#include <string.h>

#include "log/cards.h"

enum {
    WRAPS = 1,
    PARTS = 2,
    ENDS = 4
};

/* What wraps a field is trimmed from its ends. What parts fields also ends one, in a loose split.
 */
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

/* Where a quoted field closes; or where it starts, if it never does. */
static const char *closing_quote(const char *text)
{
    for (const char *at = text; *at != '\n'; at++) {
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
            at = closing_quote(at);
        }
        while (*at != separator && *at != '\n') {
            at++;
        }
        fields[count] = trimmed(text, at);
        letters += fields[count++].size;
    } while (*at++ != '\n');
    return letters == 0 ? 0 : count;
}

static shf_field joined(const shf_field *fields, size_t words)
{
    const shf_field *last = fields + words - 1;
    return (shf_field){fields->text, (size_t)(last->text - fields->text) + last->size};
}

static bool names_card(const shf_field *fields, size_t count, size_t words)
{
    return words <= count && shf_family_of(shf_key_of(joined(fields, words))) == SHF_PLAYING;
}

static size_t join_phrases(shf_field *fields, size_t count)
{
    size_t phrases = 0;
    for (size_t i = 0; i < count;) {
        size_t words = 1;
        if (names_card(fields + i, count - i, 3)) {
            words = 3;
        } else if (names_card(fields + i, count - i, 2) &&
                   !names_card(fields + i + 1, count - i - 1, 3)) { /* "Joker 2 of Clubs" */
            words = 2;
        }
        fields[phrases++] = joined(fields + i, words);
        i += words;
    }
    return phrases;
}

shelf_status shf_split(shelf_ctx *ctx, shf_fields *fields, const shf_record *record, char separator,
                       size_t skip)
{
    SHF_TRY(shf_buffer_reserve(ctx, &fields->storage, (record->size + 1) * sizeof(shf_field)));
    shf_field *all = fields->storage.data;
    const bool loose = separator == SHF_LOOSE || separator == SHF_PHRASES;
    size_t count =
        loose ? split_loosely(all, record->text) : split_at(all, record->text, separator);
    if (separator == SHF_PHRASES) {
        count = join_phrases(all, count);
    }
    skip = SHF_MIN(skip, count);
    fields->at = all + skip;
    fields->count = count - skip;
    return SHELF_OK;
}

uint64_t shf_hash(const char *text, size_t size)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325); /* FNV-1a */
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ (uint8_t)text[i]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

/* A deck's line may begin with its number, "#12", or with a spreadsheet's cell in error. */
static bool is_a_label(const char *at)
{
    static const char *const errors[] = {"#N/A",  "#DIV/0", "#NAME?", "#NULL!",
                                         "#NUM!", "#REF!",  "#VALUE!"};
    for (size_t i = 0; i < SHF_COUNT(errors); i++) {
        if (strncmp(at, errors[i], strlen(errors[i])) == 0) {
            return true;
        }
    }
    const char *past = at;
    while (*past == '#') {
        past++;
    }
    return (*past >= '0' && *past <= '9') || *past == ',' || *past == ';';
}

bool shf_is_comment(const shf_record *record)
{
    const char *at = record->text;
    while (*at == ' ' || *at == '\t') {
        at++;
    }
    return (at[0] == '#' && !is_a_label(at)) || (at[0] == '/' && at[1] == '/');
}
