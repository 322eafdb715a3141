/* A relaxed likelihood of a shoe's values, for a fair machine with few shelves. It is only a score:
 * nothing rests on how near it is to the true one. */
#ifndef SHF_BOUNDS_SCORE_RELAXED_H
#define SHF_BOUNDS_SCORE_RELAXED_H

#include "bounds/method.h"
#include "view/fill_in.h"

typedef struct shf_relaxed shf_relaxed;

bool shf_relaxed_applies(const shf_distance_query *query);

/* Units of work for one outcome. */
double shf_relaxed_work(const shf_distance_query *query);

/* It belongs to the calculation, and borrows the view. */
shelf_status shf_relaxed_open(shf_calc *calc, shf_relaxed **relaxed,
                              const shf_distance_query *query);

/* Its logarithm, less that of independent draws. `values` groups the cards that went in by value.
 */
double shf_relaxed_log(shf_relaxed *relaxed, const shf_grouping *values, const uint16_t *deck);

#endif
