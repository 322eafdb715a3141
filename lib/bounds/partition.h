/* Splitting the orders of a deck into classes that a model finds equally likely. */
#ifndef SHF_PARTITION_H
#define SHF_PARTITION_H

#include "model/model.h"

/* A deck of class k has chance (offsets[k] + a constant) / total. A distance needs only the
 * differences, and leaving the constant out keeps their digits when the distance is tiny. */
typedef struct shf_partition {
    size_t count;
    const shf_scalar *sizes; /* NULL if all are 1 */
    shf_scalar *offsets;
    const shf_scalar *total;
} shf_partition;

typedef struct shf_partitioner {
    shelf_status (*split)(shf_calc *calc, shf_partition *classes, const shelf_model *model,
                          uint32_t cards);
    shf_cost cost;
    bool cancels; /* the constant stays in, so floating point loses a small distance */
} shf_partitioner;

/* `split` is NULL if there is no way. */
shf_partitioner shf_choose_partitioner(const shelf_model *model, uint32_t cards);

#endif
