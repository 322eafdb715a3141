/* An audit under way. */
#ifndef SHF_AUDIT_H
#define SHF_AUDIT_H

#include "audit/null_sample.h"
#include "shelf/audit.h"

struct shelf_audit {
    double alpha;
    shelf_model *design; /* the uniform shuffle, unless one was set */
    /* Its numbering holds the names of the cards, and the order in which the last deck went in. */
    shf_series log;
    bool start_has_changed;
    shf_sources sources;
    uint16_t *ascending;
    uint16_t *first_start;
    /* What a design does to a shoe depends on the order that goes in. Once that has changed, shoes
     * are dealt into this sample beside each shoe of the log, from the same order. */
    shf_null_sample matched;
};

shelf_status shf_audit_check_cards(shelf_ctx *ctx, uint32_t cards);
shelf_status shf_audit_check_alpha(shelf_ctx *ctx, double alpha);

/* Which of the conditions of audit/test.h hold. */
unsigned shf_audit_conditions(const shelf_audit *audit);

/* That the decks come from the design, and went in in the first starting order. */
shf_hypothesis shf_audit_hypothesis(const shelf_audit *audit);

#endif
