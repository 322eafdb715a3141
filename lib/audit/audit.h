/* An audit under way. */
#ifndef SHF_AUDIT_H
#define SHF_AUDIT_H

#include "audit/reference.h"
#include "shelf/audit.h"

struct shelf_audit {
    double alpha;
    shelf_model *design; /* the uniform shuffle, unless one was set */
    shf_tally log;
    /* Loaded with the order in which the last deck went in. */
    shf_shoe shoe;
    uint16_t *ascending;
    /* What a design does to a shoe depends on the order that goes in. Once that has changed, these
     * are dealt beside each deck of the log, from the same order. */
    shf_reference twins;
};

shelf_status shf_audit_check_cards(shelf_ctx *ctx, uint32_t cards);
shelf_status shf_audit_check_alpha(shelf_ctx *ctx, double alpha);

#endif
