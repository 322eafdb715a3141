/* Bets on the cards that each position or hand has favored so far. */
#include "monitor/frequencies.h"

static shf_bet_size size(const shf_watched *watched)
{
    return shf_frequencies_size(watched, SHF_CONTEXT_BLOCK);
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    shf_frequencies_pay(payoffs, placed, deal, SHF_CONTEXT_BLOCK);
}

static void learn(const shf_placed_bet *placed, const shf_deal *deal)
{
    shf_frequencies_learn(placed, deal, SHF_CONTEXT_BLOCK);
}

const shf_bet shf_positions_bet = {
    .id = 4,
    .weight = 4,
    .cause = "position-bias",
    .clause = "some cards favor some positions",
    .size = size,
    .pay = pay,
    .learn = learn,
};
