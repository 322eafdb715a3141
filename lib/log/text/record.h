/* A record is the unit that a log's text is cut into: a line, a value in JSON, or a deck that a
 * format has put together. */
#ifndef SHF_LOG_TEXT_RECORD_H
#define SHF_LOG_TEXT_RECORD_H

#include "base/context.h"

typedef enum shf_record_kind {
    SHF_RECORD_LINE,
    SHF_RECORD_DECK, /* cards that a format gives as one deck; it is good or bad, never a title */
    SHF_RECORD_JSON_VALUE, /* an array with none inside it, or the value of a key */
    SHF_RECORD_JSON_ASIDE, /* what stands between the inner arrays or objects of an array */
    SHF_RECORD_OBJECT_END, /* it has no text, and its line is where the object began */
    /* These have no text, and only let the statement count what held no deck. */
    SHF_RECORD_MEMBERS, /* an object has ended, which had `entries` members */
    SHF_RECORD_LABELS   /* what seemed to label the first inner array were entries of a list */
} shf_record_kind;

/* Where a value stands in JSON. An object that is the value of a key counts as a part of the object
 * around it, so only objects at the top level or in an array have a depth and an end. */
typedef struct shf_json_member {
    uint64_t key;    /* a hash of the key's letters, so "run1" and "run2" share it; 0 for no key */
    uint64_t path;   /* a hash of the exact keys that lead to the value from its object */
    uint64_t number; /* of the member in the file; the arrays in one value share it */
    uint64_t list_key; /* the key of the array that holds the object, or 0 */
    uint32_t depth;    /* of the object, from 1 */
    uint32_t nesting;  /* how many objects are open, whether or not they are values of keys */
} shf_json_member;

/* An open bracket. */
typedef struct shf_json_frame {
    char bracket;
    bool is_inner; /* an object that is the value of a key */
    bool is_list;  /* braces around values with no keys, as C writes an array */
    uint64_t line;
    uint64_t number;   /* in the file, from 1 */
    size_t list_depth; /* of the array that holds its object, or 0 */
    uint64_t members;  /* of an object, so far */
    uint64_t labels;   /* of an array: the values before its first bracket, until a second comes */
    uint64_t prefix;   /* of an object: the path that leads to it */
    shf_json_member member;
    char key_name[40];
} shf_json_frame;

/* The text is valid UTF-8 with no control character but tabs. A newline follows it, and then the
 * slack of a shf_buffer. */
typedef struct shf_record {
    const char *text;
    size_t size;
    uint64_t line;
    uint64_t extra_lines; /* that an array ran on for, if it was cut short */
    uint64_t entries;     /* the values of an aside, the members of an object, or the labels */
    uint64_t outer_array; /* the number of the array that this array stands in, or 0 */
    shf_record_kind kind;
    shf_json_member member;
    const char *key_name;       /* if it has a key */
    const shf_json_frame *list; /* the array that holds its object, or NULL */
    bool is_inner;              /* the object that has ended is the value of a key */
    bool has_unread_fields;     /* a format has left out fields that stood beside the cards */
    bool holds_no_deck;         /* by the word of a format */
    uint32_t column;            /* from 1, of a deck that is a column of a table */
    const char *fault;          /* of a deck that a format finds bad: "has a hand of 12 cards" */
} shf_record;

typedef shelf_status (*shf_record_fn)(shelf_ctx *ctx, void *state, const shf_record *record);

static inline bool shf_is_json(const shf_record *record)
{
    return record->kind >= SHF_RECORD_JSON_VALUE;
}

static inline bool shf_is_count(const shf_record *record)
{
    return record->kind >= SHF_RECORD_MEMBERS;
}

/* Whether the format shows where its cards begin and end, so that no field is a label. */
static inline bool shf_is_delimited(const shf_record *record)
{
    return record->member.key != 0 || record->kind == SHF_RECORD_DECK;
}

bool shf_is_comment(const shf_record *record);

uint64_t shf_hash_text(const char *text, size_t size);

/* Copies text into `room` bytes, with spaces for tabs, and ends it with "..." if it must be cut. */
void shf_copy_shortened(char *out, size_t room, const char *text, size_t size);

#endif
