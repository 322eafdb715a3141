/* Reading records into decks by a given plan. A plan is tried on a sample by the very code that
 * goes on to read the file. */
#ifndef SHF_LOG_READING_H
#define SHF_LOG_READING_H

#include "log/cards.h"

typedef enum shf_layout {
    SHF_ROWS,    /* a record is a deck */
    SHF_BLOCKS,  /* a deck runs down to a heading, a comment or a blank line */
    SHF_COUNTED, /* a deck ends when it is full */
} shf_layout;

typedef struct shf_plan {
    shf_pack *pack;
    shf_layout layout;
    char separator;
    size_t skip_columns;
    /* The rest is for rows. Fields are counted after those skipped. */
    uint64_t name;        /* of the decks in JSON objects */
    bool name_is_chosen;  /* by the user, so decks under other names are no surprise */
    size_t fields;        /* in a usual row */
    size_t first;         /* the field of its top card */
    size_t lookalikes[2]; /* fields that pass for cards, just before them and just after */
    bool is_guess;        /* it was suggested by a bad row */
    uint64_t header_line; /* a header that passes for a deck, or 0 */
} shf_plan;

/* The deck that is being read. */
typedef struct shf_hand {
    uint64_t line;
    uint64_t last_line;
    uint64_t size;
    uint32_t *cards; /* kinds, as many as a deck holds */
    int32_t *owed;   /* by kind: copies still to come, negative if there were too many */
    uint64_t strays; /* fields that are no card of the pack */
    shf_name stray_names[3];
} shf_hand;

typedef enum shf_verdict {
    SHF_GOOD,
    SHF_BAD,
    SHF_RIVAL /* a good deck under another name in a JSON object */
} shf_verdict;

typedef struct shf_reading shf_reading;
typedef shelf_status (*shf_hand_fn)(shelf_ctx *ctx, void *state, const shf_reading *reading,
                                    shf_verdict verdict);

typedef struct shf_spelling {
    uint64_t bytes; /* the field itself, or its hash if it is longer */
    uint32_t card;
} shf_spelling;

enum {
    SHF_SPELLING_BITS = 11,
    SHF_LISTED_LINES = 6
};

struct shf_reading {
    shf_plan plan;
    shf_hand_fn on_hand;
    void *state;
    shf_fields fields;
    shf_buffer cards;        /* what each field of the record is */
    shf_spelling *spellings; /* a cache of the same */
    bool *named;             /* by kind: this reading has seen it spelled */
    uint32_t
        *places; /* of each column of cards, then room to move them; NULL if they are in order */
    shf_hand hand;
    uint64_t hands;
    uint64_t headers[8]; /* hashes of the last lines above the first deck, which may come again */
    uint64_t headings;   /* in a row, since the last card */
    uint64_t comments;
    uint64_t ignored; /* lines with no deck */
    uint64_t ignored_lines[SHF_LISTED_LINES];
    uint64_t ignored_fields;
    size_t widest;        /* the most cards on a line of a column */
    bool has_text_beside; /* the cards of a column */
    bool has_text_after;  /* something that is no card follows a card */
    bool is_json;
};

/* The plan's pack must outlast the reading, which is cleared even if this fails. */
shelf_status shf_reading_open(shelf_ctx *ctx, shf_reading *reading, const shf_plan *plan,
                              shf_hand_fn on_hand, void *state);
void shf_reading_clear(shf_reading *reading);

/* A shf_record_fn, whose state is the reading. */
shelf_status shf_read_record(shelf_ctx *ctx, void *state, const shf_record *record);
shelf_status shf_read_row(shelf_ctx *ctx, shf_reading *reading, const shf_record *record);
shelf_status shf_read_column(shelf_ctx *ctx, shf_reading *reading, const shf_record *record);

/* Sets reading->places if the record's fields call for it; and moves the hand's cards to them. */
shelf_status shf_read_header(shelf_ctx *ctx, shf_reading *reading);
void shf_follow_header(shf_reading *reading);

/* Ends the hand, if it has begun. */
shelf_status shf_close_hand(shelf_ctx *ctx, shf_reading *reading);
shelf_status shf_pass_hand(shelf_ctx *ctx, shf_reading *reading, shf_verdict verdict);
void shf_ignore_line(shf_reading *reading, const shf_record *record);

/* Writes each field's kind; kinds + 1 if it is of the pack's family but not in the pack; or 0. */
void shf_identify(shf_reading *reading, uint32_t *cards, const shf_field *fields, size_t count);

/* The same for all of the record's fields, into reading->cards. */
shelf_status shf_identify_all(shelf_ctx *ctx, shf_reading *reading);

typedef struct shf_span {
    size_t begin;
    size_t end;
} shf_span;

/* The first of the longest runs of entries that are not 0. */
shf_span shf_longest_run(const uint32_t *cards, size_t count);
size_t shf_count_cards(const uint32_t *cards, shf_span span);

/* Where the cards are on a line of a column; empty for a heading. */
shf_span shf_cards_of_line(const shf_fields *fields, const uint32_t *cards, shf_family family);

/* So many other cards on a deck's line that it cannot be told which are meant. */
static inline bool shf_is_crowded(size_t others, size_t cards)
{
    return others >= SHF_MIN(cards, 16);
}

void shf_hand_begin(shf_hand *hand, const shf_pack *pack, uint64_t line);
void shf_hand_add(shf_hand *hand, const shf_pack *pack, uint32_t card, shf_field field);

/* Whether the hand's array of cards holds the whole pack. */
bool shf_hand_is_whole(shf_hand *hand, const shf_pack *pack);

/* "line 3 has AC twice and no JH" */
void shf_hand_describe(shf_phrase *problem, const shf_hand *hand, const shf_pack *pack);

#endif
