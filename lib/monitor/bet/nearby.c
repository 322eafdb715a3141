/* Bets that each card went in close to the card that is now above it, as riffles and shelves leave
 * them. It serves where copies or a short deal hide the ratios of those shuffles.
 *
 * Look at the D places after each copy of the card above, in the order that went in, or at the D
 * places before. Each card that is left gets a weight: how often its value is there, per copy. A
 * fraction of the stake is paid the next card's weight over the mean weight, which has mean 1, and
 * the rest is held back. There is a wager for each side, each D and each fraction. */
#include "monitor/bet.h"

enum {
    SIDES = 2,
    REACHES = 3,
    FRACTIONS = 3,
    WAGERS = SIDES * REACHES * FRACTIONS
};
static const uint32_t reaches[REACHES] = {1, 4, 16};
static const double fractions[FRACTIONS] = {0.5, 0.125, 0.03125};

static shf_bet_size size(const shf_watched *watched)
{
    const shelf_view *view = watched->view;
    const bool has_pairs = view->hand_count + 2 < view->block_count;
    return (shf_bet_size){.wagers = has_pairs && !shf_view_is_whole(view) ? WAGERS : 0};
}

/* Settles one side's wagers on the card at `position`. */
static void pay_card(shf_wide *payoffs, const shf_deal *deal, uint32_t position, bool after)
{
    const shf_card_set *start = deal->start;
    const uint32_t above = deal->values[position - 1];
    const uint32_t value = deal->values[position];
    const uint32_t *places = shf_card_set_places(start, above);
    uint64_t own = 0;
    uint64_t total = 0;
    uint32_t distance = 1;
    for (size_t reach = 0; reach < REACHES; reach++) {
        for (; distance <= reaches[reach]; distance++) {
            for (uint32_t copy = 0; copy < start->copies[above]; copy++) {
                /* Above the top card, this wraps round to a large number. */
                const uint32_t index = places[copy] - 1 + (after ? distance : 0U - distance);
                if (index < start->cards) {
                    own += start->order[index] == value;
                    total += deal->spare_counts[start->order[index]];
                }
            }
        }
        const uint64_t scaled = own * shf_per_copy(start, value) * (start->cards - position);
        const double ratio = total == 0 ? 1 : (double)scaled / (double)total;
        for (size_t i = 0; i < FRACTIONS; i++) {
            shf_wide *payoff = &payoffs[reach * FRACTIONS + i];
            *payoff = shf_wide_mul(*payoff, shf_payoff(1 - fractions[i] + fractions[i] * ratio));
        }
    }
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    const shelf_view *view = placed->watched->view;
    for (size_t wager = 0; wager < WAGERS; wager++) {
        payoffs[wager] = shf_payoff(1);
    }
    shf_count_unseen(deal, view->set);
    for (uint32_t i = 0; i < view->starts[deal->blocks]; i++) {
        if (i > view->starts[view->hand_count]) {
            pay_card(payoffs, deal, i, true);
            pay_card(payoffs + WAGERS / SIDES, deal, i, false);
        }
        deal->spare_counts[deal->values[i]] -= shf_per_copy(view->set, deal->values[i]);
    }
}

const shf_bet shf_nearby_bet = {
    .id = 8,
    .weight = 4,
    .reads_start = true,
    .cause = "neighbor-bias",
    .clause = "cards that went in close together come out together",
    .size = size,
    .pay = pay,
};
