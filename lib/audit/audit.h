/* An audit under way. */
#ifndef SHF_AUDIT_H
#define SHF_AUDIT_H

#include "audit/deals/deal_log.h"
#include "audit/null_sample.h"
#include "audit/other_starts.h"
#include "shelf/audit.h"

#define SHF_DEFAULT_ALPHA 0.01

struct shelf_audit {
    double alpha;
    shelf_model *design; /* the uniform shuffle, unless one was set */
    shf_sources sources;
    /* An audit that was made from a view has these, and none of the fields below. */
    shf_deal_log deals;

    /* Its numbering holds the names of the cards, and the order in which the last deck went in. */
    shf_series log;
    bool start_has_changed;
    shf_other_starts other_starts;
    uint16_t *ascending;
    uint16_t *first_start;
    /* What a design does to a shoe depends on the order that goes in. Once that has changed, shoes
     * are dealt into this sample beside each shoe of the log, from the same order. */
    shf_null_sample matched;
};

static inline bool shf_audit_has_view(const shelf_audit *audit)
{
    return audit->deals.view != NULL;
}

static inline bool shf_audit_has_design(const shelf_audit *audit)
{
    return shelf_model_family(audit->design) != SHELF_FAMILY_UNIFORM;
}

static inline uint64_t shf_audit_decks(const shelf_audit *audit)
{
    return shf_audit_has_view(audit) ? audit->deals.deals : audit->log.summary.decks;
}

/* Refuses a view that is too large, or in which nothing could be found. */
shelf_status shf_audit_check_view(shelf_ctx *ctx, const shelf_view *view);

/* An audit of whole decks with the settings, names and decks of one whose deals are all whole.
 * After a failure it must still be freed. */
shelf_status shf_audit_of_whole_deals(shelf_ctx *ctx, shelf_audit **whole,
                                      const shelf_audit *audit);

shelf_status shf_audit_check_cards(shelf_ctx *ctx, uint32_t cards);
shelf_status shf_audit_check_alpha(shelf_ctx *ctx, double alpha);

/* Which of the conditions of audit/test.h hold. */
unsigned shf_audit_conditions(const shelf_audit *audit);

/* That the decks come from the design, and went in in the first starting order. */
shf_hypothesis shf_audit_hypothesis(const shelf_audit *audit);

#endif
