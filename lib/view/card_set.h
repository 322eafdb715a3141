/* A set of cards: how many copies there are of each kind, what each kind is called, and the order
 * in which the cards go into the shuffler. Kinds and places are numbered from 1, and place 1 is the
 * top. */
#ifndef SHF_VIEW_CARD_SET_H
#define SHF_VIEW_CARD_SET_H

#include "base/context.h"

/* UTF-8. It is empty until the set's owner writes it. */
typedef struct shf_card_name {
    char text[40];
} shf_card_name;

/* One block, freed with shf_free. The arrays by kind have entries from 0 to cards + 1, so that a
 * caller can use 0 and kinds + 1 for what is no card of the set; both have no copies. */
typedef struct shf_card_set {
    uint32_t cards;
    uint32_t kinds;   /* that have at least one copy */
    uint32_t *order;  /* the kind at each place of the starting order, from order[0] */
    uint32_t *copies; /* by kind */
    shf_card_name *names;
    /* The copies of kind k start at places[ends[k - 1]] up to, but not including, places[ends[k]],
     * in ascending order. */
    uint32_t *ends;
    uint32_t *places;
    /* The id of each kind, and a hash table with linear probing from ids to kinds. */
    uint64_t *ids;
    uint32_t *slots;
    uint32_t slot_mask;
} shf_card_set;

/* The set whose starting order has these ids, which are any numbers that are equal for cards that
 * are alike. Kinds are numbered as they first appear. With NULL, the ids are 1 to `cards`. */
shelf_status shf_card_set_new(shelf_ctx *ctx, shf_card_set **set, const uint64_t *ids,
                              uint32_t cards);

/* The kind with this id, or 0. */
uint32_t shf_card_set_find(const shf_card_set *set, uint64_t id);

/* Replaces the starting order, and with it the copies and places, without allocating. Each kind
 * must be from 1 to the number of cards, and some may be left out. Names and ids stay as they
 * are. */
void shf_card_set_load(shf_card_set *set, const uint16_t *order);

/* Checks that `deck`, which the message calls `what`, is an order of the set's cards. `seen` is
 * working space of cards + 1 entries. */
shelf_status shf_card_set_check(shelf_ctx *ctx, const shf_card_set *set, uint32_t *seen,
                                const uint16_t *deck, const char *what);

static inline bool shf_card_set_has_copies(const shf_card_set *set)
{
    return set->kinds < set->cards;
}

/* Where the copies of a kind start: set->copies[kind] places, in ascending order. */
static inline const uint32_t *shf_card_set_places(const shf_card_set *set, uint32_t kind)
{
    return set->places + set->ends[kind - 1];
}

/* A hash that is the same for every order of the same ids. */
uint64_t shf_multiset_hash(const uint64_t *ids, size_t count);

#endif
