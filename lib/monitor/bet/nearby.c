/* Bets that each card went in close to the card that is now above it, as riffles and shelves leave
 * them. It serves where copies or a short deal hide the ratios of those shuffles.
 *
 * Look at the D places after each copy of the card above, in the order that went in, or at the D
 * places before. Each card that is left gets a weight: how often its value is there, per copy. A
 * fraction of the stake is paid the next card's weight over the mean weight, which has mean 1, and
 * the rest is held back. There is a wager for each side, each D and each fraction. */
#include <string.h>

#include "monitor/bet.h"

enum {
    SIDES = 2,
    REACHES = 3,
    FARTHEST = 16,
    FRACTIONS = 3,
    WAGERS = SIDES * REACHES * FRACTIONS
};
static const uint32_t reaches[REACHES] = {1, 4, FARTHEST};
static const double fractions[FRACTIONS] = {0.5, 0.125, 0.03125};

static shf_bet_size size(const shf_watched *watched)
{
    const shelf_view *view = watched->view;
    const bool has_pairs = view->hand_count + 2 < view->block_count;
    return (shf_bet_size){.wagers = has_pairs && !shf_view_is_whole(view) ? WAGERS : 0};
}

/* The order that went in, with FARTHEST empty places at each end. */
typedef struct places {
    uint16_t *values;
    uint32_t *unseen; /* the copies of that value not yet dealt, times shf_per_copy */
} places;

/* Settles one side's wagers on the card at `position`. */
static void pay_card(shf_wide *payoffs, const shf_deal *deal, places row, uint32_t position,
                     bool after)
{
    const shf_card_set *start = deal->start;
    const uint16_t above = deal->values[position - 1];
    const uint16_t value = deal->values[position];
    /* Sums over the copies of the card above, for each of the places on this side, top first. */
    uint16_t matches[FARTHEST] = {0};
    uint32_t unseen[FARTHEST] = {0};
    for (uint32_t copy = 0; copy < start->copies[above]; copy++) {
        const size_t first =
            shf_card_set_places(start, above)[copy] - 1 + (after ? FARTHEST + 1 : 0);
#pragma GCC unroll 2
        for (size_t i = 0; i < FARTHEST; i++) {
            matches[i] = (uint16_t)(matches[i] + (row.values[first + i] == value));
            unseen[i] += row.unseen[first + i];
        }
    }
    const int64_t scale = (int64_t)shf_per_copy(start, value) * (start->cards - position);
    int64_t own = 0;
    int64_t total = 0;
    uint32_t distance = 1;
#pragma GCC unroll 3
    for (size_t reach = 0; reach < REACHES; reach++) {
#pragma GCC unroll 16
        for (; distance <= reaches[reach]; distance++) {
            own += matches[after ? distance - 1 : FARTHEST - distance];
            total += unseen[after ? distance - 1 : FARTHEST - distance];
        }
        const double ratio = total == 0 ? 1 : (double)(own * scale) / (double)total;
#pragma GCC unroll 3
        for (size_t i = 0; i < FRACTIONS; i++) {
            shf_wide *payoff = &payoffs[reach * FRACTIONS + i];
            *payoff = shf_wide_mul(*payoff, (shf_wide){1 - fractions[i] + fractions[i] * ratio, 0});
        }
    }
}

static places set_out_places(const shf_deal *deal)
{
    const shf_card_set *start = deal->start;
    const places row = {deal->spare_words, deal->spare_counts};
    memset(row.values, 0, (start->cards + 2 * FARTHEST) * sizeof *row.values);
    memset(row.unseen, 0, (start->cards + 2 * FARTHEST) * sizeof *row.unseen);
    for (uint32_t i = 0; i < start->cards; i++) {
        const uint32_t value = start->order[i];
        row.values[FARTHEST + i] = (uint16_t)value;
        row.unseen[FARTHEST + i] = start->copies[value] * shf_per_copy(start, value);
    }
    return row;
}

static void mark_dealt(places row, const shf_card_set *start, uint32_t value)
{
    const uint32_t copies = start->copies[value];
    const uint32_t per_copy = shf_per_copy(start, value);
    const uint32_t *own = shf_card_set_places(start, value);
    for (uint32_t copy = 0; copy < copies; copy++) {
        row.unseen[FARTHEST + own[copy] - 1] -= per_copy;
    }
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    const shelf_view *view = placed->watched->view;
    for (size_t wager = 0; wager < WAGERS; wager++) {
        payoffs[wager] = shf_payoff(1);
    }
    const places row = set_out_places(deal);
    for (uint32_t i = 0; i < view->starts[deal->blocks]; i++) {
        if (i > view->starts[view->hand_count]) {
            pay_card(payoffs, deal, row, i, true);
            pay_card(payoffs + WAGERS / SIDES, deal, row, i, false);
        }
        mark_dealt(row, deal->start, deal->values[i]);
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
