/* The summary statistics of a run of decks, real or simulated: an accumulator for each test. */
#ifndef SHF_AUDIT_SUMMARY_H
#define SHF_AUDIT_SUMMARY_H

#include "audit/test.h"

/* Which tests a summary serves. */
typedef enum shf_summary_kind {
    SHF_SUMMARY_FULL,
    /* Those that offer SHF_RELATIVE. It keeps records of its first 2^20 decks only. */
    SHF_SUMMARY_RELATIVE,
    /* Those with a histogram and no fair law: all that a simulation of fair decks is needed for. */
    SHF_SUMMARY_NO_FAIR_LAW
} shf_summary_kind;

struct shf_summary {
    shf_summary_kind kind;
    uint32_t cards;
    uint64_t decks;
    size_t record_room;
    /* Under a design, pairs of consecutive decks are independent only if they share no deck. */
    bool disjoint_pairs;
    /* Whether the next deck makes a pair with the last, which these two arrays hold. */
    bool pair_is_open;
    uint16_t *previous;
    uint16_t *inverse;
    uint16_t *scratch;
    double *block; /* holds all of the accumulators but their records */
    shf_accumulator accumulators[SHF_TESTS];
    /* The places in the battery of the tests that accumulate. */
    size_t active_count;
    size_t active[SHF_TESTS];
};

double shf_summary_bytes(shf_summary_kind kind, uint32_t cards);

/* The work of adding one deck. */
double shf_summary_work(uint32_t cards);

/* After a failure the summary may be closed, as one of all zeros may. */
shelf_status shf_summary_open(shelf_ctx *ctx, shf_summary *summary, shf_summary_kind kind,
                              uint32_t cards);
void shf_summary_close(shf_summary *summary);

/* Makes room for the records of `more` decks. A deck that finds no room leaves no record. */
shelf_status shf_summary_reserve(shelf_ctx *ctx, shf_summary *summary, size_t more);

static inline size_t shf_summary_records(const shf_summary *summary)
{
    return (size_t)SHF_MIN(summary->decks, summary->record_room);
}

/* The caller gives the deck, its number and what belongs to a shoe. */
void shf_summary_add(shf_summary *summary, shf_observation seen);

#endif
