/* The capital on each wager, and the stakes that are added to it. */
#ifndef SHF_MONITOR_WEALTH_H
#define SHF_MONITOR_WEALTH_H

#include <stdbool.h>
#include <stddef.h>

#include "number/wide.h"

typedef struct shf_wager {
    double capital;
    double best;    /* the largest part of the capital that grew from one deck's stake */
    uint64_t onset; /* that deck */
} shf_wager;

/* The part of the first wealth of 1 that is staked at a deck, from 1, and the part that is still
 * held back after it. */
double shf_stake_at(uint64_t deck);
double shf_reserve_after(uint64_t deck);

/* The payoffs of a deck as doubles, each a little under its exact value and at most 2^640. */
void shf_round_payoffs(double *rounded, const shf_wide *payoffs, size_t count);

/* Adds the stake to each wager and pays it. Returns their capital. */
double shf_settle(shf_wager *wagers, const double *payoffs, size_t count, double stake,
                  uint64_t deck);

#endif
