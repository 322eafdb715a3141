#include "log/hands/deals.h"

#include <math.h>

/* In a whole deck of fewer cards, a poor shuffle's runs end at nearly the same places each time,
 * and lean too little to be told from hands. */
enum {
    LEAST_CARDS = 20
};

/* Where the counted cards went in, from 0 for the top to 1. In a fair hand that has mean 1/2, and a
 * variance of at most 1/12. */
static double sum_of_places(const shf_deals *all)
{
    const shf_card_set *set = all->set;
    double sum = 0;
    for (uint32_t place = 0; place < set->cards; place++) {
        const uint32_t kind = set->order[place];
        sum += (place + 0.5) / set->cards * all->counts[kind] / set->copies[kind];
    }
    return sum;
}

/* Pearson's chi-square for each degree of freedom, corrected for drawing without replacement. It
 * may be 4 standard deviations over 1, and over that by what chances that are off by a third add,
 * so that a slightly biased dealer's hands are still hands. */
bool shf_holds_any_card(const shf_deals *all, uint32_t begin, uint32_t end)
{
    const shf_card_set *set = all->set;
    const double share = (double)(end - begin) / set->cards;
    if (share >= 1 || set->kinds < 2 || (all->width == set->cards && set->cards < LEAST_CARDS)) {
        return false;
    }
    memset(all->counts, 0, (set->kinds + 1) * sizeof *all->counts);
    for (size_t deal = 0; deal < all->count; deal++) {
        for (uint32_t place = begin; place < end; place++) {
            all->counts[shf_deal_at(all, deal)[place]]++;
        }
    }
    double sum = 0;
    for (uint32_t kind = 1; kind <= set->kinds; kind++) {
        const double mean = share * (double)all->count * set->copies[kind];
        sum += (all->counts[kind] - mean) * (all->counts[kind] - mean) / (mean * (1 - share));
    }
    const double freedom = set->kinds - 1;
    const double allowance = 0.1 * share * (double)all->count / (1 - share);
    const double cards = (double)all->count * (end - begin);
    const double lean = fabs(sum_of_places(all) / cards - 0.5);
    /* A whole row may be a hand with any bias but that towards one end of the deck. */
    if (end - begin == all->width) {
        return lean < 0.1 + 3 * sqrt(1 / (12 * cards));
    }
    return sum / freedom < 1 + 4 * sqrt(2 / freedom) + allowance &&
           lean < 0.01 + 4 * sqrt((1 - share) / (12 * cards));
}
