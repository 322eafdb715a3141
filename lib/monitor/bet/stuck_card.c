/* For each position outside the hands, half of the stake goes on the value that it had last time,
 * which has chance copies / cards. The other half is held back.
 *
 * The first half is lost if the deal stops before the position. To return it would be wrong, since
 * the cards that stopped the deal may show that it could not have won. */
#include <stdio.h>

#include "monitor/bet.h"

static shf_bet_size size(const shf_watched *watched)
{
    const shelf_view *view = watched->view;
    const uint32_t positions = view->dealt - view->starts[view->hand_count];
    return (shf_bet_size){.wagers = positions, .memory = positions};
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    const shelf_view *view = placed->watched->view;
    const shf_card_set *set = view->set;
    for (uint32_t wager = 0; wager < placed->size.wagers; wager++) {
        const uint32_t i = view->starts[view->hand_count] + wager;
        const uint32_t last = placed->memory[wager];
        const bool wins = i < deal->dealt && deal->values[i] == last;
        payoffs[wager] = shf_payoff(wins        ? 0.5 + 0.5 * set->cards / set->copies[last]
                                    : last == 0 ? 1
                                                : 0.5);
    }
}

static void learn(const shf_placed_bet *placed, const shf_deal *deal)
{
    const shelf_view *view = placed->watched->view;
    const uint32_t first = view->starts[view->hand_count];
    for (uint32_t i = first; i < deal->dealt; i++) {
        placed->memory[i - first] = deal->values[i];
    }
}

static void describe(shf_bet_words *words, const shf_placed_bet *placed, uint32_t wager,
                     uint64_t deck)
{
    (void)deck;
    const shelf_view *view = placed->watched->view;
    snprintf(words->clause, sizeof words->clause, "the same card keeps coming to position %u",
             view->starts[view->hand_count] + wager + 1);
}

const shf_bet shf_stuck_card_bet = {
    .id = 7,
    .weight = 1,
    .ignores_previous = true,
    .cause = "stuck-card",
    .size = size,
    .pay = pay,
    .learn = learn,
    .describe = describe,
};
