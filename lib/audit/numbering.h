/* Turning the faces of cards into the positions at which they went in. Copies of a card take their
 * positions at random, so that a fair shoe becomes an exactly uniform order. */
#ifndef SHF_AUDIT_NUMBERING_H
#define SHF_AUDIT_NUMBERING_H

#include "audit/test.h"

typedef struct shf_numbering {
    shf_card_set *start;
    bool new_start;
    /* While a shoe is numbered: for each kind, its first entry in `unused`, which holds the
     * positions that no copy has taken yet. */
    uint32_t *next;
    uint32_t *unused;
    uint16_t *numbered;
    /* A hash of the seed and of every shoe so far, which the numbering is drawn from. With the seed
     * alone, all logs would share one numbering, and so its luck. */
    uint64_t random;
} shf_numbering;

/* The start is 1, 2, ..., cards. After a failure it may be closed, as one of all zeros may. */
shelf_status shf_numbering_open(shelf_ctx *ctx, shf_numbering *numbering, uint32_t cards,
                                uint64_t seed);
void shf_numbering_close(shf_numbering *numbering);

/* The faces of `start` must be from 1 to the number of cards. */
void shf_numbering_set_start(shf_numbering *numbering, const uint16_t *start);
bool shf_numbering_has_start(const shf_numbering *numbering, const uint16_t *start);

/* Checks that `faces`, which the message calls `what`, has the same cards as the start. */
shelf_status shf_numbering_check(shelf_ctx *ctx, shf_numbering *numbering, const uint16_t *faces,
                                 const char *what);

/* Numbers a deck that has passed that check. The result lasts until the next call. */
shf_observation shf_number_cards(shf_numbering *numbering, const uint16_t *faces);

#endif
