/* Bets that a shelf machine favors the tops or the bottoms of its piles, which tilts the descents.
 *
 * Reversing a deck keeps its valleys, and so its chance under a fair shelf machine, while d
 * descents become n - 1 - d. The payoff 2 x^d / (x^d + x^(n - 1 - d)) sums to 2 over a deck and its
 * reverse, so its mean is 1 for any x > 0. */
#include "monitor/bet.h"
#include "perm/measures.h"

/* Each x is one of these or its reciprocal. */
static const double tilts[] = {1 + 0x1p-7, 1 + 0x1p-5, 1 + 0x1p-3, 1.5};

static shf_bet_size size(const shf_watched *watched)
{
    const shf_design *design = watched->design;
    if (design == NULL || !design->is_patterned || design->pattern.constant ||
        !design->pattern.even) {
        return (shf_bet_size){0};
    }
    return (shf_bet_size){.wagers = 2 * SHF_COUNT(tilts),
                          .table = SHF_COUNT(tilts) * design->cards};
}

/* The powers of each tilt. */
static shelf_status tabulate(shf_calc *calc, const shf_placed_bet *placed)
{
    (void)calc;
    const size_t cards = placed->watched->design->cards;
    for (size_t i = 0; i < placed->size.table; i++) {
        placed->table[i] = i % cards == 0
                               ? shf_payoff(1)
                               : shf_wide_mul(placed->table[i - 1], shf_payoff(tilts[i / cards]));
    }
    return SHELF_OK;
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    const shf_design *design = placed->watched->design;
    const uint32_t descents =
        shf_descents(design->forward ? deal->inverse : deal->values, design->cards);
    for (size_t tilt = 0; tilt < SHF_COUNT(tilts); tilt++) {
        const shf_wide *powers = placed->table + tilt * design->cards;
        const shf_wide falling = powers[descents];
        const shf_wide rising = powers[design->cards - 1 - descents];
        const shf_wide mean = shf_wide_mul(shf_wide_add(falling, rising), shf_payoff(0.5));
        payoffs[2 * tilt] = shf_wide_div(falling, mean);
        payoffs[2 * tilt + 1] = shf_wide_div(rising, mean);
    }
}

const shf_bet shf_top_chance_bet = {
    .id = 11,
    .weight = 2,
    .is_for_design = true,
    .ignores_previous = true,
    .cause = "top-chance",
    .clause = "cards favor one side of their piles",
    .size = size,
    .tabulate = tabulate,
    .pay = pay,
};
