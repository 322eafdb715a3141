/* The last few distances that a context found. A table asks for five metrics of one model in turn,
 * and a bound asks again and again about the same parts. */
#ifndef SHF_BOUNDS_MEMO_H
#define SHF_BOUNDS_MEMO_H

#include "bounds/method.h"

typedef enum shf_memo_kind {
    SHF_MEMO_ROUNDED,
    SHF_MEMO_EXACT,
    SHF_MEMO_SAMPLED /* found only under the same seed, limits and accuracy */
} shf_memo_kind;

/* The numbers by metric, or NULL. They belong to the context, and last until the next is kept. */
shelf_number *const *shf_memo_find(const shelf_ctx *ctx, shf_memo_kind kind,
                                   const shf_distance_query *query);

/* Takes the numbers, of which any may be NULL. If it fails it frees them. */
shelf_status shf_memo_keep(shelf_ctx *ctx, shelf_number *const **kept, shf_memo_kind kind,
                           const shf_distance_query *query, shelf_number *distances[SHF_METRICS]);

void shf_free_distances(shelf_number *distances[SHF_METRICS]);

#endif
