/* Scores of a deal that are summed card by card, each beside what a fair shuffle would score there
 * given the cards before it. */
#ifndef SHF_AUDIT_DEALS_SCORES_H
#define SHF_AUDIT_DEALS_SCORES_H

#include "audit/test.h"

/* A deal, and the order that it is compared with. */
typedef struct shf_scored_deal {
    const uint16_t *values;
    uint32_t dealt;
    /* Hand h is the positions from hand_starts[h] up to hand_starts[h + 1]. */
    const uint32_t *hand_starts;
    uint32_t hands;
    const shf_card_set *start;
    uint32_t known;           /* places of `start`; the rest lie below them, in any order */
    const uint16_t *previous; /* the deal before, for the overlap */
    uint32_t previous_dealt;
    double *scratch; /* of shf_score_scratch_size(cards) */
} shf_scored_deal;

static inline size_t shf_score_scratch_size(uint32_t cards)
{
    return 4 * ((size_t)cards + 1) + 1;
}

typedef struct shf_score_sum {
    double cards;
    double observed;
    double expected;
    double variance;
    double reach; /* the furthest that any one term could have been from its mean */
} shf_score_sum;

/* A score is from 0 to 1 for each card. */
typedef struct shf_score shf_score;

/* Against the start: how far down a card went in; whether it comes out after the card that went in
 * above it, and before the one below; whether it makes an ascent; whether it went in next to the
 * card that came out before it; and whether the direction changes. Each is a mean over which copy
 * is which. */
extern const shf_score shf_score_depth;
extern const shf_score shf_score_rising;
extern const shf_score shf_score_ascent;
extern const shf_score shf_score_neighbor;
extern const shf_score shf_score_turn;
/* Whether a card is like the one before it. Suits and ranks are those of faces from 1 to 52. */
extern const shf_score shf_score_same_value;
extern const shf_score shf_score_same_suit;
extern const shf_score shf_score_same_rank;
/* The share of its copies that the deal before had in the same hand, or among its other cards. */
extern const shf_score shf_score_overlap;

/* How many cards must be seen in order just before one that is scored. With 0, hands count too. */
uint32_t shf_score_lead(const shf_score *score);

/* It completes "The ... averages 0.5". */
const char *shf_score_subject(const shf_score *score);

/* O(cards) for each hand and each other card. */
shf_score_sum shf_score_deal(const shf_score *score, const shf_scored_deal *deal);

/* The same for a whole shoe, seen in order. */
static inline shf_score_sum shf_score_shoe(const shf_score *score, const uint16_t *faces,
                                           const shf_card_set *start, double *scratch)
{
    shf_scored_deal deal = {
        .values = faces, .dealt = start->cards, .start = start, .known = start->cards};
    deal.scratch = scratch;
    return shf_score_deal(score, &deal);
}

/* A shoe takes cards^2 steps, so an audit of whole shoes scores only the first so many. That is
 * 34,000 of eight decks, which is twice what two passes of ten shelves need from new decks. */
static inline uint64_t shf_most_scored_shoes(uint32_t cards)
{
    return UINT64_C(6000000000) / cards / cards;
}

void shf_add_score_sum(shf_score_sum *total, shf_score_sum more);

/* Two-sided, for a fair shuffle. */
double shf_score_p_value(shf_score_sum sum);

/* Writes the p-value and the sentence of a score's test against a fair shuffle. */
void shf_test_score(shf_finding *finding, const shf_score *score, shf_score_sum sum);

#endif
