/* Bets that are learned from how often each value has come up in each context. */
#ifndef SHF_MONITOR_FREQUENCIES_H
#define SHF_MONITOR_FREQUENCIES_H

#include "monitor/bet.h"

typedef enum shf_context_kind {
    SHF_CONTEXT_BLOCK,     /* the position or the hand */
    SHF_CONTEXT_CARD_ABOVE /* the value just above, where neither card is in a hand */
} shf_context_kind;

/* The parts of a descriptor, for either kind of context. */
shf_bet_size shf_frequencies_size(const shf_watched *watched, shf_context_kind kind);
void shf_frequencies_pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal,
                         shf_context_kind kind);
void shf_frequencies_learn(const shf_placed_bet *placed, const shf_deal *deal,
                           shf_context_kind kind);

#endif
