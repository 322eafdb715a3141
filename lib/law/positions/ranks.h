/* The law of a card's rank among the others: how many lie before it, or between two (section 5.2).
 *
 * Given the card's label, each other card independently draws an earlier label, a later one or the
 * same, and only among those that draw the same does the starting order matter. So all that depends
 * on the machine is one table for each sign:
 *
 *   T(p, q) = the sum, over the labels of that sign, of times before^p after^q own^(others - p -
 * q).
 *
 * Here `own` is the label's weight, `before` and `after` are those of all earlier and all later
 * labels, and `times` is the weight with which the card itself draws the label. */
#ifndef SHF_LAW_RANKS_H
#define SHF_LAW_RANKS_H

#include "number/calc.h"

typedef struct shf_rank_tables {
    shf_calc *calc;
    uint32_t others;
    /* Of the cards that share the label, the lower ones lie first in tables[0], as under a +, and
     * the higher ones in tables[1]. */
    shf_scalar *tables[2];
    uint32_t trailing; /* other cards that lie after the card if they share its label */
    shf_scalar *scratch;
} shf_rank_tables;

/* `count` labels whose weights are arithmetic progressions. With s of them earlier and r later, a
 * label has stride s + before for the weight before it, stride r + after for the weight after it,
 * and times + times_per_step r for `times`. */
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

/* The cost of filling and reading the tables. The caller sets its `bits`. */
shf_cost shf_rank_tables_cost(uint32_t others, double runs, double run_length, double labels);

shelf_status shf_rank_tables_open(shf_calc *calc, shf_rank_tables *ranks, uint32_t others);
void shf_rank_tables_clear(shf_rank_tables *ranks);

/* O(n^2 min(n, count)). */
shelf_status shf_rank_tables_add_run(const shf_rank_tables *ranks, shf_label_run run);

/* One label, counted `times` times. O(n^2). */
void shf_rank_tables_add_label(const shf_rank_tables *ranks, const shf_scalar *before,
                               const shf_scalar *after, const shf_scalar *own,
                               const shf_scalar *times, bool minus);

/* Call once all labels are added. The tables are then ready to be read with `trailing` at 0. */
void shf_rank_tables_finish(shf_rank_tables *ranks);

/* Adds 1 to `trailing`. O(n^2). */
void shf_rank_tables_advance(shf_rank_tables *ranks);

/* Adds to row[k] the weight in one table that k cards lie before the card. O(n^2). */
void shf_rank_tables_read(const shf_rank_tables *ranks, shf_scalar *row, bool minus);

#endif
