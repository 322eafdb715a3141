/* The causes that a report names. */
#ifndef SHF_AUDIT_CAUSE_NAMED_H
#define SHF_AUDIT_CAUSE_NAMED_H

#include <stddef.h>

#include "audit/words.h"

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

#endif
