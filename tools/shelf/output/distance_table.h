/* The table of distances, and the sentences that are drawn from it. */
#ifndef DISTANCE_TABLE_H
#define DISTANCE_TABLE_H

#include "compute/distances.h"
#include "output/page.h"

/* "2 passes are enough.", or why no number is known to be. */
const char *needed_text(session *run, const distance_table *made);

/* For a distance whose comparison with the limit is unsure: why, and any option that would help. */
const char *unsure_text(session *run, const shuffler *chosen, limit goal,
                        const shelf_number *distance);

/* A distance of this shuffler, for a table. A limit of NaN is none. */
const char *distance_cell(session *run, const shuffler *chosen, const shelf_number *distance,
                          double below);

/* Where an upper bound on a view comes from: "the whole deck", or more if part of it is dealt. */
const char *bound_source(const shuffler *chosen);

/* What the marks in these cells mean, as sentences that each begin with a space. */
const char *marks_text(session *run, const shuffler *chosen, const shelf_number *const *cells,
                       size_t count);

/* In HTML it has a chart too. */
void show_distance_table(page *out, const distance_table *made);

#endif
