/* A dialect is all that must be known to turn the records of a file into decks. */
#ifndef SHF_LOG_DECK_DIALECT_H
#define SHF_LOG_DECK_DIALECT_H

#include "log/deck/card_id.h"

typedef enum shf_layout {
    SHF_ROWS,    /* a record is a deck */
    SHF_BLOCKS,  /* a deck runs down to a heading, a comment or a blank line */
    SHF_COUNTED, /* a deck ends when it is full */
    SHF_DEALS,   /* a record is a part of a deck, from the top */
} shf_layout;

/* A record's text, known by its size and its hash. All zeros matches no record. */
typedef struct shf_known_text {
    size_t size;
    uint64_t hash;
} shf_known_text;

static inline bool shf_has_text(const shf_record *record, shf_known_text known)
{
    return record->size == known.size && shf_hash_text(record->text, record->size) == known.hash;
}

typedef struct shf_dialect {
    shf_card_set *set;
    shf_notation notation; /* of the set */
    shf_layout layout;
    shf_separator separator;
    size_t skip_columns;
    shf_known_text
        column_names; /* a header whose names pass for cards, as c1 and c2 do for clubs */
    /* The rest is for rows. Fields are counted after those skipped. */
    shf_json_member member; /* of the decks in JSON objects; its path is 0 if any will do */
    bool key_is_chosen;     /* by the user, so decks under other keys are expected */
    size_t fields;          /* in a typical row */
    size_t first;           /* the field of its top card */
    size_t lookalikes[2];   /* fields that pass for cards, just before them and just after */
    bool is_from_bad_row;
    uint64_t header_line; /* a header that passes for a deck, or 0 */
    /* For partial deals, with `member`, `key_is_chosen` and `first`. */
    size_t after;   /* fields that follow the cards */
    uint32_t dealt; /* in each deal, or 0 if that varies */
    bool is_cut;    /* a record may hold more cards, which are not used */
    uint32_t ranks; /* if cards have no suits: 13, or 10 if tens and court cards are alike */
} shf_dialect;

#endif
