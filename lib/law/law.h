/* What a law is made of. */
#ifndef SHF_LAW_H
#define SHF_LAW_H

#include "number/number.h"
#include "shelf/law.h"

struct shelf_law {
    shelf_table *table;
    /* The values that may be asked for. A law with no largest value has a longer table, whose
     * further entries count in the tails and the moments. */
    size_t size;
};

/* Makes a law of `size` values that owns the table, which is freed if the call fails. */
shelf_status shf_law_from_table(shelf_ctx *ctx, shelf_law **law, shelf_table *table, size_t size);

/* The variance of the law weights[k] / total, times total^2. */
void shf_scaled_variance(const shf_arith *arith, shf_scalar *variance, const shf_scalar *weights,
                         size_t size, const shf_scalar *total);

#endif
