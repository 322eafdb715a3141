/* Bets on the cards that have tended to follow each card so far. */
#include "monitor/frequencies.h"

static shf_bet_size size(const shf_watched *watched)
{
    return shf_frequencies_size(watched, SHF_CONTEXT_CARD_ABOVE);
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    shf_frequencies_pay(payoffs, placed, deal, SHF_CONTEXT_CARD_ABOVE);
}

static void learn(const shf_placed_bet *placed, const shf_deal *deal)
{
    shf_frequencies_learn(placed, deal, SHF_CONTEXT_CARD_ABOVE);
}

const shf_bet shf_neighbors_bet = {
    .id = 5,
    .weight = 2,
    .cause = "neighbor-bias",
    .clause = "some cards tend to follow others",
    .size = size,
    .pay = pay,
    .learn = learn,
};
