#include "log/text/json_tokens.h"

#include <stdint.h>

static const uint8_t kinds[256] = {
    ['['] = SHF_JSON_OPEN,  ['{'] = SHF_JSON_OPEN,  [']'] = SHF_JSON_CLOSE,
    ['}'] = SHF_JSON_CLOSE, [':'] = SHF_JSON_COLON, [','] = SHF_JSON_COMMA,
    ['"'] = SHF_JSON_QUOTE, ['\''] = SHF_JSON_QUOTE};

/* A single quote inside a word is an apostrophe. */
static bool opens_string(char quote, char previous)
{
    return quote == '"' || previous == ' ' || previous == ',' || previous == '[' ||
           previous == '{' || previous == ':' || previous == '\t' || previous == '\0';
}

/* How much of the text comes before a backslash or the closing quote. */
static size_t string_span(const char *text, size_t size, char quote)
{
    size_t length = 0;
    while (length < size && text[length] != quote && text[length] != '\\') {
        length++;
    }
    return length;
}

static shf_json_token next_in_string(shf_json_tokenizer *tokenizer, const char *text, size_t size)
{
    if (tokenizer->in_escape) {
        tokenizer->in_escape = false;
        return (shf_json_token){SHF_JSON_ESCAPED, 1};
    }
    if (*text == '\\') {
        tokenizer->in_escape = true;
        return (shf_json_token){SHF_JSON_BACKSLASH, 1};
    }
    if (*text == tokenizer->quote) {
        tokenizer->quote = 0;
        return (shf_json_token){SHF_JSON_QUOTE, 1};
    }
    return (shf_json_token){SHF_JSON_STRING, string_span(text, size, tokenizer->quote)};
}

static shf_json_token next_outside(shf_json_tokenizer *tokenizer, const char *text, size_t size)
{
    const shf_json_token_kind kind = (shf_json_token_kind)kinds[(uint8_t)*text];
    if (kind == SHF_JSON_QUOTE && opens_string(*text, tokenizer->previous)) {
        tokenizer->quote = *text;
        return (shf_json_token){kind, 1};
    }
    if (kind != SHF_JSON_BARE && kind != SHF_JSON_QUOTE) {
        return (shf_json_token){kind, 1};
    }
    size_t length = 1;
    while (length < size && kinds[(uint8_t)text[length]] == SHF_JSON_BARE) {
        length++;
    }
    return (shf_json_token){SHF_JSON_BARE, length};
}

shf_json_token shf_json_next(shf_json_tokenizer *tokenizer, const char *text, size_t size)
{
    const shf_json_token token = tokenizer->quote != 0 ? next_in_string(tokenizer, text, size)
                                                       : next_outside(tokenizer, text, size);
    tokenizer->previous = text[token.size - 1];
    return token;
}

size_t shf_json_skip_scalars(shf_json_tokenizer *tokenizer, const char *text, size_t size)
{
    static const bool stops[256] = {
        ['['] = true, [']'] = true, ['{'] = true, ['}'] = true, ['"'] = true, ['\''] = true};
    if (tokenizer->quote != 0) {
        return 0;
    }
    size_t length = 0;
    while (length < size) {
        const char c = text[length];
        if (!stops[(uint8_t)c]) {
            length++;
            continue;
        }
        if (c != '"' && (c != '\'' || length == 0 || !opens_string(c, text[length - 1]))) {
            break;
        }
        const size_t close = length + 1 + string_span(text + length + 1, size - length - 1, c);
        if (close == size || text[close] != c) {
            break;
        }
        length = close + 1;
    }
    if (length > 0) {
        tokenizer->previous = text[length - 1];
    }
    return length;
}
