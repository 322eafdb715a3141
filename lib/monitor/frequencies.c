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

/* One wager learns quickly, and one slowly enough to see a bias a quarter of the size. When a count
 * reaches its ceiling, all in its context are halved, so that years of fair decks cannot drown a
 * new fault. The memory is counts[context][value - 1][wager]. */
enum {
    WAGERS = 2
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

/* The prior of one card, in the units of shf_per_copy. */
static uint64_t prior_of(const shf_card_set *set, uint32_t wager)
{
    return ((uint64_t)priors[wager] << 20) * set->kinds / set->cards;
}

static double weight_of(const shf_card_set *set, const uint16_t *counts, uint32_t value,
                        uint32_t wager, uint64_t prior)
{
    const uint64_t count = counts[(value - 1) * WAGERS + wager];
    return (double)(count * shf_per_copy(set, value) + prior);
}

static shf_wide pay_hand(const shelf_view *view, const shf_deal *deal, const uint16_t *counts,
                         uint32_t block, uint32_t wager)
{
    const uint32_t first = view->starts[block];
    const uint32_t size = shf_view_block_size(view, block);
    const uint32_t left = view->set->cards - first;
    const uint64_t prior = prior_of(view->set, wager);
    shf_wide *symmetric = deal->spare_numbers;
    shf_wide payoff = {1, 0};
    symmetric[0] = payoff;
    for (uint32_t i = 0; i < left; i++) {
        const double weight = weight_of(view->set, counts, deal->values[first + i], wager, prior);
        if (i < size) {
            payoff = shf_wide_mul(payoff, shf_payoff(weight * (left - i) / (i + 1)));
            symmetric[i + 1] = (shf_wide){0, 0};
        }
        for (uint32_t k = SHF_MIN(i + 1, size); k > 0; k--) {
            symmetric[k] =
                shf_wide_add(symmetric[k], shf_wide_mul(symmetric[k - 1], shf_payoff(weight)));
        }
    }
    return shf_wide_div(payoff, symmetric[size]);
}

/* The counts of the cards from a position down, each times shf_per_copy, summed for each wager. */
static void sum_counts(uint64_t *sums, const shf_card_set *set, const shf_deal *deal,
                       const uint16_t *counts, uint32_t position)
{
    uint64_t quick = 0;
    uint64_t slow = 0;
    if (shf_card_set_has_copies(set)) {
        for (size_t value = 0; value < set->kinds; value++) {
            quick += (uint64_t)deal->spare_counts[value + 1] * counts[value * WAGERS];
            slow += (uint64_t)deal->spare_counts[value + 1] * counts[value * WAGERS + 1];
        }
    } else {
        for (uint32_t i = position; i < set->cards; i++) {
            const uint16_t *own = counts + (deal->values[i] - (size_t)1) * WAGERS;
            quick += own[0];
            slow += own[1];
        }
        quick *= shf_per_copy(set, 1);
        slow *= shf_per_copy(set, 1);
    }
    sums[0] = quick;
    sums[1] = slow;
}

void shf_frequencies_pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal,
                         shf_context_kind kind)
{
    const shelf_view *view = placed->watched->view;
    const shf_card_set *set = view->set;
    uint32_t *unseen = deal->spare_counts; /* copies left, times shf_per_copy */
    shf_count_unseen(deal, set);
    uint64_t prior[WAGERS];
    for (uint32_t wager = 0; wager < WAGERS; wager++) {
        prior[wager] = prior_of(set, wager);
        payoffs[wager] = shf_payoff(1);
    }

    uint32_t seen = 0;
    for (uint32_t block = first_block(view, kind); block < deal->blocks; block++) {
        for (; seen < view->starts[block]; seen++) {
            unseen[deal->values[seen]] -= shf_per_copy(set, deal->values[seen]);
        }
        const uint16_t *counts = counts_for(placed, deal, kind, block);
        const uint32_t left = set->cards - seen;
        uint64_t sums[WAGERS];
        sum_counts(sums, set, deal, counts, seen);
        for (uint32_t wager = 0; wager < WAGERS; wager++) {
            const double own = weight_of(set, counts, deal->values[seen], wager, prior[wager]);
            const double total = (double)(sums[wager] + left * prior[wager]);
            payoffs[wager] =
                shf_wide_mul(payoffs[wager], shf_view_block_size(view, block) == 1
                                                 ? (shf_wide){own * left / total, 0}
                                                 : pay_hand(view, deal, counts, block, wager));
        }
    }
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
