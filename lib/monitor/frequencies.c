/* Prediction from smoothed counts, block by block from the top. Each card that is left gets a
 * weight w: its value's count in this context, per copy, plus a prior. A block of h of the L cards
 * left is predicted in proportion to the product of its weights, which is conditional Poisson
 * sampling. A fair shuffle makes all C(L, h) blocks equally likely, so the payoff for the block is
 *
 *     (product of its weights) C(L, h) / e_h,
 *
 * where e_h, the elementary symmetric polynomial, is the sum of that product over all of them. Its
 * mean is 1 for any positive weights. For one card it is w over the mean weight. */
#include "monitor/frequencies.h"

#include <string.h>

/* One wager learns quickly, and one slowly enough to see a bias a quarter of the size. When a count
 * reaches its ceiling, all in its context are halved, so that years of fair decks cannot drown a
 * new fault. The memory is counts[context][value - 1][wager]. */
enum {
    WAGERS = 2,
    LANES = 4 * WAGERS /* a fixed length of loop, which compilers turn into vector code */
};
static const uint32_t priors[WAGERS] = {60, 1000};
static const uint32_t ceilings[WAGERS] = {200, 4000};

static uint32_t first_block(const shelf_view *view, shf_context_kind kind)
{
    return kind == SHF_CONTEXT_BLOCK ? 0 : view->hand_count + 1;
}

shf_bet_size shf_frequencies_size(const shf_watched *watched, shf_context_kind kind)
{
    const shelf_view *view = watched->view;
    const size_t contexts = kind == SHF_CONTEXT_BLOCK ? view->block_count - 1 : view->set->kinds;
    return (shf_bet_size){
        .wagers = first_block(view, kind) < view->block_count - 1 ? WAGERS : 0,
        .memory = contexts * view->set->kinds * WAGERS,
    };
}

static uint16_t *counts_for(const shf_placed_bet *placed, const shf_deal *deal,
                            shf_context_kind kind, uint32_t block)
{
    const shelf_view *view = placed->watched->view;
    const size_t context =
        kind == SHF_CONTEXT_BLOCK ? block : deal->values[view->starts[block] - 1] - 1U;
    return placed->memory + context * view->set->kinds * WAGERS;
}

/* What the weights of one deal are made from. */
typedef struct weighing {
    size_t kinds;
    bool has_equal_copies;
    uint64_t priors[WAGERS]; /* of one card, in the units of shf_per_copy */
    uint32_t *per_copy;      /* by value - 1 */
    uint16_t *left;          /* the copies not yet dealt, laid out as one context's counts are */
} weighing;

static weighing start_weighing(const shf_card_set *set, const shf_deal *deal)
{
    weighing w = {.kinds = set->kinds,
                  .has_equal_copies = true,
                  .per_copy = deal->spare_counts,
                  .left = deal->spare_words};
    for (size_t wager = 0; wager < WAGERS; wager++) {
        w.priors[wager] = ((uint64_t)priors[wager] << 20) * set->kinds / set->cards;
    }
    const uint32_t first_per_copy = shf_per_copy(set, 1);
    for (uint32_t value = 1; value <= set->kinds; value++) {
        const bool is_as_first = set->copies[value] == set->copies[1];
        w.has_equal_copies &= is_as_first;
        w.per_copy[value - 1] = is_as_first ? first_per_copy : shf_per_copy(set, value);
        for (uint32_t wager = 0; wager < WAGERS; wager++) {
            w.left[(value - 1) * WAGERS + wager] = (uint16_t)set->copies[value];
        }
    }
    return w;
}

/* Weights and their sums are whole numbers under 2^47, so a double holds them exactly. */
static double weight_of(const weighing *w, const uint16_t *counts, size_t value, size_t wager)
{
    const uint64_t count = counts[(value - 1) * WAGERS + wager];
    return (double)(int64_t)(count * w->per_copy[value - 1] + w->priors[wager]);
}

/* For each wager, the sum of the weights of the `left` cards that are left. */
static void sum_weights(double *totals, const weighing *w, const uint16_t *counts, uint32_t left)
{
    const size_t entries = w->kinds * WAGERS;
    const size_t in_lanes = w->has_equal_copies ? entries - entries % LANES : 0;
    uint32_t lanes[LANES] = {0};
    for (size_t first = 0; first < in_lanes; first += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            lanes[lane] += (uint32_t)w->left[first + lane] * counts[first + lane];
        }
    }
    uint64_t quick = (uint64_t)(lanes[0] + lanes[2] + lanes[4] + lanes[6]) * w->per_copy[0];
    uint64_t slow = (uint64_t)(lanes[1] + lanes[3] + lanes[5] + lanes[7]) * w->per_copy[0];
    for (size_t i = in_lanes; i < entries; i += WAGERS) {
        const uint64_t share = (uint64_t)w->left[i] * w->per_copy[i / WAGERS];
        quick += share * counts[i];
        slow += share * counts[i + 1];
    }
    totals[0] = (double)(int64_t)(quick + left * w->priors[0]);
    totals[1] = (double)(int64_t)(slow + left * w->priors[1]);
}

/* The payoff for a hand that is the first `size` of the `left` values. */
static shf_wide pay_hand(const weighing *w, const uint16_t *counts, size_t wager,
                         const uint16_t *values, uint32_t size, uint32_t left, shf_wide *symmetric)
{
    shf_wide payoff = {1, 0};
    symmetric[0] = payoff;
    for (uint32_t i = 0; i < left; i++) {
        const shf_wide weight = {weight_of(w, counts, values[i], wager), 0};
        if (i < size) {
            payoff = shf_wide_mul(payoff, shf_payoff(weight.mantissa * (left - i) / (i + 1)));
            symmetric[i + 1] = (shf_wide){0, 0};
        }
        /* A term that the remaining cards cannot bring up to the size of the hand is not needed. */
        for (uint32_t k = SHF_MIN(i + 1, size); k > 0 && k + (left - 1 - i) >= size; k--) {
            symmetric[k] = shf_wide_add(symmetric[k], shf_wide_mul(symmetric[k - 1], weight));
        }
    }
    return shf_wide_div(payoff, symmetric[size]);
}

/* It rewrites a whole group of lanes, since a CPU stalls on a wide load after a narrow store. */
static void mark_dealt(const weighing *w, size_t value)
{
    static const uint16_t ones[][LANES] = {{1, 1}, {[2] = 1, 1}, {[4] = 1, 1}, {[6] = 1, 1}};
    uint16_t *group = w->left + (value - 1) / SHF_COUNT(ones) * LANES;
    for (size_t lane = 0; lane < LANES; lane++) {
        group[lane] = (uint16_t)(group[lane] - ones[(value - 1) % SHF_COUNT(ones)][lane]);
    }
}

void shf_frequencies_pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal,
                         shf_context_kind kind)
{
    const shelf_view *view = placed->watched->view;
    const weighing w = start_weighing(view->set, deal);
    shf_wide products[WAGERS] = {{1, 0}, {1, 0}};
    uint32_t seen = 0;
    for (uint32_t block = first_block(view, kind); block < deal->blocks; block++) {
        for (; seen < view->starts[block]; seen++) {
            mark_dealt(&w, deal->values[seen]);
        }
        const uint16_t *counts = counts_for(placed, deal, kind, block);
        const uint32_t size = shf_view_block_size(view, block);
        const uint32_t left = view->set->cards - seen;
        double totals[WAGERS];
        sum_weights(totals, &w, counts, left);
#pragma GCC unroll 2
        for (size_t wager = 0; wager < WAGERS; wager++) {
            const double own = weight_of(&w, counts, deal->values[seen], wager);
            const shf_wide payoff = size == 1 ? (shf_wide){own * left / totals[wager], 0}
                                              : pay_hand(&w, counts, wager, deal->values + seen,
                                                         size, left, deal->spare_numbers);
            products[wager] = shf_wide_mul(products[wager], payoff);
        }
    }
    memcpy(payoffs, products, sizeof products);
}

void shf_frequencies_learn(const shf_placed_bet *placed, const shf_deal *deal,
                           shf_context_kind kind)
{
    const shelf_view *view = placed->watched->view;
    for (uint32_t block = first_block(view, kind); block < deal->blocks; block++) {
        uint16_t *counts = counts_for(placed, deal, kind, block);
        for (uint32_t i = view->starts[block]; i < view->starts[block + 1]; i++) {
            for (uint32_t wager = 0; wager < WAGERS; wager++) {
                if (++counts[(deal->values[i] - 1U) * WAGERS + wager] < ceilings[wager]) {
                    continue;
                }
                for (size_t value = 0; value < view->set->kinds; value++) {
                    counts[value * WAGERS + wager] /= 2;
                }
            }
        }
    }
}
