/* A bet is a list of wagers on the next deal. A wager's payoff is what one unit staked on it
 * returns. Whatever the bet remembers, and whatever order went in, each payoff must have mean at
 * most 1 over the deals of a fair shuffle, by any rule that stops on the cards already dealt.
 *
 * Against a design, the monitor divides it by the design's likelihood ratio r. The mean of
 * payoff / r under the design is the fair mean of the payoff over the decks that the design can
 * deal, so it is at most 1 too.
 *
 * Payoffs are saved as part of the capital, so they must be the same on every CPU: use whole
 * numbers and + - * / alone, never exp or log. Their relative error must stay under 2^-31. */
#ifndef SHF_MONITOR_BET_H
#define SHF_MONITOR_BET_H

#include "monitor/design.h"
#include "view/view.h"

/* What is watched. */
typedef struct shf_watched {
    const shelf_view *view;
    const shf_design *design; /* NULL for fairness */
} shf_watched;

typedef struct shf_deal {
    /* The values from the top, with each hand sorted, and then the cards that were not dealt. If
     * the cards all differ they are renumbered, so that they went in as 1, 2, ..., cards. */
    const uint16_t *values;
    const shf_card_set *start; /* the order that went in */
    const uint16_t *inverse;   /* of `values` if the whole order was seen; else NULL */
    uint32_t dealt;
    uint32_t blocks;    /* of the view that were dealt, never counting its last */
    uint64_t earlier;   /* how many decks came before */
    bool is_impossible; /* the design cannot deal it */
    /* Working space, of shf_spare_entries each. */
    uint16_t *spare_deck;
    uint16_t *spare_words;
    uint32_t *spare_counts;
    shf_wide *spare_numbers;
} shf_deal;

static inline size_t shf_spare_entries(size_t cards)
{
    return 2 * cards + 32;
}

typedef struct shf_bet_size {
    uint32_t wagers; /* 0 if the bet does not apply */
    size_t table;
    size_t memory;
} shf_bet_size;

/* A bet as one monitor holds it. */
typedef struct shf_placed_bet {
    const struct shf_bet *bet;
    const shf_watched *watched;
    bool after_previous; /* it takes each deck to have gone in as the one before came out */
    shf_bet_size size;
    shf_wide *table;  /* constants, which are not saved */
    uint16_t *memory; /* of past deals. It starts as zeros, and is saved. Any content is safe. */
    size_t first_wager;
    double share; /* of each new stake, for each wager */
} shf_placed_bet;

typedef struct shf_bet_words {
    const char *cause;
    char clause[160];
} shf_bet_words;

typedef struct shf_bet {
    /* Its number in saved states. Other wagers, or another use of the memory, need a new one. */
    uint16_t id;
    uint32_t weight; /* its part of the stakes, relative to the other bets that apply */
    /* Whether it reads `start`. If so it is placed after the previous deck even in a shoe. */
    bool reads_start;
    bool ignores_previous; /* it is never placed after the previous deck */
    /* Whether its payoffs have mean at most 1 under the design as they stand. */
    bool is_for_design;

    shf_bet_size (*size)(const shf_watched *watched);
    /* Fills the table, if it has one. The calculation is a rounded one. */
    shelf_status (*tabulate)(shf_calc *calc, const shf_placed_bet *placed);
    void (*pay)(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal);
    /* Updates the memory, if it has one, after the payoffs. */
    void (*learn)(const shf_placed_bet *placed, const shf_deal *deal);

    /* What it means that the bet won: the name of a cause, and a clause for a sentence. `describe`,
     * if there is one, may rewrite both for the wager that won. `deck` raised the alarm. */
    const char *cause;
    const char *clause;
    void (*describe)(shf_bet_words *words, const shf_placed_bet *placed, uint32_t wager,
                     uint64_t deck);
} shf_bet;

#define BET(name) extern const shf_bet shf_##name##_bet;
#include "monitor/bet/table.h"
#undef BET

/* For 0, or a number between 2^-384 and 2^384. */
static inline shf_wide shf_payoff(double value)
{
    return shf_wide_normalize(value, 0);
}

/* 2^20 / copies, rounded down: a whole number that turns a count of a value into a count a card. */
static inline uint32_t shf_per_copy(const shf_card_set *set, uint32_t value)
{
    return (UINT32_C(1) << 20) / set->copies[value];
}

#endif
