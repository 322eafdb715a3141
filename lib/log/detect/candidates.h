/* What the searches for candidate dialects in rows and in a column share. */
#ifndef SHF_LOG_DETECT_CANDIDATES_H
#define SHF_LOG_DETECT_CANDIDATES_H

#include "log/detect/detection.h"

enum {
    SHF_MOST_CANDIDATES = 64
};

/* A search for decks of one notation with one separator. SHF_WORDS takes any field for a card. */
typedef struct shf_candidate_search {
    shf_detection *detection;
    shf_notation notation;
    shf_separator separator;
    shf_fields fields;
    shf_buffer ids;   /* of the record's fields */
    shf_buffer marks; /* uint32_t: whether each may be a card */
    shf_buffer seed;  /* ids: the cards of what may be a deck */
    shf_buffer order; /* ids: the set that they suggest */
    uint64_t tried[SHF_MOST_CANDIDATES];
    size_t tried_count;
} shf_candidate_search;

/* Fills the fields, ids and marks. A comment has no fields, nor have the names of columns. */
shelf_status shf_mark_cards(shelf_ctx *ctx, shf_candidate_search *search, const shf_record *record);

/* Sets the order to that of the set that is most like these cards. It is empty if none will do. */
shelf_status shf_suggest_order(shelf_ctx *ctx, shf_candidate_search *search, const shf_card_id *ids,
                               size_t count);

/* Scores the dialect with the set of that order, unless it has done so already. */
shelf_status shf_try_candidate(shelf_ctx *ctx, shf_candidate_search *search, shf_dialect dialect);

#endif
