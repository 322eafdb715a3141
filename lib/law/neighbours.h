/* Where the other cards fall around one card, or between two (section 5.2).
 *
 * Fix the card's label. Each other card then draws an earlier label, a later one or the same, and
 * only for those that draw the same does it matter whether they are lower or higher. A table holds
 * all that depends on the machine: for each p and q, the weight with which p given cards draw
 * earlier labels, q later ones, and the rest the same, summed over the card's own labels. */
#ifndef SHF_LAW_NEIGHBOURS_H
#define SHF_LAW_NEIGHBOURS_H

#include "number/calc.h"

typedef struct shf_neighbours {
    shf_calc *calc;
    uint32_t others;
    /* Of the cards that share the label, the lower ones lie first in tables[0], as under a +, and
     * the higher ones in tables[1]. */
    shf_scalar *tables[2];
    uint32_t trailing; /* see shf_neighbours_advance */
    shf_scalar *scratch;
} shf_neighbours;

/* Labels at equal steps, however many. Number s of them, with r more to come, has the weight
 * stride s + before ahead of it, stride r + after behind it, and `own` itself. It counts
 * times + times_per_step r times. */
typedef struct shf_label_run {
    const shf_scalar *count;
    uint64_t stride;
    uint64_t before;
    uint64_t after;
    uint64_t own;
    uint64_t times;
    uint64_t times_per_step;
    bool minus;
} shf_label_run;

/* The cost of filling and reading the tables, but for its bits. */
shf_cost shf_neighbours_cost(uint32_t others, double runs, double run_length, double labels);

shelf_status shf_neighbours_open(shf_calc *calc, shf_neighbours *near, uint32_t others);
void shf_neighbours_clear(shf_neighbours *near);

/* O(n^2 min(n, count)). */
shelf_status shf_neighbours_add_run(const shf_neighbours *near, shf_label_run run);

/* One label, counted `times` times. O(n^2). */
void shf_neighbours_add_label(const shf_neighbours *near, const shf_scalar *before,
                              const shf_scalar *after, const shf_scalar *own,
                              const shf_scalar *times, bool minus);

/* Ends the filling, and readies the tables for a card that is last among those it shares with. */
void shf_neighbours_finish(shf_neighbours *near);

/* Readies them for one more card of the kind that lies after it when they share. O(n^2). */
void shf_neighbours_advance(shf_neighbours *near);

/* Adds to row[k] the weight in one table that k cards lie before the card. O(n^2). */
void shf_neighbours_read(const shf_neighbours *near, shf_scalar *row, bool minus);

#endif
