/* Seeded decks from a model, treated just as the decks of a log are, to compare the log with. */
#ifndef SHF_AUDIT_NULL_SAMPLE_H
#define SHF_AUDIT_NULL_SAMPLE_H

#include "audit/series.h"
#include "shelf/sample.h"

typedef struct shf_null_sample {
    shf_series series;
    shelf_sampler *sampler;
    uint16_t *deck;
} shf_null_sample;

double shf_null_sample_bytes(const shf_hypothesis *hypothesis);

/* After a failure the sample may be closed, as one of all zeros may. */
shelf_status shf_null_sample_open(shelf_ctx *ctx, shf_null_sample *sample,
                                  const shf_hypothesis *hypothesis);
void shf_null_sample_close(shf_null_sample *sample);

/* Adds `count` decks, which go in as the start of the series' numbering. */
shelf_status shf_null_sample_deal(shelf_ctx *ctx, shf_null_sample *sample, uint64_t count);

#endif
