/* The distances of a shuffler that has a view. Each may take seconds of sampling, so the search for
 * passes keeps all that it finds for the table. */
#ifndef VIEW_DISTANCES_H
#define VIEW_DISTANCES_H

#include "compute/distances.h"

/* The distance that the limit is on, sampled again more finely if it straddles the limit. NULL if
 * the library refuses it. */
const shelf_number *distance_in_view(session *run, const shuffler *chosen, limit goal);

/* The same on a small budget, for a row that is there for comparison. */
const shelf_number *rough_distance_in_view(session *run, const shuffler *chosen, limit goal);

/* A figure that the limit is not on. Only total variation is sampled. */
const shelf_number *side_figure_in_view(session *run, const shuffler *chosen, unsigned figure,
                                        work_budget budget);

/* A second sample, which aims to clear the limit from the middle of `known`. Returns the narrower
 * of the two. */
const shelf_number *look_finer(session *run, const shuffler *chosen, limit goal,
                               const shelf_number *known);

/* `own` is the distance of `chosen` itself, or NULL if that is not wanted. */
least_passes least_passes_in_view(session *run, const shuffler *chosen, limit goal,
                                  const shelf_number *own);

/* Sets the budget and the half-width for one of the library's own searches. */
void prepare_search(session *run, const shuffler *chosen, limit goal);

#endif
