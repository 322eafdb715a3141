/* Seeded decks from a model, treated just as the decks of a log are, to compare the log with. */
#ifndef SHF_AUDIT_REFERENCE_H
#define SHF_AUDIT_REFERENCE_H

#include "audit/shoe.h"
#include "audit/tally.h"
#include "shelf/sample.h"

typedef struct shf_reference {
    shf_tally tally;
    shf_shoe shoe;
    shelf_sampler *sampler;
    uint16_t *deck;
} shf_reference;

/* After a failure the reference may be closed, as one of all zeros may. */
shelf_status shf_reference_open(shelf_ctx *ctx, shf_reference *reference, const shelf_model *model,
                                uint32_t cards);
void shf_reference_close(shf_reference *reference);

/* Adds `count` decks. `start` is the order in which a shoe goes in, or NULL if no card has a copy.
 */
void shf_reference_deal(shf_reference *reference, const uint16_t *start, uint64_t count);

#endif
