/* The usual ways to sort a hand: by suit and rank, by one of them, by number or as text. */
#ifndef SHF_LOG_HANDS_ORDERS_H
#define SHF_LOG_HANDS_ORDERS_H

#include "log/hands/deals.h"

/* Orders are numbered from 0, and each odd one is the reverse of the one before. */
enum {
    SHF_ORDER_AS_TEXT = 0,
    SHF_ORDER_BY_NUMBER = 2,  /* playing cards go by suit and rank */
    SHF_FIRST_FACE_ORDER = 4, /* those before it suit any cards */
    SHF_ORDER_BY_RANK = 150   /* of playing cards, with aces high */
};

uint32_t shf_count_orders(const shf_card_set *set);

/* Gives each kind a weight, such that the cards of a hand in this order never decrease in it. */
void shf_weigh_kinds(uint64_t *weights, const shf_card_set *set, uint32_t order);

/* Given which cards a hand holds, a fair shuffle puts its h cards in order with chance
 * (t1! t2! ...) / h!, where the t count cards that tie. This is minus the logarithm of that chance
 * for all the hands of a deal, which `joined` marks as in shf_deals. It is -1 if one is not sorted,
 * and 0 if they are mostly runs of consecutive cards, as in a deck that was only cut. */
double shf_evidence_of_sorting(const shf_deals *all, size_t deal, const uint64_t *weights,
                               const bool *joined);

#endif
