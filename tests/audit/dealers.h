/* Partial deals to audit, sound and flawed. The measurement of the audit's rates uses them too. */
#ifndef DEALERS_H
#define DEALERS_H

#include "shufflers.h"

typedef enum deck_kind {
    NUMBERS,
    FACES,
    RANKS,
    COLORS,
    LANDS /* 24 of value 1 on top, then four each of 2, 3, ... */
} deck_kind;

typedef enum stopping {
    FIXED,
    CUT_CARD,  /* at three quarters to all of the view's deal, whatever the cards */
    FIRST_ACE, /* after the first card of value 1 */
    SEVENTEEN  /* once the values add up to 17 */
} stopping;

typedef enum chaining {
    SORTED,
    CHAINED_AND_TOLD, /* each deck goes in as the last came out, and the first in a fair order */
    CHAINED_UNTOLD
} chaining;

/* What is dealt, and what is seen of it. */
typedef struct game {
    const char *name;
    deck_kind kind;
    uint32_t cards;
    uint32_t dealt;
    uint32_t hands;
    uint32_t hand_size;
    stopping stop;
    chaining chain;
    bool as_decks; /* whole shoes, given to an audit that has no view */
} game;

typedef struct deal_fault {
    game played;
    shuffle_fn *shuffle;
    uint32_t deals;   /* within which the audit must catch it */
    const char *test; /* that should */
} deal_fault;

enum {
    DEAL_FAULTS = 8,
    GAMES = 12
};

extern const deal_fault deal_faults[DEAL_FAULTS];
/* Views of many kinds, for false alarms. */
extern const game games[GAMES];

shelf_status view_of_game(shelf_ctx *ctx, shelf_view **view, const game *played);

/* `design` may be NULL. Hands are given sorted. */
shelf_status audit_game(shelf_ctx *ctx, shelf_report **report, const game *played,
                        shuffle_fn *shuffle, size_t deals, const shelf_model *design,
                        uint64_t seed);

#endif
