/* What one pass over a log of partial deals gathers, and the tests that read it. */
#ifndef SHF_AUDIT_DEALS_EVIDENCE_H
#define SHF_AUDIT_DEALS_EVIDENCE_H

#include "audit/battery.h"
#include "audit/deals/counts.h"
#include "audit/deals/scores.h"

enum {
    SHF_DEAL_SCORES = 12,
    /* Against a design, a deal's mean score is rounded to one of this many steps from 0 to 1. */
    SHF_SCORE_BINS = 1025
};

typedef struct shf_score_tally {
    shf_score_sum total;
    double histogram[SHF_SCORE_BINS];
    /* The deal that is least likely from a fair shuffle. */
    shf_score_sum extreme;
    double extreme_p_value;
    uint32_t extreme_deal;
} shf_score_tally;

/* Of the real deals, or of those that are simulated from a design. */
typedef struct shf_deal_tally {
    shf_counts counts;
    shf_score_tally scores[SHF_DEAL_SCORES];
    shf_score_sum *late; /* by value, from 0 */
    uint64_t *hashes;
    size_t hash_room;
} shf_deal_tally;

typedef struct shf_deal_evidence {
    shelf_ctx *ctx;
    const shf_deal_log *log;
    shf_layout layout;
    shf_card_labels labels;
    bool against_design;
    shf_deal_tally observed;
    shf_deal_tally simulated;
    bool *marks; /* as given to shf_deal_battery_run */
    /* Working space: a set of the view's cards, an order of them, a count for each value, and
     * shf_deal_scratch_size(cards) numbers. */
    shf_card_set *order;
    uint16_t *deck;
    uint32_t *copies;
    double *scratch;
} shf_deal_evidence;

/* Room for three histograms of counts or scores, and the tail of a sum from one of them. */
static inline size_t shf_deal_bins(uint32_t cards)
{
    return SHF_MAX((size_t)cards + 1, (size_t)SHF_SCORE_BINS);
}

size_t shf_deal_scratch_size(uint32_t cards);

static inline const char *shf_deal_null_name(const shf_deal_evidence *evidence)
{
    return evidence->against_design ? "the design" : "a fair shuffle";
}

/* Under a design, a deal's law depends on its start. Deals are compared with each other only if
 * they all have one law. */
static inline bool shf_deals_are_comparable(const shf_deal_evidence *evidence)
{
    return evidence->log->deals > 1 && !(evidence->against_design && evidence->log->has_own_starts);
}

static inline shf_finding *shf_next_finding(shf_battery_result *result, const shf_test *test)
{
    shf_finding *finding = &result->findings[result->count++];
    finding->test = test;
    return finding;
}

/* Each adds one deal to a tally. `previous` has no values if there is no deal to compare with. */
void shf_tally_scores(shf_deal_tally *tally, const shf_deal_evidence *evidence, shf_deal deal,
                      const shf_card_set *start, shf_deal previous);
void shf_tally_late_cards(shf_deal_tally *tally, const shf_deal_evidence *evidence, shf_deal deal);
uint64_t shf_hash_deal(const shf_layout *layout, const uint16_t *values);

/* Each adds the findings of the tests that suit the view. Which those are must not depend on which
 * cards came out. */
void shf_test_counts(shf_battery_result *result, const shf_deal_evidence *evidence);
void shf_test_scores(shf_battery_result *result, const shf_deal_evidence *evidence);
void shf_test_late_cards(shf_battery_result *result, const shf_deal_evidence *evidence);
shelf_status shf_test_repeated_deals(shf_battery_result *result, const shf_deal_evidence *evidence);

#endif
