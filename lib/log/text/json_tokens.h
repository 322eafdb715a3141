/* A streaming tokenizer for JSON. It takes a line in pieces of any size and keeps no text, so a
 * long string or number may come as several tokens. Beyond JSON, it takes strings in single quotes
 * and any bare word, as Python and NumPy print them. A line's end closes a string, so that a
 * damaged line spoils only itself. */
#ifndef SHF_LOG_TEXT_JSON_TOKENS_H
#define SHF_LOG_TEXT_JSON_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum shf_json_token_kind {
    SHF_JSON_BARE,  /* part of a number or a literal, with any spaces around it */
    SHF_JSON_OPEN,  /* '[' or '{' */
    SHF_JSON_CLOSE, /* ']' or '}' */
    SHF_JSON_COLON,
    SHF_JSON_COMMA,
    SHF_JSON_QUOTE,     /* that opens or closes a string */
    SHF_JSON_STRING,    /* part of a string, with no escape in it */
    SHF_JSON_BACKSLASH, /* that begins an escape */
    SHF_JSON_ESCAPED    /* the character after it. The digits of \uXXXX follow as SHF_JSON_STRING */
} shf_json_token_kind;

typedef struct shf_json_token {
    shf_json_token_kind kind;
    size_t size;
} shf_json_token;

/* All zeros at the start of each line. */
typedef struct shf_json_tokenizer {
    char quote;    /* that opened the current string, or 0 outside strings */
    char previous; /* the last byte taken */
    bool in_escape;
} shf_json_tokenizer;

/* The token that `text` begins with. The text is not empty, and holds no line end. */
shf_json_token shf_json_next(shf_json_tokenizer *tokenizer, const char *text, size_t size);

/* Takes, in one step, the tokens that `text` begins with up to the first bracket, or the first
 * string that has an escape or is incomplete. Returns their size. Most of a log is such runs in
 * arrays. */
size_t shf_json_skip_scalars(shf_json_tokenizer *tokenizer, const char *text, size_t size);

#endif
