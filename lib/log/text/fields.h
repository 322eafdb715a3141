/* Splits a record into fields. */
#ifndef SHF_LOG_TEXT_FIELDS_H
#define SHF_LOG_TEXT_FIELDS_H

#include "log/text/buffer.h"
#include "log/text/record.h"

/* The strict separators come first, from the least likely to occur by chance. */
typedef enum shf_separator {
    SHF_TABS,
    SHF_SEMICOLONS,
    SHF_COMMAS,
    SHF_BARS,
    SHF_SPACES,  /* outside quotes */
    SHF_LOOSE,   /* any run of spaces and punctuation */
    SHF_PHRASES, /* the same, but shf_split_cards keeps "Ace of Spades" whole */
    SHF_SEPARATORS
} shf_separator;

/* For separators up to SHF_SPACES. */
static inline char shf_separator_character(shf_separator separator)
{
    return "\t;,| "[separator];
}

/* The first strict separator that the record holds, or else `otherwise`. */
shf_separator shf_strict_separator(const shf_record *record, shf_separator otherwise);

typedef struct shf_field {
    const char *text;
    size_t size;
} shf_field;

typedef struct shf_fields {
    const shf_field *at;
    size_t count;   /* 0 if all of them are empty */
    size_t skipped; /* before `at` */
    shf_buffer storage;
} shf_fields;

shelf_status shf_split(shelf_ctx *ctx, shf_fields *fields, const shf_record *record,
                       shf_separator separator);

#endif
