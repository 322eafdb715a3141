/* Bets on a deck that the design cannot deal. It never wins under the design, so any odds are fair.
 * These lift the smallest stake of a machine's life far past any 1 / alpha. */
#include "monitor/bet.h"

static shf_bet_size size(const shf_watched *watched)
{
    return (shf_bet_size){.wagers = watched->design != NULL};
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    (void)placed;
    payoffs[0] = shf_payoff(deal->is_impossible ? 0x1p380 : 0);
}

const shf_bet shf_impossible_bet = {
    .id = 9,
    .weight = 1,
    .is_for_design = true,
    .ignores_previous = true,
    .cause = "impossible-deck",
    .clause = "the design cannot deal that deck",
    .size = size,
    .pay = pay,
};
