/* The likelihood ratio of Sattolo's shuffle, which deals the (n - 1)! orders that are one cycle: n
 * for those, and 0 for the rest. The second wager reads the deck from the bottom. Every other
 * mirror image is conjugate or inverse to one of these two, and so has the same cycles. */
#include "monitor/bet.h"

static shf_bet_size size(const shf_watched *watched)
{
    return (shf_bet_size){.wagers = shf_view_is_whole(watched->view) ? 2 : 0};
}

static bool is_one_cycle(const uint16_t *deck, uint32_t cards, bool reversed)
{
    uint32_t length = 0;
    uint32_t card = 1;
    do {
        card = deck[reversed ? cards - card : card - 1];
        length++;
    } while (card != 1);
    return length == cards;
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    const uint32_t cards = placed->watched->view->set->cards;
    for (uint32_t wager = 0; wager < 2; wager++) {
        const bool wins = deal->inverse != NULL && is_one_cycle(deal->values, cards, wager == 1);
        payoffs[wager] = shf_payoff(wins ? cards : 0);
    }
}

const shf_bet shf_cyclic_bet = {
    .id = 3,
    .weight = 1,
    .cause = "cyclic-swap",
    .clause = "each deck is a single cycle, as when a swap may not leave a card in its place",
    .size = size,
    .pay = pay,
};
