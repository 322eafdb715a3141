/* A view, for the floors above.
 *
 * The positions of the shuffled deck, counted from 0, fall into consecutive blocks: each hand, then
 * each other dealt card alone, then all the undealt cards together. The table sees which values
 * each block holds, and nothing else. */
#ifndef SHF_VIEW_VIEW_H
#define SHF_VIEW_VIEW_H

#include "shelf/view.h"
#include "view/card_set.h"

struct shelf_view {
    shf_card_set *set; /* its kinds are the values */
    shelf_start start;
    uint32_t shoe_decks; /* 0 unless it was made as a shoe */
    shelf_distinction by;
    uint32_t dealt;
    uint32_t hand_count;
    uint32_t block_count;
    /* Block b is the positions from starts[b] up to, but not including, starts[b + 1]. */
    uint32_t starts[];
};

static inline uint32_t shf_view_block_size(const shelf_view *view, uint32_t block)
{
    return view->starts[block + 1] - view->starts[block];
}

/* Whether the value at every position is known. A lone undealt card is. */
static inline bool shf_view_shows_each_position(const shelf_view *view)
{
    return view->block_count == view->set->cards;
}

/* Whether the view shows the whole order, as the calls that take a number of cards assume. */
static inline bool shf_view_is_whole(const shelf_view *view)
{
    return shf_view_shows_each_position(view) && !shf_card_set_has_copies(view->set);
}

/* NULL stands for the whole order, where a view is optional. */
static inline const shelf_view *shf_view_unless_whole(const shelf_view *view)
{
    return view == NULL || shf_view_is_whole(view) ? NULL : view;
}

/* Whether all orders look the same. */
static inline bool shf_view_is_blind(const shelf_view *view)
{
    return view->block_count == 1 || view->set->kinds == 1;
}

/* Whether two views, either of which may be NULL, show the same. */
bool shf_view_equal(const shelf_view *a, const shelf_view *b);

#endif
