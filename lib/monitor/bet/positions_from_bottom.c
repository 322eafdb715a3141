/* The bet on positions, with the deck read from the bottom. Read from the top, the last positions
 * have few cards left to choose from, so a bias there would pay little. A deal that stops short
 * pays nothing, since its first cards may have decided that. */
#include "monitor/frequencies.h"

static shf_bet_size size(const shf_watched *watched)
{
    return shf_view_shows_each_position(watched->view)
               ? shf_frequencies_size(watched, SHF_CONTEXT_BLOCK)
               : (shf_bet_size){0};
}

/* False if the deal stopped short. */
static bool turn_over(shf_deal *turned, const shf_placed_bet *placed, const shf_deal *deal)
{
    const uint32_t cards = placed->watched->view->set->cards;
    for (uint32_t i = 0; i < cards; i++) {
        deal->spare_deck[i] = deal->values[cards - 1 - i];
    }
    *turned = *deal;
    turned->values = deal->spare_deck;
    return deal->blocks == cards - 1;
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    shf_deal turned;
    if (turn_over(&turned, placed, deal)) {
        shf_frequencies_pay(payoffs, placed, &turned, SHF_CONTEXT_BLOCK);
        return;
    }
    for (size_t wager = 0; wager < placed->size.wagers; wager++) {
        payoffs[wager] = shf_payoff(0);
    }
}

static void learn(const shf_placed_bet *placed, const shf_deal *deal)
{
    shf_deal turned;
    if (turn_over(&turned, placed, deal)) {
        shf_frequencies_learn(placed, &turned, SHF_CONTEXT_BLOCK);
    }
}

const shf_bet shf_positions_from_bottom_bet = {
    .id = 12,
    .weight = 2,
    .cause = "position-bias",
    .clause = "some cards favor some positions",
    .size = size,
    .pay = pay,
    .learn = learn,
};
