/* Deals that are searched for sorted hands. */
#ifndef SHF_LOG_HANDS_DEALS_H
#define SHF_LOG_HANDS_DEALS_H

#include "log/deck/card_id.h"

typedef struct shf_deals {
    const shf_card_set *set;
    const uint32_t *kinds; /* the deals, one after another */
    size_t count;
    uint32_t width;
    /* By place, from 0: the card is in the same hand as the one above it. Each search adds to this,
     * since a hand that is too large only loses some order, and one too small fails a fair log. */
    bool *joined;
    uint32_t *counts; /* working space, by kind */
} shf_deals;

static inline const uint32_t *shf_deal_at(const shf_deals *all, size_t deal)
{
    return all->kinds + deal * all->width;
}

/* Whether the places from `begin` up to `end` hold each card about equally often, as a hand does. A
 * poor shuffle's long runs do not: those at the top hold cards from the top. */
bool shf_holds_any_card(const shf_deals *all, uint32_t begin, uint32_t end);

#endif
