/* The pattern in which a log repeats its decks. */
#ifndef SHF_AUDIT_CAUSE_REPEATS_H
#define SHF_AUDIT_CAUSE_REPEATS_H

#include "audit/cause/cause.h"

/* The counts are among the repeats that the finding cites. */
typedef struct shf_repeat_pattern {
    /* NULL, with counts of 0, unless the repeats account for the failure. */
    const shf_finding *finding;
    double repeats;
    double in_runs;      /* they carry on a stretch that repeats an earlier stretch */
    double side_by_side; /* they are the same as the deck before */
    double third_times;  /* their deck had been repeated already */
    /* How many times the log holds each deck, on average over its records; NaN if not known. */
    double copies;
} shf_repeat_pattern;

shf_repeat_pattern shf_repeat_pattern_of(const shf_failure *failure);

/* Whether decks come in blocks of several that are all the same, as from a seed that is the time.
 * A log with every record written twice has 2 copies. */
bool shf_repeats_in_blocks(shf_repeat_pattern pattern);

/* Whether the log goes round and round one stretch, and stops in the middle of it. A file that was
 * pasted several times ends where the stretch does. */
bool shf_repeats_in_a_cycle(shf_repeat_pattern pattern, uint64_t decks);

#endif
