/* The causes that a report names. */
#ifndef SHF_AUDIT_CAUSE_CAUSES_H
#define SHF_AUDIT_CAUSE_CAUSES_H

#include "audit/test.h"
#include "shelf/audit.h"

typedef struct shf_cause shf_cause;

typedef struct shf_named_cause {
    const shf_cause *cause;
    shf_sentence evidence;
} shf_named_cause;

/* One fault, and before it that the cards were not sorted. */
typedef struct shf_causes {
    size_t count;
    shf_named_cause named[2];
} shf_causes;

/* Adds the causes and the stay chance to a report that has its other remarks. `input` is that of
 * the battery, or NULL for partial deals. */
shelf_status shf_name_causes(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit,
                             const shf_test_input *input);

#endif
