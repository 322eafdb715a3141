/* Shufflers to audit, sound and flawed. The measurement of the audit's rates uses them too. */
#ifndef SHUFFLERS_H
#define SHUFFLERS_H

#include "shelf.h"

/* Rearranges a deck, drawing from the generator whose state is given. */
typedef void shuffle_fn(uint16_t *deck, uint32_t cards, uint64_t *state);

typedef struct shuffler {
    const char *name;
    shuffle_fn *shuffle;
    uint32_t decks; /* of 52 cards, within which the audit must catch it */
} shuffler;

enum {
    FLAWS = 12
};

extern const shuffler flawed[FLAWS];

/* The same if the cards are not sorted between shuffles. The first deck only gives a start, and the
 * one test that sees the flaw has a share of the level. */
static inline uint32_t unsorted_decks(const shuffler *flaw)
{
    return flaw->decks * 3 / 2 + (flaw->decks == 1 ? 2 : 0);
}

/* A number below `bound`. */
uint32_t below(uint64_t *state, uint32_t bound);

shuffle_fn fisher_yates;
shuffle_fn ten_shelves;
shuffle_fn ten_shelves_twice;
shuffle_fn seven_riffles;
shuffle_fn swap_with_any;

/* Any mix of these is a mirror image of a shuffler. Reversing and complementing together is the
 * same code run from the other end of the deck. */
enum {
    INVERSE = 1,
    REVERSED = 2,
    COMPLEMENTED = 4,
    MIRRORS = 8,
    MOST_CARDS = 512
};

/* Writes `count` decks of at most MOST_CARDS cards. */
void deal_log(uint16_t *decks, shuffle_fn *shuffle, unsigned mirror, uint32_t cards, size_t count,
              uint64_t seed);

/* Makes each deck go in as the one before came out, with the same shuffles. */
void chain_decks(uint16_t *decks, uint32_t cards, size_t count);

#endif
