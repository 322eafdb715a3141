/* Distances by the exact methods alone. */
#ifndef SHF_EXACT_DISTANCE_H
#define SHF_EXACT_DISTANCE_H

#include "bounds/method.h"

/* Whether an exact method applies, though it may be too dear. */
bool shf_distance_has_exact_method(const shf_distance_query *query);

/* Whether the distance has a formula that is always quick. */
bool shf_distance_has_closed_form(const shf_distance_query *query);

/* The distance in every metric, exact or rounded. The numbers belong to the context, and last until
 * the next call. `*distances` is NULL if no exact method applies within `most_work`. If that is
 * infinite, or the query's arithmetic is exact, passing the context's limits is an error instead.
 */
shelf_status shf_exact_distances(shelf_ctx *ctx, shelf_number *const **distances,
                                 const shf_distance_query *query, double most_work);

#endif
