/* The state of turning records into decks by a dialect, and the steps that its layouts share. A
 * dialect is scored on a sample by the same code that goes on to read the file. */
#ifndef SHF_LOG_DECK_PARSER_H
#define SHF_LOG_DECK_PARSER_H

#include "log/deck/deck_check.h"
#include "log/deck/dialect.h"

typedef enum shf_deck_outcome {
    SHF_DECK_GOOD,
    SHF_DECK_BAD,
    SHF_DECK_FAULTY,    /* the format found it bad, for the reason in parser->fault */
    SHF_DECK_MISPLACED, /* a JSON object has cards, but not under the key of the decks */
    SHF_DECK_SECOND     /* a JSON object has a deck under a second key */
} shf_deck_outcome;

/* A good or bad deck is in parser->deck. The line of the others is parser->object.line. */
typedef struct shf_parser shf_parser;
typedef shelf_status (*shf_deck_outcome_fn)(shelf_ctx *ctx, void *state, const shf_parser *parser,
                                            shf_deck_outcome outcome);

typedef struct shf_spelling {
    uint64_t bytes; /* the field itself, or its hash if it is longer */
    uint32_t card;
} shf_spelling;

enum {
    SHF_SPELLING_BITS = 11,
    SHF_MOST_NESTING = 16 /* of objects whose members are counted */
};

/* The JSON object that is being read. */
typedef struct shf_object_state {
    uint64_t line;        /* of the last member that was passed on as misplaced or second */
    uint64_t last_member; /* with the key of the decks */
    uint64_t deck_members;
    bool has_several;     /* decks in one member */
    uint64_t lone_cards;  /* each under a key of its own */
    uint64_t other_lists; /* of many cards, under other keys */
    uint64_t other_line;  /* of the first of those */
    shf_card_name other_key;
    shf_line_list inner_objects; /* in the list that is under the key of the decks */
} shf_object_state;

/* The members of an open object that have held a deck, good or bad. */
typedef struct shf_deck_holders {
    uint64_t count;
    uint64_t last_member;
} shf_deck_holders;

struct shf_parser {
    shf_dialect dialect;
    shf_deck_outcome_fn on_deck;
    void *state;
    shf_fields fields;
    shf_buffer cards;        /* the kind of each field of the record */
    shf_spelling *spellings; /* a cache of the same */
    bool *named;             /* by kind: this parser has seen it spelled */
    /* From a header: the place of each column of cards, then room to move them. NULL if in
     * order. */
    uint32_t *places;
    shf_deck_check deck;
    const char *fault;
    uint64_t decks;      /* good and bad */
    uint64_t headers[8]; /* hashes of the last lines above the first deck, which may come again */
    uint64_t headings;   /* in a row, since the last card */
    uint64_t comments;
    shf_line_list ignored; /* lines with no deck */
    uint64_t ignored_fields;
    size_t widest; /* the most cards on a line of a column */

    shf_object_state object;
    shf_deck_holders holders[SHF_MOST_NESTING]; /* by the nesting of the object */
    uint64_t ignored_members; /* with no deck, of objects in which several others have one */
    uint64_t objects_with_decks;
    uint64_t objects_before; /* how many of those there were at the end of the last object at the
                                top level */
    uint64_t series_line;    /* where an object first had a second member with decks, or 0 */
    uint64_t ignored_lists;  /* of many cards, under other keys */
    uint64_t unread_objects; /* that have such a list, and lack the key that the user chose */

    uint64_t decks_at_unread; /* 1 more than the decks before the last of those */
    bool has_unread_run;      /* two of those came with no deck between them */

    bool has_good_deck;
    bool has_text_beside; /* the cards of a column */
    bool has_text_after;  /* something that is no card follows a card */
    bool is_json;
};

/* The dialect's set must outlast the parser, which must be cleared even if this fails. */
shelf_status shf_parser_open(shelf_ctx *ctx, shf_parser *parser, const shf_dialect *dialect,
                             shf_deck_outcome_fn on_deck, void *state);
void shf_parser_clear(shf_parser *parser);

/* Passes on the deck, as good or bad, if it has begun. */
shelf_status shf_close_deck(shelf_ctx *ctx, shf_parser *parser);
shelf_status shf_pass_deck(shelf_ctx *ctx, shf_parser *parser, shf_deck_outcome outcome);

/* How many cards the good deck or deal in parser->deck has. */
static inline uint32_t shf_cards_read(const shf_parser *parser)
{
    return parser->dialect.layout == SHF_DEALS ? (uint32_t)parser->deck.size
                                               : parser->dialect.set->cards;
}

/* Counts a line that holds no deck, or each entry of a list that holds none, for the statement of
 * how the file was read. */
void shf_ignore_line(shf_parser *parser, const shf_record *record);

/* Writes each field's kind; kinds + 1 if it is in the set's notation but not in the set; or 0. */
void shf_identify(shf_parser *parser, uint32_t *cards, const shf_field *fields, size_t count);

/* The same for all of the record's fields, into parser->cards. */
shelf_status shf_identify_all(shelf_ctx *ctx, shf_parser *parser);

/* Whether the fields from `first` on begin with a whole deck, which is left in parser->deck. */
bool shf_is_whole_at(shf_parser *parser, size_t first);

typedef struct shf_span {
    size_t begin;
    size_t end;
} shf_span;

/* The first of the longest runs of entries that are not 0. */
shf_span shf_longest_run(const uint32_t *cards, size_t count);
size_t shf_count_cards(const uint32_t *cards, shf_span span);

/* So many other cards on a deck's line that it cannot be told which are meant. */
static inline bool shf_is_crowded(size_t others, size_t cards)
{
    return others >= SHF_MIN(cards, 16);
}

#endif
