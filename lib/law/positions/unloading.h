/* The rank tables of unequal shelves unloaded at random. */
#ifndef SHF_LAW_UNLOADING_H
#define SHF_LAW_UNLOADING_H

#include "law/positions/ranks.h"
#include "model/unloading.h"

/* False if the shelves have too many different weights. The other calls need it to be true. */
bool shf_unloading_has_ranks(const shf_pass *pass);

/* Its `bits` are those that the pass has beyond a machine that unloads in order. */
shf_cost shf_unloading_ranks_cost(const shf_pass *pass, uint32_t cards);

/* Adds every label under every order of unloading, and multiplies `total` by the number of those
 * orders. */
shelf_status shf_unloading_add_ranks(const shf_rank_tables *ranks, shf_scalar *total,
                                     const shf_pass *pass);

#endif
