/* A series of decks, real or simulated, summarized twice: as numbered from the order that is said
 * to have gone in, and as numbered from the deck before. */
#ifndef SHF_AUDIT_SERIES_H
#define SHF_AUDIT_SERIES_H

#include "audit/numbering.h"
#include "audit/summary.h"

typedef struct shf_series {
    shf_numbering numbering;
    shf_summary summary;
    bool is_against_design;
    /* The fields below are kept up only while this is true. */
    bool has_relative;
    shf_numbering relative_numbering;
    shf_summary relative;
    uint16_t *last_shoe;
} shf_series;

double shf_series_bytes(shf_summary_kind kind, uint32_t cards, bool relative);

/* `seed` is for numbering copies. After a failure the series may be closed, as one of all zeros
 * may. */
shelf_status shf_series_open(shelf_ctx *ctx, shf_series *series, shf_summary_kind kind,
                             uint32_t cards, bool relative, uint64_t seed);
void shf_series_close(shf_series *series);

shelf_status shf_series_reserve(shelf_ctx *ctx, shf_series *series, size_t more);

/* Adds a deck that has the cards of the numbering's start. */
void shf_series_add(shf_series *series, const uint16_t *faces);

#endif
