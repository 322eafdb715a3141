/* The deals of an audit that was made from a view. They are kept, because what the tests can count
 * depends on the shortest of them, which is known only when a report is made. */
#ifndef SHF_AUDIT_DEALS_DEAL_LOG_H
#define SHF_AUDIT_DEALS_DEAL_LOG_H

#include "view/view.h"

typedef struct shf_deal_log {
    shelf_view *view; /* its set holds the names of the values */
    uint64_t deals;
    uint32_t least_dealt;
    uint32_t most_dealt;
    bool has_own_starts; /* some deal went in in another order than the view's */
    bool follows;        /* the next deal comes straight after the last */
    /* Each deal is a word with its size and flags, its start if that is not the view's, and its
     * values. */
    uint16_t *words;
    size_t used;
    size_t room;
    uint32_t *counts; /* working space, by value */
} shf_deal_log;

typedef struct shf_deal {
    const uint16_t *values;
    uint32_t dealt;
    const uint16_t *start; /* NULL for the view's own order */
    bool follows;
} shf_deal;

/* After a failure the log may be closed, as one of all zeros may. */
shelf_status shf_deal_log_open(shelf_ctx *ctx, shf_deal_log *log, const shelf_view *view);
void shf_deal_log_close(shf_deal_log *log);

/* Checks the deal against the view, and adds it. */
shelf_status shf_deal_log_add(shelf_ctx *ctx, shf_deal_log *log, const uint16_t *start,
                              const uint16_t *values, uint32_t dealt);

/* The deal at `*place`, which starts at 0 and moves on to the next. */
shf_deal shf_next_deal(const shf_deal_log *log, size_t *place);

/* Whether every deal is a whole deck of cards that differ, seen in order. */
static inline bool shf_deal_log_is_whole(const shf_deal_log *log)
{
    return shf_view_is_whole(log->view) && log->least_dealt + 1 >= log->view->set->cards;
}

/* Writes the seen cards of a deal, and after them the rest of the set. `counts` is working space
 * with an entry for each value. */
void shf_complete_deal(uint16_t *deck, const shf_card_set *set, shf_deal deal, uint32_t *counts);

#endif
