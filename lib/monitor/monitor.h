/* The monitor's handle. */
#ifndef SHF_MONITOR_MONITOR_H
#define SHF_MONITOR_MONITOR_H

#include "monitor/bet.h"
#include "monitor/wealth.h"
#include "shelf/monitor.h"

enum {
#define BET(name) SHF_BET_##name,
#include "monitor/bet/table.h"
#undef BET
    SHF_BETS,
    SHF_DIGEST_BYTES = 32
};

struct shelf_monitor {
    shelf_view *view;
    shf_design *design;
    shf_watched watched;
    double alpha;
    bool needs_whole_decks;
    uint8_t design_digest[SHF_DIGEST_BYTES]; /* zeros for fairness */
    shf_placed_bet bets[2 * SHF_BETS];
    size_t bet_count;
    size_t wager_count;

    /* These are saved, with the bets' memories. */
    uint64_t decks;
    uint64_t alarm_at;
    double p_value;
    shf_wager *wagers;
    uint16_t *previous; /* the last deck, completed as in shf_deal but not renumbered */

    /* These follow from them, while the alarm is on. */
    uint64_t onset;
    const char *cause;
    char finding[320];

    /* The deck in hand: as it came, then against the order that went in and the previous deck. */
    uint16_t *values;
    shf_deal deals[2];
    uint16_t *renumbered[2];
    uint16_t *inverses[2];
    shf_card_set *starts[2];
    shf_card_set *sorted; /* 1, 2, ..., cards */
    shf_wide *payoffs;
    double *rounded_payoffs;
    void *block; /* holds every array here and in the bets */
};

static inline bool shf_is_monitor_alpha(double alpha)
{
    return alpha >= 1e-12 && alpha <= 0.5;
}

/* Checks a deal, and leaves its `rounded_payoffs`. It changes nothing that is saved. `start` may be
 * NULL for the view's own order. */
shelf_status shf_monitor_pay(shelf_ctx *ctx, shelf_monitor *monitor, const uint16_t *start,
                             const uint16_t *values, uint32_t dealt);

/* Sets the onset, the cause and the finding from the wager with the most capital. */
void shf_monitor_explain(shelf_monitor *monitor);

#endif
