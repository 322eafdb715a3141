/* Filling in what a view hides: a uniform order among those that look the same as a given one. */
#ifndef SHF_VIEW_FILL_IN_H
#define SHF_VIEW_FILL_IN_H

#include "number/calc.h"
#include "rng/rng.h"
#include "view/view.h"

/* Items 0 to n - 1, sorted by keys from 1 to `count`. The group of key k is members[ends[k - 1]] up
 * to, but not including, members[ends[k]]. */
typedef struct shf_grouping {
    uint32_t count;
    uint16_t *keys;
    uint16_t *members;
    uint32_t *ends;
} shf_grouping;

/* It belongs to the calculation, and has room for keys up to twice the items. */
shelf_status shf_grouping_open(shf_calc *calc, shf_grouping *grouping, uint32_t items);

/* Makes the groups, once the keys are written. */
void shf_grouping_sort(shf_grouping *grouping, uint32_t items, uint32_t count);

typedef struct shf_fill_in {
    const shelf_view *view;
    shf_grouping blocks; /* of positions */
    shf_grouping values; /* of cards, from 0; its keys are the order that goes in */
    uint16_t *images;
} shf_fill_in;

/* It belongs to the calculation, and borrows the view. The calls after it allocate nothing. */
shelf_status shf_fill_in_open(shf_calc *calc, shf_fill_in *fill, const shelf_view *view);

/* Gives the values that go in, from the top. */
void shf_fill_in_set_start(shf_fill_in *fill, const uint16_t *start);

/* Writes a uniform order among those that look the same as `deck`. */
void shf_fill_in_draw(uint16_t *filled, shf_fill_in *fill, const uint16_t *deck, shelf_rng *rng);

/* The values that go in for one shuffle: the view's own, or a random order of them. With no view
 * they are 1 to `cards`. */
void shf_draw_start(uint16_t *start, const shelf_view *view, uint32_t cards, shelf_rng *rng);

#endif
