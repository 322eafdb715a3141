/* Turning the faces of cards into the places at which they went in. Copies of a card take their
 * places at random, so that a fair shoe becomes an exactly uniform order. */
#ifndef SHF_AUDIT_SHOE_H
#define SHF_AUDIT_SHOE_H

#include "audit/tally.h"

typedef struct shf_shoe {
    uint32_t cards;
    bool has_copies;
    uint16_t *start;
    /* The places of face f are places[ends[f - 1]] up to, but not including, places[ends[f]]. */
    uint16_t *ends;
    uint16_t *places;
    /* The same two while a deck uses them up. */
    uint16_t *next;
    uint16_t *unused;
    uint16_t *numbered;
    /* For each pair of faces, how near their copies lay as they went in. */
    uint32_t *nearness;
    /* A hash of the seed and of every deck so far, which the numbering is drawn from. With the seed
     * alone, all logs would share one numbering, and so its luck. */
    uint64_t state;
} shf_shoe;

/* After a failure the shoe may be closed, as one of all zeros may. */
shelf_status shf_shoe_open(shelf_ctx *ctx, shf_shoe *shoe, uint32_t cards, uint64_t seed);
void shf_shoe_close(shf_shoe *shoe);

/* The faces of `start` must be from 1 to the number of cards. */
void shf_shoe_load(shf_shoe *shoe, const uint16_t *start);

/* Checks that `faces`, which the message calls `what`, has the same cards as the loaded order. */
shelf_status shf_shoe_check(shelf_ctx *ctx, shf_shoe *shoe, const uint16_t *faces,
                            const char *what);

/* Numbers a deck that has passed that check, and adds it to the tally. */
void shf_shoe_add(shf_shoe *shoe, shf_tally *tally, const uint16_t *faces);

/* Numbering at random hides much of a flaw, so a shoe is also scored by its faces: by how near
 * together its neighbors went in. The score is its rank among this many reshuffles of it, so that
 * in a fair shoe each of 0 to this number is equally likely, whatever order went in. */
static inline uint32_t shf_shoe_reshuffles(uint32_t cards)
{
    return SHF_MIN(cards, 15U);
}

#endif
